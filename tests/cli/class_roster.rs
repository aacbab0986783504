//! `ograde grade --roster`: gradebooks come back changed only where grades go.

use crate::class_support::*;
use crate::support::*;

const TOLD: &str = "fibonacci: 10/10, pass.";

#[test]
fn a_french_moodle_worksheet_changes_only_in_its_grade_and_feedback_cells() {
    let folder = class(&["Zoé L'Œuf_7_assignsubmission_file/f.c"]);
    let sheet = |[grade, feedback, zero, nothing]: [&str; 4]| {
        format!(
            "Identifiant;\"Nom complet\";Note;\"Note maximale\";\"Dernière modification (note)\";\"Feedback par commentaires\"\r\n\
             Participant7;\"Zoé L'Œuf\";{grade};10,00;-;{feedback}\r\n\
             Participant8;\"Zoé L'Œuf\";{zero};10,00;-;{nothing}\r\n\
             Participant9;=Léa;4,50;10,00;\"lundi 5 octobre 2026, 15:42\";\"Vu; à \"\"l'oral\"\"\"\r\n"
        )
    };
    filled(&folder, sheet([""; 4]), "");
    let results: serde_json::Value = serde_json::from_str(&folder.read("out/results.json")).unwrap();
    let told = format!("{TOLD} {}", results["students"][1]["exercises"][0]["result"]["summary"].as_str().unwrap());
    let after = sheet(["10,00", &told, "0,00", "fibonacci: 0/10, missing. Nothing was handed in."]);
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").into(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for encode in encodings {
        assert_eq!(filled(&folder, encode(&sheet([""; 4])), ""), encode(&after));
    }
    assert_eq!(folder.grades()["'=Léa"]["flags"], "roster");
}

#[test]
fn an_english_worksheet_gives_the_scale_the_times_and_the_teams() {
    let names = ["Ada_1", "Bo_2", "Cy_3", "Team A_6"].map(|name| format!("{name}_assignsubmission_file/f.c"));
    let late = "[late]\ndeadline = 2026-10-05T18:00:00\npercent_per_day = 10\n[late.extensions]\nCy = 2026-10-07\n";
    let folder = class(&names.each_ref().map(String::as_str)).and("grading.toml", format!("{FIBONACCI_ONLY}{late}"));
    let sheet = |grades: [&str; 6]| {
        let people =
            [("Ada", "", 5), ("Bo", "", 7), ("Cy", "", 7), ("Di", "Team A", 5), ("Ed", "Team A", 5), ("Fay", "", 5)];
        let rows = people.iter().zip(grades).enumerate().map(|(at, ((name, team, day), grade))| {
            format!("Participant {},{name},{team},{grade},100.00,\"Monday, {day} October 2026, 5:30 PM\"\n", at + 1)
        });
        format!(
            "Identifier,Full name,Group,Grade,Maximum Grade,Last modified (submission)\n{}",
            rows.collect::<String>()
        )
    };
    assert_eq!(
        filled_text(&folder, &sheet([""; 6]), ""),
        sheet(["100.00", "80.00", "100.00", "100.00", "100.00", "0.00"])
    );
    assert_has(folder.read("out/feedback/bo.html"), "2 days late: 20% off");

    let folder = folder.and("sheet.csv", "name,submitted\nAda,05/10/2026 10:00\nCy,\n");
    assert_has(
        folder.run("grade class --out out --roster sheet.csv").errors,
        "line 2: `05/10/2026 10:00` may start with",
    );
}

#[test]
fn a_canvas_export_is_filled_by_id_in_the_chosen_column() {
    let folder = class(&["kingada_11_90_f.c", "kingada_12_91_notes.pdf"]);
    let sheet = |first: &str, second: &str| {
        format!(
            "Student,ID,Section,Quiz (5),Lab 1 (6),Final Score\n,,,Manual Posting,,\n    Points Possible,,,5.00,20.00,(read only)\n\
             \"King, Ada\",12,A,3,{second},60\n\"King, Ada\",11,A,4,{first},80\n\"Out, Al\",13,A,,EX,\n\"Student, Test\",14,A,,,\n"
        )
    };
    assert_eq!(filled_text(&folder, &sheet("", ""), "--column 'lab 1'"), sheet("20.00", "0.00"));
    assert_eq!(folder.grades().into_keys().collect::<Vec<_>>(), ["King, Ada (11)", "King, Ada (12)", "Out, Al"]);
    assert_has(
        folder.run("grade class --out out --roster sheet.csv").errors,
        "`--column TITLE`. It has: `Quiz`, `Lab 1`",
    );
}

#[test]
fn a_plain_sheet_is_matched_by_name_or_login_and_a_doubt_leaves_a_blank() {
    let folder = class(&["LEFEVRE_Elodie/f.c", "hw1-bking/f.c", "martin/f.c", "cjones/f.c"]);
    let before = "TP 1\n\nNom;Prénom;GitHub;Courriel\nLefèvre;Élodie\nKing;B;bking;\nMartin;Al;;\nMartin;Jo;;\nJones;C;;CJones@example.org\nAbsent;Yves;;\n";
    let after = "TP 1\n\nNom;Prénom;GitHub;Courriel;total\nLefèvre;Élodie;;;10,00\nKing;B;bking;;10,00\nMartin;Al;;\nMartin;Jo;;\nJones;C;;CJones@example.org;10,00\nAbsent;Yves;;;0,00\n";
    assert_eq!(filled_text(&folder, before, ""), after);
    let grades = folder.grades();
    assert_eq!(
        [&grades["martin"]["total"], &grades["martin"]["flags"], &grades["Jo Martin"]["flags"]],
        ["10", "roster", "roster"]
    );
    let scaled = filled_text(&folder, "login\tfibonacci\tNote /20\ncjones\t\t\n", "");
    assert_eq!(scaled, "login\tfibonacci\tNote /20\ncjones\t10.00\t20.00\n");

    for (sheet, message) in
        [("a,b\n1,2\n", "has no header row"), ("name\n\"Al\n", "line 2: a quotation"), ("PK\x03\x04", "save it as CSV")]
    {
        std::fs::write(folder.path("sheet.csv"), sheet).unwrap();
        assert_has(folder.run("grade class --out out --roster sheet.csv").errors, message);
    }
}
