//! Rosters and overrides as people save them: workbooks, other spellings, and files past the limits.

use crate::class_support::*;
use crate::support::*;

fn with_workbooks(folder: &Folder, code: &str) {
    let start =
        format!("import sys; sys.dont_write_bytecode = True; sys.path.insert(0, {:?})", repository("tests/helpers"));
    folder.python(&format!("{start}\nfrom datetime import datetime\nfrom workbooks import Share, read, write\n{code}"));
}

#[test]
fn a_workbook_changes_only_in_its_grade_cells() {
    let late = "[late]\ndeadline = 2026-10-05\npercent_per_day = 10\n";
    let folder = class(&["0429/f.c", "530/f.c", "531/f.c"]).and("grading.toml", format!("{FIBONACCI_ONLY}{late}"));
    let tabs = "def tabs(ada=None, bo=None, di=None): return {'Notes': [['Ask <Bo> & co', '=1+1']], 'Class': [
        ['Homework 1'], [], ['ID', 'Name', 'Submitted', 'Note /20', 'Twice'],
        [429, 'Éva King', datetime(2026, 10, 6), ada, '=2*D4'], [530, 'Bo Li', None, bo, 'late?'],
        [531, 'Cy Roe', None, '=D5'], [532, 'Di Fay'] + ([] if di is None else [None, di])]}\n";
    for ending in ["xlsx", "ods"] {
        let overrides = "{'A': [['Student', 'Exercise', 'Score', 'Reason'], [530, 'fibonacci', 7.25, 5]]}";
        with_workbooks(&folder, &format!("{tabs}write('r.{ending}', tabs()); write('o.{ending}', {overrides})"));
        folder.grade(&format!("class --roster r.{ending} --overrides o.{ending}"));
        with_workbooks(
            &folder,
            &format!("{tabs}after = read('out/r-filled.{ending}'); assert after == tabs(18, 14.5, 0), after"),
        );

        with_workbooks(
            &folder,
            &format!("write('r.{ending}', {{'A': [['ID'], [429]], 'B': [['ID', 'Feedback'], [530]]}})"),
        );
        assert_has(folder.run(&format!("grade class --out out --roster r.{ending}")).errors, "several tabs");
        folder.grade(&format!("class --roster r.{ending} --tab b"));
        let check = "assert after['A'] == [['ID'], [429]] and after['B'][0][2] == 'total' and after['B'][1][2] == 7.25 and 'fibonacci' in after['B'][1][1], after";
        with_workbooks(&folder, &format!("after = read('out/r-filled.{ending}'); {check}"));
    }
}

#[test]
fn a_cell_that_shows_a_percentage_holds_a_fraction() {
    let folder = class(&["ada/f.c", "bo/f.c"]);
    for ending in ["xlsx", "ods"] {
        let roster = "{'A': [['Login', 'Score'], ['ada', Share(None)], ['bo', Share(None)]]}";
        let overrides = "{'A': [['student', 'exercise', 'score'], ['bo', 'total', Share(0.75)]]}";
        with_workbooks(&folder, &format!("write('r.{ending}', {roster}); write('o.{ending}', {overrides})"));
        let grades = folder.grade(&format!("class --roster r.{ending} --overrides o.{ending}"));
        assert_eq!(grades["bo"]["total"], "7.5");
        with_workbooks(
            &folder,
            &format!(
                "after = read('out/r-filled.{ending}'); assert after['A'][1:] == [['ada', 1], ['bo', 0.75]], after"
            ),
        );
        folder.shell(&format!("cp out/r-filled.{ending} r.{ending}"));
        assert_eq!(folder.grade(&format!("class --roster r.{ending}")), grades);
    }
}

