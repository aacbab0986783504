//! A small class, and its roster before and after a run.

use crate::support::*;

/// Each path gets a right solution.
pub fn class(students: &[&str]) -> Folder {
    students
        .iter()
        .fold(Folder::with("grading.toml", FIBONACCI_ONLY), |folder, path| folder.and(&format!("class/{path}"), RIGHT))
}

#[track_caller]
pub fn filled(folder: &Folder, sheet: impl AsRef<[u8]>, flags: &str) -> Vec<u8> {
    std::fs::write(folder.path("sheet.csv"), sheet).unwrap();
    folder.grade(&format!("class --roster sheet.csv {flags}"));
    std::fs::read(folder.path("out/sheet-filled.csv")).unwrap()
}

#[track_caller]
pub fn filled_text(folder: &Folder, sheet: &str, flags: &str) -> String {
    String::from_utf8(filled(folder, sheet, flags)).unwrap()
}

/// In `sheet`, braces mark the empty cells, around what each must become.
#[track_caller]
pub fn assert_fills(folder: &Folder, sheet: &str, flags: &str) {
    assert_eq!(filled_text(folder, &as_given(sheet), flags), as_filled(sheet));
}

pub fn as_given(sheet: &str) -> String {
    sheet.split(['{', '}']).step_by(2).collect()
}

pub fn as_filled(sheet: &str) -> String {
    sheet.replace(['{', '}'], "")
}
