#include <cstdint>
#include <string>
using namespace std;

static string chiffre(int c, char un, char cinq, char dix) {
    if (c == 9) return {un, dix};
    if (c == 4) return {un, cinq};
    return string(c / 5, cinq) + string(c % 5, un);
}

string int_to_roman(int64_t n) {
    return string(n / 1000, 'M') + chiffre(n / 100 % 10, 'C', 'D', 'M') +
           chiffre(n / 10 % 10, 'X', 'L', 'C') + chiffre(n % 10, 'I', 'V', 'X');
}
