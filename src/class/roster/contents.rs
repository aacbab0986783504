//! What a grade's cell may hold in place of a number.

/// Blackboard's words in the cell of a student who has handed in.
pub fn awaits_grading(cell: &str) -> bool {
    ["needs grading", "needs marking", "in progress"].iter().any(|words| cell.to_lowercase().starts_with(words))
}

pub fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-") || awaits_grading(cell)
}

pub fn is_letter_grade(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'A'..=b'F'] | [b'A'..=b'F', b'+' | b'-'])
        || ["pass", "fail", "complete"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_excuse(cell: &str) -> bool {
    ["EX", "N/A", "excused"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_remark(cell: &str) -> bool {
    cell.contains(' ') && !cell.contains(char::is_numeric)
}
