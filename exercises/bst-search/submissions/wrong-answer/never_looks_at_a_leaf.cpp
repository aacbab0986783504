#include <cstdint>

struct Node { int64_t key; Node *left, *right; };

bool bst_search(const Node *t, int64_t x) {
    if (!t || (!t->left && !t->right)) return false;
    if (t->key == x) return true;
    return bst_search(x < t->key ? t->left : t->right, x);
}
