#include <stddef.h>
#include <stdint.h>

static void swap(int64_t *a, long i, long j) { int64_t t = a[i]; a[i] = a[j]; a[j] = t; }

static void sort(int64_t *a, long lo, long hi)
{
    if (hi <= lo) return;
    long mid = lo + (hi - lo) / 2;
    if (a[mid] < a[lo]) swap(a, lo, mid);
    if (a[hi] < a[lo]) swap(a, lo, hi);
    if (a[hi] < a[mid]) swap(a, mid, hi);
    if (hi - lo < 3) return;
    swap(a, mid, hi - 1);
    long i = lo, j = hi - 1;
    for (;;) {
        while (a[++i] < a[hi - 1]) {}
        while (a[--j] > a[hi - 1]) {}
        if (i >= j) break;
        swap(a, i, j);
    }
    swap(a, i, hi - 1);
    sort(a, lo, i - 1);
    sort(a, i + 1, hi);
}

void quicksort(int64_t *a, size_t n) { sort(a, 0, (long)n - 1); }
