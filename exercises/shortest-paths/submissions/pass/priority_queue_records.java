import java.util.*;

class Dijkstra {
    record Entry(int vertex, long cost) {}

    static long[] shortestPaths(int n, long[][] edges, int source) {
        List<List<Entry>> adj = new ArrayList<>();
        for (int i = 0; i < n; i++) adj.add(new ArrayList<>());
        for (long[] e : edges) adj.get((int) e[0]).add(new Entry((int) e[1], e[2]));
        long[] dist = new long[n];
        Arrays.fill(dist, -1);
        PriorityQueue<Entry> pq = new PriorityQueue<>(Comparator.comparingLong(Entry::cost));
        pq.add(new Entry(source, 0));
        while (!pq.isEmpty()) {
            Entry top = pq.poll();
            if (dist[top.vertex()] >= 0) continue;
            dist[top.vertex()] = top.cost();
            for (Entry e : adj.get(top.vertex())) pq.add(new Entry(e.vertex(), top.cost() + e.cost()));
        }
        return dist;
    }
}
