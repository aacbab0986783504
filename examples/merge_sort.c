/* A merge sort that can be built both ways:
 *
 *   cc -O2 -shared -fPIC examples/merge_sort.c -o sort.so    a shared library
 *   cc -O2 examples/merge_sort.c -o sort                     a line-protocol program
 */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void merge_sort(int64_t *a, size_t n)
{
    if (n < 2)
        return;
    size_t half = n / 2, i = 0, j = half;
    merge_sort(a, half);
    merge_sort(a + half, n - half);
    int64_t *left = memcpy(malloc(half * sizeof *a), a, half * sizeof *a);
    for (size_t k = 0; i < half; k++)
        a[k] = j < n && a[j] < left[i] ? a[j++] : left[i++];
    free(left);
}

int main(void)
{
    size_t n;
    puts("ograde 1");
    while (fflush(stdout) == 0 && scanf("%zu", &n) == 1) {
        int64_t *a = malloc((n + 1) * sizeof *a);
        for (size_t i = 0; i < n; i++)
            if (scanf("%" SCNd64, &a[i]) != 1)
                return 1;
        merge_sort(a, n);
        printf("= %zu", n);
        for (size_t i = 0; i < n; i++)
            printf(" %" PRId64, a[i]);
        putchar('\n');
        free(a);
    }
}
