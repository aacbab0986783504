#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct node { int64_t key; struct node *left, *right; };

bool bst_search(const struct node *t, int64_t x)
{
    if (t == NULL)
        return false;
    return t->key == x || bst_search(t->left, x) || bst_search(t->right, x);
}
