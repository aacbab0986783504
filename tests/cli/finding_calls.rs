//! The calls that are derived from a function's parameters, in each language.

use crate::support::*;

/// Only the answers matter here, so the solutions are short and slow, and n is small.
#[track_caller]
fn is_called_as(call: &str, id: &str, name: &str, code: &str) {
    let meter = if name.ends_with("java") || name.ends_with("ml") { "time" } else { "operations" };
    let report = Folder::with(name, code).json(&format!("check {name} --exercise {id} --max-n 8 --meter {meter}"));
    let result = &report["results"][0];
    assert!(result["matched"] == call && result["score"].as_f64() >= Some(6.0), "{call}: {result}");
}

#[test]
fn in_c() {
    let pairs = "void go(int v[], int w[], int from, int to, long *total) { for (int i = from; i < to; i++) for (int j = from; j < i; j++) *total += (w[j] = v[j]) > v[i]; }";
    is_called_as("go(a, scratch, 0, n, out)", "inversions", "f.c", pairs);
    let slices = "typedef struct { int sum, first, last; } Best;
        Best go(int *v, int n) { Best b = {v[0], 0, 0}; for (int i = 0; i < n; i++) for (int j = i, s = 0; j < n; j++) if ((s += v[j]) > b.sum) b = (Best){s, i, j}; return b; }";
    is_called_as("go(a, n)[1, 2, 0]", "max-subarray", "f.c", slices);
    let rows = "#include <stdlib.h>\ntypedef int **Matrix;
        Matrix go(Matrix a, Matrix b, int n) { Matrix c = malloc(n * 8); for (int i = 0; i < n; i++) { c[i] = calloc(n, 4); for (int j = 0; j < n * n; j++) c[i][j % n] += a[i][j / n] * b[j / n][j % n]; } return c; }";
    is_called_as("go(a, b, n)", "strassen", "f.c", rows);
    let in_place = "void go(int *v, int n, int k) { for (int i = 0; i < k; i++) for (int j = i; j < n; j++) if (v[j] < v[i]) { int t = v[i]; v[i] = v[j]; v[j] = t; } }";
    is_called_as("go(a, n, k)", "quickselect", "f.c", in_place);
    is_called_as("go(n)", "fibonacci", "f.c", "int go(int n) { return n < 2 ? n : go(n - 1) + go(n - 2); }");
}

#[test]
fn in_cpp() {
    let iterators = "#include <vector>\nvoid unfit(std::vector<int> &v, struct Absent *p) {}\ntemplate <class T> void unfit2(T v) { v.no(); }
        template <class It> void go(It first, It last) { for (It i = first; i != last; ++i) for (It j = first; j != i; ++j) if (*i < *j) std::swap(*i, *j); }";
    is_called_as("go(begin(a), end(a))", "merge-sort", "f.cpp", iterators);
    let points = "#include <vector>\nclass Plane { struct P { int id; double y, x; P(double a, double b) : y(b), x(a) {} };
        static double gap(P u, P v) { return (u.x - v.x) * (u.x - v.x) + (u.y - v.y) * (u.y - v.y); }
        std::pair<P, P> go(std::vector<P> &p) { std::pair<P, P> b{p[0], p[1]}; for (P u : p) for (P v : p) if (u.id != v.id && gap(u, v) < gap(b.first, b.second)) b = {u, v}; return b; } };";
    is_called_as("Plane.go(p)", "closest-pair", "f.cpp", points);
    let text = "#include <string>\nstd::string go(std::string u, std::string v) { return std::to_string(std::stol(u) * std::stol(v)); }";
    is_called_as("go(text(a), text(b))", "karatsuba", "f.cpp", text);
}

