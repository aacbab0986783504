//! Strassen's matrix product: seven products of quarters. T(n) = 7 T(n/2) + c n^2.

type Matrix = Vec<Vec<i64>>;

const CUTOFF: usize = 8;

pub fn strassen(a: &[Vec<i64>], b: &[Vec<i64>]) -> Matrix {
    let n = a.len();
    if n <= CUTOFF {
        return build(n, |i, j| (0..n).map(|k| a[i][k] * b[k][j]).sum());
    }
    let [a11, a12, a21, a22] = quarters(a);
    let [b11, b12, b21, b22] = quarters(b);
    let m1 = strassen(&plus(&a11, &a22), &plus(&b11, &b22));
    let m2 = strassen(&plus(&a21, &a22), &b11);
    let m3 = strassen(&a11, &minus(&b12, &b22));
    let m4 = strassen(&a22, &minus(&b21, &b11));
    let m5 = strassen(&plus(&a11, &a12), &b22);
    let m6 = strassen(&minus(&a21, &a11), &plus(&b11, &b12));
    let m7 = strassen(&minus(&a12, &a22), &plus(&b21, &b22));
    let h = m1.len();
    build(n, |row, column| {
        let (i, j) = (row % h, column % h);
        match (row < h, column < h) {
            (true, true) => m1[i][j] + m4[i][j] - m5[i][j] + m7[i][j],
            (true, false) => m3[i][j] + m5[i][j],
            (false, true) => m2[i][j] + m4[i][j],
            (false, false) => m1[i][j] - m2[i][j] + m3[i][j] + m6[i][j],
        }
    })
}

/// An odd size is padded with a row and a column of zeros.
fn quarters(m: &[Vec<i64>]) -> [Matrix; 4] {
    let h = m.len().div_ceil(2);
    let entry = |i: usize, j: usize| m.get(i).and_then(|row| row.get(j)).copied().unwrap_or(0);
    [(0, 0), (0, h), (h, 0), (h, h)].map(|(top, left)| build(h, |i, j| entry(top + i, left + j)))
}

fn plus(a: &Matrix, b: &Matrix) -> Matrix {
    build(a.len(), |i, j| a[i][j] + b[i][j])
}

fn minus(a: &Matrix, b: &Matrix) -> Matrix {
    build(a.len(), |i, j| a[i][j] - b[i][j])
}

fn build(n: usize, entry: impl Fn(usize, usize) -> i64) -> Matrix {
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}
