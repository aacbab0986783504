fn chain<'a>(it: impl Iterator<Item = &'a (i64, i64)>) -> Vec<(i64, i64)> {
    let mut st: Vec<(i64, i64)> = vec![];
    for &(x, y) in it {
        while let [.., (ax, ay), (bx, by)] = st[..] {
            if (bx - ax) * (y - ay) > (by - ay) * (x - ax) {
                break;
            }
            st.pop();
        }
        st.push((x, y));
    }
    st.pop();
    st
}

pub fn convex_hull(p: &[(i64, i64)]) -> Vec<(i64, i64)> {
    let mut unique = Vec::new();
    for q in p {
        if !unique.contains(q) {
            unique.push(*q);
        }
    }
    if unique.len() == 1 {
        return unique;
    }
    unique.sort();
    [chain(unique.iter()), chain(unique.iter().rev())].concat()
}
