/* What generated hosts call. It names no header, so a student's file sees only what it includes. */

#ifdef __cplusplus
extern "C" {
#endif

/* A student's macro may give `int` or `long` another meaning. */
typedef long long ograde_index;

/* An entry serves the calls of one function, and returns the number of the entry that is asked for next.
 * It is null if it could not be built. */
typedef ograde_index (*ograde_entry)(void);
void ograde_serve(const ograde_entry *entries) __attribute__((noreturn));
/* The entry that is served first. */
long long ograde_first_entry(void);
/* Says that an entry cannot be served, and gives the next one. */
long long ograde_refuse(void);

/* Once for each parameter, then for the result: see `Form` in outcome.rs. */
void ograde_declare(long long bits, long long is_signed, long long is_foreign);
void ograde_warn(const char *text);
void ograde_ready(void);
void ograde_step(const char *place, long long is_demo);

/* Waits for a request, whose words are then read in order. Gives -1 for a call, or else the entry to switch to. */
long long ograde_next(void);
long long ograde_word(void);
double ograde_real(void);
long long ograde_answer_length(void);
/* Lives until the next request. Writes just outside it are caught after the call. */
void *ograde_buffer(long long bytes);
/* The same, with no such watch, and filled with zeros. There may be any number of these. */
void *ograde_allocate(long long bytes);
char *ograde_text(void);
/* Reads a callback, and gives its number. */
long long ograde_callback(void);

/* Calls the callback with this number. */
long long ograde_ask(long long number, long long first, long long second);

/* Copies the input into a student's array of `room` bytes. The call fails if it does not fit. */
void ograde_fill_global(void *array, long long room, const void *items, long long count, long long item_bytes);

void ograde_begin(void);
void ograde_end(void);

enum { OGRADE_NOTHING, OGRADE_BOOL, OGRADE_INT, OGRADE_REAL, OGRADE_INTS, OGRADE_REALS, OGRADE_LIST, OGRADE_TEXT };
void ograde_put(long long word);
void ograde_put_real(double number);
void ograde_put_text(const char *text);
void ograde_put_bytes(const char *text, long long length);
/* Sends on what a call has printed, so that it comes before the reply. */
void ograde_flush(void);
void ograde_reply(void);

#ifdef __cplusplus
}
#endif
