//! `ograde grade`: downloads, archives and the choice of a file. Python writes the archives.

use crate::support::*;

fn with_zip(entries: &str) -> Folder {
    let folder = Folder::with("grading.toml", FIBONACCI_ONLY);
    folder.python(&format!(
        "import io, sys, tarfile, zipfile; sys.path.insert(0, {:?}); sys.dont_write_bytecode = True
from make_class import zipped, tarred
RIGHT, WRONG = b{RIGHT:?}, b{WRONG:?}
def link(name, target):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode='w') as tar:
        entry = tarfile.TarInfo(name); entry.type = tarfile.SYMTYPE; entry.linkname = target; tar.addfile(entry)
    return out.getvalue()
def zip_link(name, target):
    out = io.BytesIO()
    with zipfile.ZipFile(out, 'w') as z:
        entry = zipfile.ZipInfo(name); entry.external_attr = 0o120777 << 16; z.writestr(entry, target)
    return out.getvalue()
open('class.zip', 'wb').write(zipped({{{entries}}}))",
        repository("scripts")
    ));
    folder
}

/// Each student's total and flags.
fn outcomes(folder: &Folder, arguments: &str) -> Vec<String> {
    let rows = folder.grade(arguments).into_values();
    rows.map(|row| format!("{}: {} {}", row["student"], row["total"], row["flags"]).trim().to_owned()).collect()
}

#[test]
fn moodles_layouts_give_the_same_zipped_or_unzipped() {
    let folder = with_zip(
        "'HW/Ada K_1_assignsubmission_file_/f.c': RIGHT, 'HW/Ada K_1_assignsubmission_onlinetext/onlinetext.html': b'hi',
         'HW/Ada K_2_assignsubmission_file_f.c': WRONG, 'HW/Bo_3_assignsubmission_onlinetext_onlinetext.html': b'hi',
         'HW/Default group_assignsubmission_file/f.c.txt': RIGHT, '__MACOSX/HW/._x': b''",
    );
    let expected = ["Ada K (1): 10", "Ada K (2): 0", "Bo: 0 no-code", "Default group: 10"];
    assert_eq!(outcomes(&folder, "class.zip"), expected);
    folder.python("import zipfile; zipfile.ZipFile('class.zip').extractall('class')");
    assert_eq!(outcomes(&folder, "class"), expected);
}

#[test]
fn canvas_resubmissions_and_blackboard_attempts_keep_the_latest() {
    let canvas = with_zip(
        "'ada_1_90_f.c': WRONG, 'ada_1_91_f-1.c': RIGHT, 'bo_LATE_2_92_f-1.c': RIGHT, 'bo_LATE_2_93_f-2.c': WRONG,
         'cy_3_94_f-1.c': b'#include \"body.h\"\\nlong fibonacci(int n, long m) { return body(n, m); }',
         'cy_3_95_body-3.h': RIGHT.replace(b'fibonacci', b'body'), 'di_4_link.html': b'',
         'ed_5_96_ex-1.c': RIGHT, 'ed_5_97_ex-2.c': b'int other;', 'fa_6_98_x.tar-1.gz': tarred({'f.c': RIGHT}),
         'gi_7_99_f.v2.c': WRONG, 'gi_7_100_f-1.v2.c': RIGHT",
    );
    assert_eq!(
        outcomes(&canvas, "class.zip"),
        ["ada: 10", "bo: 0", "cy: 10", "di: 0 no-code", "ed: 10", "fa: 10", "gi: 10"]
    );
    assert_eq!(canvas.grades()["bo"]["fibonacci file"], "f-2.c");

    let late = "[late]\ndeadline = 2026-10-05\npercent_per_day = 25\n";
    let blackboard = with_zip(
        "'HW_1_a_k_attempt_2026-10-05-10-00-00_f.c': WRONG, 'HW_1_a_k_attempt_2026-10-05-10-00-00.txt': b'Name',
         'HW_1_a_k_attempt_2026-10-07-09-00-00_g.c': RIGHT, 'HW_1_bo_attempt_2026-10-05-23-59-30_g.c': RIGHT,
         'HW_1_cy_attempt_2026-10-05-10-00-00.txt': b'Name'",
    );
    let blackboard = blackboard.and("grading.toml", format!("{FIBONACCI_ONLY}{late}"));
    assert_eq!(outcomes(&blackboard, "class.zip"), ["a_k: 5", "bo: 10", "cy: 0 no-code"]);
    assert_has(&outcomes(&canvas.and("grading.toml", format!("{FIBONACCI_ONLY}{late}")), "class.zip")[1], "bo: 0 late");
}

