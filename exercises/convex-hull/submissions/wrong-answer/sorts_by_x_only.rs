fn side(points: &[(i64, i64)]) -> Vec<(i64, i64)> {
    let mut s: Vec<(i64, i64)> = Vec::new();
    for &c in points {
        while s.len() > 1 {
            let (a, b) = (s[s.len() - 2], s[s.len() - 1]);
            if (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0) > 0 {
                break;
            }
            s.pop();
        }
        s.push(c);
    }
    s.pop();
    s
}

fn convex_hull(p: &[(i64, i64)]) -> Vec<(i64, i64)> {
    if p.iter().all(|q| *q == p[0]) {
        return vec![p[0]];
    }
    let mut v = p.to_vec();
    v.sort_by_key(|q| q.0);
    let mut hull = side(&v);
    v.reverse();
    hull.extend(side(&v));
    hull
}
