#include <cstdint>
#include <map>
#include <string>

std::string int_to_roman(int64_t n) {
    const std::map<int, std::string> symbols = {
        {1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"}, {90, "XC"}, {50, "L"},
        {40, "XL"}, {10, "X"}, {9, "IX"}, {5, "V"}, {4, "IV"}, {1, "I"}};
    std::string text;
    for (const auto &[value, symbol] : symbols)
        for (; n >= value; n -= value) text += symbol;
    return text;
}
