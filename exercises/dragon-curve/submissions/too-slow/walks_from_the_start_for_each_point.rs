fn point(index: usize, start: (f64, f64), first_step: (f64, f64)) -> Vec<f64> {
    let ((mut x, mut y), (mut dx, mut dy)) = (start, first_step);
    for k in 1..=index {
        x += dx;
        y += dy;
        let left = (k >> k.trailing_zeros()) % 4 == 3;
        (dx, dy) = if left { (-dy, dx) } else { (dy, -dx) };
    }
    vec![x, y]
}

pub fn dragon_curve(n: usize, ax: f64, ay: f64, bx: f64, by: f64) -> Vec<Vec<f64>> {
    let step = (0..n).fold((bx - ax, by - ay), |(x, y), _| ((x - y) / 2.0, (x + y) / 2.0));
    (0..=1usize << n).map(|i| point(i, (ax, ay), step)).collect()
}
