type Matrix = Vec<Vec<i64>>;

fn product(a: &[Vec<i64>], b: &[Vec<i64>], m: i64) -> Matrix {
    let d = a.len();
    let entry = |i: usize, j: usize| (0..d).map(|k| a[i][k] * b[k][j]).sum::<i64>() % m;
    (0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect()
}

pub fn matrix_power(a: &[Vec<i64>], n: i64, m: i64) -> Matrix {
    let mut result = vec![vec![0; a.len()]; a.len()];
    for i in 0..a.len() {
        result[i][i] = 1 % m;
    }
    for bit in 0..64 - n.leading_zeros() {
        if (n >> bit) & 1 == 1 {
            let mut power = a.to_vec();
            for _ in 0..bit {
                power = product(&power, &power, m);
            }
            result = product(&result, &power, m);
        }
    }
    result
}
