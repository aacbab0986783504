//! The calls that are derived from a function's parameters, in each language.

use crate::support::*;

/// Only the answers matter here, so the solutions are short and slow, and n is small.
#[track_caller]
pub fn is_called_as(call: &str, id: &str, name: &str, code: &str) {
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

#[test]
fn in_cpp_that_a_header_holds_or_a_macro_shortens() {
    let code = "#include <vector>\n#define ll long long
        ll int go(std::vector<int> &v, ll int n) { ll int total = 0; for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) total += v[j] > v[i]; return total; }";
    is_called_as("go(a, n)", "inversions", "f.h", code);
}

#[test]
fn in_java_with_counters_for_the_object_and_the_call() {
    let code = "class Tally { int count; }
        class Sorter { Tally swaps; Sorter(Tally swaps) { this.swaps = swaps; }
        void go(int[] v, Tally looks, Tally turns) { for (int i = 0; i < v.length; i++, turns.count++) for (int j = 0; j < i; j++, looks.count++) if (v[j] > v[i]) { int t = v[i]; v[i] = v[j]; v[j] = t; swaps.count++; } } }";
    is_called_as("Sorter(blank).go(a, blank, blank)", "merge-sort", "Sorter.java", code);
}

#[test]
fn in_ocaml_among_many_calls_that_do_not_compile() {
    let unfit = |number| {
        format!("let keep{number} f l = List.filter (fun x -> f x x && x <> \"\") (List.map string_of_int l)\n")
    };
    let code = (0..8).map(unfit).collect::<String>()
        + "let rec go ord = function [] -> [] | h :: t -> let up, down = List.partition (ord h) t in go ord down @ h :: go ord up";
    is_called_as("go(less, a)", "quicksort", "f.ml", &code);
    let pegs = r#"let rec go n a b c acc = if n > 0 then (go (n - 1) a c b (acc + 1); Printf.printf "%c to %c\n" a c; go (n - 1) b a c acc)"#;
    is_called_as("go(n, own('A'), own('B'), own('C'), 0) -> printed", "hanoi", "f.ml", pegs);
}

#[test]
fn with_points_that_other_code_has_sorted() {
    let scan = "def go(p):\n    if len(p) < 2: return 10 ** 30\n    if p[0][0] > p[1][0]: return -1
    return min([go(p[1:])] + [(p[0][0] - x) ** 2 + (p[0][1] - y) ** 2 for x, y in p[1:]])\n";
    let driver = "def prepare(p): return sorted(p)\nprint(go(prepare([(0, 0), (1, 1)])))";
    is_called_as("go(sorted_by_x(p))", "closest-pair", "f.py", &format!("{scan}{driver}"));
    is_called_as(
        "both(sorted_by_x(p), sorted_by_y(p))",
        "closest-pair",
        "f.py",
        &format!("{scan}def both(px, py): return go(px)"),
    );
}

#[test]
fn a_search_that_prints_its_answer_may_return_a_count() {
    let code = r#"#include <stdio.h>
        int looks; int go(int *v, int n, int key) { for (int i = 0; i < n; i++, looks++) if (v[i] == key) { printf("At %d", i); return looks + 99; } puts("Not found"); return looks; }"#;
    is_called_as("go(a, n, x) -> printed", "binary-search", "f.c", code);
}

#[test]
fn in_rust_through_a_trait() {
    let code = "trait Sort { fn sort(&self, items: &mut [impl Ord]); }\nstruct Merge;
        impl Sort for Merge { fn sort(&self, v: &mut [impl Ord]) { for i in 0..v.len() { for j in 0..i { if v[j] > v[i] { v.swap(i, j) } } } } }";
    is_called_as("Merge.sort(a)", "merge-sort", "f.rs", code);
}

#[test]
fn in_c_that_was_written_for_a_dos_console() {
    let code = "#include <conio.h>\nint go(int n) { return n < 2 ? n : go(n - 1) + go(n - 2); }\nvoid main() { clrscr(); go(3); getch(); }";
    is_called_as("go(n)", "fibonacci", "f.c", code);
}

#[test]
fn with_a_table_of_known_answers() {
    let code = "long go(int n, long *memo) { return n < 2 ? n : memo[n] != NONE ? memo[n] : (memo[n] = go(n - 1, memo) + go(n - 2, memo)); }";
    for unknown in ["0", "-1"] {
        is_called_as(&format!("go(n, table({unknown}))"), "fibonacci", "f.c", &code.replace("NONE", unknown));
    }
}

