fn value_at(p: &[i64], x: i64) -> Vec<i64> {
    let k = p.len() / 3;
    (0..k).map(|i| p[i] + x * (p[k + i] + x * p[2 * k + i])).collect()
}

fn product(a: &[i64], b: &[i64]) -> Vec<i64> {
    let n = a.len();
    let mut c = vec![0; 2 * n - 1];
    if n <= 27 {
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                c[i + j] += x * y;
            }
        }
        return c;
    }
    let k = n / 3;
    let [r0, r1, rm1, rm2] = [0, 1, -1, -2].map(|x| product(&value_at(a, x), &value_at(b, x)));
    let top = product(&a[2 * k..], &b[2 * k..]);
    for i in 0..2 * k - 1 {
        let odd = (r1[i] - rm1[i]) / 2;
        let t = rm1[i] - r0[i];
        let c3 = (t - (rm2[i] - r1[i]) / 3) / 2;
        for (j, v) in [r0[i], odd - c3, t + odd - top[i], c3, top[i]].iter().enumerate() {
            c[i + j * k] += v;
        }
    }
    c
}

pub fn toom3(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut n = 1;
    while n < a.len().max(b.len()) {
        n *= 3;
    }
    let (mut p, mut q) = (a.to_vec(), b.to_vec());
    p.resize(n, 0);
    q.resize(n, 0);
    let mut c = product(&p, &q);
    c.truncate(a.len() + b.len() - 1);
    c
}
