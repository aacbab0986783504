const INFINITY: i64 = i32::MAX as i64;

pub fn merge(a: &[i64], b: &[i64]) -> Vec<i64> {
    let (mut i, mut j) = (0, 0);
    let mut out = Vec::new();
    for _ in 0..a.len() + b.len() {
        let x = *a.get(i).unwrap_or(&INFINITY);
        let y = *b.get(j).unwrap_or(&INFINITY);
        if x <= y {
            out.push(x);
            i += 1;
        } else {
            out.push(y);
            j += 1;
        }
    }
    out
}
