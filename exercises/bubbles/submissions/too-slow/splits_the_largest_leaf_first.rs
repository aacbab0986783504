pub fn bubbles(n: usize, x: f64, y: f64, r: f64) -> Vec<Vec<f64>> {
    let mut discs = Vec::new();
    let mut leaves = vec![vec![x, y, r]];
    for _ in 1..1usize << n {
        let mut best = 0;
        for i in 1..leaves.len() {
            if leaves[i][2] > leaves[best][2] {
                best = i;
            }
        }
        let d = leaves.swap_remove(best);
        leaves.push(vec![d[0] + 1.5 * d[2], d[1], d[2] / 2.0]);
        leaves.push(vec![d[0], d[1] - 1.5 * d[2], d[2] / 2.0]);
        discs.push(d);
    }
    discs.extend(leaves);
    discs
}
