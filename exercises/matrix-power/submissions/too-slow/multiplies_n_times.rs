fn product(a: &[Vec<i64>], b: &[Vec<i64>], m: i64) -> Vec<Vec<i64>> {
    let size = a.len();
    (0..size).map(|i| (0..size).map(|j| (0..size).map(|k| a[i][k] * b[k][j]).sum::<i64>() % m).collect()).collect()
}

fn matrix_power(a: &[Vec<i64>], n: i64, m: i64) -> Vec<Vec<i64>> {
    let mut result: Vec<Vec<i64>> = (0..a.len()).map(|i| (0..a.len()).map(|j| (i == j) as i64 % m).collect()).collect();
    for _ in 0..n {
        result = product(&result, a, m);
    }
    result
}
