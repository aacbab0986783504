/* Requests, replies and the meter's marks. */

#include "internal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#endif

#define REQUESTS 3
#define REPLIES 4
#define MARK_BEGIN 0x6f67726164650002LL
#define MARK_END 0x6f67726164650003LL
#define MARK_PAUSE 0x6f67726164650005LL
#define MARK_RESUME 0x6f67726164650006LL
#define FRAME_WORDS (1 << 23)
#define REPLY_START 3
#define MOST_BUFFERS 32
#define MARGIN 256
#define MARGIN_BYTE 0x5a

struct header ograde_request;
int ograde_in_call;
long long ograde_cost;

/* Mapped apart from the heap, which the submission may damage. */
static long long *request, *reply;
static size_t request_length, request_position, reply_length = REPLY_START;
static long long forms[3 * MOST_BUFFERS], form_count;
static struct { unsigned char *start; size_t bytes; } buffers[MOST_BUFFERS];
/* Each block starts with the address of the one before it. */
static void **allocated;
/* What a comparator compares, where the host answers it. */
static long long *ranks, rank_count;
static int buffer_count, null_device, margin = MARGIN;

static void transfer(long call, int fd, void *data, size_t bytes)
{
    for (char *next = data; bytes > 0;) {
        long done = syscall(call, fd, next, bytes);
        if (done < 0 && errno == EINTR)
            continue;
        if (done <= 0)
            _exit(0);
        next += done;
        bytes -= done;
    }
}

