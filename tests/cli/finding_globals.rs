//! Functions that take part of their input from globals, which `main` or the top level would have set.

use crate::finding_calls::is_called_as;
use crate::support::*;

const GAPS: &str = "double best = 1e99;
    for (int i = lo; i <= hi; i++) for (int j = lo; j < i && (i == lo || all[i - 1].x <= all[i].x); j++) {
        double dx = all[i].x - all[j].x, dy = all[i].y - all[j].y;
        if (dx * dx + dy * dy < best) best = dx * dx + dy * dy;
    }
    return best;";

#[test]
fn a_length_is_put_in_the_global_that_the_function_reads() {
    let pairs =
        "{ long c = 0; for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) if (v[j] > v[i]) c++; return c; }";
    let native = format!("int n;\nlong go(int *v) {pairs}\nint main() {{ return n = 0; }}");
    is_called_as("go(a, n = n)", "inversions", "f.c", &native);
    is_called_as("go(a, n = n)", "inversions", "f.cpp", &native);
    let java = format!("class F {{ static int n; static long go(int[] v) {pairs} static void read() {{ n = 3; }} }}");
    is_called_as("F.go(a, F.n = n)", "inversions", "F.java", &java);
    let python = "def go(v): return sum(v[j] > v[i] for i in range(size) for j in range(i))
if __name__ == '__main__': size, *v = map(int, input().split())";
    is_called_as("go(a, size = n)", "inversions", "f.py", python);
}

#[test]
fn keys_are_put_in_a_global_vector_and_read_back() {
    let code = "#include <vector>\nstd::vector<int> keys;
        void go(int lo, int hi) { for (int i = lo; i <= hi; i++) for (int j = lo; j < i; j++) if (keys[i] < keys[j]) std::swap(keys[i], keys[j]); }";
    is_called_as("go(0, n - 1, keys = a)", "merge-sort", "f.cpp", code);
}

#[test]
fn the_keys_may_be_in_the_third_of_three_global_arrays() {
    let code = "long aa[99], bb[99], keys[99];
        void go(int lo, int hi) { for (int i = lo; i <= hi; i++) for (int j = lo; j < i; j++) if (keys[i] < keys[j]) aa[0] = keys[i], bb[0] = keys[j], keys[i] = bb[0], keys[j] = aa[0]; }";
    is_called_as("go(0, n - 1, keys = a)", "merge-sort", "f.c", code);
}

#[test]
fn points_are_put_in_a_global_in_the_order_that_main_gives_them() {
    let (call, go) = ("go(0, n - 1, all = sorted_by_x(p))", format!("double go(int lo, int hi) {{ {GAPS} }}"));
    let file = |global: &str| {
        format!("struct P {{ double x, y; }};\n{global};\n{go}\nvoid sort_them() {{}}\nint main() {{ sort_them(); }}")
    };
    is_called_as(call, "closest-pair", "f.c", &file("struct P all[99]"));
    is_called_as(call, "closest-pair", "f.cpp", &file("P all[99]"));
    is_called_as(call, "closest-pair", "f.c", &file("").replace("y; };", "y; } all[99];"));
    is_called_as(call, "closest-pair", "f.cpp", &format!("#include <vector>\n{}", file("std::vector<P> all")));
    let java = format!(
        "class F {{ static class P {{ double x, y; }} static P[] all; static {go} void main() {{ java.util.Arrays.sort(all); }} }}"
    );
    is_called_as("F.go(0, n - 1, F.all = sorted_by_x(p))", "closest-pair", "F.java", &java);
}

#[test]
fn a_graph_is_put_in_a_global() {
    let code = "def go(start):
    far = [float('inf')] * (n + 1)
    far[start] = 0
    for u in list(range(1, n + 1)) * n:
        for v, w in graph[u]: far[v] = min(far[v], far[u] + w)
    return far[1:]
n, graph = eval(input())";
    is_called_as("go(source + 1, graph = neighbours(edges), n = n)", "shortest-paths", "f.py", code);
}

#[test]
fn a_failure_for_want_of_what_main_sets_up_is_no_verdict() {
    let python = "def power(x, e):\n    if x == 1: return 1\n    return 1 if e == 0 else x * power(x, e - step)\nstep = int(input())";
    let java = "import java.util.*; class F { static List<Long> known; void main() { known = new ArrayList<>(); }
        static long fib(int n) { if (n < 9) return n < 2 ? n : fib(n - 1) + fib(n - 2); known.clear(); return fib(n - 1) + fib(n - 2); } }";
    for (name, code, id, global) in [("f.py", python, "fast-power", "`step`"), ("F.java", java, "fibonacci", "`known`")]
    {
        let result = Folder::with(name, code).expect("inconclusive", &format!("{name} --exercise {id}"));
        assert_has(&result["summary"], &format!("it needs {global}, which other code in the file sets up"));
    }
}

#[test]
fn a_name_that_nothing_defines_is_still_a_crash() {
    let code = "def power(x, e):\n    if x == 1: return 1\n    return 1 if e == 0 else x * power(x, e - step)";
    Folder::with("f.py", code).expect("crash", "f.py --exercise fast-power");
}

