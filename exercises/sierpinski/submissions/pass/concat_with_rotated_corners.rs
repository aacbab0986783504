type Point = (f64, f64);

fn middle(p: Point, q: Point) -> Point {
    ((p.0 + q.0) / 2.0, (p.1 + q.1) / 2.0)
}

fn draw(n: usize, a: Point, b: Point, c: Point) -> Vec<Vec<f64>> {
    if n == 0 {
        return vec![vec![a.0, a.1, b.0, b.1, c.0, c.1]];
    }
    [(a, b, c), (b, c, a), (c, b, a)].map(|(p, q, r)| draw(n - 1, p, middle(p, q), middle(p, r))).concat()
}

pub fn sierpinski(n: usize, ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64) -> Vec<Vec<f64>> {
    draw(n, (ax, ay), (bx, by), (cx, cy))
}
