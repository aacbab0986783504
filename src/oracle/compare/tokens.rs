//! Compares what a program printed with the expected text, token by token.

use itertools::{EitherOrBoth, Itertools};

use crate::exercise::tokens::TokenRules;
use crate::text;

/// Where they first differ, if they do.
pub fn difference(expected: &str, actual: &str, rules: TokenRules) -> Option<String> {
    let pairs = expected.split_whitespace().zip_longest(actual.split_whitespace());
    let differing = pairs.zip(1..).find_map(|(pair, number)| {
        match pair.map_any(|a| (a, text::inert_line(a)), |b| (b, text::inert_line(b))) {
            EitherOrBoth::Both((wanted, _), (found, _)) if is_same(wanted, found, rules) => None,
            EitherOrBoth::Both((_, wanted), (_, found)) => {
                Some(format!("token {number} is `{found}`, and should be `{wanted}`"))
            }
            EitherOrBoth::Left((_, wanted)) => Some(format!("its output ends before token {number}, `{wanted}`")),
            EitherOrBoth::Right((_, found)) => Some(format!("it goes on with `{found}` after the answer")),
        }
    });
    let spaces = |text: &str| {
        text.split(|c: char| !c.is_whitespace()).filter(|run| !run.is_empty()).map(str::to_owned).collect_vec()
    };
    let has_other_spaces = rules.minds_spaces && spaces(expected) != spaces(actual);
    differing.or(has_other_spaces.then(|| "its spaces and line ends are not those expected".to_owned()))
}

fn is_same(expected: &str, actual: &str, rules: TokenRules) -> bool {
    let number = |token: &str| token.parse::<f64>().ok().filter(|number| number.is_finite());
    let is_real = rules.tolerates_whole_numbers
        || expected.contains('.')
        || expected.contains(['e', 'E']) && expected.contains(['-', '+']);
    let is_close = |(wanted, found): (f64, f64)| {
        let margins = rules.absolute.into_iter().chain(rules.relative.map(|share| share * wanted.abs()));
        margins.into_iter().any(|margin| (wanted - found).abs() <= margin)
    };
    expected == actual
        || rules.ignores_case && expected.eq_ignore_ascii_case(actual)
        || is_real && number(expected).zip(number(actual)).is_some_and(is_close)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(flags: Option<&str>, expected: &str, actual: &str) -> bool {
        let flags = flags.map(|flags| flags.split_whitespace().map(str::to_owned).collect_vec());
        difference(expected, actual, TokenRules::of(flags.as_deref(), None).unwrap()).is_none()
    }

    #[test]
    fn spaces_do_not_matter_and_only_reals_have_a_tolerance() {
        assert!(accepts(None, "1 2\n0.5\n", "1\r\n2   0.5000001"));
        assert!(accepts(None, "2.0", "2"));
        for (expected, actual) in [
            ("0.5", "0.50001"),
            ("0.5", "nan"),
            ("1000000000", "1000000001"),
            ("YES", "yes"),
            ("1 2", "1"),
            ("1", "1 2"),
        ] {
            assert!(!accepts(None, expected, actual), "{actual}");
        }
    }

    #[test]
    fn a_package_has_the_rules_of_its_flags() {
        assert!(accepts(Some(""), "YES", "yes") && !accepts(Some("case_sensitive"), "YES", "yes"));
        assert!(!accepts(Some(""), "0.5", "0.50") && accepts(Some("float_tolerance 1e-3"), "0.0314", "3.14e-2"));
        assert!(accepts(Some("float_relative_tolerance 0.01"), "100", "100.5"));
        assert!(!accepts(Some("float_absolute_tolerance 0.01"), "100", "100.5"));
        assert!(!accepts(Some("space_change_sensitive"), "1 2\n", "1  2\n"));
    }
}
