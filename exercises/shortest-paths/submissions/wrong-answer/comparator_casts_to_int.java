import java.util.*;

class Solution {
    static long[] shortestPaths(int n, long[][] edges, int source) {
        int[] head = new int[n], next = new int[edges.length];
        Arrays.fill(head, -1);
        for (int i = 0; i < edges.length; i++) {
            next[i] = head[(int) edges[i][0]];
            head[(int) edges[i][0]] = i;
        }
        long[] ans = new long[n];
        Arrays.fill(ans, -1);
        PriorityQueue<long[]> pq = new PriorityQueue<>((a, b) -> Integer.compare((int) a[0], (int) b[0]));
        pq.offer(new long[] {0, source});
        while (!pq.isEmpty()) {
            long[] cur = pq.poll();
            int u = (int) cur[1];
            if (ans[u] != -1) continue;
            ans[u] = cur[0];
            for (int i = head[u]; i != -1; i = next[i])
                pq.offer(new long[] {cur[0] + edges[i][2], edges[i][1]});
        }
        return ans;
    }
}
