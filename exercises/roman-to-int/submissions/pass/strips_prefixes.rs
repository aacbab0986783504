const SYMBOLS: [(&str, i64); 13] = [
    ("M", 1000), ("CM", 900), ("D", 500), ("CD", 400), ("C", 100), ("XC", 90), ("L", 50),
    ("XL", 40), ("X", 10), ("IX", 9), ("V", 5), ("IV", 4), ("I", 1),
];

pub fn roman_to_int(s: &str) -> i64 {
    let (mut rest, mut total) = (s, 0);
    for (symbol, value) in SYMBOLS {
        while let Some(tail) = rest.strip_prefix(symbol) {
            total += value;
            rest = tail;
        }
    }
    total
}
