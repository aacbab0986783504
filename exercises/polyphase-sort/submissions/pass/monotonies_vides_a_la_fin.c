#include <stdint.h>
#include <stdlib.h>

typedef int64_t (*op2)(int64_t, int64_t);
static op2 lire, ecrire, comparer;

/* Lit au plus m clés sur la bande 0 et les écrit triées. */
static size_t monotonie(int bande, size_t m) {
    size_t rang[m], k = 0;
    while (k < m && lire(0, k)) {
        size_t j = k;
        for (; j > 0 && comparer(rang[j - 1], k) > 0; j--) rang[j] = rang[j - 1];
        rang[j] = k++;
    }
    for (size_t i = 0; i < k; i++) ecrire(bande, rang[i]);
    return k;
}

static void fusion(int x, size_t p, int y, size_t q, int sortie) {
    if (p) lire(x, 0);
    if (q) lire(y, 1);
    while (p || q) {
        if (!q || (p && comparer(0, 1) <= 0)) {
            ecrire(sortie, 0);
            if (--p) lire(x, 0);
        } else {
            ecrire(sortie, 1);
            if (--q) lire(y, 1);
        }
    }
}

int64_t polyphase_sort(size_t n, size_t m, op2 load, op2 store, op2 order,
                       int64_t (*restart)(int64_t)) {
    lire = load;
    ecrire = store;
    comparer = order;
    size_t nombre = (n + m - 1) / m, a = 1, b = 0;
    while (a + b < nombre) {
        a += b;
        b = a - b;
    }
    /* Les monotonies vides se retrouvent à la fin de la bande 2. */
    size_t longueur[3][a], debut[3] = {0, 0, 0};
    for (size_t i = 0; i < a; i++) longueur[1][i] = monotonie(1, m);
    for (size_t i = 0; i < b; i++) longueur[2][i] = monotonie(2, m);
    for (int t = 0; t < 3; t++) restart(t);

    int x = 1, y = 2, sortie = 0;
    while (b > 0) {
        for (size_t i = 0; i < b; i++) {
            size_t p = longueur[x][debut[x]++], q = longueur[y][debut[y]++];
            fusion(x, p, y, q, sortie);
            longueur[sortie][i] = p + q;
        }
        debut[sortie] = 0;
        restart(sortie);
        restart(y);
        int vide = y;
        y = x;
        x = sortie;
        sortie = vide;
        size_t reste = a - b;
        a = b;
        b = reste;
    }
    return x;
}
