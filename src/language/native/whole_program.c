/* Runs a whole program once for each request, by forking before any of it has started. */

#include "internal.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define OUTPUT_BYTES (8 << 20)

static long long *shared_cost;

static void on_program_exit(void)
{
    ograde_end();
    *shared_cost = ograde_cost;
}

static int file_of_input(long long *bytes)
{
    *bytes = ograde_word();
    long long words = (*bytes + 7) / 8, *text = ograde_buffer(8 * words);
    for (long long i = 0; i < words; i++)
        text[i] = ograde_word();
    int file = syscall(SYS_memfd_create, "input", 0);
    syscall(SYS_pwrite64, file, text, *bytes, 0);
    return file;
}

static void reply_with(int output, int status)
{
    if (WIFSIGNALED(status))
        ograde_fail(THREW, WTERMSIG(status) == SIGXFSZ ? "printed without end" : "was ended by a signal");
    long bytes = syscall(SYS_lseek, output, 0, SEEK_END);
    char *text = ograde_buffer(bytes + 1);
    syscall(SYS_pread64, output, text, bytes, 0);
    for (long i = 0; i < bytes; i++)
        text[i] = text[i] ? text[i] : ' ';
    text[bytes] = 0;
    ograde_put_text(text);
    ograde_put(OGRADE_INT);
    ograde_put(WEXITSTATUS(status));
    ograde_put_probe();
    ograde_send(RETURNED, *shared_cost);
}

void ograde_serve_whole_program(void)
{
    shared_cost = mmap(NULL, sizeof *shared_cost, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    ograde_is_whole_program = 1;
    ograde_ready();
    for (;;) {
        long long input_bytes;
        ograde_next();
        int input = file_of_input(&input_bytes), output = syscall(SYS_memfd_create, "output", 0), status;
        *shared_cost = 0;
        pid_t child = fork();
        if (child == 0) {
            /* Above the sandbox's own limit, this fails and that one holds. */
            rlim_t allowed = OUTPUT_BYTES + 16 * input_bytes;
            setrlimit(RLIMIT_FSIZE, &(struct rlimit){allowed, allowed});
            dup2(input, STDIN_FILENO);
            dup2(output, STDOUT_FILENO);
            atexit(on_program_exit);
            ograde_begin();
            return;
        }
        waitpid(child, &status, 0);
        reply_with(output, status);
        syscall(SYS_close, input);
        syscall(SYS_close, output);
    }
}
