class Node {
    long key;
    Node left, right;
}

public class Search {
    static int size(Node t) {
        return t == null ? 0 : 1 + size(t.left) + size(t.right);
    }

    static boolean bstSearch(Node t, long x) {
        for (int steps = size(t); steps > 0 && t != null; steps--) {
            if (t.key == x) return true;
            t = x < t.key ? t.left : t.right;
        }
        return false;
    }
}
