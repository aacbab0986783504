//! `ograde grade --roster`: whose row a grade goes in, and who gets a zero.

use crate::class_support::*;
use crate::support::*;

#[test]
fn a_repository_matches_a_whole_login() {
    let folder = class(&["hw1-ann/f.c", "hw1-bo-li/f.c"]);
    assert_fills(&folder, "github_username,Grade\nli,{}\nann,{10.00}\n", "");
    let grades = folder.grades();
    assert_eq!(
        [&grades["li"]["total"], &grades["li"]["flags"], &grades["hw1-bo-li"]["flags"]],
        ["", "roster", "roster"]
    );
    assert_has(folder.read("out/feedback/li.html"), "No submission was found under your name");
    assert_fills(&folder, "github_username,Grade\nli,{0.00}\nann,{10.00}\nbo-li,{10.00}\n", "");
    assert_fills(&class(&["hw1-bo-li/f.c"]), "github_username,Grade\nli,{}\n", "");
}

#[test]
fn an_id_may_have_lost_its_zero() {
    let folder = class(&["0429/f.c", "530/f.c"]).and("out/overrides.csv", "student,exercise,score\n");
    assert_fills(&folder, "ID,Name,Grade\n429,Ada King,{10.00}\n530,Bo Li,{10.00}\n", "");
    assert_fills(&folder, "ID,Grade\n429,{}\n530,{10.00}\n0777,{0.00}\n", "");
    let folder = folder.and("out/overrides.csv", "student,exercise,score\n429,total,7\n");
    assert_fills(&folder, "ID,Grade\n0429,{7.00}\n530,{10.00}\n", "");
}

#[test]
fn a_student_who_is_listed_twice_gets_both_rows_and_namesakes_get_neither() {
    let folder = class(&["ada/f.c", "bo/f.c"]);
    assert_fills(&folder, "Email,Grade\nada@example.org,{10.00}\nbo@example.org,{10.00}\nbo@example.org,{10.00}\n", "");
    assert_eq!(folder.grades()["bo"]["flags"], "roster");
    assert_fills(&folder, "Name,Grade\nAda,{10.00}\nBo,{}\nBo,{}\nCy,{0.00}\n", "");
}

#[test]
fn a_submission_that_could_be_anybodys_holds_back_every_zero_until_it_is_assigned() {
    let folder = class(&["ada/f.c", "xX_coder_Xx/f.c"]).and("whose.csv", "student,submission\nBo Li,xX_coder_Xx\n");
    assert_fills(&folder, "Name,Login,Grade\nAda King,ada,{10.00}\nBo Li,bo,{}\nCy Roe,cy,{}\n", "");
    assert_fills(
        &folder,
        "Name,Login,Grade\nAda King,ada,{10.00}\nBo Li,bo,{10.00}\nCy Roe,cy,{0.00}\n",
        "--groups whose.csv",
    );
    let run = folder
        .and("whose.csv", "student,group\nDi,red\n")
        .run("grade class --out out --roster sheet.csv --groups whose.csv");
    assert_has(run.errors, "whose.csv, line 2: `Di` is not in sheet.csv");
}

#[test]
fn a_group_that_no_submission_is_named_after_gets_no_zero_beside_a_members_own() {
    let folder = class(&["ada/f.c", "cy/f.c"]).and("groups.csv", "login,group\nada,red\nbo,red\ncy,blue\ndi,green\n");
    assert_fills(&folder, "Login,Grade\nada,{}\nbo,{}\ncy,{10.00}\ndi,{0.00}\n", "--groups groups.csv");
}

#[test]
fn a_stray_file_or_a_time_in_the_roster_holds_back_that_students_zero() {
    let folder = class(&["ada/f.c"]).and("class/bo.pdf", "%PDF");
    let sheet = "Login,Submitted,Grade\nada,,{10.00}\nbo,,{}\ncy,2026-10-05 10:00,{}\ndi,,{0.00}\n";
    assert_fills(&folder, sheet, "");
}

