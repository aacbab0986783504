//! Answers that are not returned, and inputs in other forms than the statement's.

use crate::finding_calls::is_called_as;
use crate::support::*;

/// Adds the inversions of `v`, whose length is `n`, to `TOTAL`.
const PAIRS: &str = "for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (v[j] > v[i]) TOTAL++;";
const PYTHON_PAIRS: &str = "sum(x > y for i, y in enumerate(v) for x in v[:i])";

#[test]
fn an_answer_that_is_printed() {
    let search = r#"#include <stdio.h>
        void go(int *v, int n, int key) { for (int i = 0; i < n; i++) if (v[i] == key) { printf("%d is at position %d", key, i + 1); return; } printf("Not found"); }"#;
    is_called_as("go(a, n, x) -> printed - 1", "binary-search", "f.c", search);
    is_called_as(
        "go(a) -> printed[0]",
        "inversions",
        "f.py",
        &format!("def go(v): print({PYTHON_PAIRS}, 'in', len(v), 'keys')"),
    );
}

#[test]
fn an_answer_that_is_left_in_a_variable() {
    let global =
        format!("long swaps, total; void go(int *v, int n) {{ swaps++; {} }}", PAIRS.replace("TOTAL", "total"));
    is_called_as("go(a, n) -> total", "inversions", "f.c", &global);
    let demo =
        format!("total = 0\ndef go(v):\n    global total\n    total += {PYTHON_PAIRS}\n    return v\ngo([2, 1])");
    is_called_as("go(a) -> total", "inversions", "f.py", &demo);
}

#[test]
fn what_is_printed_or_kept_excuses_no_bug() {
    let flags = "f.py --exercise inversions --max-n 8 --meter operations";
    let grade = |verdict: &str, code: String| Folder::with("f.py", code).expect(verdict, flags);
    grade("wrong-answer", format!("def count_inversions(v):\n    print({PYTHON_PAIRS})\n    return 0"));
    grade("wrong-answer", format!("def inversions(v): print({PYTHON_PAIRS})"));
    let counts_ties = grade("wrong-answer", format!("def go(v): print({PYTHON_PAIRS} + (len(v) == 7))"));
    assert_has(&counts_ties["doubt"], "was read from what it prints");
    grade("inconclusive", format!("def count_inversions(v): print('*' * {PYTHON_PAIRS})"));
    grade("inconclusive", format!("def go(v): print({PYTHON_PAIRS} if v else 'Give me a list')"));
}

#[test]
fn with_an_option_of_the_students_own() {
    let sort = "def go(v, rule):\n    if len(v) < 2: return v\n    p = v[0] if rule == 'first' else v[len(v) // 2] if rule == 'middle' else None
    return go([x for x in v if x < p], rule) + [x for x in v if x == p] + go([x for x in v if x > p], rule)";
    is_called_as("go(a, own(\"middle\"))", "quicksort", "f.py", sort);
}

#[test]
fn a_result_object_with_a_list_in_it() {
    let code = format!(
        "class Both:\n    def __init__(self, keys, count): self.keys, self.count = keys, count\ndef go(v): return Both(v, {PYTHON_PAIRS})"
    );
    is_called_as("go(a)[1]", "inversions", "f.py", &code);
}

#[test]
fn growth_with_no_modulus() {
    let grade = |verdict, id: &str, code: &str| {
        Folder::with("f.py", code).expect(verdict, &format!("--exercise {id} --meter operations"))
    };
    let halving = "def power(x, n):\n    if n == 0: return 1\n    half = power(x, n // 2)\n    return half * half * (x if n % 2 else 1)";
    let stepping = "def power(x, n):\n    result = 1\n    for _ in range(n): result *= x\n    return result";
    grade("pass", "fast-power", halving);
    grade("pass", "fast-power", &format!("{halving} % 998244353"));
    grade("pass", "fast-power", &format!("{halving} % 1000"));
    grade("too-slow", "fast-power", stepping);
    grade("inconclusive", "fast-power", &stepping.replace("    result = 1", "    if x == 1: return 1\n    result = 1"));
    grade("inconclusive", "fast-power", "def power(x, n): return x ** n");
    let linear = "def fib(n):\n    a, b = 0, 1\n    for _ in range(n): a, b = b, a + b\n    return a";
    grade("pass", "fibonacci", linear);
    let product = "def fact(n): return n * fact(n - 1) if n else 1";
    grade("pass", "factorial", product);
    grade(
        "inconclusive",
        "factorial",
        "def fact(n):\n    if n == 0: return 1\n    less, total = fact(n - 1), 0\n    for _ in range(n): total += less\n    return total",
    );
    grade(
        "too-slow",
        "fibonacci",
        &linear.replace("range(n): a, b = b, a + b", "range(n): a, b = b, a + b + sum(0 for _ in range(n))"),
    );
}

