//! Bubbles: a disc, and a half-size figure to its right and below it. T(n) = 2 T(n - 1) + c.

pub fn bubbles(n: usize, x: f64, y: f64, r: f64) -> Vec<Vec<f64>> {
    let mut discs = Vec::new();
    blow(n, x, y, r, &mut discs);
    discs
}

fn blow(n: usize, x: f64, y: f64, r: f64, discs: &mut Vec<Vec<f64>>) {
    discs.push(vec![x, y, r]);
    if n > 0 {
        blow(n - 1, x + 1.5 * r, y, r / 2.0, discs);
        blow(n - 1, x, y - 1.5 * r, r / 2.0, discs);
    }
}
