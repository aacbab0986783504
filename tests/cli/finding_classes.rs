//! Functions on the student's own graph, matrix and list classes, which ograde reaches through a bridge.

use crate::finding_calls::is_called_as;
use crate::support::*;

const GRAPH: &str = "class Graph:
    def __init__(self): self.out = {}
    def add_vertex(self, v): self.out[v] = []
    def add_edge(self, u, v, w): self.out[u].append((v, w))
def dijkstra(g, s):
    far = {s: 0}
    for _ in g.out:
        for u in list(far):
            for v, w in g.out[u]: far[v] = min(far.get(v, far[u] + w), far[u] + w)
    return far";
const BY_METHOD: &str = "graph.dijkstra(source) after graph.addEdge(u, v, w)";

#[test]
fn a_graph_is_filled_edge_by_edge() {
    is_called_as("dijkstra(graph, source) after graph.add_edge(u, v, w)", "shortest-paths", "f.py", GRAPH);
    let relax = "for (int i = 0; i < n; i++) d[i] = -1; d[s] = 0;
        for (int i = 0; i < n; i++) for (var e : all) if (d[e[0]] >= 0 && (d[e[1]] < 0 || d[e[0]] + e[2] < d[e[1]])) d[e[1]] = d[e[0]] + e[2];
        return d;";
    let java = format!(
        "import java.util.*; class Net {{ private int n; private List<int[]> all = new ArrayList<>(); Net(int n) {{ this.n = n; }}
        void addEdge(int u, int v, int w) {{ all.add(new int[] {{u, v, w}}); }}
        long[] dijkstra(int s) {{ long[] d = new long[n]; {relax} }} }}"
    );
    is_called_as(BY_METHOD, "shortest-paths", "Net.java", &java);
    let cpp = format!(
        "#include <vector>\nclass Net {{ int n; std::vector<std::vector<int>> all; public: Net(int n) : n(n) {{}}
        void addEdge(int u, int v, int w) {{ all.push_back({{u, v, w}}); }}
        std::vector<long> dijkstra(int s) {{ std::vector<long> d(n); {} }} }};",
        relax.replace("var", "auto")
    );
    is_called_as(BY_METHOD, "shortest-paths", "f.cpp", &cpp);
    let rust = "struct Net { n: usize, all: Vec<(usize, usize, u64)> }
        impl Net { fn new(n: usize) -> Self { Net { n, all: vec![] } }
            fn add_edge(&mut self, u: usize, v: usize, w: u64) { self.all.push((u, v, w)) } }
        fn dijkstra(net: &Net, s: usize) -> Vec<Option<u64>> { let mut d = vec![None; net.n]; d[s] = Some(0);
            for _ in 0..net.n { for &(u, v, w) in &net.all { d[v] = d[u].map(|far| far + w).into_iter().chain(d[v]).min() } } d }";
    is_called_as("dijkstra(&mut graph, source) after graph.add_edge(u, v, w)", "shortest-paths", "f.rs", rust);
}

#[test]
fn a_graph_whose_edges_go_both_ways_gets_no_verdict() {
    let undirected = GRAPH.replace("append((v, w))", "append((v, w)); self.out[v].append((u, w))");
    Folder::with("f.py", undirected).expect("inconclusive", "f.py --exercise shortest-paths");
}

#[test]
fn a_bug_behind_a_bridge_is_shown_with_the_bridges_code() {
    let faulty = GRAPH.replace("    return far", "    return far if len(g.out) < 20 else {s: 0}");
    let result =
        Folder::with("f.py", faulty).expect("wrong-answer", "f.py --exercise shortest-paths --meter operations");
    assert_has(&result["counterexample"]["call"], "graph.add_edge(u, v, w)");
}

