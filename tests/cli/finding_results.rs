//! Results in other forms than the statement's, lists that start at index 1, and code for an online judge.

use crate::finding_calls::is_called_as;
use crate::support::*;

const MOVES: &str = "def go(n, u, v, w): return go(n - 1, u, w, v) + [MOVE] + go(n - 1, w, v, u) if n else []\n";

#[test]
fn moves_may_be_sentences_or_have_other_pegs() {
    let tower =
        |written: &str, pegs: &str| MOVES.replace("MOVE", written) + &format!("def tower(n): return go(n, {pegs})");
    is_called_as("tower(n)", "hanoi", "f.py", &tower("(u, v)", "0, 1, 2"));
    is_called_as("tower(n) -> in words", "hanoi", "f.py", &tower("(n, u, v)", "1, 3, 2"));
    is_called_as("tower(n) -> in words", "hanoi", "f.py", &tower("f'disc {n}: {u} to {v}'", "'A', 'B', 'C'"));
    is_called_as("tower(n) -> in words", "hanoi", "f.py", &tower("(n, u, v)", "'left', 'right', 'middle'"));
    let faulty = tower("(u, v)", "0, 1, 2").replace("w, v, u)", "w, u, v)");
    Folder::with("f.py", faulty.replace("tower", "hanoi_moves")).expect("wrong-answer", "f.py --exercise hanoi");
}

#[test]
fn a_hull_may_go_clockwise_or_come_as_a_set_but_needs_every_corner() {
    let hull = |result: &str| {
        format!(
            "def half(p):
    h = []
    for r in p:
        while len(h) > 1 and (h[-1][0] - h[-2][0]) * (r[1] - h[-2][1]) <= (h[-1][1] - h[-2][1]) * (r[0] - h[-2][0]): h.pop()
        h.append(r)
    return h[:-1]
def graham_scan(points):
    p = sorted(set(points))
    h = half(p) + half(p[::-1]) or p
    return {result}"
        )
    };
    for result in ["h[::-1]", "set(h)", "h + h[:1]"] {
        is_called_as("graham_scan(p)", "convex-hull", "f.py", &hull(result));
    }
    is_called_as("graham_scan(p) -> printed", "convex-hull", "f.py", &hull("print(*h[::-1])"));
    let by_x_alone = hull("h").replace("sorted(set(points))", "sorted(dict.fromkeys(points), key=lambda q: q[0])");
    Folder::with("f.py", by_x_alone + "\ngraham_scan([(0, 0)])").expect("wrong-answer", "f.py --exercise convex-hull");
    Folder::with("f.py", hull("h[::-1][:4]")).expect("wrong-answer", "f.py --exercise convex-hull");
}

#[test]
fn the_best_slice_may_be_returned_itself() {
    let code = "def best_subarray(v): return max((v[i:j] for j in range(len(v) + 1) for i in range(j)), key=sum)";
    is_called_as("best_subarray(a)", "max-subarray", "f.py", code);
    let with_gaps = "def find_max_subarray(v): return [x for x in v if x > 0] or [max(v)]";
    Folder::with("f.py", with_gaps).expect("wrong-answer", "f.py --exercise max-subarray");
}

#[test]
fn a_distance_may_be_rounded_and_a_numeral_printed() {
    let code = "import itertools, math\ndef go(p): return round(min(math.dist(u, v) for u, v in itertools.combinations(p, 2)), 4)";
    is_called_as("go(p) -> in words", "closest-pair", "f.py", code);
    let numeral = "def go(n):
    text = 'I' * n
    for many, one in zip('IIIII IIII VV VIV XXXXX XXXX LL LXL CCCCC CCCC DD DCD'.split(), 'V IV X IX L XL C XC D CD M CM'.split()):
        text = text.replace(many, one)
    print('The numeral is', text)";
    is_called_as("go(n) -> printed", "int-to-roman", "f.py", numeral);
}

#[test]
fn another_kind_of_result_is_no_wrong_answer() {
    let table = "def levenshtein(u, v): return [[i + j for j in range(len(v) + 1)] for i in range(len(u) + 1)]";
    Folder::with("f.py", table).expect("inconclusive", "f.py --exercise edit-distance");
    let stated = table.replace("levenshtein", "edit_distance");
    Folder::with("f.py", stated).expect("wrong-answer", "f.py --exercise edit-distance");
}

