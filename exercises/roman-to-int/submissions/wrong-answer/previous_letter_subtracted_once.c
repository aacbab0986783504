#include <stdint.h>
#include <string.h>

int64_t roman_to_int(const char *s) {
    static const char letters[] = "IVXLCDM";
    static const int values[] = {1, 5, 10, 50, 100, 500, 1000};
    int64_t total = 0;
    int previous = 1000;
    for (; *s; s++) {
        int v = values[strchr(letters, *s) - letters];
        total += previous < v ? v - previous : v;
        previous = v;
    }
    return total;
}
