/* The compiler's callback at each basic block. It is the `operations` meter, and
 * in an unoptimised build it also notices entries to banned generic functions. */

#include "internal.h"

#define MOST_WATCHED 1024

long long ograde_blocks;

/* From OGRADE_WATCH, four numbers each, in order of address: see watch.rs. */
static struct watched {
    uintptr_t start, size;
    long argument, allowed;
    uintptr_t entry_block;
} watched[MOST_WATCHED];
static int watched_count;

void ograde_watch_functions(void)
{
    for (char *next = getenv("OGRADE_WATCH"); next && *next && watched_count < MOST_WATCHED;) {
        struct watched *function = &watched[watched_count++];
        function->start = strtol(next, &next, 10);
        function->size = strtol(next, &next, 10);
        function->argument = strtol(next, &next, 10);
        function->allowed = strtol(next, &next, 10);
    }
}

static void check_entry(uintptr_t block, const long *arguments)
{
    int low = 0, high = watched_count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(watched[middle].start <= block ? &low : &high) = middle;
    }
    struct watched *function = &watched[low];
    if (block - function->start >= function->size)
        return;
    if (!function->entry_block)
        function->entry_block = block;
    int is_large = function->argument < 0 || arguments[function->argument] > function->allowed;
    if (ograde_in_call && block == function->entry_block && is_large) {
        ograde_discard_reply();
        ograde_put(OGRADE_INT);
        ograde_put(low);
        ograde_finish(FORBIDDEN);
    }
}

/* It is passed nothing. In a function's first block, the registers still hold that function's arguments. */
void __sanitizer_cov_trace_pc(long first, long second, long third, long fourth)
{
    if (++ograde_blocks > ograde_request.budget && ograde_in_call && ograde_request.meter == OPERATIONS)
        ograde_fail(OVER_BUDGET, "");
    if (watched_count)
        check_entry((uintptr_t)__builtin_return_address(0), (const long[]){first, second, third, fourth});
}
