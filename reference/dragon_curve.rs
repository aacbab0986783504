//! The dragon curve: the first half folds to the left, and the second to the right. T(n) = 2 T(n - 1) + c.

pub fn dragon_curve(n: usize, ax: f64, ay: f64, bx: f64, by: f64) -> Vec<Vec<f64>> {
    let mut points = vec![vec![ax, ay]];
    fold(n, (ax, ay), (bx, by), 1.0, &mut points);
    points
}

/// Adds the points after `a`. `side` is 1 for a corner on the left, and -1 for one on the right.
fn fold(n: usize, a: (f64, f64), b: (f64, f64), side: f64, points: &mut Vec<Vec<f64>>) {
    if n == 0 {
        return points.push(vec![b.0, b.1]);
    }
    let corner = ((a.0 + b.0 - side * (b.1 - a.1)) / 2.0, (a.1 + b.1 + side * (b.0 - a.0)) / 2.0);
    fold(n - 1, a, corner, 1.0, points);
    fold(n - 1, corner, b, -1.0, points);
}
