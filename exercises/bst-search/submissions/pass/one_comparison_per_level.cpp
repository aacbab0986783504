#include <cstdint>

struct Node { int64_t key; Node *left, *right; };

bool bst_search(const Node *t, int64_t x) {
    const Node *candidate = nullptr;
    while (t) {
        if (x < t->key) {
            t = t->left;
        } else {
            candidate = t;
            t = t->right;
        }
    }
    return candidate && candidate->key == x;
}
