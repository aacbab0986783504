//! `fit` and `recurrence`.

use crate::support::*;

#[test]
fn recurrences_solve() {
    let select = Folder::new().json("recurrence 'T(n) = T(7n/10 + 6) + T(ceil(n/5)) + O(n)'");
    assert_eq!((select["exponent"].as_f64(), select["log_power"].as_f64()), (Some(1.0), Some(0.0)));
    assert_near(&Folder::new().json("recurrence 'f(n) = 3 f(n/2) + 5 n'")["exponent"], 1.585, 0.001);
    insta::assert_snapshot!(Folder::new().run("recurrence 'T(n) = 2T(n/2) + n'").output);
    assert_eq!(Folder::new().run("recurrence 'T(n) = T(n) + 1'").status, 2);
}

#[test]
fn fit_recovers_the_growth_of_listed_values() {
    for (recurrence, last, class) in [
        ("f(n) = 3 f(n/2) + 5 n, f(1) = 1", 1000, "n^1.585"),
        ("f(n) = f(floor(n/2)) + f(ceil(n/2)) + n, f(1) = 1", 1000, "n log n"),
        ("f(n) = f(n - 1) + n, f(0) = 0", 300, "n^2"),
        ("f(n) = f(n/2) + 1, f(1) = 1", 5000, "log n"),
        ("f(n) = f(n - 1) + f(n - 2), f(0) = 1, f(1) = 1", 60, "exponential"),
    ] {
        let values = Folder::new().run(&format!("recurrence '{recurrence}' --values {last}")).output;
        let fit = Folder::with("values.txt", values).json("fit values.txt");
        assert_eq!(fit["class"], class, "{fit}");
        if class == "n^1.585" {
            assert_near(&fit["exponent"], 1.585, 0.08);
        }
    }
}

#[test]
fn fit_reads_a_french_spreadsheet_and_tests_a_bound() {
    let rows: String =
        (4..12).map(|k| format!("{};{:.3}\r\n", 1 << k, f64::from(1 << (2 * k)) / 7.0).replace('.', ",")).collect();
    let sheet: Vec<u8> =
        format!("\u{feff}Mesures\r\n\r\ntaille;durée\r\n{rows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::with("mesures.csv", sheet);
    assert_near(&folder.json("fit mesures.csv")["exponent"], 2.0, 0.01);
    assert_eq!(
        [folder.run("fit mesures.csv --bound n^2").status, folder.run("fit mesures.csv --bound 'n log n'").status],
        [0, 1]
    );
    assert_has(Folder::with("few.txt", "1 1\n2 4\n").run("fit few.txt").errors, "needs three");
}
