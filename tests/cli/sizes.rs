//! Bounds in several sizes, and what `verify` says of an exercise's inputs.

use crate::support::*;

const MERGE_LISTS: &str = "reference = 'reference.py'\n[[argument]]\nname = 'lists'\ntype = 'list<list<int>>'\n\
    ascending = true\nsize = 'k'\ntotal_size = 'n'\n[answer]\ntype = 'list<int>'\n[growth]\nbound = 'n log k'\n";

fn merge_lists(definition: &str) -> Folder {
    Folder::with("merge-lists/exercise.toml", definition).and("merge-lists/statement.md", "").and(
        "merge-lists/reference.py",
        "import heapq\ndef merge_lists(lists):\n    return list(heapq.merge(*lists))\n",
    )
}

#[test]
fn the_report_names_the_path_along_which_the_bound_broke() {
    let one_by_one = "def merge_lists(lists):\n    merged = []\n    for each in lists:\n        merged = sorted(merged + each)\n    return merged\n";
    let paths = "[[family]]\nname = 'few'\npath.k = 4\n[[family]]\nname = 'many'\npath.k = 't / 4'\n";
    let result = merge_lists(&format!("{MERGE_LISTS}{paths}"))
        .and("m.py", one_by_one)
        .expect("too-slow", "m.py --exercise merge-lists");
    assert_has(&result["summary"], "along the path of sizes k = t / 4, n = t, the cost grows like n^");
    assert_has(&result["summary"], "The bound is n log k, which is n log n on that path.");
    let families = &result["growth"]["families"];
    assert_eq!(
        [&families[0]["bound"], &families[0]["verdict"], &families[1]["path"]],
        ["n", "pass", "k = t / 4, n = t"]
    );
}

#[test]
fn n_log_n_breaks_n_log_k_where_k_stays_small() {
    let one_heap = "import heapq\ndef merge_lists(lists):\n    heap = [key for each in lists for key in each]\n    \
        heapq.heapify(heap)\n    return [heapq.heappop(heap) for _ in range(len(heap))]\n";
    let result = merge_lists(MERGE_LISTS).and("m.py", one_heap).expect("too-slow", "m.py --exercise merge-lists");
    assert_has(&result["summary"], "k = 4, n = t");
}

#[test]
fn a_fault_in_a_type_a_bound_or_a_path_comes_with_its_line() {
    for (from, to, line, why) in [
        ("list<list<int>>", "list<list<int>", 4, "a `>` is missing"),
        ("list<list<int>>", "list<list<list<list<list<list<int>>>>>>", 4, "nest at most 5 deep"),
        ("'list<int>'", "'record {end: int}'", 9, "`end` is not a name in every language"),
        ("n log k", "n log (k", 11, "a `)` is missing"),
        ("n log k", "n log m", 11, "`m` is not known, where the names are k, n"),
        ("size = 'k'\ntotal_size = 'n'\n", "", 9, "is not a bound"),
        ("ascending = true", "range = '1..m'", 2, "`m` is not known"),
        ("ascending = true", "domain = 'graph'", 5, "the domain `graph` is for a list of tuples"),
        ("log k'\n", "log k'\n[[family]]\nname = 'few'\npath.k = 4\n", 6, "no path makes `k` large"),
        ("log k'\n", "log k'\n[[family]]\nname = 'few'\npath.k = 'n / 2'\n", 14, "no formula in t"),
        (
            "log k'\n",
            "log k'\n[[family]]\nname = 'few'\nshapes.lists = 'star'\n",
            14,
            "means nothing for this `list<ints>`",
        ),
    ] {
        let run = merge_lists(&MERGE_LISTS.replace(from, to)).run("show merge-lists");
        assert_eq!(run.status, 2, "{to}");
        assert_has(&run.errors, &format!("exercise.toml, line {line}: "));
        assert_has(&run.errors, why);
    }
}

#[test]
fn verify_lists_the_mutants_that_weak_inputs_let_pass() {
    let definition = "reference = 'reference.py'\nanswers_only = true\n[[argument]]\nname = 'a'\ntype = 'ints'\n[answer]\ntype = 'int'\n\
        [cases]\nsmall = 6\nlarge = 6\n[[family]]\nname = 'rising'\nshapes.a = 'sorted'\n";
    let reference = "def rises(a):\n    if len(a) < 2:  # equivalent: the loop would not run\n        return 0\n    \
        return sum(a[i] < a[i + 1] for i in range(len(a) - 1))\n\ndef demo():\n    return 1 < 2\n";
    let folder = Folder::with("rises/exercise.toml", definition)
        .and("rises/statement.md", "")
        .and("rises/reference.py", reference);
    let output = folder.shell("ograde verify rises");
    assert_has(&output, "mutant reference.py, line 4: with `a[i] <= a[i + 1]` for `a[i] < a[i + 1]`, it passes\n");
    assert_has(&output, "4 of 6 mutants caught, and 1 marked as equivalent.");
    assert!(!folder.shell("ograde verify rises --no-mutants").contains("mutant"));
}

#[test]
fn verify_shows_a_known_blind_spot_and_never_excuses_a_right_solution_that_fails() {
    let definition = "reference = 'reference.py'\nanswers_only = true\n[[argument]]\nname = 'a'\ntype = 'ints'\n[answer]\ntype = 'int'\n";
    let marked = |body: &str| format!("# blind spot: no input has this key\ndef count(a):\n    return {body}\n");
    let folder = Folder::with("count/exercise.toml", definition)
        .and("count/statement.md", "")
        .and("count/reference.py", "def count(a):\n    return len(a)\n")
        .and("count/submissions/wrong-answer/rare.py", marked("len(a) - (123456789 in a)"));
    let output = folder.shell("ograde verify count --no-mutants");
    assert_has(
        &output,
        "missed submissions/wrong-answer/rare.py got pass. It is a known blind spot: no input has this key",
    );
    assert_has(&output, "0 of 1 examples got their folder's verdict, with 1 known blind spot.");
    assert_eq!(folder.and("count/submissions/pass/off.py", marked("-1")).run("verify count --no-mutants").status, 1);
}

#[test]
fn a_folder_wins_over_a_later_built_in_of_its_name() {
    let folder = Folder::new();
    folder.shell("ograde new majority --lang python");
    assert_has(folder.run("show majority").output, "def majority(a: list[int]) -> int\n");
    let folder = folder.and("grading.toml", "[[exercise]]\nid = 'majority'\n");
    assert_has(folder.run("show majority").output, "def majority(a: list[int]) -> int\n");
    assert_has(Folder::new().run("show majority").output, "-> int | None");
}
