pub fn dragon_curve(n: usize, ax: f64, ay: f64, bx: f64, by: f64) -> Vec<Vec<f64>> {
    if n == 0 {
        return vec![vec![ax, ay], vec![bx, by]];
    }
    let cx = (ax + bx) / 2.0 - (by - ay) / 2.0;
    let cy = (ay + by) / 2.0 + (bx - ax) / 2.0;
    let mut points = dragon_curve(n - 1, ax, ay, cx, cy);
    points.extend(dragon_curve(n - 1, bx, by, cx, cy).into_iter().rev());
    points
}
