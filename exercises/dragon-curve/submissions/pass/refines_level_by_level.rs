pub fn dragon_curve(n: usize, ax: f64, ay: f64, bx: f64, by: f64) -> Vec<Vec<f64>> {
    let mut points = vec![(ax, ay), (bx, by)];
    for _ in 0..n {
        let mut next = vec![points[0]];
        for (i, w) in points.windows(2).enumerate() {
            let (p, q) = if i % 2 == 0 { (w[0], w[1]) } else { (w[1], w[0]) };
            next.push(((p.0 + q.0 - q.1 + p.1) / 2.0, (p.1 + q.1 + q.0 - p.0) / 2.0));
            next.push(w[1]);
        }
        points = next;
    }
    points.into_iter().map(|(x, y)| vec![x, y]).collect()
}
