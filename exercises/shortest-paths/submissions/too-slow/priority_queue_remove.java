import java.util.*;

class Paths {
    static long[] shortestPaths(int n, long[][] edges, int source) {
        Map<Integer, List<long[]>> out = new HashMap<>();
        for (long[] e : edges) out.computeIfAbsent((int) e[0], k -> new ArrayList<>()).add(e);
        long[] dist = new long[n];
        Arrays.fill(dist, -1);
        dist[source] = 0;
        PriorityQueue<Integer> open = new PriorityQueue<>((x, y) -> Long.compare(dist[x], dist[y]));
        open.add(source);
        while (!open.isEmpty()) {
            int u = open.poll();
            for (long[] e : out.getOrDefault(u, List.of())) {
                int v = (int) e[1];
                if (dist[v] == -1 || dist[u] + e[2] < dist[v]) {
                    open.remove(v);
                    dist[v] = dist[u] + e[2];
                    open.add(v);
                }
            }
        }
        return dist;
    }
}
