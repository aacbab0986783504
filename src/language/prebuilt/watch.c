/* Preloaded into the host of a shared library, to see which banned functions a call reaches.
 *
 * Those of the C library are replaced. Those that were compiled into the library get a breakpoint on their first byte.
 * OGRADE_WATCH has three numbers for each function, in the order of watch.rs: where it is, which argument holds a size
 * (or -1), and the largest that is allowed. A replaced function is at minus its number in the list below. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#define MOST_WATCHED 1024

static struct watched {
    long place, argument, allowed;
    unsigned char *code, first_byte;
} watched[MOST_WATCHED];
static int count;
/* Null outside a call. It is given the function's position in the list, and does not return. */
static void (*report)(long);

static void reach(const struct watched *function, long size)
{
    if (report && (function->argument < 0 || size > function->allowed))
        report(function - watched);
}

#define REPLACE(number, type, name, parameters, arguments, size)                                                       \
    type name parameters                                                                                               \
    {                                                                                                                  \
        static type(*real) parameters;                                                                                 \
        for (int i = 0; i < count && watched[i].place < 0; i++)                                                        \
            if (watched[i].place == -number)                                                                           \
                reach(&watched[i], size);                                                                              \
        if (!real)                                                                                                     \
            real = dlsym(RTLD_NEXT, #name);                                                                            \
        return real arguments;                                                                                         \
    }

REPLACE(1, void, qsort, (void *a, size_t n, size_t size, __compar_fn_t by), (a, n, size, by), n)
REPLACE(2, void, qsort_r, (void *a, size_t n, size_t size, __compar_d_fn_t by, void *with), (a, n, size, by, with), n)
REPLACE(3, void *, bsearch, (const void *x, const void *a, size_t n, size_t size, __compar_fn_t by), (x, a, n, size, by), 0)
REPLACE(4, int, rand, (void), (), 0)
REPLACE(5, int, rand_r, (unsigned *seed), (seed), 0)
REPLACE(6, long, random, (void), (), 0)
REPLACE(7, long, lrand48, (void), (), 0)
REPLACE(8, long, mrand48, (void), (), 0)
REPLACE(9, double, drand48, (void), (), 0)
REPLACE(10, uint32_t, arc4random, (void), (), 0)
REPLACE(11, uint32_t, arc4random_uniform, (uint32_t limit), (limit), 0)

#ifdef __x86_64__
enum { BREAKPOINT = 0xcc, SINGLE_STEP = 0x100 };

/* An allowed call goes on: its first instruction is put back for one step. */
static void on_trap(int signal, siginfo_t *cause, void *context)
{
    static __thread __attribute__((tls_model("initial-exec"))) struct watched *stepping;
    static const int arguments[] = {REG_RDI, REG_RSI, REG_RDX, REG_RCX};
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    if (stepping) {
        *stepping->code = BREAKPOINT;
        stepping = NULL;
        registers[REG_EFL] &= ~SINGLE_STEP;
        return;
    }
    for (struct watched *function = watched; function < watched + count; function++) {
        if ((greg_t)function->code == registers[REG_RIP] - 1) {
            reach(function, function->argument < 0 ? 0 : registers[arguments[function->argument]]);
            *function->code = function->first_byte;
            stepping = function;
            registers[REG_RIP]--;
            registers[REG_EFL] |= SINGLE_STEP;
            return;
        }
    }
    abort();
}

static void set_breakpoint(struct watched *function, unsigned char *library)
{
    uintptr_t page = sysconf(_SC_PAGESIZE);
    function->code = library + function->place;
    if (mprotect((void *)((uintptr_t)function->code & -page), page, PROT_READ | PROT_WRITE | PROT_EXEC) != 0)
        abort();
    function->first_byte = *function->code;
    *function->code = BREAKPOINT;
    sigaction(SIGTRAP, &(struct sigaction){.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO}, NULL);
}
#else
static void set_breakpoint(struct watched *function, unsigned char *library)
{
    abort();
}
#endif

/* `graded` is any function of the library. */
void ograde_watch(void *graded)
{
    Dl_info library;
    if (!dladdr(graded, &library))
        abort();
    for (char *next = getenv("OGRADE_WATCH"); next && *next && count < MOST_WATCHED;) {
        struct watched *function = &watched[count++];
        function->place = strtol(next, &next, 10);
        function->argument = strtol(next, &next, 10);
        function->allowed = strtol(next, &next, 10);
        if (function->place > 0)
            set_breakpoint(function, library.dli_fbase);
    }
}

void ograde_report_to(void (*receiver)(long))
{
    report = receiver;
}
