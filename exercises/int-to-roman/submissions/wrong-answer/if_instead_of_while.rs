pub fn int_to_roman(mut n: i64) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let symbols = ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];
    let mut text = String::new();
    for (value, symbol) in values.into_iter().zip(symbols) {
        if n >= value {
            text.push_str(symbol);
            n -= value;
        }
    }
    text
}
