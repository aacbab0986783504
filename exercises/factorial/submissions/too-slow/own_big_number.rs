const BASE: i64 = 1_000_000_000;

pub fn factorial(n: usize, m: i64) -> i64 {
    let mut digits = vec![1i64];
    for i in 2..=n as i64 {
        let mut carry = 0;
        for d in digits.iter_mut() {
            let v = *d * i + carry;
            *d = v % BASE;
            carry = v / BASE;
        }
        if carry > 0 {
            digits.push(carry);
        }
    }
    digits.iter().rev().fold(0, |r, d| (r * BASE + d) % m)
}
