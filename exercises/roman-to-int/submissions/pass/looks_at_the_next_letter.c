#include <stdint.h>

static int value(char c) {
    switch (c) {
    case 'I': return 1;
    case 'V': return 5;
    case 'X': return 10;
    case 'L': return 50;
    case 'C': return 100;
    case 'D': return 500;
    case 'M': return 1000;
    default: return 0;
    }
}

int64_t roman_to_int(const char *s) {
    int64_t total = 0;
    for (; *s; s++) total += value(s[0]) < value(s[1]) ? -value(s[0]) : value(s[0]);
    return total;
}