#[test]
fn a_teammates_submission_holds_back_a_zero() {
    let teams = class(&["blue/f.c", "team2/f.c", "team3/f.c"]);
    assert_fills(
        &teams,
        "Team,Name,Grade\nblue,Ada,{10.00}\n,Bo,{}\nbleu,Cy,{}\n2,Di,{10.00}\n3,Ed,{10.00}\n4,Fay,{0.00}\n",
        "",
    );
    let one_member = class(&["ada_hw1.c"]);
    assert_fills(&one_member, "Login,Team,Grade\nada,red,{10.00}\nbo,red,{}\ncy,blue,{0.00}\n", "");
    assert_fills(&one_member, "Login,Partner,Grade\nada,bo,{10.00}\nbo,,{}\ncy,,{0.00}\n", "");
}

#[test]
fn headings_unlike_rows_and_second_repositories_are_flagged() {
    let folder = class(&["ada/f.c"]);
    assert_fills(
        &folder,
        "Name,Login,Grade\nSection A,,{}\nAda King,ada,{10.00}\nName,Login,Grade\nBo Li,,{0.00}\n",
        "",
    );
    assert_fills(&folder, "Login,Assignment,Grade\nada,HW1,{}\nada,HW2,{}\n", "");
    assert_fills(&folder, "Login,Section,Grade\nada,A,{10.00}\nada,B,{10.00}\n", "");
    let folder = class(&["hw1-ada/f.c", "hw1-ada-1/f.c"]);
    assert_fills(&folder, "Login,Grade\nada,{10.00}\n", "");
    assert_eq!(folder.grades()["hw1-ada"]["flags"], "ambiguous");
}

#[test]
fn the_roster_shows_what_a_folder_is() {
    let sheet =
        "Name,ID,Login,Grade\nLea Martin,1001,martin,{0.00}\nAda King,1002,ada,{10.00}\nBo Li,1003,bo,{10.00}\n";
    assert_fills(&class(&["Martin/ada/f.c", "Martin/bo/f.c"]), sheet, "");
    assert_fills(&class(&["1002_Ada_King/f.c", "Bo Li (bo)/f.c"]), sheet, "");
    assert_fills(&class(&["Ada King - f.c", "f - Bo Li.c"]), sheet, "");
    let mixed = class(&["ada/f.c", "bo/f.c", "Cy Roe/f.c", "di.fay/f.c"]);
    assert_fills(
        &mixed,
        "Name,Login,Grade\nAda King,ada,{10.00}\nBo Li,bo,{10.00}\nCy Roe,cy,{10.00}\nDi Fay,di,{}\n",
        "",
    );
    let nested = class(&["ada/f.c", "ada/Bo Li/f.c"]);
    assert_fills(&nested, "Name,Login,Grade\nAda King,ada,{10.00}\nBo Li,bo,{}\nCy Roe,cy,{0.00}\n", "");
}

#[test]
fn an_extension_that_has_not_ended_holds_back_a_zero() {
    let late = "[late]\ndeadline = 2020-10-05\n[late.extensions]\nbo = 2199-01-01\ncy = 2020-10-09\n";
    let folder = class(&["ada/f.c"]).and("grading.toml", format!("{FIBONACCI_ONLY}{late}"));
    assert_fills(&folder, "Login,Grade\nada,{10.00}\nbo,{}\ncy,{0.00}\n", "");
}

#[test]
fn a_canvas_groups_other_members_get_no_zero_and_then_its_grade() {
    let folder = class(&["teamred_101_9001_f.c"]).and("class/teamblue_103_9002_f.c", WRONG);
    let sheet = |[birch, dahl, elm]: [&str; 3]| {
        format!(
            "Student,ID,SIS Login ID,Section,Fibonacci (55)\n    Points Possible,,,,10.00\n\"Aster, Ann\",101,aa,S1,{{10.00}}\n\
             \"Birch, Bob\",102,bb,S1,{{{birch}}}\n\"Cedar, Cy\",103,cc,S1,{{0.00}}\n\"Dahl, Di\",104,dd,S1,{{{dahl}}}\n\"Elm, Ed\",105,ee,S1,{{{elm}}}\n"
        )
    };
    assert_fills(&folder, &sheet([""; 3]), "");
    assert_has(folder.read("out/index.html"), "3 students got no zero, as they may be in a Canvas group");
    let groups = "name,canvas_user_id,login_id,group_name\nAnn Aster,101,aa,Team Red\nBob Birch,102,bb,Team Red\n\
                  Cy Cedar,103,cc,Team Blue\nDi Dahl,104,dd,Team Blue\nEd Elm,105,ee,\n";
    let folder = folder.and("groups.csv", groups);
    assert_fills(&folder, &sheet(["10.00", "0.00", "0.00"]), "--groups groups.csv");
    // One copy for each team, or its members would look like plagiarists.
    assert_eq!(folder.shell("ls out/similarity/fibonacci/c | xargs"), "aster-ann cedar-cy info.csv\n");
}

