//! Shortest paths as lab courses write them: on cost matrices, on globals, and to one vertex.

use crate::finding_calls::is_called_as;
use crate::support::*;

/// Relaxes every edge of the matrix `g`, again and again. Its vertices run from `FIRST` to `LAST`.
const ROUNDS: &str = "for (int v = FIRST; v <= LAST; v++) far[v] = v == s ? 0 : HUGE;
    for (int r = FIRST; r <= LAST; r++) for (int u = FIRST; u <= LAST; u++) for (int v = FIRST; v <= LAST; v++)
        if (far[u] + g[u][v] < far[v]) far[v] = far[u] + g[u][v];";
const HEAP: &str = "import heapq
def distance(adj, cost, s, t):
    seen, heap = set(), [(0, s)]
    while heap:
        far, u = heapq.heappop(heap)
        if u == t: return far
        if u not in seen:
            seen.add(u)
            for v, w in zip(adj[u], cost[u]): heapq.heappush(heap, (far + w, v))
    return -1";

fn rounds(first: &str, last: &str, huge: &str) -> String {
    ROUNDS.replace("FIRST", first).replace("LAST", last).replace("HUGE", huge)
}

#[test]
fn an_infinity_of_999_is_shown_as_the_bug() {
    let code = format!("void dij(int s, int g[][10], int far[], int n) {{ {} }}", rounds("1", "n", "999"));
    let result = Folder::with("f.c", code).expect("wrong-answer", "f.c --exercise shortest-paths");
    assert_eq!(result["matched"], "dij(source + 1, cost_matrix(edges), out, n)");
    assert_has(&result["counterexample"]["actual"], "999");
}

#[test]
fn a_fixed_number_of_vertices_is_named() {
    let body = rounds("0", "V - 1", "1000000000");
    let code = format!(
        "class F {{ static final int V = 6; static int[] dijkstra(int[][] g, int s) {{ int[] far = new int[V]; {body} return far; }} }}"
    );
    let result = Folder::with("F.java", code).expect("crash", "F.java --exercise shortest-paths");
    assert_has(&result["notes"], "right only on graphs of 6 vertices");
}

#[test]
fn a_global_matrix_in_c_with_a_table_that_leaves_out_the_source() {
    let code = format!(
        "#include <stdio.h>\nint g[20][20], n;\nvoid go(int s) {{ int far[20]; {} for (int v = 0; v < n; v++) if (v != s) printf(\"%d -> %d: %d\\n\", s, v, far[v]); }}
        int main() {{ return n = 0; }}",
        rounds("0", "n - 1", "1000000000")
    );
    is_called_as("go(source, g = cost_matrix(edges), n = n) -> printed", "shortest-paths", "f.c", &code);
}

#[test]
fn global_lists_in_cpp_whose_marks_are_cleared_for_each_call() {
    let code = "#include <queue>\n#include <vector>\nusing namespace std;
        vector<pair<int, long>> adj[99]; long dist[99]; bool seen[99];
        void dijkstra(int s, int n) {
            for (int v = 0; v < n; v++) dist[v] = -1;
            priority_queue<pair<long, int>> heap; heap.push({0, s});
            while (!heap.empty()) {
                auto [far, u] = heap.top(); heap.pop();
                if (seen[u]) continue;
                seen[u] = true, dist[u] = -far;
                for (auto [v, w] : adj[u]) heap.push({far - w, v});
            }
        }";
    let call = "dijkstra(source, n, adj = neighbours(edges), dist = out, seen = table(0))";
    is_called_as(call, "shortest-paths", "f.cpp", code);
}

#[test]
fn the_distance_to_one_vertex_passes_only_where_the_assignment_allows_it() {
    let (folder, flags) = (Folder::with("dijkstra.py", HEAP), "dijkstra.py --exercise shortest-paths");
    assert_eq!(folder.expect("pass", flags)["matched"], "distance(targets(edges), weights(edges), source, n - 1)");
    let assignment = "match = \"any\"\n[[exercise]]\nid = \"shortest-paths\"\n";
    let folder = folder.and("grading.toml", assignment);
    assert_has(&folder.expect("inconclusive", flags)["summary"], "gives the distance to one vertex");
    folder.and("grading.toml", format!("{assignment}convention = [\"one-target\"]\n")).expect("pass", flags);
}

#[test]
fn a_distance_that_is_final_too_early_is_wrong_for_one_vertex_too() {
    let early = HEAP.replace("heapq.heappush(heap, (far + w, v))", "heap.append((far + w, v))");
    let code = early.replace("heapq.heappop(heap)", "heap.pop(0)");
    Folder::with("dijkstra.py", code).expect("wrong-answer", "dijkstra.py --exercise shortest-paths");
}

#[test]
fn distances_that_are_left_in_a_global_of_python() {
    let code = "def dijkstra(source, nodes):
    for v in range(1, nodes + 1): dist[v] = 0 if v == source else float('inf')
    for u in list(range(1, nodes + 1)) * nodes:
        for edge in adj[u]: dist[edge[1]] = min(dist[edge[1]], dist[u] + edge[0])
adj, dist = eval(input())";
    is_called_as("dijkstra(source + 1, n, adj = weights_first(edges), dist = out)", "shortest-paths", "f.py", code);
}

#[test]
fn a_table_may_leave_out_the_vertices_that_were_not_reached_and_no_others() {
    let code = "def dijkstra(adj, s):
    far = {s: 0}
    for u in list(range(len(adj))) * ROUNDS:
        for v, w in adj[u] * (u in far): far[v] = min(far.get(v, far[u] + w), far[u] + w)
    for v in sorted(far): print(v, far[v])";
    let call = "dijkstra(neighbours(edges), source) -> printed";
    is_called_as(call, "shortest-paths", "f.py", &code.replace("ROUNDS", "len(adj)"));
    let report = Folder::with("f.py", code.replace("ROUNDS", "1")).json("check f.py --exercise shortest-paths");
    assert!(report["results"][0]["score"].as_f64() < Some(6.0), "{report}");
}
