//! `ograde grade --roster`: which column gets a grade, on what scale, and what is kept.

use crate::class_support::*;
use crate::support::*;

#[test]
fn a_maximum_is_read_from_a_title_a_row_or_a_column() {
    let folder = class(&["ada/f.c"]);
    for sheet in [
        "Username,Score (%)\nada,{100.00}\n",
        "Username,HW1 Points Grade <Numeric MaxPoints:20>,End-of-Line Indicator\n#ada,{20.00},#\n",
        "Username,Total [Total Pts: up to 50 Score] |1,Lab [Total Pts: 50 Score] |2\nada,,{50.00}\n",
        "Username,Quiz /5,fibonacci /4,Total (out of 40)\nada,3,{4.00},{40.00}\n",
        "Username,Grade\nMax points,25\nada,{25.00}\n",
        "Username,Grade\nMax,25\nada,{25.00}\n",
        "Username,Grade\n,/20\nada,{20.00}\n",
        "TP1 - noté sur 20\nUsername,Note\nada,{20.00}\n",
        "Autumn 2026/27\nUsername,Note\nada,{10.00}\n",
        ",HW1 (30 pts)\nUsername,Score\nada,{30.00}\n",
        "Username,Fibonacci\nPoints,100\nada,{100.00}\n",
        "Username,Total,HW1 /20\nada,=C2,{20.00}\n",
        "Username,Attendance (%){,total}\nada,{,10.00}\n",
        "Out of,30\nUsername,Grade\nada,{30.00}\n",
        "Last Name,First Name,Email Address,HW 1\nDate,,,5 Oct\nPoints,,,100\nKing,Ada,ada@example.org,{100.00}\n",
        "Email,Total Score,Max Points\nada@example.org,{5.00},5\n",
    ] {
        assert_fills(&folder, sheet, "");
    }
}

#[test]
fn an_uncertain_column_or_scale_leaves_the_cell_and_names_the_cure() {
    for (sheet, cause, cure) in [
        ("Username,Grade\n,50\nada,{50.00}\n", "`50` in row 2 may be its maximum", "--scale 50"),
        ("Username,Grade\nada,{A}\nbo,B+\n", "it has `B+`", "--scale F=0,B=70,A=90"),
        ("Username,Note\nada,{10.00}\nbo,has left the course\n", "holds remarks", "--column Note"),
        ("Username,Grade,Score\nada,,{10.00}\n", "any of `Grade`, `Score`", "--column Score"),
        ("Username,Lab /5\nada,{5.00}\nbo,4\ncy,3\n", "may be another assignment's", "--column Lab"),
        ("Username,Grade (15%)\nada,{20.00}\n", "does not plainly give the maximum", "--scale 20"),
        ("Username,Grade\nada,{100.00}\nbo,85\n", "it has `85`, and the assignment has 10 points", "--scale 100"),
        ("Username,Grade /20\nMaximum,10\nada,{20.00}\n", "both as 20 and as 10", "--scale 20"),
    ] {
        let (folder, empty) = (class(&["ada/f.c"]), as_given(sheet));
        assert_eq!(filled_text(&folder, &empty, ""), empty);
        let output = folder.run("grade class --out out --roster sheet.csv").output;
        [cause, cure.split(' ').next().unwrap()].into_iter().for_each(|part| assert_has(&output, part));
        assert_fills(&folder, sheet, cure);
    }
}

#[test]
fn a_forgotten_scale_changes_no_grade() {
    let folder = class(&["ada/f.c"]);
    let first = filled_text(&folder, "Username,Grade\nada,\n", "--scale 20");
    assert_eq!([filled_text(&folder, &first, ""), first], ["Username,Grade\nada,20.00\n"; 2]);
}

#[test]
fn blackboards_needs_grading_is_no_grade_and_says_that_they_handed_in() {
    let sheet = |ada| format!("Username,Lab [Total Pts: 5 Score] |2\nada,{ada}\nbo,Needs Grading\n");
    assert_eq!(filled_text(&class(&["ada/f.c"]), &sheet("Needs Grading"), ""), sheet("5.00"));
}

#[test]
fn a_moodle_scale_takes_only_its_own_words() {
    let folder = class(&["Ada King_101_assignsubmission_file/f.c"]);
    let sheet = |[ada, bo]: [&str; 2]| {
        format!(
            "Identifier,Full name,Grade,Scale\nParticipant 101,Ada King,{{{ada}}},\"Fail\nPass\"\nParticipant 102,Bo Li,{{{bo}}},\"Fail\nPass\"\n"
        )
    };
    assert_fills(&folder, &sheet([""; 2]), "");
    assert_has(folder.read("out/index.html"), "it takes one of the words Fail, Pass");
    assert_fills(&folder, &sheet([""; 2]), "--scale Fail=0,Good=50");
    assert_fills(&folder, &sheet(["Pass", "Fail"]), "--scale Fail=0,Pass=50");
}