#[test]
fn in_rust() {
    let tuple = "mod work { fn hidden(v: &[u32]) -> u64 { 0 }
        pub fn go(v: Vec<u32>) -> (Vec<u32>, u64) { let c = (0..v.len()).map(|i| v[..i].iter().filter(|x| **x > v[i]).count() as u64).sum(); (v, c) } }";
    is_called_as("work.go(a)[1]", "inversions", "f.rs", tuple);
    let points = "struct P(f64, f64); fn go(p: &[P]) -> f64 { (0..p.len()).flat_map(|i| (0..i).map(move |j| (p[i].0 - p[j].0).hypot(p[i].1 - p[j].1))).fold(1e99, f64::min) }";
    is_called_as("go(p)", "closest-pair", "f.rs", points);
    let option = "fn go<T: Ord>(key: T, v: &[T]) -> Option<usize> { v.iter().position(|x| *x == key) }";
    is_called_as("go(x, a)", "first-occurrence", "f.rs", option);
}

#[test]
fn in_java() {
    let object = "import java.util.*; public class Tally<T> { List<Integer> v; Tally(List<Integer> given) { v = given; }
        int size() { return v.size(); } int winner() { for (int x : v) if (2 * Collections.frequency(v, x) > size()) return x; return -1; } }";
    is_called_as("Tally(a).winner()", "majority", "Tally.java", object);
    let generic = "public class S<T extends Comparable<T>> { void go(T[] v) { go(v, v.length - 1); }
        private void go(T[] v, int last) { for (int i = 0; i <= last; i++) for (int j = 0; j < i; j++) if (v[i].compareTo(v[j]) < 0) { T t = v[i]; v[i] = v[j]; v[j] = t; } } }";
    is_called_as("S.go(a)", "merge-sort", "S.java", generic);
}

#[test]
fn in_python() {
    let columns = "def go(xs, ys): return min(abs(complex(xs[i] - xs[j], ys[i] - ys[j])) for i in range(len(xs)) for j in range(i))";
    is_called_as("go(p.x, p.y)", "closest-pair", "f.py", columns);
    let own = "class Spot:\n    def __init__(self, east, north): self.e, self.n = east, north\n\
        def go(q): return min(((u, v) for u in q for v in q if u is not v), key=lambda t: (t[0].e - t[1].e) ** 2 + (t[0].n - t[1].n) ** 2)";
    is_called_as("go(p)", "closest-pair", "f.py", own);
    let presorted = "def go(q): return min((u[0] - v[0]) ** 2 + (u[1] - v[1]) ** 2 for i, u in enumerate(q) for v in q[:i] if v[0] <= u[0])\n";
    is_called_as(
        "go(sorted_by_x(p))",
        "closest-pair",
        "f.py",
        &format!("{presorted}if __name__ == '__main__': go(sorted([]))"),
    );
    let object = "class Slices:\n    def __init__(self, v): self.v = v\n    def best(self):\n        \
        return max(sum(self.v[i:j + 1]) for j in range(len(self.v)) for i in range(j + 1))";
    is_called_as("Slices(a).best()", "max-subarray", "f.py", object);
    let memo = "def go(n, memo):\n    if n not in memo: memo[n] = n if n < 2 else go(n - 1, memo) + go(n - 2, memo)\n    return memo[n]";
    is_called_as("go(n, blank)", "fibonacci", "f.py", memo);
}

#[test]
fn in_ocaml() {
    let tupled = "let unfit (v : 'a array) (k : 'a list) = v\nlet rec go (key, v) = match v with [] -> false | h :: t -> h = key || go (key, t)";
    is_called_as("go(x, a)", "binary-search", "f.ml", tupled);
    let points = "type p = { e : float; n : float }
        let rec go = function [] -> infinity | u :: t -> List.fold_left (fun d v -> min d (Float.hypot (u.e -. v.e) (u.n -. v.n))) (go t) t";
    is_called_as("go(p)", "closest-pair", "f.ml", points);
}