#[test]
#[ignore = "it builds many hosts; `scripts/test --long` runs it"]
fn answers_that_are_not_returned_in_the_other_languages() {
    let counted = |total: &str| PAIRS.replace("TOTAL", total);
    let (local, kept) = (counted("c"), counted("total"));
    let rust = r#"fn go(v: &[i32]) { print!("Pairs: {}", (0..v.len()).map(|i| v[..i].iter().filter(|x| **x > v[i]).count()).sum::<usize>()) }"#;
    let ocaml =
        "let total = ref 0\nlet go v = Array.iteri (fun i y -> for j = 0 to i do if v.(j) > y then incr total done) v";
    for (call, name, code) in [
        ("go(a, n) -> printed", "f.cpp", format!("#include <iostream>\nvoid go(int *v, int n) {{ long c = 0; {local} std::cout << c; }}")),
        ("go(a, n) -> total", "f.cpp", format!("long total = 0; void go(int *v, int n) {{ {kept} }}")),
        ("S.go(a, n) -> self.total", "f.cpp", format!("class S {{ long total = 0; void go(int *v, int n) {{ {kept} }} }};")),
        ("S.go(a, n) -> printed", "S.java", format!("class S {{ static void go(int[] v, int n) {{ long c = 0; {local} System.out.print(c); }} }}")),
        ("S.go(a, n) -> S.total", "S.java", format!("class S {{ static long total; static void go(int[] v, int n) {{ {kept} }} }}")),
        ("S(a).go() -> self.c", "f.py", format!("class S:\n    def __init__(self, v): self.v, self.c = v, 0\n    def go(self):\n        v = self.v\n        self.c += {PYTHON_PAIRS}")),
        ("go(a) -> printed", "f.rs", rust.to_owned()),
        ("go(a) -> total", "f.ml", ocaml.to_owned()),
        ("go(a) -> printed", "f.ml", "let go v = let c = ref 0 in Array.iteri (fun i y -> for j = 0 to i do if v.(j) > y then incr c done) v; print_int !c".to_owned()),
    ] {
        is_called_as(call, "inversions", name, &code);
    }
}

#[test]
#[ignore = "it builds many hosts; `scripts/test --long` runs it"]
fn options_and_result_objects_in_the_other_languages() {
    let swaps = "for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (v[i] < v[j]) { int t = v[i]; v[i] = v[j]; v[j] = t; }";
    let chooser = "def first(v): return v[0]\ndef middle(v): return v[len(v) // 2]\nrules = [first, middle]
def go(v, choose): return v and go([x for x in v if x < choose(v)], choose) + [x for x in v if x == choose(v)] + go([x for x in v if x > choose(v)], choose)";
    for (call, name, code) in [
        (
            "go(a, n, own(Rule.MEDIAN))",
            "f.c",
            format!("typedef enum {{ FIRST, MEDIAN }} Rule; void go(int *v, int n, Rule r) {{ {swaps} }}"),
        ),
        (
            "go(own(Rule.Median), a, n)",
            "f.cpp",
            format!("enum class Rule {{ First, Median }}; void go(Rule r, int *v, int n) {{ {swaps} }}"),
        ),
        (
            "S.go(a, n, own(S.Rule.MEDIAN))",
            "S.java",
            format!(
                "class S {{ enum Rule {{ FIRST, MEDIAN }} static void go(int[] v, int n, Rule r) {{ r.name(); {swaps} }} }}"
            ),
        ),
        ("go(a, own(middle))", "f.py", chooser.to_owned()),
        (
            "S.go(a, n)[0]",
            "S.java",
            format!(
                "class R {{ int[] keys; long steps; }} class S {{ static R go(int[] u, int n) {{ int[] v = u.clone(); {swaps} R r = new R(); r.keys = v; return r; }} }}"
            ),
        ),
        (
            "go(a)[1]",
            "f.cpp",
            format!(
                "#include <vector>\nstruct R {{ long steps; std::vector<int> keys; }}; R go(std::vector<int> v) {{ int n = v.size(); {swaps} return {{0, v}}; }}"
            ),
        ),
        (
            "go(a, n)",
            "f.c",
            format!(
                "struct R {{ long steps, swaps; }}; struct R go(int *v, int n) {{ {swaps} return (struct R){{0, 0}}; }}"
            ),
        ),
    ] {
        is_called_as(call, "quicksort", name, &code);
    }
}