#[test]
fn only_what_ograde_wrote_for_this_folder_is_replaced() {
    let folder = class(&["ada/f.c", "bo/f.c", "cy/f.c"]);
    let first = filled_text(&folder, "Username,Grade,Feedback\nada,8,Talked it through\nbo,,\ncy,,See me\n", "");
    assert_has(&first, "\nada,8,Talked it through\nbo,10.00,\"fibonacci: 10/10");
    assert_has(&first, "\ncy,10.00,See me\n");
    assert_has(
        folder.run("grade class --out out --roster sheet.csv").output,
        "ada (roster): The roster's `8` under `Grade` was kept",
    );

    // Exported again, with other decimals, and used for two regrades.
    let exported = first.replace("10.00", "10");
    let folder = folder.and("class/bo/f.c", WRONG);
    for _ in 0..2 {
        assert_has(filled_text(&folder, &exported, ""), "\nada,8,Talked it through\nbo,0.00,\"fibonacci: 0/10");
    }
    folder.shell("rm out/.ograde/written.json");
    assert_eq!(filled_text(&folder, &exported, ""), exported);
    assert_has(filled_text(&folder, &exported, "--replace-grades"), "\nada,10.00,\"fibonacci: 10/10");
}

const LATE: &str = "[late]\ndeadline = 2026-10-05T23:59:00\npercent_per_day = 10\n";

#[test]
fn a_worksheet_in_any_language_is_read_by_the_order_of_its_columns() {
    let names = ["Ada King_101", "Bo Li_102", "Rot_7"].map(|name| format!("{name}_assignsubmission_file/f.c"));
    let people = class(&[&names[0], &names[1]]).and("grading.toml", format!("{FIBONACCI_ONLY}{LATE}"));
    let german = "\u{feff}ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,Bewertung kann geändert werden,Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung)\n\
        Teilnehmer/in101,Ada King,ada@example.org,Zur Bewertung abgegeben - 2 Tage zu spät,{\"80,00\"},\"100,00\",Ja,\"Mittwoch, 7. Oktober 2026, 22:00\",-\n\
        Teilnehmer/in102,Bo Li,bo@example.org,Entwurf (nicht abgegeben),{\"100,00\"},\"100,00\",Nein,\"Montag, 5. Oktober 2026, 21:00\",-\n\
        Teilnehmer/in103,Cy Roe,cy@example.org,Keine Abgabe,{\"0,00\"},\"100,00\",Ja,-,-\n";
    assert_fills(&people, german, "");
    assert_eq!(people.grades()["Bo Li"]["flags"], "draft roster");

    let teams = class(&[&names[2]]).and("grading.toml", format!("{FIBONACCI_ONLY}{LATE}"));
    let russian = "Идентификатор,Полное имя,Статус,Группа,Оценка,Максимум,Можно изменить,Изменено (ответ),Изменено (оценка),Отзыв\n\
        Участник 7,Анна Белова,Нет ответа,Blau,,20.00,Да,-,-,\n\
        Участник 8,Иван Орлов,Отправлено для оценивания,Rot,,20.00,Да,\"вторник, 6 октября 2026, 15:42\",-,\n";
    let after = filled_text(&teams, russian, "");
    assert_has(&after, "Blau,0.00,20.00,Да,-,-,\"fibonacci: 0/10");
    assert_has(&after, "Rot,18.00,20.00,");
}

#[test]
fn moodles_extensions_hold_and_its_drafts_are_flagged() {
    let names = ["Ann_11", "Bob_12", "Cy_13"].map(|name| format!("{name}_assignsubmission_file/f.c"));
    let folder = class(&names.each_ref().map(String::as_str)).and("grading.toml", format!("{FIBONACCI_ONLY}{LATE}"));
    let (due, friday) = ("\"Monday, 5 October 2026, 11:59 PM\"", "Friday, 9 October 2026, 11:59 PM");
    let thursday = "\"Thursday, 8 October 2026, 3:42 PM\"";
    let sheet = format!(
        "Identifier,Full name,Status,Due date,Grade,Maximum grade,Last modified (submission)\n\
         Participant 11,Ann,\"Submitted for grading - Extension granted until: {friday}\",{due},{{10.00}},10.00,{thursday}\n\
         Participant 12,Bob,Draft (not submitted),{due},{{7.00}},10.00,{thursday}\n\
         Participant 13,Cy,Submitted for grading,\"{friday}\",{{10.00}},10.00,{thursday}\n\
         Participant 14,Di,Submitted for grading,{due},{{}},10.00,{thursday}\n"
    );
    assert_fills(&folder, &sheet, "");
    assert_eq!(
        folder.grades().values().map(|row| row["flags"].as_str()).collect::<Vec<_>>(),
        ["", "draft", "", "roster"]
    );
}

#[test]
fn one_moment_written_two_ways_is_equally_late_when_the_clocks_change() {
    let late = "[late]\ndeadline = 2026-10-31T20:00:00-04:00\npercent_per_day = 10\n";
    let sheet = "Username,Submitted,Grade\nada,2026-11-01 19:30,{9.00}\nbo,2026-11-01T19:30:00-05:00,{9.00}\n";
    let folder = class(&["ada/f.c", "bo/f.c"]).and("grading.toml", format!("{FIBONACCI_ONLY}{late}"));
    let folder = folder.and("sheet.csv", as_given(sheet));
    folder.shell("TZ=America/New_York ograde grade class --out out --roster sheet.csv");
    assert_eq!(folder.read("out/sheet-filled.csv"), as_filled(sheet));
    assert_fills(&folder.and("grading.toml", format!("{FIBONACCI_ONLY}{late}zone = 'America/New_York'")), sheet, "");
}
