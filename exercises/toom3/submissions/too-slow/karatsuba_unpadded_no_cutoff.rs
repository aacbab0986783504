fn sum_of_halves(p: &[i64], h: usize) -> Vec<i64> {
    (0..h).map(|i| p[i] + p.get(h + i).unwrap_or(&0)).collect()
}

fn karatsuba(a: &[i64], b: &[i64]) -> Vec<i64> {
    let n = a.len();
    if n == 1 {
        return vec![a[0] * b[0]];
    }
    let h = (n + 1) / 2;
    let low = karatsuba(&a[..h], &b[..h]);
    let high = karatsuba(&a[h..], &b[h..]);
    let mid = karatsuba(&sum_of_halves(a, h), &sum_of_halves(b, h));
    let mut c = vec![0; 2 * n - 1];
    for i in 0..low.len() {
        c[i] += low[i];
        c[i + h] += mid[i] - low[i];
    }
    for (i, v) in high.iter().enumerate() {
        c[i + h] -= v;
        c[i + 2 * h] += v;
    }
    c
}

pub fn toom3(a: &[i64], b: &[i64]) -> Vec<i64> {
    let n = a.len().max(b.len());
    let (mut p, mut q) = (a.to_vec(), b.to_vec());
    p.resize(n, 0);
    q.resize(n, 0);
    karatsuba(&p, &q)[..a.len() + b.len() - 1].to_vec()
}