const TOWER: &str = "void go(int n, PEG from, PEG to, PEG spare) { if (n > 0) { go(n - 1, from, spare, to); MOVE; go(n - 1, spare, to, from); } }";
/// Relaxes every edge of the vertex lists `g`, n times over.
const RELAX: &str =
    "def go(g, s):\n    d = {u: float('inf') for u in range(len(g))}\n    d[s] = 0\n    for u in list(d) * len(g):
        for v, w in PAIRS: d[v] = min(d[v], d[u] + w)\n    return d";

#[test]
fn moves_that_are_printed() {
    let c = TOWER.replace("PEG", "char").replace("MOVE", r#"printf("Disc %d: %c -> %c\n", n, from, to)"#);
    is_called_as("go(n, own('A'), own('C'), own('B')) -> printed", "hanoi", "f.c", &format!("#include <stdio.h>\n{c}"));
}

#[test]
#[ignore = "it grades many inputs; `scripts/test --long` runs it"]
fn a_graph_by_its_vertices() {
    is_called_as("go(dict_of_dicts(edges), source)", "shortest-paths", "f.py", &RELAX.replace("PAIRS", "g[u].items()"));
    let of_objects = RELAX.replace("PAIRS", "g[u].edges").replace("def go", "def dijkstra");
    Folder::with("f.py", of_objects).expect("inconclusive", "f.py --exercise shortest-paths");
}

#[test]
fn a_tower_whose_spare_peg_is_worked_out() {
    let code =
        "def go(n, a, c):\n    b, = set('ABC') - {a, c}\n    if n: go(n - 1, a, b); print(a, 'to', c); go(n - 1, b, c)";
    is_called_as("go(n, own(\"A\"), own(\"C\")) -> printed", "hanoi", "f.py", code);
}

#[test]
fn a_function_that_prints_is_preferred_to_its_nearly_right_helper() {
    let code = "def commonest(v): return max(v, key=v.count, default=0)\ndef go(v): print(int(2 * v.count(commonest(v)) > len(v)))";
    is_called_as("go(a) -> printed", "majority", "f.py", code);
}

#[test]
#[ignore = "it builds many hosts; `scripts/test --long` runs it"]
fn towers_and_graphs_in_other_forms() {
    let java = TOWER.replace("PEG", "char").replace("MOVE", r#"System.out.println(from + " to " + to)"#);
    is_called_as(
        "S.go(n, own('A'), own('C'), own('B')) -> printed",
        "hanoi",
        "S.java",
        &format!("class S {{ static {java} }}"),
    );
    let python =
        "def go(n, a, b, c):\n    if n: go(n - 1, a, c, b); print('Move', n, 'from', a, 'to', c); go(n - 1, b, a, c)";
    is_called_as("go(n, own(\"A\"), own(\"B\"), own(\"C\")) -> printed", "hanoi", "f.py", python);
    let rows = "def go(v, at):\n    if at == len(v): print(v)\n    for i in range(at, len(v)): v[at], v[i] = v[i], v[at]; go(v, at + 1); v[at], v[i] = v[i], v[at]";
    is_called_as("go(a, 0) -> printed", "permutations", "f.py", rows);
    let lists = RELAX.replace("PAIRS", "g[u]").replace("return d", "return list(d.values())");
    is_called_as("go(neighbours(edges), source)", "shortest-paths", "f.py", &lists);
    let cpp = "#include <vector>\nusing namespace std; vector<int> go(int n, vector<vector<pair<int, int>>> &g, int s) { vector<int> d(n, 1e9); d[s] = 0;
        for (int i = 0; i < n * n; i++) for (auto [w, v] : g[i % n]) d[v] = min(d[v], d[i % n] + w); return d; }";
    is_called_as("go(n, weights_first(edges), source)", "shortest-paths", "f.cpp", cpp);
    let java = "import java.util.*; class Edge { int to, cost; } class S { static int[] go(List<Edge>[] g, int s) { int n = g.length; int[] d = new int[n]; Arrays.fill(d, 1 << 30); d[s] = 0;
        for (int i = 0; i < n * n; i++) for (Edge e : g[i % n]) d[e.to] = Math.min(d[e.to], d[i % n] + e.cost); return d; } }";
    is_called_as("S.go(neighbours(edges), source)", "shortest-paths", "S.java", java);
}

