/* Preloaded into a host whose memory is measured. It keeps the peak of what is allocated, libraries' included. */

#include "internal.h"

#include <errno.h>
#include <malloc.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t), *__libc_memalign(size_t, size_t);
void __libc_free(void *);

static long long live, peak;

static void *counted(void *block)
{
    long long now = __atomic_add_fetch(&live, malloc_usable_size(block), __ATOMIC_RELAXED);
    peak = now > peak ? now : peak;
    return block;
}

static void *uncounted(void *block)
{
    __atomic_sub_fetch(&live, malloc_usable_size(block), __ATOMIC_RELAXED);
    return block;
}

void *malloc(size_t bytes) { return counted(__libc_malloc(bytes)); }
void *calloc(size_t count, size_t bytes) { return counted(__libc_calloc(count, bytes)); }
void *realloc(void *block, size_t bytes) { return counted(__libc_realloc(uncounted(block), bytes)); }
void *aligned_alloc(size_t alignment, size_t bytes) { return counted(__libc_memalign(alignment, bytes)); }
void free(void *block) { __libc_free(uncounted(block)); }

int posix_memalign(void **block, size_t alignment, size_t bytes)
{
    return (*block = aligned_alloc(alignment, bytes)) ? 0 : ENOMEM;
}

/* The way to ask that needs no symbol of our own at link time. It gives the peak, and starts again from zero. */
int mallopt(int option, int value)
{
    long long bytes = peak;
    (void)value;
    if (option != OGRADE_HEAP_PEAK)
        return 1;
    live = peak = 0;
    return bytes < INT32_MAX ? bytes : INT32_MAX;
}