#[test]
fn a_list_may_start_at_index_one() {
    let search = "int go(int *v, int n, int x) { for (int i = 1; i <= n; i++) if (v[i] == x) return i; return 0; }";
    is_called_as("go(from_one(a), n, x)", "binary-search", "f.c", search);
    let sort = "int v[99];
        void go(int n) { for (int i = 1; i <= n; i++) for (int j = 1; j < i; j++) if (v[i] < v[j]) { int t = v[i]; v[i] = v[j]; v[j] = t; } }";
    is_called_as("go(n, v = from_one(a))", "merge-sort", "f.c", sort);
}

#[test]
fn a_search_that_skips_its_first_key_does_not_start_at_index_one() {
    let python = "def bsearch(v, x):\n    for i in range(1, len(v)):\n        if v[i] == x: return i\n    return -1";
    Folder::with("f.py", python).expect("wrong-answer", "f.py --exercise binary-search");
    let c = "int bsearch_in(int *v, int lo, int hi, int x) { for (; hi >= lo && hi > 0; hi--) if (v[hi] == x) return hi; return -1; }";
    Folder::with("f.c", c).expect("wrong-answer", "f.c --exercise binary-search");
}

#[test]
fn a_lone_solution_class_gets_what_an_online_judge_supplies() {
    let cpp = "class Solution { public: int go(vector<int> &v) { map<int, int> seen;
        for (int x : v) if (2 * ++seen[x] > (int)v.size()) return x; return -1; } };";
    let java = "class Solution { int go(int[] v) { Map<Integer, Integer> seen = new HashMap<>();
        for (int x : v) if (2 * seen.merge(x, 1, Integer::sum) > v.length) return x; return -1; } }";
    let python = "class Solution:\n    def go(self, v: List[int]): return next((x for x, k in Counter(v).items() if 2 * k > len(v)), None)";
    let rust = "impl Solution { pub fn go(v: Vec<i32>) -> Option<i32> {
        v.iter().copied().find(|x| 2 * v.iter().filter(|y| *y == x).count() > v.len()) } }";
    for (name, code) in [("f.cpp", cpp), ("F.java", java), ("f.py", python), ("f.rs", rust)] {
        is_called_as("Solution.go(a)", "majority", name, code);
    }
    let as_stated = rust.replace("go", "majority").replace("Vec<i32>", "&[i64]").replace("i32", "i64");
    is_called_as("Solution.majority(a)", "majority", "f.rs", &as_stated);
    let report = Folder::with("f.py", python).expect("pass", "f.py --exercise majority");
    assert!(report["notes"].to_string().contains("online judge"), "{report}");
    let program = format!("{} int main() {{}}", cpp.replace("go", "majorityElement"));
    Folder::with("f.cpp", program).expect("compile-error", "f.cpp --exercise majority");
}

#[test]
fn a_right_sum_does_not_hide_a_wrong_slice() {
    let code = |result: &str| {
        format!(
            "def kadane(v):\n    total, i, j = max((sum(v[i:j]), i, j) for j in range(len(v) + 1) for i in range(j))\n    return {result}"
        )
    };
    for result in ["max(i - 1, 0), j, total", "total, v[:j]"] {
        Folder::with("f.py", code(result)).expect("wrong-answer", "f.py --exercise max-subarray");
    }
    is_called_as("kadane(a)", "max-subarray", "f.py", &code("i, j - i, total"));
    is_called_as("kadane(a)[0]", "max-subarray", "f.py", &code("total, 1000 + len(v), 0.5"));
}

#[test]
fn a_merge_may_fill_the_room_after_its_first_list() {
    let steps = "for (int k = m + n; n > 0;) u[--k] = m > 0 && u[m - 1] > v[n - 1] ? u[--m] : v[--n];";
    let java = format!("class F {{ void merge(int[] u, int m, int[] v, int n) {{ {steps} }} }}");
    is_called_as("F.merge(padded(a), na, b, nb)", "merge", "F.java", &java);
    let c = format!("void merge(int *u, int uSize, int m, int *v, int vSize, int n) {{ {steps} }}");
    is_called_as("merge(padded(a), na + nb, na, b, nb, nb)", "merge", "f.c", &c);
    let python = "def merge(u, m, v, n):
    while n:
        if m and u[m - 1] > v[n - 1]: u[m + n - 1], m = u[m - 1], m - 1
        else: u[m + n - 1], n = v[n - 1], n - 1";
    is_called_as("merge(padded(a), na, b, nb)", "merge", "f.py", python);
    Folder::with("f.py", python.replace("while n", "while m and n")).expect("wrong-answer", "f.py --exercise merge");
}
