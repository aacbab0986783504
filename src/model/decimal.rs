//! Real numbers, rounded for people to read.

/// A number with at most `decimals` decimals and no trailing zeros.
pub fn trimmed(number: f64, decimals: i32) -> String {
    (rounded(number, decimals) + 0.0).to_string()
}

pub fn rounded(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (number * scale).round() / scale
}
