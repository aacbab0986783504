#include <stdint.h>
#include <string.h>

void int_to_roman(int64_t n, char *out) {
    static const int values[] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    static const char *symbols[] = {"M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"};
    char text[15] = "";
    for (int i = 0; i < 13; i++)
        for (; n >= values[i]; n -= values[i])
            strncat(text, symbols[i], sizeof text - 1 - strlen(text));
    strcpy(out, text);
}
