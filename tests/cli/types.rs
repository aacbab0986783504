//! Composed types, through every language's host and back.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::*;

/// `names` counts the records and fields so far, so that each has a name of its own.
fn random_type(rng: &mut ChaCha8Rng, depth: usize, names: &mut usize) -> String {
    let shape = if depth == 0 { 4 } else { rng.random_range(0..if depth > 2 { 4 } else { 5 }) };
    let (count, number) = (rng.random_range(2..=3), *names);
    *names += 1;
    let mut part = || random_type(rng, depth - 1, names);
    match shape {
        0 => format!("list<{}>", part()),
        1 => Some(part())
            .map(|value| if value.starts_with("option") { value } else { format!("option<{value}>") })
            .unwrap(),
        2 => format!("tuple<{}>", (0..count).map(|_| part()).join(", ")),
        3 => format!(
            "record Thing{number} {{{}}}",
            (0..count).map(|at| format!("f{number}_{at}: {}", part())).join(", ")
        ),
        _ => ["int", "size", "real", "bool", "string"][rng.random_range(0..5)].to_owned(),
    }
}

/// An exercise whose answer is its argument.
fn echo(kind: &str) -> Folder {
    let arguments = format!(
        "[[argument]]\nname = 'n'\ntype = 'size'\n[[argument]]\nname = 'x'\ntype = '{kind}'\nalphabet = 'a\"\\ z'\nrange = '-2^61..2^61'\n"
    );
    let definition = format!(
        "reference = 'reference.py'\nanswers_only = true\n{arguments}{}[answer]\ntype = '{kind}'\n[cases]\nsmall = 2\nlarge = 2\n",
        if kind.starts_with("list") { "max_length = 4\n" } else { "" },
    );
    Folder::with(
        "echo/exercise.toml",
        definition + "[[family]]\nname = 'any'\nlengths = 'any'\nshapes.x = ['random', 'extremes']\n",
    )
    .and("echo/statement.md", "Return x.")
    .and("echo/reference.py", "def echo(n, x):\n    return x\n")
}

