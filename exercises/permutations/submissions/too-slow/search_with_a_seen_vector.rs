pub fn permutations(a: &mut [i64]) -> Vec<Vec<i64>> {
    let mut seen = vec![a.to_vec()];
    let mut k = 0;
    while k < seen.len() {
        for i in 1..a.len() {
            let mut neighbour = seen[k].clone();
            neighbour.swap(i - 1, i);
            if !seen.contains(&neighbour) {
                seen.push(neighbour);
            }
        }
        k += 1;
    }
    seen
}