#[test]
fn an_input_that_is_in_a_global() {
    let python = "def go(lo, hi):\n    for i in range(lo, hi + 1):\n        for j in range(lo, i):\n            if keys[i] < keys[j]: keys[i], keys[j] = keys[j], keys[i]";
    is_called_as("go(0, n - 1, keys = a)", "quicksort", "f.py", python);
}

#[test]
#[ignore = "it builds many hosts; `scripts/test --long` runs it"]
fn fields_enums_closures_and_generics() {
    let field = format!(
        "class S {{ long total; void go(int[] v) {{ int n = v.length; {} }} }}",
        PAIRS.replace("TOTAL", "total")
    );
    is_called_as("S.go(a) -> self.total", "inversions", "S.java", &field);
    let rust = "enum Pivot { First, Random } fn go(v: &mut [i32], _: &Pivot) { for i in 0..v.len() { for j in 0..i { if v[i] < v[j] { v.swap(i, j) } } } }";
    is_called_as("go(a, own(Pivot.Random))", "quicksort", "f.rs", rust);
    let java = format!(
        "class S {{ static int[] v; static long total; static void go(int n) {{ {} }} }}",
        PAIRS.replace("TOTAL", "total")
    );
    is_called_as("S.go(n, S.v = a) -> S.total", "inversions", "S.java", &java);
    let closure = "fn go<T, F>(v: &mut [T], mut before: F) where F: FnMut(&T, &T) -> bool { for i in 0..v.len() { for j in 0..i { if before(&v[i], &v[j]) { v.swap(i, j) } } } }";
    is_called_as("go(a, less)", "merge-sort", "f.rs", closure);
    let generic = "fn binary_search<T: Ord>(v: &[T], key: T) -> Option<usize> { v.iter().position(|x| *x == key) }";
    is_called_as("binary_search(a, x)", "binary-search", "f.rs", generic);
    let pair = "#include <utility>\nstruct P { int x, y; }; long go(P *p, int n, std::pair<P, P> &best) { long d = 1L << 62;
        for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) { long u = p[i].x - p[j].x, v = p[i].y - p[j].y; if (u * u + v * v < d) d = u * u + v * v; } return d; }";
    is_called_as("go(p, n, blank)", "closest-pair", "f.cpp", pair);
}

#[test]
fn names_neither_hide_an_attempt_nor_yield_to_chance() {
    let flags = "--max-n 8 --meter operations --exercise";
    let with_ties = format!("def go(v): return {}", PYTHON_PAIRS.replace('>', ">="));
    Folder::with("merge_sort.py", with_ties).expect("wrong-answer", &format!("merge_sort.py {flags} inversions"));
    let beside = "def fib(n): return str(n)\ndef gcd(a, b): return gcd(b, a % b) if b else a";
    Folder::with("f.py", beside).expect("inconclusive", "f.py --meter operations --exercise fibonacci");
}

#[test]
#[ignore = "it grades many inputs; `scripts/test --long` runs it"]
fn the_letters_of_a_word() {
    let code = "def go(s): return [c + rest for i, c in enumerate(s) for rest in go(s[:i] + s[i + 1:])] if s else ['']";
    is_called_as("go(word(a))", "permutations", "f.py", code);
}

#[test]
fn a_list_to_add_to_and_counts_beside_a_sort() {
    let moves = "def go(n, a, b, c, moves):\n    if n: go(n - 1, a, c, b, moves); moves.append((a, c)); go(n - 1, b, a, c, moves)";
    is_called_as("go(n, 1, 2, 3, empty(out))", "hanoi", "f.py", moves);
    let counts = "def go(v):\n    for i in range(len(v)):\n        for j in range(i):\n            if v[i] < v[j]: v[i], v[j] = v[j], v[i]\n    return 0, 0";
    is_called_as("go(a) -> in place", "quicksort", "f.py", counts);
}

