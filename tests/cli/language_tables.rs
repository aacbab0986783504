//! Languages as data: those built in, those that an assignment adds, and those that are not set up.

use crate::programs::SORTING;
use crate::support::*;

const FIBONACCI: &str = "[[exercise]]\nid = 'fibonacci'\nstdin = '{n} {m}\\n'\n";
const PERL: &str = "[language.perl]\nendings = ['.pl']\nrun = 'perl {file}'\n";
const IN_PERL: &str = "my ($n, $m) = split ' ', <STDIN>;\nmy ($x, $y) = (0, 1 % $m);\n($x, $y) = ($y, ($x + $y) % $m) for 1 .. $n;\nprint $x;\n";

fn merge_sort(ending: &str, from: &str, to: &str) -> Folder {
    let program = fixture(&format!("programs/merge_sort.{ending}"));
    assert!(program.contains(from), "{from}");
    Folder::with(&format!("p.{ending}"), program.replace(from, to))
}

#[test]
fn javascript_is_counted_and_watched() {
    assert_eq!(merge_sort("js", "", "").expect("pass", SORTING)["growth"]["meter"], "instructions");
    merge_sort("js", "a.length >> 1", "1").expect("too-slow", SORTING);
    merge_sort("js", "< 2) return a", "< 40) return a.sort((x, y) => x - y)").expect("forbidden", SORTING);
    assert_eq!(merge_sort("js", "merged.push", "merged.add").expect("crash", SORTING)["lines"][0]["line"], 6);
    merge_sort("js", "const middle", "const const").expect("compile-error", SORTING);
}

#[test]
fn a_javascript_program_starts_afresh_however_it_reads_and_ends() {
    let answer = "Object.defineProperty(Array.prototype, 'second', { get() { return this[1]; } });\n\
        globalThis.runs = (globalThis.runs || 0) + 1;\n\
        function answer(text) { let [n, m] = text.split(' ').map(Number), pair = [0, runs % m];\n\
        while (n--) pair = [pair.second, (pair[0] + pair[1]) % m]; return pair[0]; }\n";
    for rest in [
        "process.stdout.write(`${answer(require('fs').readFileSync('/dev/stdin', 'utf8'))}`); process.exit(); console.log(1);",
        "let all = ''; process.stdin.on('data', (part) => (all += part)); process.on('exit', () => console.log(answer(all)));",
        "\nimport * as fs from 'node:fs';\nimport process, { stdout as out } from 'process';\nout.write(`${await answer(fs.readFileSync(0, 'utf8'))}`);",
        "(async () => { for await (const line of require('readline').createInterface({ input: process.stdin })) console.log(answer(line)); })();",
    ] {
        let config = "[[exercise]]\npath = 'own'\nstdin = '{n} {m}\\n'\n";
        let own = "function = 'fibonacci'\nreference = 'fibonacci'\nanswers_only = true\n[[argument]]\nname = 'n'\ntype = 'int'\nrange = '0..40'\n\
            [[argument]]\nname = 'm'\ntype = 'int'\nrange = '1..99'\n[answer]\ntype = 'int'\n";
        let folder = Folder::with("grading.toml", config).and("own/exercise.toml", own).and("own/statement.md", "");
        folder
            .and(if rest.contains("import") { "p.mjs" } else { "p.js" }, format!("{answer}{rest}"))
            .expect("pass", "");
    }
}

#[test]
fn ruby_is_counted_and_watched() {
    merge_sort("rb", "", "").expect("pass", SORTING);
    merge_sort("rb", "a.size / 2", "1").expect("too-slow", SORTING);
    merge_sort("rb", "merged + left + right", "(merged + left + right).sort").expect("forbidden", SORTING);
    assert_has(&merge_sort("rb", "a.size / 2", "a.size / 0").expect("crash", SORTING)["summary"], "ZeroDivisionError");
}

#[test]
fn go_is_counted_and_a_banned_name_is_reported() {
    merge_sort("go", "", "").and("unrelated.go", "package other\n").expect("pass", &format!("p.go {SORTING}"));
    merge_sort("go", "len(a)/2", "1").expect("too-slow", SORTING);
    assert_has(&merge_sort("go", "i < len(left) && ", "").expect("crash", SORTING)["details"], "index out of range");
    assert_has(
        &merge_sort("go", "fmt.Println(a)", "fmt.Printf(a)").expect("compile-error", SORTING)["details"],
        "fmt.Printf",
    );
    let sorts = merge_sort("go", "\"os\"", "\"os\"\n\t\"sort\"");
    let program = sorts.read("p.go").replace("\tmergeSort(a)\n", "\tsort.Ints(a)\n");
    assert_has(
        &sorts.and("p.go", program).expect("inconclusive", SORTING)["evidence"]["bans"]["why"],
        "it names `sort.Ints`",
    );
}

