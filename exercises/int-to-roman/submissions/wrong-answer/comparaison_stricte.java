class Romains {
    static final int[] VALEURS = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    static final String[] SYMBOLES = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"};

    static String intToRoman(long n) {
        StringBuilder texte = new StringBuilder();
        for (int i = 0; i < VALEURS.length; i++) {
            while (n > VALEURS[i]) {
                texte.append(SYMBOLES[i]);
                n -= VALEURS[i];
            }
        }
        return texte.toString();
    }
}