#[test]
fn with_a_comparator_or_a_set_of_counters() {
    let swaps =
        "for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (BEFORE) { int t = v[i]; v[i] = v[j]; v[j] = t; }";
    let c = format!(
        "struct tally {{ long calls; }}; void go(int *v, int n, struct tally *seen) {{ {} }}",
        swaps.replace("BEFORE", "++seen->calls && v[i] < v[j]")
    );
    is_called_as("go(a, n, blank)", "merge-sort", "f.c", &c);
    let by_address = swaps.replace("BEFORE", "cmp(v + i, v + j) < 0");
    let c = format!("void go(int *v, int n, int (*cmp)(const void *, const void *)) {{ {by_address} }}");
    is_called_as("go(a, n, compare)", "merge-sort", "f.c", &c);
    let cpp = format!(
        "template <class C> void go(int *v, int n, C cmp) {{ {} }}",
        swaps.replace("BEFORE", "cmp(v[i], v[j])")
    );
    is_called_as("go(a, n, less)", "merge-sort", "f.cpp", &cpp);
    let java = format!(
        "class Tally {{ long calls; }} class S {{ Tally seen; S(Tally given) {{ seen = given; }} void go(int[] v) {{ int n = v.length; {} }} }}",
        swaps.replace("BEFORE", "++seen.calls > 0 && v[i] < v[j]")
    );
    is_called_as("S(blank).go(a)", "merge-sort", "S.java", &java);
    let rust = "fn go<T, F: Fn(&T, &T) -> bool>(v: &mut [T], less: F) { for i in 0..v.len() { for j in 0..i { if less(&v[i], &v[j]) { v.swap(i, j) } } } }";
    is_called_as("go(a, less)", "merge-sort", "f.rs", rust);
    let python = "def go(v, cmp): return v and go([x for x in v[1:] if cmp(x, v[0]) < 0], cmp) + v[:1] + go([x for x in v[1:] if cmp(x, v[0]) >= 0], cmp)";
    is_called_as("go(a, compare)", "quicksort", "f.py", python);
    let ocaml = "let rec go cmp = function [] -> [] | h :: t -> let u, v = List.partition (fun x -> cmp x h < 0) t in go cmp u @ h :: go cmp v";
    is_called_as("go(compare, a)", "quicksort", "f.ml", ocaml);
}

#[test]
fn a_count_in_a_narrow_type_fails_only_an_assignment() {
    let code = "int go(int *v, int *w, int lo, int hi) { if (lo >= hi) return 0; int c = (lo + hi) / 2, p = lo, q = c + 1, n = go(v, w, lo, c) + go(v, w, q, hi);
        for (int s = lo; s <= hi; s++) w[s] = q > hi || (p <= c && v[p] <= v[q]) ? v[p++] : (n += c + 1 - p, v[q++]);
        for (int s = lo; s <= hi; s++) v[s] = w[s]; return n; }";
    let flags = "--exercise inversions --meter operations";
    assert_has(&Folder::with("f.c", code).expect("pass", flags)["warnings"], "n was kept to 65536");
    Folder::with("f.c", code)
        .and("grading.toml", "[[exercise]]\nid = 'inversions'\nmatch = 'any'")
        .expect("wrong-answer", flags);
}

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
    let field = format!(
        "class S {{ long total; void go(int[] v) {{ int n = v.length; {} }} }}",
        PAIRS.replace("TOTAL", "total")
    );
    is_called_as("S.go(a) -> self.total", "inversions", "S.java", &field);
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
    let rust = "enum Pivot { First, Random } fn go(v: &mut [i32], _: &Pivot) { for i in 0..v.len() { for j in 0..i { if v[i] < v[j] { v.swap(i, j) } } } }";
    is_called_as("go(a, own(Pivot.Random))", "quicksort", "f.rs", rust);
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
fn a_graph_by_its_vertices() {
    is_called_as("go(dict_of_dicts(edges), source)", "shortest-paths", "f.py", &RELAX.replace("PAIRS", "g[u].items()"));
    let of_objects = RELAX.replace("PAIRS", "g[u].edges").replace("def go", "def dijkstra");
    Folder::with("f.py", of_objects).expect("inconclusive", "f.py --exercise shortest-paths");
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
fn statics_closures_and_generics() {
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
