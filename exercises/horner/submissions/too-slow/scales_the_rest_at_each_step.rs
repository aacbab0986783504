pub fn horner(a: &[i64], x: i64, m: i64) -> i64 {
    let mut terms = a.to_vec();
    for i in 1..terms.len() {
        for t in &mut terms[i..] {
            *t = *t * x % m;
        }
    }
    terms.iter().sum::<i64>() % m
}