#[test]
fn a_function_that_makes_its_own_global_answers_for_its_crash() {
    let code = "class MergeSort { static Integer[] spare; public static void main(String[] words) {}
        static void mergeSort(Integer[] v) { spare = new Integer[v.length + 1]; v[0] = spare[0] + 1; } }";
    Folder::with("MergeSort.java", code).expect("crash", "MergeSort.java --exercise merge-sort");
}

#[test]
fn a_script_with_no_function_has_not_crashed_for_want_of_input() {
    let code = "count = int(input())\nknown = [0, 1]\nfor i in range(count): known.append(known[-1] + known[-2])\nprint(known[count])";
    let result = Folder::with("fib.py", code).expect("inconclusive", "fib.py --exercise fibonacci");
    assert_has(&result["summary"], "as a whole program");
}

#[test]
fn a_list_may_be_both_a_parameter_and_the_global_that_the_file_passes() {
    let python = "def go(v):
    for i in range(len(v)):
        for j in range(i):
            if v[i] < v[j]: v[i], keys[j] = keys[j], v[i]
if __name__ == '__main__':
    keys = list(map(int, input().split()))
    go(keys)";
    is_called_as("go(a, keys = a)", "merge-sort", "f.py", python);
    let java = "class F { static int[] keys; void demo() { go(keys); }
        static void swap(int i, int j) { int kept = keys[i]; keys[i] = keys[j]; keys[j] = kept; }
        static void go(int[] v) { for (int i = 0; i < v.length; i++) for (int j = 0; j < i; j++) if (v[i] < v[j]) swap(i, j); } }";
    is_called_as("F.go(a, F.keys = a)", "merge-sort", "F.java", java);
}

#[test]
fn a_script_whose_function_cannot_be_called_has_not_crashed_for_want_of_input() {
    let code = "def mat_pow(rows, power): return rows\ncount = int(input())\nfor _ in range(count): print(input())";
    Folder::with("f.py", code).expect("inconclusive", "f.py --exercise matrix-power");
}

#[test]
fn a_lone_file_that_mentions_the_exercise_is_not_missing_it() {
    let code = "def go(v): return {'first': v[0]}";
    Folder::with("f.py", code).expect("missing", "f.py --exercise skyline");
    Folder::with("f.py", format!("# The skyline problem\n{code}")).expect("inconclusive", "f.py --exercise skyline");
}

#[test]
fn a_modulus_may_be_a_global_that_the_file_reads_in() {
    let python =
        "C = int(input())\ndef go(x, e): return 1 % C if e == 0 else go(x * x % C, e // 2) * (x if e % 2 else 1) % C";
    is_called_as("go(x, n, C = m)", "fast-power", "f.py", python);
    let c = "long C; long go(long x, long e) { return e ? go(x * x % C, e / 2) * (e % 2 ? x : 1) % C : 1 % C; } int main() { C = 7; }";
    is_called_as("go(x, n, C = m)", "fast-power", "f.c", c);
}

#[test]
fn replacing_a_global_list_is_not_the_students_work() {
    let code = "keys = []
def go(x, lo, hi):
    if lo > hi: return -1
    mid = (lo + hi) // 2
    return mid if keys[mid] == x else go(x, lo, mid - 1) if x < keys[mid] else go(x, mid + 1, hi)";
    Folder::with("f.py", code).expect("pass", "f.py --exercise binary-search");
}

#[test]
fn a_count_in_a_static_of_a_method_on_two_static_arrays() {
    let code = "class F { static int[] keys, spare; static long total;
        static void go(int lo, int hi) { for (int i = lo; i <= hi; i++) { spare[i] = keys[i]; for (int j = lo; j < i; j++) if (spare[j] > keys[i]) total++; } } }";
    is_called_as("F.go(0, n - 1, F.keys = a, F.spare = scratch) -> F.total", "inversions", "F.java", code);
}

#[test]
fn a_lone_function_that_writes_to_a_global_text_is_not_missing() {
    let code = "#include <string.h>\nchar line[20];\nvoid go(int n) { while (n--) strcat(line, \"I\"); }";
    Folder::with("f.c", code).expect("inconclusive", "f.c --exercise int-to-roman");
}

#[test]
fn a_lone_script_that_mentions_the_exercise_is_not_missing_it() {
    let code = "total = 1\nfor i in range(int(input())): total *= i + 1\nprint('The factorial is', total)";
    Folder::with("ex2.py", code).expect("inconclusive", "ex2.py --exercise factorial");
}

#[test]
fn strings_are_put_in_globals() {
    let code = "#include <algorithm>\n#include <string>\nstd::string u, v;
        int go(int i, int j) { return !i || !j ? i + j : std::min({go(i - 1, j) + 1, go(i, j - 1) + 1, go(i - 1, j - 1) + (u[i - 1] != v[j - 1])}); }";
    is_called_as("go(ns, nt, u = s, v = t)", "edit-distance", "f.cpp", code);
}
