fn draw(n: usize, t: Vec<f64>, done: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut all = done.to_vec();
    if n == 0 {
        all.push(t);
        return all;
    }
    for corner in 0..3 {
        let part = (0..6).map(|j| (t[j] + t[2 * corner + j % 2]) / 2.0).collect();
        all = draw(n - 1, part, &all);
    }
    all
}

pub fn sierpinski(n: usize, ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64) -> Vec<Vec<f64>> {
    draw(n, vec![ax, ay, bx, by, cx, cy], &[])
}
