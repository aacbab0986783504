class Romains {
    static final String LETTRES = "IVXLCDM";
    static final long[] VALEURS = {1, 5, 10, 50, 100, 500, 1000};

    static long romanToInt(String s) {
        for (int k = 6; k >= 0; k--) {
            int i = s.indexOf(LETTRES.charAt(k));
            if (i >= 0) return VALEURS[k] - romanToInt(s.substring(0, i)) + romanToInt(s.substring(i + 1));
        }
        return 0;
    }
}
