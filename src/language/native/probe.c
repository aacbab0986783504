/* Records the calls and the comparisons of keys in a probed build, and plays McIlroy's adversary.
 * host/probe.rs describes what is sent back. */

#include "internal.h"
#include "probe.h"

#include <sys/mman.h>

#define MOST_CALLS (1 << 20)
#define MOST_PAIRS (1 << 20)
#define MOST_KEYS (1 << 14)

/* Shared, as a whole program runs in a child and its parent replies. */
static struct record {
    long long steps, call_count, pair_count, comparisons, likely_pivot;
    /* From 1, in the order in which the adversary decided the keys; 0 for a key that is above all of those. */
    long long ranks[MOST_KEYS];
    struct { long long function, caller, steps, loop; } calls[MOST_CALLS];
    long long pairs[MOST_PAIRS];
} *record;

static long long first_key, key_count;
static int is_tracing, is_adversary;
/* A new thread has no caller. */
static __thread long long current = -1;
/* Whether the last comparison was of two keys that the adversary puts in the other order. */
static __thread int is_overruled;

void ograde_prepare_probe(void)
{
    char *keys = getenv("OGRADE_KEYS");
    if (!keys)
        return;
    first_key = strtoll(keys, &keys, 10);
    key_count = strtoll(keys, &keys, 10);
    record = mmap(NULL, sizeof *record, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
}

static long long add_call(long long function)
{
    long long call = __atomic_fetch_add(&record->call_count, 1, __ATOMIC_RELAXED);
    if (call >= MOST_CALLS)
        ograde_fail(OVER_BUDGET, "");
    record->calls[call].function = function;
    record->calls[call].caller = current;
    record->calls[call].steps = 1;
    record->calls[call].loop = -1;
    return call;
}

void ograde_begin_probe(void)
{
    if (!record)
        return;
    is_tracing = ograde_request.mode == TRACE;
    is_adversary = ograde_request.mode == ADVERSARY;
    record->steps = record->call_count = record->pair_count = record->comparisons = 0;
    for (long long key = 0; is_adversary && key < key_count; key++)
        record->ranks[key] = 0;
    record->likely_pivot = current = -1;
    current = add_call(-1);
}

static void step(void)
{
    if (record && ograde_in_call && ++record->steps > ograde_request.budget)
        ograde_fail(OVER_BUDGET, "");
}

long long ograde_enter(long long mark)
{
    long long caller = current;
    step();
    if (is_tracing && ograde_in_call)
        current = add_call(mark);
    return caller;
}

long long ograde_current(void)
{
    return current;
}

long long ograde_return_to(long long caller)
{
    return current = caller;
}

void ograde_leave(const long long *caller)
{
    current = *caller;
}

_Bool ograde_turn(long long mark)
{
    step();
    if (is_tracing && ograde_in_call && current >= 0) {
        record->calls[current].steps++;
        record->calls[current].loop = mark;
    }
    return 1;
}

static void add_pair(long long pair)
{
    long long place = __atomic_fetch_add(&record->pair_count, 1, __ATOMIC_RELAXED);
    if (place < MOST_PAIRS)
        record->pairs[place] = pair;
}

static int adversary_says_less(long long first, long long second)
{
    long long *ranks = record->ranks;
    if (!ranks[first] && !ranks[second]) {
        long long decided = first == record->likely_pivot ? first : second;
        add_pair(decided);
        ranks[decided] = record->pair_count;
    }
    if (!ranks[first] || !ranks[second])
        record->likely_pivot = ranks[first] ? second : first;
    return ranks[first] && (!ranks[second] || ranks[first] < ranks[second]);
}

/* Notes a comparison, and says whether its result must be reversed. */
long long ograde_compared(long long first, long long second)
{
    unsigned long long left = first - (unsigned long long)first_key, right = second - (unsigned long long)first_key;
    is_overruled = 0;
    if (left >= key_count || right >= key_count || left == right || !ograde_in_call)
        return 0;
    record->comparisons++;
    if (is_tracing)
        add_pair(left * MOST_KEYS + right);
    return is_overruled = is_adversary && adversary_says_less(left, right) != (left < right);
}

_Bool ograde_settle(_Bool result)
{
    result ^= is_overruled;
    is_overruled = 0;
    return result;
}

void ograde_put_probe(void)
{
    if (!record || (ograde_request.mode != TRACE && ograde_request.mode != ADVERSARY))
        return;
    long long pairs = record->pair_count < MOST_PAIRS ? record->pair_count : MOST_PAIRS;
    ograde_put(OGRADE_INTS);
    ograde_put(4 * record->call_count);
    for (long long word = 0; word < 4 * record->call_count; word++)
        ograde_put(((long long *)record->calls)[word]);
    ograde_put(OGRADE_INTS);
    ograde_put(pairs);
    for (long long pair = 0; pair < pairs; pair++)
        ograde_put(record->pairs[pair]);
    ograde_put(OGRADE_INT);
    ograde_put(record->comparisons);
}

/* The compiler's callbacks before each comparison. No key is a constant, or fits in a byte. */
static long long whole(double number)
{
    return number > 0 && number < 1e15 ? (long long)number : -1;
}

void __sanitizer_cov_trace_cmp1(uint8_t first, uint8_t second) {}
void __sanitizer_cov_trace_cmp2(uint16_t first, uint16_t second) { ograde_compared(first, second); }
void __sanitizer_cov_trace_cmp4(uint32_t first, uint32_t second) { ograde_compared(first, second); }
void __sanitizer_cov_trace_cmp8(uint64_t first, uint64_t second) { ograde_compared(first, second); }
void __sanitizer_cov_trace_cmpf(float first, float second) { ograde_compared(whole(first), whole(second)); }
void __sanitizer_cov_trace_cmpd(double first, double second) { ograde_compared(whole(first), whole(second)); }
void __sanitizer_cov_trace_const_cmp1(uint8_t constant, uint8_t other) {}
void __sanitizer_cov_trace_const_cmp2(uint16_t constant, uint16_t other) {}
void __sanitizer_cov_trace_const_cmp4(uint32_t constant, uint32_t other) {}
void __sanitizer_cov_trace_const_cmp8(uint64_t constant, uint64_t other) {}
void __sanitizer_cov_trace_switch(uint64_t value, uint64_t *cases) {}
