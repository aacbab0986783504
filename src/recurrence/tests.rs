use super::Recurrence;

fn solved(text: &str) -> Result<String, String> {
    Ok(text.parse::<Recurrence>()?.solve()?.solution)
}

#[test]
fn textbook_recurrences_solve() {
    for (text, expected) in [
        ("T(n) = 2T(n/2) + n", "n log n"),
        ("T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1", "n log n"),
        ("T(n) = T(⌊n/2⌋) + 1", "log n"),
        ("f(n) = 3 f(n/2) + 5 n", "n^1.585"),
        ("T(n) = 3*T(n/2 + 1) + c n", "n^1.585"),
        ("T(n) <= 7 T(n/2) + Θ(n^2)", "n^2.807"),
        ("T(n) = 2T(n/2) + n^2", "n^2"),
        ("T(n) = 2T(n/2) + n log n", "n log^2 n"),
        ("T(n) = 2T(n/2) + n/log n", "n log log n"),
        ("T(n) = 2T(n/2) + n/log^2 n", "n"),
        ("T(n) = 2T(n/4) + sqrt(n)", "n^0.5 log n"),
        ("T(n) = 3T(n/2) + n^log2(3)", "n^1.585 log n"),
        ("T(n) = T(7n/10 + 6) + T(ceil(n/5)) + O(n)", "n"),
        ("T(n) = T(n/3) + T(2n/3) + O(n)", "n log n"),
        ("C(m) = C(m-1) + m", "n^2"),
        ("T(n) = T(n-1) + 1/n", "log n"),
        ("T(n) = T(n - 2) + log n", "n log n"),
        ("T(n) = 2T(n-1) + 1", "2^n"),
        ("T(n) = 2T(n-1) + 2^n", "n · 2^n"),
        ("F(n) = F(n-1) + F(n-2)", "1.618^n"),
        ("T(n) = T(n-1)", "1"),
    ] {
        assert_eq!(solved(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn what_cannot_be_solved_is_refused() {
    for text in [
        "",
        "n + 1",
        "T(n) = n",
        "T(n) = T(n) + 1",
        "T(n) = T(2n)",
        "T(n) = n T(n-1)",
        "T(n) = T(n-1) + T(n/2)",
        "T(n) = T(sqrt(n)) + 1",
        "T(n) = 2T(n-1) - T(n-2)",
        "T(n) = T(n/b) + 1",
    ] {
        assert!(solved(text).is_err(), "{text}");
    }
}

#[test]
fn values_are_exact() {
    let last = |text: &str, n| text.parse::<Recurrence>().unwrap().values(n).map(|values| values.last().unwrap().1);
    assert_eq!(last("F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1", 50), Ok(12586269025.0));
    assert_eq!(last("T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1; T(1) = 0", 1024), Ok(9217.0));
    assert!(last("T(n) = T(7n/10 + 6) + n, T(1) = 1", 100).unwrap_err().contains("initial value"));
    assert!(last("T(n) = 2T(n-1), T(0) = 1", 100).unwrap_err().contains("2^53"));
}
