#include <cstdint>
#include <string>
#include <unordered_map>
using namespace std;

int64_t roman_to_int(string s) {
    unordered_map<char, int> value = {
        {'I', 1}, {'V', 5}, {'X', 10}, {'L', 50}, {'C', 100}, {'D', 500}, {'M', 1000}};
    int64_t total = 0;
    for (size_t i = 0; i < s.size(); i++) {
        if (i + 1 < s.size() && s[i] < s[i + 1]) total -= value[s[i]];
        else total += value[s[i]];
    }
    return total;
}