#[test]
fn with_three_numbers_in_one_array() {
    let body = "r[0] = 0, r[1] = 1, r[2] = v[0];
        for (int i = 0; i < n; i++) for (int j = i, s = 0; j < n; j++) if ((s += v[j]) > r[2]) r[0] = i, r[1] = j + 1, r[2] = s;";
    is_called_as("go(a, n, out)", "max-subarray", "f.c", &format!("void go(int *v, int n, int r[]) {{ {body} }}"));
    let returned = format!("int *go(int *v, int n) {{ static int r[3]; {body} return r; }}");
    for name in ["f.c", "f.cpp"] {
        is_called_as("go(a, n)", "max-subarray", name, &returned);
    }
}

#[test]
fn on_rusts_own_types() {
    let sort = "for i in 0..v.len() { for j in 0..i { if v[i] < v[j] { v.swap(i, j) } } }";
    let holder = format!(
        "struct Keys<'a> {{ v: &'a mut Vec<i32> }}
        impl<'a> Keys<'a> {{ fn new(v: &'a mut Vec<i32>) -> Self {{ Keys {{ v }} }} fn go(&mut self) {{ let v = &mut self.v; {sort} }} }}"
    );
    is_called_as("Keys(a).go()", "merge-sort", "f.rs", &holder);
    let on_slices = format!(
        "trait Go {{ fn sort(&mut self); }} impl<T: Ord> Go for [T] {{ fn sort(&mut self) {{ let v = self; {sort} }} }}"
    );
    is_called_as("Go.sort(a)", "merge-sort", "f.rs", &on_slices);
    let points = "struct P<T> { x: T, y: T }
        fn go(p: &[P<i32>]) -> i32 { (0..p.len()).flat_map(|i| (0..i).map(move |j| (p[i].x - p[j].x).pow(2) + (p[i].y - p[j].y).pow(2))).min().unwrap() }";
    is_called_as("go(p)", "closest-pair", "f.rs", points);
}

#[test]
fn on_javas_objects() {
    let code = "class F { static void go(Object[] v) { for (int i = 0; i < v.length; i++) for (int j = 0; j < i; j++)
        if (((Comparable) v[i]).compareTo(v[j]) < 0) { Object t = v[i]; v[i] = v[j]; v[j] = t; } } }";
    is_called_as("F.go(a)", "merge-sort", "F.java", code);
}

#[test]
fn with_an_option_that_only_its_use_shows() {
    let code = "def go(v, ch):\n    if ch == 'last': return [v.pop(v.index(min(v))) for _ in range(len(v))]";
    is_called_as("go(a, own(\"last\"))", "quicksort", "f.py", code);
    let by_keys = code.replace("ch == 'last'", "{'first': 0, 'rand': 1}[pivot]").replace("ch)", "pivot)");
    is_called_as("go(a, own(\"rand\"))", "quicksort", "f.py", &by_keys);
}

#[test]
fn with_the_statements_name_and_a_type_that_returns_nothing() {
    let code = "#include <stdio.h>
        void fibonacci(long n, long m) { long a = 0, b = 1; while (n--) b = (a + b) % m, a = (b - a + m) % m; printf(\"%ld\", a); }";
    is_called_as("fibonacci(n, m) -> printed", "fibonacci", "f.c", code);
}

#[test]
fn inside_an_ocaml_module() {
    let body = "struct let rec step n = if n < 2 then n else step (n - 1) + step (n - 2) let go n = step n end";
    let named = format!("module type S = sig val go : int -> int end\nmodule M : S = {body}");
    for code in [format!("module M = {body}"), named] {
        is_called_as("M.go(n)", "fibonacci", "f.ml", &code);
    }
}

#[test]
fn with_a_template_whose_body_is_in_a_file_of_its_own() {
    let folder =
        Folder::with("f.cpp", "#include \"sum.tpp\"\nlong go(int n) { return n < 2 ? n : sum(go(n - 1), go(n - 2)); }")
            .and("sum.tpp", "template <class T> T sum(T a, T b) { return a + b; }");
    folder.expect("too-slow", "f.cpp --exercise fibonacci --meter operations");
}

#[test]
fn with_a_slice_of_chars_for_a_string() {
    let code = "fn go(s: &[char], t: &[char]) -> usize {
        if s.is_empty() || t.is_empty() { return s.len() + t.len() }
        (go(&s[1..], &t[1..]) + (s[0] != t[0]) as usize).min(go(&s[1..], t) + 1).min(go(s, &t[1..]) + 1) }";
    is_called_as("go(s, t)", "edit-distance", "f.rs", code);
}

#[test]
fn after_more_calls_than_a_host_has_room_for() {
    let others = (0..20).map(|at| format!("let other{at} u v w = permutations (u @ v @ w)\n")).collect::<String>();
    let code = "let rec permutations = function [] -> [[]] | keys ->
        List.concat_map (fun x -> List.map (List.cons x) (permutations (List.filter ((<>) x) keys))) keys\n";
    is_called_as(
        "permutations(a)",
        "permutations",
        "f.ml",
        &format!("{code}{others}let last u = List.length (permutations u)"),
    );
}

#[test]
fn with_an_array_type_from_a_header_or_in_a_module_that_came_alone() {
    let sort = "#include \"keys.h\"\nvoid merge_sort(Keys v, int n) { if (n > 1) v[0] = v[1]; }";
    let folder = Folder::with("f.c", sort).and("keys.h", "typedef int *Keys;");
    assert_eq!(folder.expect("wrong-answer", "f.c --exercise merge-sort")["matched"], "merge_sort(a, n)");
    let module = "pub(super) fn go(n: u64) -> u64 { if n < 2 { n } else { go(n - 1) + go(n - 2) } }";
    is_called_as("go(n)", "fibonacci", "f.rs", module);
}

#[test]
fn with_a_pair_that_only_the_patterns_of_an_ocaml_function_show() {
    let code = "let rec go = function [], v | v, [] -> v
        | x :: u, y :: v -> if x <= y then x :: go (u, y :: v) else y :: go (x :: u, v)";
    is_called_as("go(a, b)", "merge", "f.ml", code);
}

#[test]
fn with_a_narrow_output_parameter_for_a_count() {
    let code = "int t[1 << 17];
        void go(int *v, int n, int *total) {
            if (n < 2) return;
            int half = n / 2, i = 0, j = half;
            go(v, half, total), go(v + half, n - half, total);
            for (int k = 0; k < n; k++) t[k] = j == n || i < half && v[i] <= v[j] ? v[i++] : (*total += half - i, v[j++]);
            while (n--) v[n] = t[n];
        }";
    let graded = Folder::with("f.c", code).expect("pass", "f.c --exercise inversions --meter operations");
    assert_has(&graded["warnings"], "too narrow");
}

#[test]
fn with_a_pivot_rule_that_only_another_file_passes() {
    let code = "int last_pivot(int *v, int n) { return n - 1; }
void go(int *v, int n, int (*rule)(int *, int)) {
    for (; n > 1; n--) for (int i = 0, at = rule(v, n); i < at; i++) if (v[i] > v[at]) { int t = v[i]; v[i] = v[at]; v[at] = t; }
}";
    is_called_as("go(a, n, own(last_pivot))", "quicksort", "f.cpp", code);
}

#[test]
fn with_adjacency_lists_and_a_dict_of_the_vertices_that_were_reached() {
    let code = "import heapq
def go(lists, start):
    found, queue = {}, [(0, start)]
    while queue:
        far, u = heapq.heappop(queue)
        if u not in found:
            found[u] = far
            for w, v in lists[u]: heapq.heappush(queue, (far + w, v))
    return found";
    is_called_as("go(weights_first(edges), source)", "shortest-paths", "f.py", code);
}

#[test]
fn with_a_wildcard_in_a_java_list() {
    let code = "class P { double x, y; } class F { static double go(java.util.List<? extends P> all) { double best = 1e99;
        for (P u : all) for (P v : all) if (u != v) best = Math.min(best, Math.hypot(u.x - v.x, u.y - v.y)); return best; } }";
    is_called_as("F.go(p)", "closest-pair", "F.java", code);
}

