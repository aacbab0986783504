import java.util.Arrays;

public class Fusion {
    static long[] avecSentinelle(long[] t) {
        long[] copie = Arrays.copyOf(t, t.length + 1);
        copie[t.length] = Long.MAX_VALUE;
        return copie;
    }

    public static long[] merge(long[] a, long[] b) {
        long[] gauche = avecSentinelle(a), droite = avecSentinelle(b);
        long[] resultat = new long[a.length + b.length];
        int i = 0, j = 0;
        for (int k = 0; k < resultat.length; k++)
            resultat[k] = gauche[i] <= droite[j] ? gauche[i++] : droite[j++];
        return resultat;
    }
}
