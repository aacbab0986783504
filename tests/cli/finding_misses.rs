//! The ways in which a search says that there is no answer, and the bugs that look like them.

use crate::finding_calls::is_called_as;
use crate::support::*;

const SEARCH: &str = "--exercise binary-search --meter operations";
const ASSIGNED: &str = "match = 'any'\n[[exercise]]\nid = 'binary-search'";

/// A binary search in Python, with its statements for a hit and for a miss.
fn search(hit: &str, miss: &str) -> String {
    format!(
        "def find(v, key):
    lo, hi = 0, len(v)
    while lo < hi:
        mid = (lo + hi) // 2
        if v[mid] == key: {hit}
        lo, hi = (mid + 1, hi) if v[mid] < key else (lo, mid)
    {miss}"
    )
}

#[track_caller]
fn expect(verdict: &str, code: String) -> serde_json::Value {
    Folder::with("f.py", code).expect(verdict, &format!("f.py {SEARCH}"))
}

#[test]
fn a_miss_may_be_the_length_or_tell_where_the_key_would_go() {
    for miss in ["return len(v)", "return -1 - lo", "return -999"] {
        assert_has(&expect("pass", search("return mid", miss))["notes"], "A search that misses returns n");
    }
    for miss in ["return lo", "return -7 * lo - 2"] {
        expect("wrong-answer", search("return mid", miss));
    }
}

#[test]
fn a_hit_may_be_the_key_itself() {
    assert_has(&expect("pass", search("return v[mid]", "return None"))["notes"], "returns the key that it found");
    expect("wrong-answer", search("return v[mid] if mid else None", "return None"));
}

#[test]
fn a_search_may_answer_in_words() {
    for hit in ["return mid", "return f'{key} is at {mid}'", "return 'yes'"] {
        assert_eq!(expect("pass", search(hit, "return 'Not found'"))["matched"], "find(a, x) -> in words");
    }
    let c = r#"const char *go(int *v, int n, int x) { while (n--) if (v[n] == x) return "YES"; return "NO"; }"#;
    is_called_as("go(a, n, x) -> in words", "binary-search", "f.c", c);
    is_called_as(
        "go(a, n, x) -> in words",
        "binary-search",
        "f.cpp",
        &format!("#include <string>\n{}", c.replace("const char *", "std::string ")),
    );
    let java = r#"class F { static String go(int[] v, int x) { for (int i = 0; i < v.length; i++) if (v[i] == x) return "At " + i; return "Absent"; } }"#;
    is_called_as("F.go(a, x) -> in words", "binary-search", "F.java", java);
    let rust =
        r#"fn go(v: &[i32], x: i32) -> &'static str { if v.iter().any(|y| *y == x) { "found" } else { "not found" } }"#;
    is_called_as("go(a, x) -> in words", "binary-search", "f.rs", rust);
}

#[test]
fn a_miss_may_raise_an_exception() {
    assert_eq!(expect("pass", search("return mid", "raise ValueError(key)"))["matched"], "find(a, x) -> or raises");
    let ocaml = "let go v x = let rec at i = if i = Array.length v then raise Not_found else if v.(i) = x then i else at (i + 1) in at 0";
    is_called_as("go(a, x) -> or raises", "binary-search", "f.ml", ocaml);
    let java = "class F { static int go(int[] v, int x) { for (int i = 0; i < v.length; i++) if (v[i] == x) return i;
        throw new java.util.NoSuchElementException(); } }";
    is_called_as("F.go(a, x) -> or raises", "binary-search", "F.java", java);
    let majority = "def go(v):\n    for x in v:\n        if 2 * v.count(x) > len(v): return x\n    raise LookupError";
    is_called_as("go(a) -> or raises", "majority", "f.py", majority);
}

#[test]
fn an_exception_is_no_miss_if_it_is_an_accident_or_comes_only_now_and_then() {
    expect("crash", search("return mid", "if v[len(v)] == key: raise ValueError"));
    for miss in ["-1", "None"] {
        expect("crash", search("return mid", &format!("if not v: raise ValueError\n    return {miss}")));
    }
}

#[test]
fn the_bug_that_is_shown_is_not_the_way_to_miss() {
    for miss in ["raise ValueError(key)", "return 'Not found'", "return len(v)"] {
        let result = expect("wrong-answer", search("return mid - (mid == 2)", miss));
        assert_eq!(result["counterexample"]["actual"], 1, "{result}");
    }
}

