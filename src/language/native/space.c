/* The peak memory of a call: its stack, its heap, and the static data that it changed. */

#include "internal.h"

#include <malloc.h>
#include <string.h>
#include <sys/mman.h>

/* Left alone under the caller's frame, for the calls made here. */
#define OWN_STACK 512

extern char __bss_start[] __attribute__((weak)), _end[] __attribute__((weak));

static volatile long *stack_top;
static char *statics_before;
static long long reported;

/* The lowest address that the stack has ever reached. */
static volatile long *stack_bottom(void)
{
    uintptr_t page = sysconf(_SC_PAGESIZE), low = (uintptr_t)stack_top & -page;
    unsigned char is_resident;
    while (syscall(SYS_mincore, low - page, page, &is_resident) == 0)
        low -= page;
    return (long *)low;
}

/* heap.c answers this where it is preloaded. The C library takes it for an unknown option. */
static long long heap_peak(void)
{
    return mallopt(OGRADE_HEAP_PEAK, 0);
}

long long ograde_wants_space(void)
{
    return ograde_request.meter == SPACE;
}

void ograde_add_space(long long bytes)
{
    reported += bytes;
}

void ograde_begin_space(void)
{
    size_t statics = _end - __bss_start;
    if (!statics_before)
        statics_before = mmap(NULL, statics + 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    memcpy(statics_before, __bss_start, statics);
    reported = 0;
    heap_peak();
    stack_top = (long *)((char *)__builtin_frame_address(0) - OWN_STACK);
    for (volatile long *word = stack_bottom(); word < stack_top; word++)
        *word = 0;
}

long long ograde_end_space(void)
{
    long long bytes = 1 + reported + heap_peak();
    volatile long *word = stack_bottom();
    while (word < stack_top && *word == 0)
        word++;
    for (char *at = __bss_start; at < _end; at++)
        bytes += *at != statics_before[at - __bss_start];
    return bytes + (stack_top - word) * sizeof *word;
}