#[test]
fn with_a_count_in_front_of_the_sorted_keys() {
    let code = "def go(v): return [sum(x > y for i, y in enumerate(v) for x in v[:i])] + v";
    is_called_as("go(a)[0]", "inversions", "f.py", code);
}

#[test]
fn with_a_dict_of_known_answers_under_any_name() {
    let code = "def go(n, kept):
    if n not in kept: kept[n] = n if n < 2 else go(n - 1, kept) + go(n - 2, kept)
    return kept[n]";
    assert_eq!(Folder::with("f.py", code).expect("pass", "f.py --exercise fibonacci")["matched"], "go(n, blank)");
}

#[test]
fn a_linear_recursion_that_prints_each_call_passes_with_no_modulus() {
    let code = "class F { Integer[] known;
        int fib(int n) { if (n < 2) return n; known = new Integer[n + 1]; known[0] = 0; known[1] = 1; return step(n); }
        int step(int n) { System.out.println(\"at \" + n); if (known[n - 1] == null) step(n - 1); return known[n] = known[n - 1] + known[n - 2]; } }";
    Folder::with("F.java", code).expect("pass", "F.java --exercise fibonacci");
}

#[test]
fn with_one_ocaml_function_for_each_parameter() {
    let code = "let rec go = function u -> function v -> match u, v with [], w | w, [] -> w
        | x :: s, y :: t -> if x <= y then x :: go s v else y :: go u t";
    is_called_as("go(a, b)", "merge", "f.ml", code);
}

#[test]
fn in_rust_on_a_struct_that_owns_the_keys() {
    let sort = "fn go(&mut self) { for i in 0..self.keys.len() { for j in 0..i { if self.keys[i] < self.keys[j] { self.keys.swap(i, j) } } } }";
    let literal = format!("struct Row<T> {{ keys: Vec<T> }} impl<T: PartialOrd> Row<T> {{ {sort} }}");
    is_called_as("Row(a).go()", "merge-sort", "f.rs", &literal);
    let made = format!(
        "struct Row {{ steps: u64, keys: Vec<i32> }}
        impl Row {{ fn new(keys: Vec<i32>) -> Row {{ Row {{ steps: 0, keys }} }} {sort} }}"
    );
    is_called_as("Row(a).go()", "merge-sort", "f.rs", &made);
    let search = "struct Row(Vec<i32>);
        impl Row { fn go(&self, x: i32) -> isize { self.0.iter().position(|y| *y == x).map_or(-1, |at| at as isize) } }";
    is_called_as("Row(a).go(x)", "binary-search", "f.rs", search);
    let faulty = literal.replace("0..i ", "1..i ").replace("go", "merge_sort");
    let report = Folder::with("f.rs", faulty).run("check f.rs --exercise merge-sort");
    assert_has(report.output, "Row { keys: a }.merge_sort();");
}

#[test]
fn in_ocaml_with_an_accumulator_and_a_type_that_is_defined_twice() {
    let code = "type tree = Leaf | Node of tree * tree;;\nlet empty : tree = Leaf;;\ntype tree = Tip of int;;
        let rec go l sorted = match l with
          | [] -> sorted
          | x :: rest -> let low, high = List.partition ((>) x) rest in go low (x :: go high sorted);;";
    is_called_as("go(a, empty(out))", "quicksort", "f.ml", code);
}

#[test]
fn a_product_that_takes_three_dimensions() {
    let code = "def go(a, b, rows, inner, columns):
    return [[sum(a[i][k] * b[k][j] for k in range(inner)) for j in range(columns)] for i in range(rows)]";
    is_called_as("go(a, b, n, n, n)", "strassen", "f.py", code);
}

#[test]
fn constants_come_from_the_files_own_call() {
    let python = "def go(n, now, after): return now if n == 0 else go(n - 1, after, now + after)\nprint(go(9, 0, 1))";
    is_called_as("go(n, 0, 1)", "fibonacci", "f.py", python);
    let ocaml = "let rec go a b n = if n = 0 then b else go (a + b) a (n - 1)\nlet () = print_int (go 1 0 9)";
    is_called_as("go(1, 0, n)", "fibonacci", "f.ml", ocaml);
    let java =
        "class F { static void go(int[] u, int[] v, int[] all, int i, int j, int k) { if (k == all.length) return;
        all[k] = j == v.length || i < u.length && u[i] < v[j] ? u[i++] : v[j++]; go(u, v, all, i, j, k + 1); }
        void demo(int[] x, int[] y, int[] z) { go(x, y, z, 0, 0, 0); } }";
    is_called_as("F.go(a, b, out, 0, 0, 0)", "merge", "F.java", java);
    let moves = r#"#include <stdio.h>
        void go(int n, const char *what, char from, char to, char by) { if (!n) return;
            go(n - 1, what, from, by, to); printf("%s from %c to %c\n", what, from, to); go(n - 1, what, by, to, from); }
        int main(void) { go(3, "ring", 'A', 'C', 'B'); }"#;
    is_called_as(r#"go(n, own("ring"), own('A'), own('C'), own('B')) -> printed"#, "hanoi", "f.c", moves);
}

#[test]
fn strings_as_javas_arrays_of_letters() {
    let code = "class F { static int from(char[] s, char[] t, int i, int j) {
            if (i == s.length || j == t.length) return s.length - i + t.length - j;
            if (s[i] == t[j]) return from(s, t, i + 1, j + 1);
            return 1 + Math.min(from(s, t, i + 1, j + 1), Math.min(from(s, t, i + 1, j), from(s, t, i, j + 1))); }
        static int distance(char[] s, char[] t) { return from(s, t, 0, 0); } }";
    is_called_as("F.distance(s, t)", "edit-distance", "F.java", code);
    let faulty = code.replace("s.length - i + t.length - j", "s.length - i");
    let result = Folder::with("F.java", faulty).expect("wrong-answer", "F.java --exercise edit-distance");
    assert_has(&result["counterexample"]["call"], "\".toCharArray();");
}

