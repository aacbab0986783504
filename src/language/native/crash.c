/* Turns a crash or an exit into a reply with a stack. */

#include "internal.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unwind.h>

#define DEEPEST_STACK 48
#define THREAD_STACK (16 << 20)

static long long stack[DEEPEST_STACK], depth;
static uintptr_t stack_top, stack_size;
static char handler_stack[1 << 17];

static _Unwind_Reason_Code note_frame(struct _Unwind_Context *frame, void *unused)
{
    int is_exact;
    uintptr_t address = _Unwind_GetIPInfo(frame, &is_exact);
    /* A return address may already belong to the next line. */
    stack[depth++] = address - !is_exact;
    return depth < DEEPEST_STACK ? _URC_NO_REASON : _URC_END_OF_STACK;
}

void ograde_finish(enum status status)
{
    ograde_in_call = 0;
    _Unwind_Backtrace(note_frame, NULL);
    ograde_put(OGRADE_INTS);
    ograde_put(depth);
    for (int i = 0; i < depth; i++)
        ograde_put(stack[i]);
    ograde_send(status, 0);
    _exit(0);
}

void ograde_fail(enum status status, const char *message)
{
    ograde_discard_reply();
    ograde_put_text(message);
    ograde_finish(status);
}

static void on_signal(int number, siginfo_t *details, void *context)
{
    uintptr_t below_top = stack_top - (uintptr_t)details->si_addr;
    if (number == SIGSEGV && below_top > stack_size / 2 && below_top < 2 * stack_size)
        ograde_fail(TOO_DEEP, "");
    if (errno == ENOMEM)
        ograde_fail(OUT_OF_MEMORY, "");
    ograde_fail(THREW, number == SIGFPE    ? "divided by zero"
                       : number == SIGABRT ? "aborted"
                       : number == SIGILL  ? "ran into undefined behaviour (an illegal instruction)"
                                           : "used memory that is not its own (segmentation fault)");
}

static void on_exit_in_call(void)
{
    if (ograde_in_call)
        ograde_fail(THREW, "called exit()");
}

void ograde_catch_crashes(void)
{
    struct rlimit limit;
    getrlimit(RLIMIT_STACK, &limit);
    stack_top = (uintptr_t)__builtin_frame_address(0);
    stack_size = limit.rlim_cur;

    stack_t spare = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
    sigaltstack(&spare, NULL);
    for (const int *number = (const int[]){SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGILL, 0}; *number; number++)
        sigaction(*number, &action, NULL);
    atexit(on_exit_in_call);

#ifdef __GLIBC__
    /* Each thread would otherwise take a stack as large as the main one. */
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    pthread_setattr_default_np(&attributes);
#endif
}