#[test]
fn go_reads_without_hiding_a_triple_loop() {
    let cubic = "package main\nimport \"fmt\"\nvar m [2][512][512]int\nfunc main() { var n int; fmt.Scan(&n)\n\
        for at := 0; at < 2*n*n; at++ { fmt.Scan(&m[at/n/n][at/n%n][at%n]) }\n\
        for at := 0; at < n*n; at++ { sum := 0; for k := 0; k < n; k++ { sum += m[0][at/n][k] * m[1][k][at%n] }; fmt.Println(sum) } }\n";
    Folder::with("p.go", cubic).expect("too-slow", r"--exercise strassen --stdin '{n}\n{a}\n{b}\n'");
}

#[test]
fn output_without_end_stops_the_program() {
    for (name, flood) in [
        ("p.js", "for (;;) console.log('x'.repeat(999));"),
        ("p.rb", "loop { puts 'x' * 999 }"),
        ("p.pl", "print 'x' x 999 while 1;"),
    ] {
        let result = Folder::with(name, flood).and("grading.toml", format!("{PERL}{FIBONACCI}")).expect("crash", "");
        assert_has(&result["summary"], "printed without end");
    }
}

#[test]
fn a_table_adds_a_language() {
    let folder = Folder::with("grading.toml", format!("statements = 'fr'\n{PERL}{FIBONACCI}")).and("p.pl", IN_PERL);
    assert_eq!(folder.expect("pass", "p.pl")["language"], "perl");
    assert_has(folder.run("show fibonacci").output, "programme complet");
    assert_has(
        folder.shell("mkdir kit && cp grading.toml kit && ograde init fibonacci --lang perl --dir kit"),
        "fibonacci.pl",
    );
    folder.shell("rm -r kit");
    folder.and("p.pl", IN_PERL.replace("$x + $y", "$x + $y + 1")).expect("wrong-answer", "");

    let built = "[language.Plain]\nendings = 'CX'\nbuild = 'gcc -x c -o main {file}'\nrun = './main'\n[[exercise]]\nid = 'merge-sort'\nstdin = '{n}\\n{a}\\n'\n";
    let folder = Folder::with("grading.toml", built).and("p.cx", fixture("programs/merge_sort.c"));
    let result = folder.expect("inconclusive", "");
    assert_eq!([&result["evidence"]["growth"]["ran"], &result["evidence"]["bans"]["ran"]], ["full", "none"]);
    assert_has(&result["evidence"]["bans"]["why"], "[language.plain] has no `banned` names");
    folder.and("p.cx", "int main(").expect("compile-error", "");
}

#[test]
fn a_faulty_table_is_the_instructors_error_before_any_student_is_graded() {
    for (table, status, why) in [
        ("endings = ['.pl']", 2, "missing key `run`"),
        ("endings = []\nrun = 'perl'", 2, "`endings` is a list"),
        ("endings = ['.pl']\nrun = 'perl {source}'", 2, "line 3: `{source}` is not known"),
        ("endings = ['.pl']\nrun = '{program}'", 2, "no `build` command"),
        (
            "endings = ['.pl']\nbuild = 'no-such-compiler {file}'\nrun = '{program}'",
            3,
            "`no-such-compiler` is not on the PATH",
        ),
    ] {
        let folder = Folder::with("grading.toml", format!("[language.perl]\n{table}\n{FIBONACCI}"))
            .and("class/ada/p.pl", IN_PERL);
        for command in ["check class/ada", "grade class --out out"] {
            let run = folder.run(command);
            assert_eq!(run.status, status, "{table}: {}", run.errors);
            assert_has(run.errors, why);
        }
        assert!(!folder.path("out/grades.csv").exists());
    }
}

#[test]
fn a_language_that_is_not_set_up_is_named_and_is_never_a_zero() {
    let folder = Folder::with("grading.toml", FIBONACCI_ONLY)
        .and("class/ada/Main.kt", "fun main() {}")
        .and("class/bob/fibonacci.js", "function fibonacci(n, m) {}")
        .and("class/cy/f.c", RIGHT)
        .and("class/cy/plot.r", "plot(1)")
        .and("class/di/notes.txt", "");
    for path in ["class/ada", "class/ada/Main.kt"] {
        let run = folder.run(&format!("check {path}"));
        assert_eq!(run.status, 2);
        assert_has(&run.errors, "Main.kt is in Kotlin");
        assert_has(&run.errors, "[language.kotlin]\nendings = [\".kt\"]\nbuild = ");
    }
    assert_has(folder.run("check class/bob").errors, "JavaScript is graded only as a whole program");

    assert_eq!(folder.run("grade class --out out").status, 3);
    let grades = folder.grades();
    assert_eq!(["ada", "bob", "cy", "di"].map(|student| grades[student]["total"].as_str()), ["", "", "10", "0"]);
    assert_has(folder.read("out/results.json"), "[language.kotlin]");
}