#[test]
fn two_counters_and_a_header_in_the_projects_folder() {
    let code = "#include \"key.h\"\nvoid go(KEY *v, int n, int *seen, int *moved) { for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (++*seen, v[i] < v[j]) { KEY t = v[i]; v[i] = v[j]; v[j] = t; ++*moved; } }";
    let folder = Folder::with("src/f.c", code).and("include/key.h", "#define KEY int");
    let report = folder.json("check src/f.c --exercise merge-sort --max-n 8 --meter operations");
    assert_eq!(report["results"][0]["matched"], "go(a, n, scratch, scratch)");
}

#[test]
fn a_position_from_one_is_a_convention_unless_the_statement_binds() {
    let body = "(a, x): return max((i + 1 for i in range(len(a)) if a[i] == x), default=-1)";
    is_called_as("go(a, x)", "binary-search", "f.py", &format!("def go{body}"));
    Folder::with("f.py", format!("def binary_search{body}")).expect("wrong-answer", "f.py --max-n 8");
}

#[test]
fn tests_that_need_a_framework_do_not_fail_the_solution_beside_them() {
    let python = format!(
        "import absent_framework\n@absent_framework.timeout(5)\ndef test_it(v): pass\ndef go(v): return {PYTHON_PAIRS}"
    );
    is_called_as("go(a)", "inversions", "f.py", &python);
    let ocaml = "let rec go = function [] -> 0 | x :: rest -> List.length (List.filter (fun y -> y < x) rest) + go rest
        let%test _ = go [2; 1] = 1
        let%test_unit \"vide é\" =
          assert (go [] = 0)";
    is_called_as("go(a)", "inversions", "f.ml", ocaml);
}

#[test]
fn the_solution_to_one_exercise_casts_no_doubt_on_a_missing_one() {
    let code = "def tidy(v):\n    if len(v) < 2: return v\n    i = v.index(min(v))\n    return [v[i]] + tidy(v[:i] + v[i + 1:])";
    let config = "match = 'any'\n[[exercise]]\nid = 'merge-sort'\nmax_n = 8\n[[exercise]]\nid = 'peak'\n";
    let folder = Folder::with("class/ada/work.py", code).and("grading.toml", config);
    assert_has(&folder.json("check class/ada --exercise peak")["results"][0]["doubt"], "`tidy` in work.py may be it");
    let missing = &folder.json("check class/ada")["results"][1];
    assert!(missing["verdict"] == "missing" && missing["doubt"].is_null(), "{missing}");
    assert!(!folder.grade("class")["ada"]["flags"].contains("ambiguous"));
}