static long long *frame(void)
{
    return mmap(NULL, FRAME_WORDS * 8, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
}

/* Runs before any constructor of the submission's. */
__attribute__((constructor(101))) static void start(void)
{
    const char *seed = getenv("OGRADE_SEED");
    request = frame();
    reply = frame();
    null_device = syscall(SYS_openat, AT_FDCWD, "/dev/null", O_WRONLY);
    ograde_reseed(seed ? strtoll(seed, NULL, 10) : 0);
    ograde_watch_functions();
    ograde_prepare_probe();
    /* A sanitizer says more than our margins and handlers can. */
    if (getenv("ASAN_OPTIONS"))
        margin = 0;
    else
        ograde_catch_crashes();
    ograde_send(STARTED, 0);
    if (getenv("OGRADE_WHOLE_PROGRAM"))
        ograde_serve_whole_program();
}

void ograde_put(long long word)
{
    if (reply_length == FRAME_WORDS)
        ograde_fail(THREW, "returned an answer of absurd length");
    reply[reply_length++] = word;
}

void ograde_put_real(double number)
{
    long long bits;
    memcpy(&bits, &number, 8);
    ograde_put(bits);
}

void ograde_put_text(const char *text)
{
    ograde_put_bytes(text, strlen(text));
}

void ograde_put_bytes(const char *text, long long length)
{
    ograde_put(OGRADE_TEXT);
    ograde_put(length);
    for (long long at = 0; at < length; at += 8) {
        long long word = 0;
        memcpy(&word, text + at, length - at < 8 ? length - at : 8);
        ograde_put(word);
    }
}

void ograde_discard_reply(void)
{
    reply_length = REPLY_START;
}

void ograde_send(enum status status, long long spent)
{
    reply[0] = reply_length - 1;
    reply[1] = status;
    reply[2] = spent;
    transfer(SYS_write, REPLIES, reply, reply_length * 8);
    ograde_discard_reply();
}

void ograde_step(const char *place, long long is_demo)
{
    ograde_put_text(place);
    ograde_put(OGRADE_BOOL);
    ograde_put(is_demo);
    ograde_send(STEP, 0);
}

void ograde_declare(long long bits, long long is_signed, long long is_foreign)
{
    forms[form_count++] = bits;
    forms[form_count++] = is_signed;
    forms[form_count++] = is_foreign;
}

static const char *warning;

void ograde_warn(const char *text)
{
    warning = text;
}

void ograde_ready(void)
{
    ograde_put(OGRADE_INTS);
    ograde_put(form_count);
    for (int i = 0; i < form_count; i++)
        ograde_put(forms[i]);
    form_count = 0;
    if (warning)
        ograde_put_text(warning);
    /* What was printed so far is no part of the next call's answer. In a whole program, it is part of each. */
    if (!ograde_is_whole_program)
        fflush(stdout);
    ograde_send(READY, 0);
}

long long ograde_next(void)
{
    long long length;
    while (buffer_count > 0)
        free(buffers[--buffer_count].start - margin);
    for (void **block = allocated; block; block = allocated) {
        allocated = *block;
        free(block);
    }
    transfer(SYS_read, REQUESTS, &length, 8);
    transfer(SYS_read, REQUESTS, request, length * 8);
    memcpy(&ograde_request, request, sizeof ograde_request);
    request_length = length;
    request_position = sizeof ograde_request / 8;
    ograde_reseed(ograde_request.seed);
    return ograde_request.mode == SWITCH_ENTRY ? ograde_word() : -1;
}

long long ograde_first_entry(void)
{
    const char *entry = getenv("OGRADE_ENTRY");
    return entry ? strtoll(entry, NULL, 10) : 0;
}

long long ograde_refuse(void)
{
    ograde_put_text("");
    ograde_send(MISMATCH, 0);
    return ograde_next();
}

void ograde_serve(const ograde_entry *entries)
{
    for (long long at = ograde_first_entry();;)
        at = entries[at] ? entries[at]() : ograde_refuse();
}

/* Zero before an entry's first request, so that a host can make empty arguments to learn their types. */
long long ograde_word(void)
{
    return request_position < request_length ? request[request_position++] : 0;
}

double ograde_real(void)
{
    long long bits = ograde_word();
    double number;
    memcpy(&number, &bits, 8);
    return number;
}

long long ograde_answer_length(void)
{
    return ograde_request.answer_length;
}

void *ograde_buffer(long long bytes)
{
    unsigned char *block = malloc(bytes + 2 * margin);
    memset(block, MARGIN_BYTE, bytes + 2 * margin);
    buffers[buffer_count].bytes = bytes;
    return buffers[buffer_count++].start = block + margin;
}

void *ograde_allocate(long long bytes)
{
    void **block = calloc(1, bytes + 2 * sizeof *block);
    *block = allocated;
    allocated = block;
    return block + 2;
}

char *ograde_text(void)
{
    long long length = ograde_word();
    char *text = ograde_allocate(length + 1);
    ograde_word();
    for (long long i = 0; i < length; i++)
        text[i] = ograde_word();
    return text;
}

long long ograde_callback(void)
{
    long long number = ograde_word();
    rank_count = ograde_word();
    ranks = request + request_position;
    request_position += rank_count;
    return number;
}

long long ograde_ask(long long number, long long first, long long second)
{
    if (0 <= first && first < rank_count && 0 <= second && second < rank_count)
        return ranks[first] - ranks[second];
    long long question[] = {7, ASKED, 0, OGRADE_INTS, 3, number, first, second}, answer[2];
    transfer(SYS_write, REPLIES, question, sizeof question);
    transfer(SYS_read, REQUESTS, answer, sizeof answer);
    return answer[1];
}

static long long processor_time(void)
{
    struct timespec now;
    syscall(SYS_clock_gettime, CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void mark(long long word)
{
    long long words[2] = {word, ograde_request.budget};
    if (ograde_request.meter == MARKS)
        syscall(SYS_write, null_device, words, sizeof words);
}

/* A program pauses for each number that it reads, so a request to Valgrind stands in for the slower system call. */
static void quick_mark(long long word)
{
#ifdef VALGRIND_DO_CLIENT_REQUEST_STMT
    VALGRIND_DO_CLIENT_REQUEST_STMT(VG_USERREQ_TOOL_BASE('O', 'G'), word, 0, 0, 0, 0);
#else
    mark(word);
#endif
}

void ograde_pause(void)
{
    quick_mark(MARK_PAUSE);
}

void ograde_resume(void)
{
    quick_mark(MARK_RESUME);
}

/* OCaml's, and absent from other hosts. A collection would be a step in the cost that the student did not write. */
extern void (*caml_minor_gc_begin_hook)(void) __attribute__((weak)), (*caml_minor_gc_end_hook)(void) __attribute__((weak));
extern void (*caml_major_slice_begin_hook)(void) __attribute__((weak)), (*caml_major_slice_end_hook)(void) __attribute__((weak));

static void hide_collector(void)
{
    if (&caml_minor_gc_begin_hook) {
        caml_minor_gc_begin_hook = caml_major_slice_begin_hook = ograde_pause;
        caml_minor_gc_end_hook = caml_major_slice_end_hook = ograde_resume;
    }
}

void ograde_begin(void)
{
    hide_collector();
    ograde_begin_probe();
    errno = 0;
    ograde_in_call = 1;
    ograde_blocks = 0;
    ograde_cost = ograde_request.meter == TIME ? processor_time() : 0;
    if (ograde_request.meter == SPACE)
        ograde_begin_space();
    mark(MARK_BEGIN);
}

void ograde_end(void)
{
    mark(MARK_END);
    ograde_cost = ograde_request.meter == TIME ? processor_time() - ograde_cost : ograde_blocks;
    if (ograde_request.meter == SPACE)
        ograde_cost = ograde_end_space();
    ograde_in_call = 0;
    for (int b = 0; b < buffer_count; b++)
        for (int i = 0; i < margin; i++)
            if (buffers[b].start[-1 - i] != MARGIN_BYTE || buffers[b].start[buffers[b].bytes + i] != MARGIN_BYTE)
                ograde_fail(THREW, "wrote outside an array that it was given");
}

void ograde_fill_global(void *array, long long room, const void *items, long long count, long long item_bytes)
{
    static char why[96];
    if (count * item_bytes > room) {
        snprintf(why, sizeof why, "uses a global array that has room for only %lld items", room / item_bytes);
        ograde_fail(THREW, why);
    }
    memcpy(array, items, count * item_bytes);
}

void ograde_flush(void)
{
    fflush(stdout);
}

void ograde_reply(void)
{
    ograde_put_probe();
    ograde_send(RETURNED, ograde_cost);
}
