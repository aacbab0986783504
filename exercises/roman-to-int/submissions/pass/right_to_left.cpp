#include <cstdint>
#include <map>
#include <string>

int64_t roman_to_int(const std::string &s) {
    static const std::map<char, int> value = {
        {'I', 1}, {'V', 5}, {'X', 10}, {'L', 50}, {'C', 100}, {'D', 500}, {'M', 1000}};
    int64_t total = 0;
    int largest = 0;
    for (auto it = s.rbegin(); it != s.rend(); ++it) {
        int v = value.at(*it);
        if (v < largest) total -= v;
        else total += largest = v;
    }
    return total;
}
