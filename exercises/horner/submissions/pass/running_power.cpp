#include <cstdint>
#include <vector>

int64_t horner(const std::vector<int64_t>& a, int64_t x, int64_t m) {
    int64_t somme = 0, puissance = 1;
    for (int64_t c : a) {
        somme = (somme + c * puissance) % m;
        puissance = puissance * x % m;
    }
    return somme;
}
