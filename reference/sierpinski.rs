//! Sierpinski's triangle: three half-size copies, one at each corner. T(n) = 3 T(n - 1) + c.

pub fn sierpinski(n: usize, ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64) -> Vec<Vec<f64>> {
    let mut triangles = Vec::new();
    fill(n, [[ax, ay], [bx, by], [cx, cy]], &mut triangles);
    triangles
}

fn fill(n: usize, corners: [[f64; 2]; 3], triangles: &mut Vec<Vec<f64>>) {
    if n == 0 {
        return triangles.push(corners.concat());
    }
    for [x, y] in corners {
        fill(n - 1, corners.map(|other| [(x + other[0]) / 2.0, (y + other[1]) / 2.0]), triangles);
    }
}