#[test]
fn each_way_to_save_a_roster_or_overrides_gives_the_clean_files_grades() {
    let late = "[late]\ndeadline = 2026-10-12\npercent_per_day = 10\n";
    let folder = class(&["Zoé Roy/f.c", "Bo Li/f.c"]).and("grading.toml", format!("{FIBONACCI_ONLY}{late}"));
    let roster = "Name|Submitted|Grade\nZoé Roy|2026-10-13 09:30|\nBo Li||\n";
    let overrides = "student|exercise|score|reason\nBo Li|fibonacci|7.5|Vu à l'oral\n";
    let ways: [fn(&str) -> Vec<u8>; 8] = [
        |text| text.replace('|', ",").into(),
        |text| {
            encoding_rs::WINDOWS_1252
                .encode(&text.replace('|', ";").replace("7.5", "7,5").replace('\n', "\r\n"))
                .0
                .into()
        },
        |text| format!("\u{feff}{}", text.replace('|', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.to_uppercase().replace('|', " , ").into(),
        |text| format!("Homework 1, autumn\n\n{}", text.replace('|', ",").replace('\n', "\n,,\n")).into(),
        |text| {
            format!("sep=;\r{}", text.replace('|', ";").replace('\n', "\r").replace("2026-10-13", "13.10.2026")).into()
        },
        |text| text.replace('|', ",").replace("2026-10-13 09:30", "10/13/26 9:30 AM").into(),
        |text| text.replace('|', ",").replace("2026-10-13 09:30", "\"Oct 13, 2026 9:30am\"").into(),
    ];
    for (number, save) in ways.iter().enumerate() {
        std::fs::write(folder.path("mine.csv"), save(overrides)).unwrap();
        let after = filled(&folder, save(roster), "--overrides mine.csv");
        let after = encoding_rs::WINDOWS_1252.decode(&after).0.replace(",00", ".00").replace(",50", ".50");
        let grades: Vec<&str> = after.split(['\r', '\n']).filter_map(|row| row.get(row.rfind('.')? - 1..)).collect();
        assert_eq!(grades, ["9.00", "7.50"], "way {number}: {after}");
    }
}

#[test]
fn typing_errors_in_overrides_name_their_rows() {
    let folder = class(&["ada/f.c", "bo/f.c"])
        .and("o.csv", "student,exercise,score,reason\nada,fibonacci,85,meant 8.5\nbo,fibonacci,7,5\n");
    let run = folder.run("grade class --out out --overrides o.csv");
    assert_eq!(run.status, 2);
    assert_has(&run.errors, "o.csv, line 2: the score 85 is above the maximum of 10");
    assert_has(&run.errors, "o.csv, line 3: the reason is a number, as if a decimal comma had split `7,5`");

    let folder = folder.and("o.csv", "student,exercise,score,reason\nada,total,12,Bonus\nbo,fibonacci,7,\"5\"\n");
    assert_eq!(folder.grade("class --allow-bonus")["ada"]["total"], "12");
    assert_eq!(folder.grade("class")["ada"]["total"], "12");
    assert_eq!(folder.and("grading.toml", FIBONACCI_ONLY.replace("10", "8")).run("grade class --out out").status, 2);
}

#[test]
fn a_sheet_past_a_limit_is_refused() {
    let folder = class(&["ada/f.c"])
        .and("wide.csv", format!("name\n{}", ",".repeat(15 << 20)))
        .and("long.csv", format!("name\n{}", "a,,,,,,,,,\n".repeat(200_000)))
        .and("old.xls", b"\xd0\xcf\x11\xe0");
    let code = "import openpyxl, zipfile
book = openpyxl.Workbook(); book.active['A1'] = 'name'; book.active['XFD1048576'] = 1; book.save('far.xlsx')
with zipfile.ZipFile('large.xlsx', 'w', zipfile.ZIP_DEFLATED) as z: z.writestr('xl/workbook.xml', bytes(33 << 20))";
    folder.python(code);
    for (name, message) in [
        ("wide.csv", "more than 16384 columns"),
        ("long.csv", "more than 1000000 cells"),
        ("far.xlsx", "more than 160 MiB of memory"),
        ("large.xlsx", "more than 32 MiB"),
        ("old.xls", "save it as .xlsx"),
    ] {
        let run = folder.try_shell(&format!("ulimit -d 200000; ograde grade class --out out --roster {name}"));
        assert_eq!(run.status, 2, "{name}: {}", run.errors);
        assert_has(run.errors, message);
    }
}