/// Fills in the language's stub, and gives the file's name.
fn write_identity(folder: &Folder, language: &str, kind: &str) -> String {
    let name = folder
        .shell(&format!("ograde init ./echo --lang {language} --dir ."))
        .split_whitespace()
        .nth(1)
        .unwrap()
        .to_owned();
    let (stub, is_list) = (folder.read(&name), kind.starts_with("list"));
    let body =
        regex::Regex::new(r#"raise Not\w+|panic!\(.*\)|failwith ".*"|throw new .*|return \{\};|return (\(.*\))\{0\};"#)
            .unwrap();
    let identity = match language {
        "python" => "return x",
        "c" if is_list => "return $1{(void *)x, nx};",
        "c" | "cpp" | "java" => "return x;",
        "rust" if is_list => "x.to_vec()",
        _ => "x",
    };
    assert!(body.is_match(&stub), "{stub}");
    std::fs::write(folder.path(&name), body.replace(&stub, identity).as_bytes()).unwrap();
    name
}

#[test]
fn random_values_of_random_types_come_back_from_every_language() {
    // Set OGRADE_TEST_TYPES to try more.
    let count = std::env::var("OGRADE_TEST_TYPES").map_or(4, |count| count.parse().unwrap());
    let (rng, mut failures) = (&mut ChaCha8Rng::seed_from_u64(1), Vec::new());
    for number in 0..count {
        // A list that is a whole argument has a form of its own in C and Rust.
        let kind = match number % 2 {
            0 => format!("list<{}>", random_type(rng, 3 - number / 2 % 3, &mut 0)),
            _ => random_type(rng, 4, &mut 0),
        };
        let folder = echo(&kind);
        for language in LANGUAGES {
            let name = write_identity(&folder, language, &kind);
            let run = folder.run(&format!("check {name} --exercise ./echo"));
            if !run.output.contains("echo: pass") {
                failures.push(format!(
                    "{kind}
{}
{}{}",
                    folder.read(&name),
                    run.output,
                    run.errors
                ));
            }
        }
    }
    assert!(
        failures.is_empty(),
        "{}",
        failures.join(
            "
"
        )
    );
}

const JOBS: &str = "reference = 'reference.py'\nanswers_only = true\n[[argument]]\nname = 'jobs'\n\
    type = 'list<record Job {start: int, finish: int, tags: list<string>}>'\n\
    range = { start = '100..200', finish = 'start + 1..300' }\n[answer]\ntype = 'option<int>'\n";

#[test]
fn a_counterexample_is_shrunk_inside_its_records_and_keeps_to_their_ranges() {
    let right = "def tagged(jobs):\n    return next((job.finish - job.start for job in jobs if job.tags), None)\n";
    let folder = Folder::with("tagged/exercise.toml", JOBS)
        .and("tagged/statement.md", "")
        .and("tagged/reference.py", right)
        .and("wrong.py", right.replace("if job.tags", "if len(job.tags) == 1"));
    let example = &folder.expect("wrong-answer", "wrong.py --exercise tagged")["counterexample"];
    assert_eq!(example["call"], r#"tagged([Job(start=100, finish=101, tags=["", ""])])"#);
    assert_eq!((&example["expected"], &example["actual"]), (&1.into(), &serde_json::Value::Null));
}

#[test]
fn a_library_returns_a_tuple_or_an_option_and_the_line_protocol_carries_any_shape() {
    let vote = "#include <stdbool.h>\nstruct found { bool present; long value; };\n\
        struct found majority(const long *a, long n) {\n  long key = 0, lead = 0, count = 0;\n\
          for (long i = 0; i < n; i++) { if (!lead) key = a[i]; lead += a[i] == key ? 1 : -1; }\n\
          for (long i = 0; i < n; i++) count += a[i] == key;\n  return (struct found){2 * count > n, key};\n}\n\
        struct slice { long lo, hi, sum; };\nstruct slice max_subarray(const long *a, long n) {\n\
          struct slice best = {0, 1, a[0]}, last = best;\n  for (long i = 1; i < n; i++) {\n\
            last = last.sum > 0 ? (struct slice){last.lo, i + 1, last.sum + a[i]} : (struct slice){i, i + 1, a[i]};\n\
            if (last.sum > best.sum) best = last;\n  }\n  return best;\n}\n";
    let folder = Folder::with("both.c", vote);
    folder.shell("gcc -O2 -shared -fPIC both.c -o both.so");
    folder.expect("pass", "both.so --exercise majority");
    folder.expect("pass", "both.so --exercise max-subarray");

    let repeater = "#!/usr/bin/env python3\nimport sys\nprint('ograde 1', flush=True)\n\
        for line in sys.stdin:\n    print('=', *line.split()[1:], flush=True)\n";
    let folder = echo("list<record Entry {name: string, score: option<real>, seen: tuple<bool, list<int>>}>")
        .and("repeat", repeater);
    folder.shell("chmod +x repeat && gcc -shared -fPIC -x c /dev/null -o empty.so");
    folder.expect("pass", "repeat --exercise ./echo");
    let run = folder.run("check empty.so --exercise ./echo");
    assert_eq!(run.status, 2);
    assert_has(&run.errors, "the type `list<record Entry {name: string,");
}

#[test]
fn a_comparator_hides_its_items_and_counts_comparisons_in_any_language() {
    let by_sign = "def stable_sort(a, compare):\n    return [y for x in a for y in a if compare(x, y) == 0][:len(a)] if a[0:1] < a[1:2] else a\n";
    assert_has(&Folder::with("s.py", by_sign).expect("crash", "s.py")["summary"], "'<' not supported");
    let reference = std::fs::read_to_string(repository("reference/stable_sort.rs")).unwrap();
    let counted = &Folder::with("s.rs", &reference).expect("pass", "s.rs")["growth"]["counts"]["rows"][2];
    assert_near(&counted["measured"], 1725.0, 40.0);
    let unstable = Folder::with("s.rs", reference.replace("<= 0", "< 0")).expect("wrong-answer", "s.rs");
    assert_has(&unstable["counterexample"]["call"], "the hidden keys [0, 0]");
}

#[test]
fn a_range_narrows_an_argument_from_a_flag_or_the_assignment() {
    let positive_only = "def max_subarray(a):\n    assert min(a) >= 100\n    return 0, len(a), sum(a)\n";
    let folder = Folder::with("m.py", positive_only);
    folder.expect("crash", "m.py --range a=1..10^9");
    assert_has(&folder.expect("pass", "m.py --range a=100..10^9")["command"], "a=100..1000000000");
    assert_has(folder.run("check m.py --range a=1..10^18").errors, "a range can only narrow");
    assert_has(folder.run("check m.py --range b=1..2").errors, "`b` is no argument");

    let folder = folder.and("grading.toml", "[[exercise]]\nid = 'shortest-paths'\nrange = { edges.w = '1..1' }\n");
    assert_has(folder.run("show shortest-paths").output, "`edges.w` lie between 1 and 1");
    let breadth_first = "def shortest_paths(n, edges, source):\n    leaving, found, queue = [[] for _ in range(n)], [-1] * n, [source]\n    \
        for u, v, _ in edges:\n        leaving[u].append(v)\n    found[source] = 0\n    for u in queue:\n        for v in leaving[u]:\n            \
        if found[v] < 0:\n                found[v] = found[u] + 1\n                queue.append(v)\n    return found\n";
    folder.and("p.py", breadth_first).expect("pass", "p.py");
}