#[test]
fn what_a_file_prints_as_it_loads_is_no_part_of_the_first_answer() {
    let ocaml = "let rec go n a b c = if n > 0 then (go (n - 1) a c b; print_string (a ^ \" \" ^ b ^ \"\\n\"); go (n - 1) c b a)
let () = go 2 \"A\" \"B\" \"C\"";
    let cpp = TOWER.replace("PEG", "char").replace("MOVE", r#"printf("%c %c\n", from, to)"#);
    let cpp = format!("#include <cstdio>\n{cpp}\nint shown = (go(2, 'A', 'B', 'C'), 0);");
    let python = "def go(n, a, b, c):
    if n: go(n - 1, a, c, b); print(a, b, end='. '); go(n - 1, c, b, a)
print('A to B', end='. ')";
    for (name, code) in [("f.ml", ocaml), ("f.cpp", &cpp), ("f.py", python)] {
        Folder::with(name, code).expect("pass", &format!("{name} --exercise hanoi"));
    }
}

#[test]
fn where_there_is_no_sequence_non_empty_means_that_n_is_at_least_one() {
    let code = "def hanoi(n, a=1, b=3): return [(a, b)] if n == 1 else hanoi(n - 1, a, 6 - a - b) + [(a, b)] + hanoi(n - 1, 6 - a - b, b)";
    let folder = Folder::with("f.py", code);
    assert!(folder.expect("crash", "f.py --exercise hanoi")["suggestion"].is_null());
    assert_eq!(
        folder.json("check f.py --exercise hanoi --assume non-empty")["results"][0]["counterexample"],
        serde_json::Value::Null
    );
    let folder = folder.and("grading.toml", "[[exercise]]\nid = 'hanoi'\nassume = ['non-empty']");
    assert_has(folder.run("show hanoi").output, "You may assume: n ≥ 1.");
}

#[test]
fn permutations_of_a_word_that_are_added_to_a_list_of_words() {
    let code = "#include <string>\n#include <vector>\nusing namespace std;
void go(string &word, size_t from, vector<string> &all) { if (from == word.size()) all.push_back(word);
    for (size_t at = from; at < word.size(); at++) { swap(word[from], word[at]); go(word, from + 1, all); swap(word[from], word[at]); } }";
    is_called_as("go(word(a), 0, empty(out))", "permutations", "f.cpp", code);
}

#[test]
fn vertices_that_are_numbered_from_one() {
    let code = "def go(graph, n, s):
    far = [float('inf')] * (n + 1)
    far[s] = 0
    for _ in range(n):
        for u in range(1, n + 1):
            for v, w in graph[u]: far[v] = min(far[v], far[u] + w)
    return far";
    for end in ["", "[1:]"] {
        is_called_as("go(neighbours(edges), n, source + 1)", "shortest-paths", "f.py", &format!("{code}{end}"));
    }
}

#[test]
fn an_input_in_a_global_array_of_c_or_cpp() {
    let code = format!("int v[ROOM]; long total;\nvoid go(int n) {{ {} }}", PAIRS.replace("TOTAL", "total"));
    let sort = "int v[99];\nvoid go(int n) { for (int i = 1; i < n; i++) if (i && v[i] < v[i - 1]) { int t = v[i]; v[i] = v[i - 1]; v[i - 1] = t; i -= 2; } }";
    for name in ["f.c", "f.cpp"] {
        is_called_as("go(n, v = a) -> total", "inversions", name, &code.replace("ROOM", "99"));
        is_called_as("go(n, v = a)", "merge-sort", name, sort);
        is_called_as("go(n, v = a)", "merge-sort", name, &sort.replace("v[99]", "*v"));
        let small =
            Folder::with(name, code.replace("ROOM", "30")).expect("crash", &format!("{name} --exercise inversions"));
        assert_has(&small["summary"], "has room for only 30 items");
    }
}

#[test]
fn a_counter_of_steps_that_is_passed_by_its_address() {
    let code = "long go(int n, int *calls) { ++*calls; return n < 2 ? n : go(n - 1, calls) + go(n - 2, calls); }";
    is_called_as("go(n, blank)", "fibonacci", "f.c", code);
    is_called_as("go(n, blank)", "fibonacci", "f.cpp", &code.replace("int *", "int &").replace("++*", "++"));
}

#[test]
fn a_search_may_say_one_for_found_and_minus_one_for_absent() {
    is_called_as("go(a, x)", "binary-search", "f.py", "def go(v, key): return 1 if key in v else -1");
}

#[test]
fn a_merge_of_the_two_halves_of_one_array() {
    let body = "{ for (int i = lo, j = mid + 1, k = lo; k <= hi; k++) t[k] = j > hi || (i <= mid && v[i] <= v[j]) ? v[i++] : v[j++];
        for (int k = lo; k <= hi; k++) v[k] = t[k]; }";
    let call = "go(joined(a + b), scratch, 0, na - 1, na + nb - 1)";
    is_called_as(call, "merge", "f.c", &format!("void go(int *v, int *t, int lo, int mid, int hi) {body}"));
    let miscopied = format!(
        "void merge(int *v, int *t, int lo, int mid, int hi) {}",
        body.replace("k = lo; k <= hi; k++) v", "k = lo; k < hi; k++) v")
    );
    Folder::with("f.c", miscopied).expect("wrong-answer", "f.c --exercise merge");
    let java = format!("class S {{ private static void go(int[] v, int[] t, int lo, int mid, int hi) {body} }}");
    is_called_as(&format!("S.{call}"), "merge", "S.java", &java);
    let python = "def go(v, lo, mid, hi):
    left, right = v[lo:mid], v[mid:hi]
    for k in reversed(range(lo, hi)): v[k] = (left if not right or left and left[-1] > right[-1] else right).pop()";
    is_called_as("go(joined(a + b), 0, na, na + nb)", "merge", "f.py", python);
}

#[test]
fn powers_in_floats_and_in_big_integers() {
    is_called_as("go(x, n)", "fast-power", "f.c", "float go(float x, int n) { return n ? x * go(x, n - 1) : 1; }");
    let java = "import java.math.*; class F { static BigInteger go(BigInteger x, BigInteger n, BigInteger m) {
        if (n.signum() == 0) return BigInteger.ONE.mod(m);
        BigInteger half = go(x, n.shiftRight(1), m); return half.multiply(half).multiply(n.testBit(0) ? x : BigInteger.ONE).mod(m); } }";
    is_called_as("F.go(x, n, m)", "fast-power", "F.java", java);
}

