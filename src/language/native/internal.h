/* Shared by the parts of the runtime. They make raw system calls, because a
 * student's own `read`, `write` or `time` takes the place of libc's. */

#define _GNU_SOURCE
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runtime.h"

/* See wire.rs. */
enum status {
    STARTED, STEP, READY, MISSING, MISMATCH, RETURNED, THREW, TOO_DEEP, OUT_OF_MEMORY, FORBIDDEN, OVER_BUDGET, ASKED,
    WROTE_OUTSIDE, MISUSED_MEMORY
};
enum mode { PLAIN, ADVERSARY = 2, TRACE, SWITCH_ENTRY = 7 };
enum meter { NO_METER, MARKS, OPERATIONS, TIME, SPACE };
enum { OGRADE_HEAP_PEAK = 0x6f67 };
enum ban { BAN_SORT = 1, BAN_RANDOMNESS = 8, BAN_BISECTION = 16 };

struct header {
    long long seed, meter, budget, bans, small_sort, cutoff, answer_length, mode;
};

extern struct header ograde_request;
extern int ograde_in_call, ograde_is_whole_program;
extern long long ograde_blocks, ograde_cost;

void ograde_send(enum status status, long long cost);
void ograde_discard_reply(void);
/* Adds the stack to what has been put, sends it, and ends the process. */
void ograde_finish(enum status status) __attribute__((noreturn));
void ograde_fail(enum status status, const char *message) __attribute__((noreturn));
/* Around work that is left out of the count. */
void ograde_pause(void);
void ograde_resume(void);
void ograde_begin_space(void);
long long ograde_end_space(void);
void ograde_catch_crashes(void);
void ograde_reseed(long long seed);
void ograde_watch_functions(void);
void ograde_prepare_probe(void);
void ograde_begin_probe(void);
/* Adds what a probe recorded to the reply, if the request was for one. */
void ograde_put_probe(void);
/* Returns only in a new child, once for each request. */
void ograde_serve_whole_program(void);
void ograde_reach(long long ban, const char *name);
