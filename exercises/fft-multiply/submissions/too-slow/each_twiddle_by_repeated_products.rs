const P: i64 = 998_244_353;

fn power(x: i64, e: i64) -> i64 {
    if e == 0 {
        return 1;
    }
    let p = power(x * x % P, e / 2);
    if e % 2 == 1 { p * x % P } else { p }
}

fn ntt(a: Vec<i64>, root: i64) -> Vec<i64> {
    let half = a.len() / 2;
    if half == 0 {
        return a;
    }
    let part = |start| ntt(a.iter().skip(start).step_by(2).copied().collect(), root * root % P);
    let (even, odd) = (part(0), part(1));
    let mut y = vec![0; a.len()];
    for k in 0..half {
        let w = (0..k).fold(1, |w, _| w * root % P);
        let t = w * odd[k] % P;
        y[k] = (even[k] + t) % P;
        y[k + half] = (even[k] - t + P) % P;
    }
    y
}

pub fn fft_multiply(a: &[i64], b: &[i64]) -> Vec<i64> {
    let length = a.len() + b.len() - 1;
    let n = length.next_power_of_two();
    let root = power(3, (P - 1) / n as i64);
    let forward = |p: &[i64]| ntt((0..n).map(|i| p.get(i).map_or(0, |c| c.rem_euclid(P))).collect(), root);
    let values = forward(a).iter().zip(forward(b)).map(|(x, y)| x * y % P).collect();
    let scale = power(n as i64, P - 2);
    ntt(values, power(root, P - 2))[..length]
        .iter()
        .map(|c| c * scale % P)
        .map(|c| if c > P / 2 { c - P } else { c })
        .collect()
}