#[test]
fn a_grid_as_rusts_slice_of_slices() {
    let code = "fn top<T: Ord>(g: &[&[T]]) -> (usize, usize) {
        (0..g.len()).flat_map(|i| (0..g.len()).map(move |j| (i, j))).max_by_key(|&(i, j)| &g[i][j]).unwrap() }";
    is_called_as("top(g)", "peak-2d", "f.rs", code);
    let faulty = code.replace("top", "find_peak").replace("(0..g.len()).map", "(0..1).map");
    let result = Folder::with("f.rs", faulty).expect("wrong-answer", "f.rs --exercise peak-2d");
    assert_has(&result["counterexample"]["call"], "find_peak(&g.iter().map(Vec::as_slice).collect::<Vec<_>>());");
}

#[test]
fn a_sum_between_the_ends_of_its_slice() {
    let code = "def go(v):
    total, i, j = max((sum(v[i:j]), i, j) for j in range(len(v) + 1) for i in range(j))
    return i, total, j";
    is_called_as("go(a)[0, 2, 1]", "max-subarray", "f.py", code);
}

#[test]
fn in_ocaml_with_labels() {
    let code = "let rec go ?(from = 0) v ~key = if from = Array.length v then -1 else if v.(from) = key then from else go ~from:(from + 1) v ~key";
    is_called_as("go(a, x)", "binary-search", "f.ml", code);
}