#[test]
fn a_base_is_ten_and_no_length() {
    let code = "def go(x, y, base):\n    return x * y if y < base else go(x, y // base, base) * base + x * (y % base)";
    is_called_as("go(x, y, 10)", "karatsuba-int", "f.py", code);
}

#[test]
fn a_comparator_beside_a_source_of_random_numbers() {
    let code = "import java.util.*; class F { static <T> void go(T[] v, Comparator<T> order, Random dice) { dice.nextInt();
        for (int i = 0; i < v.length; i++) for (int j = 0; j < i; j++) if (order.compare(v[j], v[i]) > 0) { T t = v[i]; v[i] = v[j]; v[j] = t; } } }";
    is_called_as("F.go(a, compare, blank)", "quicksort", "F.java", code);
}

#[test]
fn a_hull_may_be_longer_before_it_is_closed() {
    let code = "#include <algorithm>\nstruct P { long x, y; };
        int go(P *p, int n, P *h) { std::sort(p, p + n, [](P a, P b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
            n = std::unique(p, p + n, [](P a, P b) { return a.x == b.x && a.y == b.y; }) - p;
            int m = 0; auto add = [&](P c, int least) { while (m > least && (h[m - 1].x - h[m - 2].x) * (c.y - h[m - 2].y) <= (h[m - 1].y - h[m - 2].y) * (c.x - h[m - 2].x)) m--; h[m++] = c; };
            for (int i = 0; i < n; i++) add(p[i], 1);
            for (int i = n - 2, lower = m; i >= 0; i--) add(p[i], lower);
            return m - (n > 1); }";
    is_called_as("go(p, n, out)", "convex-hull", "f.cpp", code);
}

#[test]
fn a_dict_of_results_may_be_kept_in_a_variable() {
    let code = "def go(v):\n    total, i, j = max((sum(v[i:j]), i, j) for j in range(len(v) + 1) for i in range(j))
    best = {'start': i, 'end': j, 'sum': total}\n    return best";
    is_called_as("go(a)", "max-subarray", "f.py", code);
}

#[test]
fn a_selection_that_sorts_short_lists_may_answer_in_a_global() {
    let code = "long found;\nvoid go(long *v, int n, int k) {
        for (int i = 0; i < n && n < 7; i++) for (int j = 0; j < i; j++) if (v[j] > v[i]) { long t = v[i]; v[i] = v[j]; v[j] = t; }
        for (int i = 0; i < n; i++) { int less = 0, most = 0; for (int j = 0; j < n; j++) less += v[j] < v[i], most += v[j] <= v[i];
            if (less < k && k <= most) found = v[i]; } }";
    is_called_as("go(a, n, k) -> found", "quickselect", "f.c", code);
}

#[test]
fn a_range_with_its_high_end_first() {
    let code =
        "def go(v, x, max, min):\n    return -1 if max < min else max if v[max] == x else go(v, x, max - 1, min)";
    is_called_as("go(a, x, n - 1, 0)", "binary-search", "f.py", code);
}

#[test]
fn a_term_is_taken_from_a_whole_series() {
    let python = "def go(n):\n    all, u, v = [], 0, 1\n    for _ in range(n):\n        all.append(u)\n        u, v = v, u + v\n    return all";
    is_called_as("go(n + 1)[n]", "fibonacci", "f.py", python);
    let c = "long all[99] = {0, 1};\nvoid go(int n) { for (int i = 2; i <= n; i++) all[i] = all[i - 1] + all[i - 2]; }";
    is_called_as("go(n + 1) -> all[n]", "fibonacci", "f.c", c);
}

#[test]
fn a_slice_in_a_list_of_objects() {
    let code = "import java.util.*; class F { static List go(int[] v) { List best = null; long top = Long.MIN_VALUE;
        for (int i = 0; i < v.length; i++) { List<Integer> own = new ArrayList<>(); long sum = 0;
            for (int j = i; j < v.length; j++) { own.add(v[j]); if ((sum += v[j]) > top) { top = sum; best = new ArrayList<>(own); } } }
        return best; } }";
    is_called_as("F.go(a)", "max-subarray", "F.java", code);
}
