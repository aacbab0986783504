#include <cstdint>
#include <queue>

struct Node { int64_t key; Node *left, *right; };

bool bst_search(const Node *t, int64_t x) {
    std::queue<const Node *> waiting;
    for (waiting.push(t); !waiting.empty(); waiting.pop()) {
        const Node *node = waiting.front();
        if (!node) continue;
        if (node->key == x) return true;
        waiting.push(node->left);
        waiting.push(node->right);
    }
    return false;
}
