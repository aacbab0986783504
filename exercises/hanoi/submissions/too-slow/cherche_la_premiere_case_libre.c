#include <stddef.h>
#include <stdint.h>

static void ajouter(int64_t (*coups)[2], int de, int vers) {
    size_t i = 0;
    while (coups[i][0] != 0) i++;
    coups[i][0] = de;
    coups[i][1] = vers;
}

static void deplacer(size_t n, int de, int vers, int64_t (*coups)[2]) {
    if (n == 0) return;
    deplacer(n - 1, de, 6 - de - vers, coups);
    ajouter(coups, de, vers);
    deplacer(n - 1, 6 - de - vers, vers, coups);
}

void hanoi(size_t n, int64_t (*out)[2]) {
    deplacer(n, 1, 3, out);
}
