pub fn bubbles(n: usize, x: f64, y: f64, r: f64) -> Vec<Vec<f64>> {
    let mut discs = vec![vec![x, y, r]];
    if n > 0 {
        let r = r / 2.0;
        discs.append(&mut bubbles(n - 1, x + 1.5 * r, y, r));
        discs.append(&mut bubbles(n - 1, x, y - 1.5 * r, r));
    }
    discs
}
