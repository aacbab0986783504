fn value(c: char) -> i64 {
    match c {
        'I' => 1,
        'V' => 5,
        'X' => 10,
        'L' => 50,
        'C' => 100,
        'D' => 500,
        _ => 1000,
    }
}

pub fn roman_to_int(s: &str) -> i64 {
    let values: Vec<i64> = s.chars().map(value).collect();
    values.windows(2).map(|w| if w[0] < w[1] { -w[0] } else { w[0] }).sum()
}