#[test]
fn a_moodle_team_is_matched_by_its_name_and_never_by_its_groups_id() {
    let sheet = |names: [&str; 3]| {
        let rows = [(11, "TP1/A", "10.00"), (12, "TP1/A", "10.00"), (13, "TP2", "0.00")].into_iter().zip(names);
        let rows = rows.map(|((id, team, grade), name)| format!("Participant {id},{name},{team},{{{grade}}},10.00\n"));
        format!("Identifier,Full name,Group,Grade,Maximum grade\n{}", rows.collect::<String>())
    };
    let by_group = class(&["TP1A_13_assignsubmission_file/f.c"]).and("class/TP2_11_assignsubmission_file/f.c", WRONG);
    assert_fills(&by_group, &sheet(["Ann Aster", "Bob Birch", "Cy Cedar"]), "");
    assert_fills(&by_group, &sheet(["Participant 11", "Participant 12", "Participant 13"]), "");
    assert_fills(&by_group, "Identifier,Grade,Maximum grade\nParticipant 11,{},10.00\nParticipant 13,{},10.00\n", "");
    let by_member =
        class(&["TP1A-Participant_11_assignsubmission_file/f.c", "TP1A-Participant_12_assignsubmission_file/f.c"]);
    assert_fills(&by_member, &sheet([""; 3]), "");
}

#[test]
fn brightspace_gradescope_and_google_downloads_fill_a_plain_sheet() {
    let sheet = "Name,Username,Grade\nAda King,ada,{10.00}\nBo Li,bo,{10.00}\nCy Roe,cy,{0.00}\n";
    let brightspace = class(&["1-9 - Ada King - Oct 5, 2026 1159 PM/f.c", "2-9 - Bo Li - Oct 5, 2026 1000 AM - f.c"])
        .and("class/2-9 - Bo Li - Oct 4, 2026 900 PM - f.c", WRONG)
        .and("class/index.html", "");
    assert_fills(&brightspace, sheet, "");
    let google = class(&["Ada King - f.c"])
        .and("class/Bo Li - f.c", format!("#include \"util.h\"\n{RIGHT}"))
        .and("class/Bo Li - util.h", "")
        .and("class/Cy Roe - report.pdf", "%PDF");
    assert_fills(&google, sheet, "");
    assert_eq!(google.grades()["Cy Roe"]["flags"], "no-code");

    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: Ada King\n  - :name: Robert Li\n    :sid: 0042\n    :email: bo@example.org\n  \
                    :created_at: 2026-10-05 15:42:00.123456000 Z\n  :results:\n    output: !binary |-\n      /w==\n\
                    submission_2:\n  :submitters:\n  - :name: Cy Roe\n";
    let gradescope = class(&["export/submission_1/f.c"])
        .and("class/export/submission_2/f.c", WRONG)
        .and("class/export/submission_metadata.yml", metadata);
    assert_fills(&gradescope, sheet, "");
    let late = gradescope
        .and("grading.toml", format!("{FIBONACCI_ONLY}[late]\ndeadline = 2026-10-05T15:00:00Z\npercent_per_day = 10"));
    late.shell("cd class && python3 -m zipfile -c ../class.zip export");
    assert_eq!(late.grade("class.zip")["Robert Li"]["total"], "9");
}