#[test]
fn an_assignment_binds_the_way_to_miss_and_flags_the_student() {
    let class = Folder::with("grading.toml", ASSIGNED)
        .and("class/raises/f.py", search("return mid", "raise ValueError(key)"))
        .and("class/length/f.py", search("return mid", "return len(v)"));
    class.run("grade class --out out");
    let results: serde_json::Value = serde_json::from_str(&class.read("out/results.json")).unwrap();
    let students = results["students"].as_array().unwrap();
    assert_eq!(students.len(), 2);
    for student in students {
        assert!(student["score"].as_f64() < Some(6.0) && student["flags"][0].is_object(), "{student}");
    }
}

#[test]
fn an_assignment_may_accept_several_forms() {
    let stated = |code: String| code.replace("find", "binary_search");
    let class = Folder::with("grading.toml", format!("{ASSIGNED}\naccept = ['found-bool', 'found-option']"))
        .and("class/index/f.py", search("return mid", "return -1"))
        .and("class/truth/f.py", stated(search("return True", "return False")))
        .and("class/none/f.py", stated(search("return mid", "return None")))
        .and("class/length/f.py", search("return mid", "return len(v)"))
        .and("class/faulty/f.py", stated(search("return mid != 2", "return False")));
    let grades = class.grade("class");
    let verdicts = ["index", "truth", "none", "length", "faulty"].map(|name| &grades[name]["binary-search verdict"]);
    assert_eq!(verdicts, ["pass", "pass", "pass", "wrong-answer", "wrong-answer"]);
    assert_has(&grades["length"]["flags"], "other-convention");
    assert_has(class.run("show binary-search").output, "This is accepted too");
}

#[test]
fn accepting_needs_the_search() {
    for config in ["match = 'exact'\n[[exercise]]", "[[exercise]]\nmatch = 'exact'"] {
        let folder = Folder::with("grading.toml", format!("{config}\nid = 'binary-search'\naccept = 'found-bool'"));
        assert_has(folder.and("f.py", "").run("check f.py").errors, "`accept` needs");
    }
}

#[test]
fn the_statements_own_function_must_give_minus_one() {
    for (miss, verdict) in [("raise ValueError", "crash"), ("return 'Not found'", "wrong-answer")] {
        expect(verdict, search("return mid", miss).replace("find", "binary_search"));
    }
}

#[test]
fn no_majority_may_be_false_or_a_sentence() {
    let code = "def go(v):\n    for x in v:\n        if 2 * v.count(x) > len(v): return x\n    return False";
    is_called_as("go(a)", "majority", "f.py", code);
    is_called_as("go(a) -> in words", "majority", "f.py", &code.replace("False", "'No majority'"));
}

#[test]
fn a_truth_value_may_say_whether_an_index_was_written() {
    let by_two = "void go(int *v, int n, int x, bool &found, int &at) { found = false; while (n--) if (v[n] == x) found = true, at = n; }";
    is_called_as("go(a, n, x, out, out)", "first-occurrence", "f.cpp", by_two);
    let by_result = "bool go(int *v, int n, int x, int &at) { for (at = 0; at < n; at++) if (v[at] == x) return true; return false; }";
    is_called_as(
        "go(a, n, x, out)",
        "first-occurrence",
        "f.cpp",
        &by_result.replace("return false", "at = 0; return false"),
    );
}

#[test]
fn a_majority_may_come_with_its_count_or_not_at_all() {
    let code = "let go l = List.find_opt (fun (_, k) -> 2 * k > List.length l) (List.map (fun x -> x, List.length (List.filter ((=) x) l)) l)";
    is_called_as("go(a)[0]", "majority", "f.ml", code);
}

#[test]
fn in_ocaml_a_miss_may_be_raised_by_a_function_that_prints_or_takes_any_key() {
    let search = "let go v x = let rec at i = if i = Array.length v then raise Not_found else (print_int i; print_newline (); if v.(i) = x then i else at (i + 1)) in at 0";
    is_called_as("go(a, x) -> or raises", "binary-search", "f.ml", search);
    let majority = "let go l = try List.find (fun x -> 2 * List.length (List.filter ((=) x) l) > List.length l) l with _ -> failwith \"none\"";
    is_called_as("go(a) -> or raises", "majority", "f.ml", majority);
}

#[test]
fn a_majority_that_says_one_or_minus_one_may_give_a_lone_key_itself() {
    let code = "def go(v): return v[0] if len(v) == 1 else 1 if any(2 * v.count(x) > len(v) for x in v) else -1";
    let folder = Folder::with("f.py", code);
    let report = folder.json("check f.py --exercise majority --max-n 8 --meter operations --range a=0..9");
    assert!(report["results"][0]["score"].as_f64() >= Some(6.0), "{report}");
    folder.expect("wrong-answer", "f.py --exercise majority");
}
