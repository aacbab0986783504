//! `ograde import`, on Kattis problem packages.

use crate::support::*;

const HALVES: &str = "print(int(input()) / 2)\n";
/// Any two numbers with the input as their sum.
const SUM_VALIDATOR: &str = "#include <fstream>\n#include <iostream>\n#include <string>\n\
    int main(int, char **names) { long sum, a, b; std::ifstream(names[1]) >> sum;\n\
    if (std::cin >> a >> b && a + b == sum && std::string(names[4]) == \"strict\") return 42;\n\
    std::ofstream(std::string(names[3]) + \"teammessage.txt\") << \"the sum is off\"; return 43; }\n";

fn package(metadata: &str) -> Folder {
    let folder = Folder::with("half/problem.yaml", metadata)
        .and("half/problem_statement/problem.en.tex", "\\problemname{Half of it}\nPrint half.")
        .and("half/input_validators/positive.py", "import sys\nsys.exit(42 if int(input()) > 0 else 43)\n")
        .and("half/input_validators/format.ctd", "INT(1, 99) NEWLINE");
    let cases = [("sample/1", 3), ("secret/small/a", 8), ("secret/b", 99)];
    cases.into_iter().fold(folder, |folder, (name, n)| {
        folder
            .and(&format!("half/data/{name}.in"), format!("{n}\n"))
            .and(&format!("half/data/{name}.ans"), format!("{:.2}\n", f64::from(n) / 2.0))
    })
}

#[test]
fn a_legacy_package_keeps_its_data_limits_flags_and_examples() {
    let folder =
        package("author: A course\nlicense: cc0\nvalidator_flags: float_tolerance 1e-6\nlimits:\n  memory: 512\n")
            .and("half/.timelimit", "0.5\n")
            .and("half/submissions/accepted/half.py", HALVES)
            .and("half/submissions/accepted/Half.kt", "")
            .and("half/submissions/wrong_answer/floor.py", HALVES.replace('/', "//"))
            .and("half/submissions/time_limit_exceeded/naps.py", format!("import time\ntime.sleep(1.2)\n{HALVES}"))
            .and("half/submissions/run_time_error/zero.py", HALVES.replace('2', "0"));
    let said = folder.shell("python3 -m zipfile -c half.kpp half && ograde import half.kpp").replace("\n ", "");
    for remark in
        ["3 stored cases", "no generator, so only answers are graded", "accepted/Half.kt", "format.ctd was left out"]
    {
        assert_has(&said, remark);
    }
    let definition = folder.read("exercises/half/exercise.toml");
    for line in ["title = \"Half of it\"", "memory_mb = 512", "seconds = 0.5", "validators/input/positive.py"] {
        assert_has(&definition, line);
    }
    assert_has(folder.read("exercises/half/statement.md"), "Author: A course. Licence: cc0.");
    assert_has(folder.shell("ograde verify exercises/half --no-mutants"), "4 of 4 examples");
    let result = folder.expect("pass", "half/submissions/accepted/half.py --exercise exercises/half");
    assert_has(&result["summary"], "only the answers are graded");
    assert_has(folder.run("import half").errors, "is already there");

    let folder = folder.and("grading.toml", "[[exercise]]\npath = 'exercises/half'\n");
    folder.shell("ograde export kit --out kit");
    assert!(
        folder.path("kit/exercises/half/data/sample/1.ans").exists()
            && !folder.path("kit/exercises/half/data/secret").exists()
    );
    folder.and("kit/half.py", HALVES).expect("pass", "kit");
}

#[test]
fn a_later_package_has_its_validator_judge_and_a_generator_adds_growth() {
    let folder =
        package("problem_format_version: 2025-09\nname:\n  sv: Halva\n  en: Two parts\nlimits:\n  time_limit: 3\n")
            .and("half/data/test_group.yaml", "output_validator_args: [strict]\n")
            .and("half/output_validator/check.cpp", SUM_VALIDATOR)
            .and("half/submissions/accepted/parts.py", "print(int(input()), 0)\n")
            .and(
                "half/submissions/time_limit_exceeded/counts.py",
                "n = int(input())\nprint(sum(1 for _ in range(n)), 0)\n",
            )
            .and("generator.py", "n, seed = map(int, input().split())\nif n:\n    print(n)\n")
            .and("twice.py", "print(input(), 1)\n");
    folder.shell("ograde import half --out parts --generator generator.py --bound 'log n'");
    assert_has(folder.read("parts/exercise.toml"), "title = \"Two parts\"");
    assert_has(folder.shell("ograde verify parts --no-mutants"), "2 of 2 examples");
    assert_has(&folder.expect("wrong-answer", "twice.py --exercise ./parts")["summary"], "the sum is off");
}

#[test]
fn a_package_that_cannot_be_graded_is_refused_and_nothing_is_written() {
    for (metadata, why) in [
        ("validation: custom interactive\n", "`interactive`"),
        ("validation: custom\n", "the package has none"),
        ("validator_flags: rough\n", "`rough` is no flag"),
        ("name: [open\n", "cannot read problem.yaml"),
    ] {
        let folder = package(metadata);
        let run = folder.run("import half");
        assert_eq!(run.status, 2);
        assert_has(run.errors, why);
        assert!(!folder.path("exercises").exists());
    }
    let folder = package("").and("outside.txt", "1\n");
    assert_has(
        folder.try_shell("ln -sf ../../../outside.txt half/data/secret/b.ans && ograde import half").errors,
        "leads out of the package",
    );
    assert_has(Folder::new().run("import .").errors, "has no problem.yaml");
}
