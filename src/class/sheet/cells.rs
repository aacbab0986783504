//! Numbers as cells spell them, and text that is safe in a cell.

use std::sync::LazyLock;

use regex::Regex;

/// A number with either decimal mark. With both, the earlier one groups thousands.
pub fn number(cell: &str) -> Option<f64> {
    let mut plain: String = cell.chars().filter(|c| !c.is_whitespace()).collect();
    if let (Some(comma), Some(point)) = (plain.rfind(','), plain.rfind('.')) {
        plain = plain.replace(if comma < point { ',' } else { '.' }, "");
    }
    plain.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Text that no spreadsheet takes for a formula, even one that splits the line at another separator.
pub fn inert_cell(text: &str) -> String {
    let (mut inert, mut may_start_cell) = (String::new(), true);
    for character in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        inert.extend((may_start_cell && "=+-@".contains(character)).then_some('\''));
        inert.push(character);
        may_start_cell = ",;".contains(character) || may_start_cell && (character.is_whitespace() || character == '"');
    }
    inert
}

/// Undoes [`inert_cell`].
pub fn without_guards(cell: &str) -> String {
    static GUARD: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r#"((?:^|[,;])[\s"]*)'([=+@-])"#).expect("a valid pattern"));
    GUARD.replace_all(cell, "$1$2").into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_become_text() {
        assert_eq!(inert_cell(" =1+1;@x Jean-Luc"), " '=1+1;'@x Jean-Luc");
        assert_eq!(without_guards(&inert_cell("-2 for style, +1; l'-")), "-2 for style, +1; l'-");
    }
}
