#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct node { int64_t key; struct node *left, *right; };

bool bst_search(const struct node *t, int64_t x)
{
    while (t != NULL && t->key != x)
        t = x < t->key ? t->left : t->right;
    return t != NULL;
}
