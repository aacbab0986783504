#include <stdint.h>
#include <stdio.h>

void int_to_roman(int64_t n, char *out) {
    static const char *m[] = {"", "M", "MM", "MMM"};
    static const char *c[] = {"", "C", "CC", "CCC", "CD", "D", "DC", "DCC", "DCCC", "CM"};
    static const char *x[] = {"", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"};
    static const char *i[] = {"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"};
    sprintf(out, "%s%s%s%s", m[n / 1000], c[n / 100 % 10], x[n / 10 % 10], i[n % 10]);
}
