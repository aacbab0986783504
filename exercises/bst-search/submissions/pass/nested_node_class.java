public class Arbre {
    static class Node {
        long key;
        Node left, right;
    }

    static boolean bstSearch(Node t, long x) {
        Node courant = t;
        while (courant != null) {
            if (courant.key == x) return true;
            courant = x < courant.key ? courant.left : courant.right;
        }
        return false;
    }
}