#[test]
fn in_java_with_a_queue() {
    let code = "import java.util.*; class F { static Queue<Integer> go(Queue<Integer> left) { Queue<Integer> done = new LinkedList<>();
        while (!left.isEmpty()) { Integer least = Collections.min(left); left.remove(least); done.add(least); } return done; } }";
    is_called_as("F.go(a)", "merge-sort", "F.java", code);
}

#[test]
fn a_transform_may_take_its_root_of_unity() {
    let code = "def FFT(v, omega): return [sum(x * omega ** (j * k) for j, x in enumerate(v)) for k in range(len(v))]";
    is_called_as("FFT(a, exp(2πi / n))", "fft", "f.py", code);
    Folder::with("f.py", code.replace("j * k", "j + k")).expect("inconclusive", "f.py --exercise fft");
    let cpp = "#include <complex>\n#include <vector>\ntypedef std::vector<std::complex<double>> Row;
        Row fft(const Row &v, std::complex<double> w) { Row all(v.size());
            for (int k = 0; k < v.size(); k++) for (int j = 0; j < v.size(); j++) all[k] += v[j] * std::pow(w, j * k); return all; }";
    is_called_as("fft(a, exp(2πi / n))", "fft", "f.cpp", cpp);
}

#[test]
fn a_cutoff_is_not_given_the_length() {
    let code = "def go(v, threshold): return v if len(v) < 2 else go([x for x in v[1:] if x < v[0]], threshold) + v[:1] + go([x for x in v[1:] if x >= v[0]], threshold)";
    is_called_as("go(a, 8)", "quicksort", "f.py", code);
}

#[test]
fn moves_may_be_counted_by_address() {
    let code = r#"#include <stdio.h>
        void go(int n, char from, char to, char by, long *count) { if (!n) return;
            go(n - 1, from, by, to, count); printf("%c to %c\n", from, to); ++*count; go(n - 1, by, to, from, count); }"#;
    is_called_as("go(n, own('A'), own('C'), own('B'), blank) -> printed", "hanoi", "f.c", code);
}

#[test]
fn a_counter_of_any_name_where_the_input_has_no_list() {
    let code = "long go(long x, long e, long m, int *kaisu) { ++*kaisu; return e ? go(x * x % m, e / 2, m, kaisu) * (e % 2 ? x : 1) % m : 1 % m; }";
    is_called_as("go(x, n, m, blank)", "fast-power", "f.c", code);
}

#[test]
fn in_rust_a_generic_key_before_an_offset() {
    let code = "fn go<T: Ord>(v: &[T], needle: T, skipped: usize) -> Option<usize> {
        if *v.first()? == needle { Some(skipped) } else { go(&v[1..], needle, skipped + 1) } }";
    is_called_as("go(a, x, 0)", "binary-search", "f.rs", code);
}