#[test]
fn a_matrix_is_put_in_its_class_and_taken_out_again() {
    let python = "class Matrix:
    def __init__(self, rows): self.rows = rows
    def strassen(self, other): return Matrix([[sum(x * y for x, y in zip(r, c)) for c in zip(*other.rows)] for r in self.rows])";
    is_called_as("Matrix(a).strassen(Matrix(b))", "strassen", "f.py", python);
    let product = "for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) z.at[i][j] += x.at[i][k] * y.at[k][j]; return z;";
    let java = format!(
        "class Grid {{ long[][] at; Grid(int rows, int columns) {{ at = new long[rows][columns]; }}
        static Grid strassen(Grid x, Grid y) {{ int n = x.at.length; Grid z = new Grid(n, n); {product} }} }}"
    );
    is_called_as("Grid.strassen(Grid(a), Grid(b))", "strassen", "Grid.java", &java);
    let cpp = format!(
        "#include <vector>\nstruct Grid {{ std::vector<std::vector<long>> at; Grid(int n) : at(n, std::vector<long>(n)) {{}} }};
        Grid strassen(const Grid &x, const Grid &y) {{ int n = x.at.size(); Grid z(n); {product} }}"
    );
    is_called_as("strassen(Grid(a), Grid(b))", "strassen", "f.cpp", &cpp);
}

#[test]
fn a_sort_may_leave_its_answer_in_its_object() {
    let cpp = "#include <vector>\nclass MergeSorter { std::vector<int> v, spare; public: MergeSorter(std::vector<int> given) : v(given) {}
        void sort() { for (auto &x : v) for (auto &y : v) if (x < y) std::swap(x, y); } };";
    is_called_as("MergeSorter(a).sort()", "merge-sort", "f.cpp", cpp);
}

#[test]
fn a_bridge_that_does_not_compile_is_no_fault_of_the_students() {
    let java = "class Net { private Net(int n) {} void addEdge(int u, int v, int w) {} int[] dijkstra(int s) { return null; } } class Demo {}";
    Folder::with("Net.java", java).expect("inconclusive", "Net.java --exercise shortest-paths");
}

#[test]
fn a_method_may_sort_an_array_that_other_methods_read_in() {
    let cpp = "class Sorter { int v[99], n; public: void read() {}
        void merge_sort(int lo, int hi) { for (int i = lo; i <= hi; i++) for (int j = lo; j < i; j++) if (v[i] < v[j]) { int t = v[i]; v[i] = v[j]; v[j] = t; } } };";
    is_called_as("Sorter(a).merge_sort(0, n - 1)", "merge-sort", "f.cpp", cpp);
}

#[test]
fn a_graph_is_put_in_the_field_of_a_class_that_adds_edges_both_ways() {
    let cpp = "#include <list>\n#include <vector>\nclass Net { int n; std::list<std::pair<int, int>> *out;
        public: Net(int n) : n(n), out(new std::list<std::pair<int, int>>[n]) {} ~Net() { delete[] out; }
        void addEdge(int u, int v, int w) { out[u].push_back({v, w}); out[v].push_back({u, w}); }
        std::vector<long> dijkstra(int s) { std::vector<long> d(n, -1); d[s] = 0;
            for (int i = 0; i < n * n; i++) for (auto [v, w] : out[i % n]) if (d[i % n] >= 0 && (d[v] < 0 || d[i % n] + w < d[v])) d[v] = d[i % n] + w;
            return d; } };";
    is_called_as("Net(n).dijkstra(source, self.out = neighbours(edges))", "shortest-paths", "f.cpp", cpp);
}

#[test]
fn a_search_is_not_too_slow_for_a_copy_in_its_constructor() {
    let code = |body: &str| {
        format!("class Finder:\n    def __init__(self, v): self.v = list(v)\n    def go(self, x):\n{body}")
    };
    let halving = "        lo, hi = 0, len(self.v)\n        while lo < hi:\n            at = (lo + hi) // 2
            if self.v[at] == x: return at\n            lo, hi = (at + 1, hi) if self.v[at] < x else (lo, at)\n        return -1";
    Folder::with("f.py", code(halving)).expect("inconclusive", "f.py --exercise binary-search");
    let scan = "        for at, key in enumerate(self.v):\n            if key == x: return at\n        return -1";
    Folder::with("f.py", code(scan)).expect("too-slow", "f.py --exercise binary-search");
}

#[test]
fn a_rust_struct_is_made_from_strings() {
    let code = "struct Roman<'a> { text: &'a str, calls: i64 }
        impl<'a> Roman<'a> { fn new(text: &'a str) -> Roman<'a> { Roman { text, calls: 0 } }
            fn go(&self) -> i64 { let mut top = 0; self.text.chars().rev().map(|c| [1, 5, 10, 50, 100, 500, 1000][\"IVXLCDM\".find(c).unwrap()])
                .map(|v| if v < top { -v } else { top = v; v }).sum() } }";
    is_called_as("Roman(s).go()", "roman-to-int", "f.rs", code);
}
