pub fn bubbles(n: usize, x: f64, y: f64, r: f64) -> Vec<Vec<f64>> {
    let mut disques = Vec::new();
    let mut pile = vec![(n, x, y, r)];
    while let Some((k, x, y, r)) = pile.pop() {
        disques.push(vec![x, y, r]);
        if k > 0 {
            pile.push((k - 1, x + 1.5 * r, y, r / 2.0));
            pile.push((k - 1, x, y - 1.5 * r, r / 2.0));
        }
    }
    disques
}
