fn draw(n: usize, xs: [f64; 3], ys: [f64; 3], all: &mut Vec<Vec<f64>>) {
    if n == 0 {
        all.push([xs, ys].concat());
        return;
    }
    for k in 0..3 {
        draw(n - 1, xs.map(|x| (x + xs[k]) / 2.0), ys.map(|y| (y + ys[k]) / 2.0), all);
    }
}

pub fn sierpinski(n: usize, ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64) -> Vec<Vec<f64>> {
    let mut all = Vec::new();
    draw(n, [ax, bx, cx], [ay, by, cy], &mut all);
    all
}
