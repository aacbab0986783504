//! Powers of a matrix by squaring. T(n) = T(n/2) + c.

pub fn matrix_power(a: &[Vec<i64>], n: i64, m: i64) -> Vec<Vec<i64>> {
    if n == 0 {
        return (0..a.len()).map(|row| (0..a.len()).map(|column| i64::from(row == column) % m).collect()).collect();
    }
    let half = matrix_power(a, n / 2, m);
    let square = product(&half, &half, m);
    if n % 2 == 0 { square } else { product(&square, a, m) }
}

fn product(a: &[Vec<i64>], b: &[Vec<i64>], m: i64) -> Vec<Vec<i64>> {
    let entry = |row: &[i64], column: usize| row.iter().zip(b).map(|(x, other)| x * other[column]).sum::<i64>() % m;
    a.iter().map(|row| (0..a.len()).map(|column| entry(row, column)).collect()).collect()
}
