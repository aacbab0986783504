public class Matrices {
    static long[][] produit(long[][] a, long[][] b, long m) {
        int d = a.length;
        long[][] c = new long[d][d];
        for (int i = 0; i < d; i++)
            for (int j = 0; j < d; j++) {
                long somme = 0;
                for (int k = 0; k < d; k++) somme += a[i][k] * b[k][j];
                c[i][j] = somme % m;
            }
        return c;
    }

    public static long[][] matrixPower(long[][] a, long n, long m) {
        long[][] resultat = new long[a.length][a.length];
        for (int i = 0; i < a.length; i++) resultat[i][i] = 1 % m;
        for (int reste = (int) n; reste > 0; reste >>= 1) {
            if ((reste & 1) == 1) resultat = produit(resultat, a, m);
            a = produit(a, a, m);
        }
        return resultat;
    }
}
