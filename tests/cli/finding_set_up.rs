//! Functions that need something from `main` first, or that keep their answer in a global list or in their object.

use crate::finding_calls::is_called_as;
use crate::support::*;

const MEMOISED: &str =
    "long go(int n) { return n < 2 ? n : seen[n] != -1 ? seen[n] : (seen[n] = go(n - 1) + go(n - 2)); }";

#[test]
fn a_table_is_filled_as_main_fills_it() {
    let c = |set_up: &str| {
        format!(
            "#include <stdio.h>\n#include <string.h>\nlong seen[99];\nvoid forget() {{ for (int i = 0; i < 99; i++) seen[i] = -1; }}\n{MEMOISED}
            int main() {{ int i, n; puts(\"n?\"); scanf(\"%d\", &n); {set_up} printf(\"%ld\", go(n)); }}"
        )
    };
    for set_up in ["memset(seen, -1, sizeof seen);", "forget();", "for (i = 0; i <= n; i++) seen[i] = -1;"] {
        is_called_as("go(n) after its set-up", "fibonacci", "f.c", &c(set_up));
    }
    let java = format!(
        "class F {{ private static long[] seen;\nstatic {MEMOISED}\npublic static void main(String[] all) {{
            int k = new java.util.Scanner(System.in).nextInt(); seen = new long[k + 1]; // one for each
            java.util.Arrays.fill(seen, -1); System.out.println(go(k)); }} }} class Other {{}}"
    );
    is_called_as("F.go(n) after its set-up", "fibonacci", "F.java", &java);
    let python = "def go(n):\n    if seen[n] < 0: seen[n] = n if n < 2 else go(n - 1) + go(n - 2)\n    return seen[n]
k = int(input())\nseen = []\nfor _ in range(k + 1):\n    seen.append(-1)\nprint(go(k))";
    is_called_as("go(n) after its set-up", "fibonacci", "f.py", python);
}

#[test]
fn a_table_that_is_passed_is_made_as_main_makes_it() {
    let code = "#include <bits/stdc++.h>\nusing namespace std;
        int go(string &a, string &b, int i, int j, vector<vector<int>> &seen) { int &best = seen[i][j];
            return !i || !j ? i + j : best >= 0 ? best : best = min({go(a, b, i - 1, j, seen) + 1, go(a, b, i, j - 1, seen) + 1, go(a, b, i - 1, j - 1, seen) + (a[i - 1] != b[j - 1])}); }
        int main() { string u, v; cin >> u >> v; int p = u.size(), q = v.size();
            vector<vector<int>> table(p + 1, vector<int>(q + 1, -1)); cout << go(u, v, p, q, table); }";
    is_called_as("go(s, t, ns, nt, table) after its set-up", "edit-distance", "f.cpp", code);
}

#[test]
fn a_best_sum_starts_as_main_starts_it() {
    let code = |start: &str| {
        format!(
            "#include <limits.h>\nvoid go(int *v, int n, long *best) {{ for (long i = 0, run = 0; i < n; i++) if ((run = v[i] + (run > 0) * run) > *best) *best = run; }}
            int main() {{ int v[] = {{3, -4}}; long top = {start}; go(v, 2, &top); }}"
        )
    };
    is_called_as("go(a, n, out)[0] after its set-up", "max-subarray", "f.c", &code("LONG_MIN"));
    Folder::with("f.c", code("0")).expect("wrong-answer", "f.c --exercise max-subarray");
}

#[test]
fn a_set_up_does_not_excuse_an_entry_point_that_forgets_it() {
    let code = format!(
        "#include <string.h>\nlong seen[99];\n{MEMOISED}\nlong fib(int n) {{ return go(n); }}
        int main() {{ memset(seen, 0, sizeof seen); return fib(9); }}"
    );
    let report = Folder::with("f.c", code).json("check f.c --exercise fibonacci");
    assert!(report["results"][0]["score"].as_f64() < Some(6.0), "{report}");
}

#[test]
fn distances_may_start_at_infinity() {
    let code = "def go(out, s, far):\n    far[s] = 0\n    for _ in out:\n        for u in range(len(out)):
            for v, w in out[u]:\n                if far[u] < 1 << 62: far[v] = min(far[v], far[u] + w)";
    is_called_as("go(neighbours(edges), source, infinite(out))", "shortest-paths", "f.py", code);
}

#[test]
fn an_answer_is_read_from_a_global_list_or_from_a_getter() {
    let cpp = "#include <vector>\nstd::vector<std::pair<int, int>> moves;
        void go(int n, int from, int to, int spare) { if (n) go(n - 1, from, spare, to), moves.push_back({from, to}), go(n - 1, spare, to, from); }";
    is_called_as("go(n, 1, 3, 2) -> moves", "hanoi", "f.cpp", cpp);
    let java = "class Pairs { private int[] v; private long[] count = {0}; Pairs(int[] keys) { v = keys; }
        void go() { for (int i = 0; i < v.length; i++) for (int j = 0; j < i; j++) if (v[j] > v[i]) count[0]++; }
        long getCount() { return count[0]; } }";
    is_called_as("Pairs(a).go() -> getCount()", "inversions", "Pairs.java", java);
}

#[test]
fn a_search_in_an_array_class_is_not_charged_for_filling_it() {
    let code = "class Sorted { private long[] v; private int nElems; Sorted(int most) { v = new long[most]; }
        void append(long x) { v[nElems++] = x; }
        int find(long x) { int lo = 0, hi = nElems - 1;
            while (lo <= hi) { int at = (lo + hi) / 2; if (v[at] == x) return at; if (v[at] < x) lo = at + 1; else hi = at - 1; }
            return -1; } } class App {}";
    assert_eq!(
        Folder::with("App.java", code).expect("pass", "App.java --exercise binary-search")["matched"],
        "Sorted(a).find(x)"
    );
}

#[test]
fn a_bug_behind_a_set_up_is_shown_and_not_the_naive_twin() {
    let code = format!(
        "#include <string.h>\nlong seen[99];\n{}\nlong naive(int n) {{ return n < 2 ? n : naive(n - 1) + naive(n - 2); }}
        int main() {{ memset(seen, -1, sizeof seen); return fib(9) - naive(9); }}",
        MEMOISED.replace("go", "fib").replace("n < 2 ? n", "n < 2 ? 1")
    );
    let result = Folder::with("f.c", code).expect("wrong-answer", "f.c --exercise fibonacci");
    assert_eq!(result["matched"], "fib(n) after its set-up");
}

#[test]
fn a_sum_alone_may_be_left_in_a_reference() {
    let code = "void go(int *v, int n, long &best) { best = v[0]; for (long i = 0, run = 0; i < n; i++) if ((run = v[i] + (run > 0) * run) > best) best = run; }";
    is_called_as("go(a, n, out)", "max-subarray", "f.cpp", code);
}

#[test]
fn input_is_sorted_as_main_sorts_it_but_not_for_a_sort() {
    let majority = "def go(v): return any(v[i] == v[i + len(v) // 2] for i in range((len(v) + 1) // 2))\nkeys = input().split()\nkeys.sort()\nprint(go(keys))";
    is_called_as("go(a) after its set-up", "majority", "f.py", majority);
    let idle = "def quicksort(v, lo, hi): return v\nkeys = input().split()\nkeys.sort()\nprint(quicksort(keys, 0, len(keys) - 1))";
    Folder::with("f.py", idle).expect("wrong-answer", "f.py --exercise quicksort");
}
