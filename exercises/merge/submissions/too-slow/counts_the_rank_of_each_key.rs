pub fn merge(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut out = vec![0; a.len() + b.len()];
    for (i, &x) in a.iter().enumerate() {
        out[i + b.iter().filter(|&&y| y < x).count()] = x;
    }
    for (j, &y) in b.iter().enumerate() {
        out[j + a.iter().filter(|&&x| x <= y).count()] = y;
    }
    out
}