#[test]
fn a_bad_archive_is_refused_for_its_student_alone() {
    let folder = with_zip(
        "'good/f.c': RIGHT, 'venv-user/f.c': RIGHT, 'venv-user/a.tar': link('venv/bin/python', '/usr/bin/python3'),
         'up/a.zip': zipped({'f.c': RIGHT, '../../escaped.c': RIGHT}), 'outer/../../escaped.c': RIGHT,
         'absolute/a.tgz': tarred({'/escaped.c': RIGHT}), 'link/a.tar': link('f.c', '../good/f.c'),
         'link-in-zip/a.zip': zip_link('f.c', '/canary'),
         'bomb/a.zip': zipped({'f.c': RIGHT, 'zeros': bytes(129 << 20)}), 'code-bomb/a.tgz': tarred({'f.c': bytes(17 << 20)}),
         'many/a.zip': zipped({str(n): b'' for n in range(20001)}),
         'nested/a.zip': zipped({'b.zip': zipped({'c.zip': zipped({'d.zip': zipped({'f.c': RIGHT})})})}),
         'torn/a.zip': zipped({'f.c': RIGHT})[:60], 'rar/a.rar': b'Rar!'",
    );
    let refused = ["absolute", "bomb", "code-bomb", "link", "link-in-zip", "many", "nested", "outer", "up"];
    let others = ["good: 10", "rar: 0 unreadable", "torn: 0 unreadable", "venv-user: 10"].map(str::to_owned);
    let mut expected = [&refused.map(|name| format!("{name}: 0 refused"))[..], &others].concat();
    let mut found = outcomes(&folder, "class.zip");
    [&mut expected, &mut found].into_iter().for_each(|list| list.sort());
    assert_eq!(found, expected);
}

#[test]
fn seven_zip_xz_and_bzip2_are_opened_within_the_same_limits() {
    let folder = Folder::with("grading.toml", FIBONACCI_ONLY).and("work/f.c", RIGHT).and("work/a.txt", "before it");
    folder.shell(
        "mkdir class && 7z a class/seven.7z work && 7z a -psecret class/locked.7z work && head -c 150 class/seven.7z > class/torn.7z
         tar cJf class/xz.tar.xz work && tar cjf class/bzip.tar.bz2 work && head -c 120 class/xz.tar.xz > class/torn-xz.txz
         ln -s /canary f.c && 7z a -l- -snl class/link.7z f.c || 7z a class/link.7z f.c
         truncate -s 129M work/zeros && 7z a -mx1 class/bomb.7z work && tar c work | xz -0 > class/bomb-xz.tar.xz",
    );
    // The header asks for a dictionary of 3 GiB.
    folder.python(
        "import lzma, zlib; data = bytearray(lzma.compress(b'int x;')); data[16] = 39
data[20:24] = zlib.crc32(data[12:20]).to_bytes(4, 'little'); open('class/greedy.xz', 'wb').write(data)",
    );
    assert_eq!(
        outcomes(&folder, "class"),
        [
            "bomb: 0 refused",
            "bomb-xz: 0 refused",
            "bzip: 10",
            "greedy: 0 refused",
            "link: 0 refused",
            "locked: 0 unreadable",
            "seven: 10",
            "torn: 0 unreadable",
            "torn-xz: 0 unreadable",
            "xz: 10"
        ]
    );
}

#[test]
fn sections_hold_students_and_a_teams_own_folders_do_not() {
    let folder = with_zip(
        "'groupA/ada/f.c': RIGHT, 'groupA/bo/f.c': RIGHT, 'groupA/cy/f.c': RIGHT, 'groupB/ada/f.c': WRONG, 'groupB/di.zip': zipped({'f.c': RIGHT}),
         'group3/src/f.c': RIGHT, 'group3/notes/a.pdf': b'', 'ed/first/f.c': RIGHT, 'ed/second/a.pdf': b'',
         'Dr Roy/Fay_1_assignsubmission_file/f.c': RIGHT, 'Dr Roy/Gil_2_assignsubmission_file/f.c': WRONG",
    );
    let expected = [
        "Fay: 10",
        "Gil: 0",
        "ada (groupA): 10",
        "ada (groupB): 0",
        "bo: 10",
        "cy: 10",
        "di: 10",
        "ed: 10",
        "group3: 10",
    ];
    assert_eq!(outcomes(&folder, "class.zip"), expected);
    folder.python("import zipfile; zipfile.ZipFile('class.zip').extractall('class')");
    assert_eq!(outcomes(&folder, "class"), expected);
    assert_has(folder.read("out/index.html"), "read as sections, with students inside: Dr Roy, groupA, groupB.");
}

#[test]
fn only_a_real_ambiguity_is_flagged() {
    let folder = (Folder::with("grading.toml", FIBONACCI_ONLY).and("class/copies/f.c", RIGHT))
        .and("class/copies/f (1).c", RIGHT)
        .and("class/backup/f.c", WRONG)
        .and("class/backup/f_old.c", RIGHT)
        .and("class/repository/f.c", RIGHT)
        .and("class/repository/.git/f.c", WRONG)
        .and("class/repository/target/f.c", WRONG)
        .and("class/versions/f.c", WRONG)
        .and("class/versions/folder/latest.c", RIGHT);
    assert_eq!(
        outcomes(&folder, "class"),
        ["backup: 0 ambiguous", "copies: 10", "repository: 10", "versions: 10 ambiguous"]
    );
    assert_has(folder.read("out/index.html"), "f.c (wrong-answer), folder&#x2f;latest.c (pass)");
    assert_has(folder.read("out/feedback/backup.html"), "f_old.c has the function too");
}

#[test]
fn input_that_is_no_class_gets_a_message() {
    let folder = Folder::with("torn.zip", "PK").and("empty/.keep", "").and("grading.toml", FIBONACCI_ONLY);
    for (input, message) in [("torn.zip", "nor a whole zip"), ("empty", "holds no student"), ("absent", "cannot read")]
    {
        let run = folder.run(&format!("grade {input} --out out"));
        assert_eq!(run.status, 2);
        assert_has(run.errors, message);
    }
}
