class Node {
    long key;
    Node left, right;
}

public class Search {
    static boolean bstSearch(Node t, long x) {
        if (t == null) return false;
        Long key = t.key, wanted = x;
        if (key == wanted) return true;
        return bstSearch(wanted < key ? t.left : t.right, x);
    }
}
