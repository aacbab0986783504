/* Library functions that are banned or made repeatable. The linker sends a
 * submission's calls to each `__wrap_` function; its own definitions stay its own. */

#include "internal.h"

#include <string.h>
#include <strings.h>
#include <sys/time.h>
#include <time.h>

typedef int (*comparison)(const void *, const void *);

static uint64_t state, clock_ns = 1700000000ULL * 1000000000;

void ograde_reach(long long ban, const char *name)
{
    if (ograde_in_call && (ograde_request.bans & ban))
        ograde_fail(FORBIDDEN, name);
}

/* An instructor's own ban, which the build has marked. */
void ograde_reach_own(const char *name)
{
    if (ograde_in_call)
        ograde_fail(FORBIDDEN, name);
}

void ograde_reach_if_large(long long ban, const char *name, long long count)
{
    if (count > ograde_request.small_sort)
        ograde_reach(ban, name);
}

static uint32_t draw(void)
{
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return state >> 32;
}

static uint64_t read_clock(void)
{
    return clock_ns += draw();
}

long long ograde_draw(void)
{
    return draw();
}

void ograde_reseed(long long seed)
{
    state = seed;
    srandom(draw());
    srand48(draw());
}

#define GUARD(type, name, parameters, arguments, ban)                                                                  \
    type __real_##name parameters;                                                                                     \
    type __wrap_##name parameters                                                                                      \
    {                                                                                                                  \
        ograde_reach(ban, #name);                                                                                      \
        return __real_##name arguments;                                                                                \
    }
#define IF_LARGE(count) ((long long)(count) > ograde_request.small_sort ? BAN_SORT : 0)

GUARD(void, qsort, (void *a, size_t n, size_t size, comparison by), (a, n, size, by), IF_LARGE(n))
GUARD(void, qsort_r, (void *a, size_t n, size_t size, void *by, void *with), (a, n, size, by, with), IF_LARGE(n))
GUARD(void *, bsearch, (void *x, void *a, size_t n, size_t size, comparison by), (x, a, n, size, by), BAN_BISECTION)
GUARD(int, rand, (void), (), BAN_RANDOMNESS)
GUARD(int, rand_r, (unsigned *seed), (seed), BAN_RANDOMNESS)
GUARD(long, random, (void), (), BAN_RANDOMNESS)
GUARD(long, lrand48, (void), (), BAN_RANDOMNESS)
GUARD(long, mrand48, (void), (), BAN_RANDOMNESS)
GUARD(double, drand48, (void), (), BAN_RANDOMNESS)
GUARD(long, nrand48, (unsigned short *seed), (seed), BAN_RANDOMNESS)
GUARD(long, jrand48, (unsigned short *seed), (seed), BAN_RANDOMNESS)
GUARD(double, erand48, (unsigned short *seed), (seed), BAN_RANDOMNESS)

/* Not banned here: Rust's hash tables call it too. */
long __wrap_getrandom(unsigned char *bytes, size_t count, unsigned flags)
{
    for (size_t i = 0; i < count; i++)
        bytes[i] = draw();
    return count;
}

long __real_syscall(long number, ...);

/* Rust's `rand` asks the kernel for its seed this way. */
long __wrap_syscall(long number, long a, long b, long c, long d, long e, long f)
{
    if (number == SYS_getrandom)
        return __wrap_getrandom((unsigned char *)a, b, c);
    return __real_syscall(number, a, b, c, d, e, f);
}

void __wrap_arc4random_buf(void *bytes, size_t count)
{
    ograde_reach(BAN_RANDOMNESS, "arc4random_buf");
    __wrap_getrandom(bytes, count, 0);
}

uint32_t __wrap_arc4random(void)
{
    ograde_reach(BAN_RANDOMNESS, "arc4random");
    return draw();
}

uint32_t __wrap_arc4random_uniform(uint32_t limit)
{
    return __wrap_arc4random() % (limit ? limit : 1);
}

/* std::random_device */
uint32_t __wrap__ZNSt13random_device9_M_getvalEv(void *device)
{
    ograde_reach(BAN_RANDOMNESS, "std::random_device");
    return draw();
}

/* std::chrono's system_clock and steady_clock */
int64_t __wrap__ZNSt6chrono3_V212system_clock3nowEv(void)
{
    return read_clock();
}

int64_t __wrap__ZNSt6chrono3_V212steady_clock3nowEv(void)
{
    return read_clock();
}

time_t __wrap_time(time_t *copy)
{
    time_t now = read_clock() / 1000000000;
    return copy ? *copy = now : now;
}

clock_t __wrap_clock(void)
{
    return read_clock() / 1000 % 1000000000000;
}

int __wrap_clock_gettime(clockid_t which, struct timespec *time)
{
    uint64_t now = read_clock();
    *time = (struct timespec){now / 1000000000, now % 1000000000};
    return 0;
}

int __wrap_gettimeofday(struct timeval *time, void *zone)
{
    uint64_t now = read_clock() / 1000;
    *time = (struct timeval){now / 1000000, now % 1000000};
    return 0;
}

int __real_system(const char *command);

/* A command that only pauses or clears a console is not run, since the meter cannot follow another program.
 * The Python host has the same list. */
int __wrap_system(const char *command)
{
    static const char *const console[] = {"pause", "cls", "clear", "color", "title", "chcp", "mode", "read", NULL};
    if (!command)
        return 1;
    const char *word = command + strspn(command, " @");
    size_t length = strcspn(word, " >|&;");
    for (const char *const *name = console; *name; name++)
        if (strlen(*name) == length && strncasecmp(word, *name, length) == 0)
            return 0;
    return __real_system(command);
}
