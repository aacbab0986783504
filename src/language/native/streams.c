/* Leaves the library's reading and printing out of a whole program's count. At several hundred instructions for each
 * number, they would hide a logarithm. The linker sends the program's calls to each `__wrap_` function. */

#include "internal.h"

#include <stdarg.h>
#include <stdio.h>

/* A function's debug prints are its own work. */
int ograde_is_whole_program;

static void pause_for_text(void)
{
    if (ograde_is_whole_program)
        ograde_pause();
}

static long resumed(long result)
{
    if (ograde_is_whole_program)
        ograde_resume();
    return result;
}

#define FORMATTED(name, parameters, call)                                                                              \
    int name parameters                                                                                                \
    {                                                                                                                  \
        va_list values;                                                                                                \
        va_start(values, format);                                                                                      \
        pause_for_text();                                                                                              \
        int result = resumed(call);                                                                                    \
        va_end(values);                                                                                                \
        return result;                                                                                                 \
    }

FORMATTED(__wrap___isoc99_scanf, (const char *format, ...), vscanf(format, values))
FORMATTED(__wrap___isoc23_scanf, (const char *format, ...), vscanf(format, values))
FORMATTED(__wrap___isoc99_fscanf, (FILE *file, const char *format, ...), vfscanf(file, format, values))
FORMATTED(__wrap___isoc23_fscanf, (FILE *file, const char *format, ...), vfscanf(file, format, values))
FORMATTED(__wrap_printf, (const char *format, ...), vprintf(format, values))
FORMATTED(__wrap___printf_chk, (int level, const char *format, ...), vprintf(format, values))
FORMATTED(__wrap_fprintf, (FILE *file, const char *format, ...), vfprintf(file, format, values))
FORMATTED(__wrap___fprintf_chk, (FILE *file, int level, const char *format, ...), vfprintf(file, format, values))

/* C++'s streams. None takes more than these arguments, and unused registers do no harm. A C program links none. */
#define STREAMED(name, real)                                                                                           \
    long real(void *stream, long first, long second, double number) __attribute__((weak));                             \
    long name(void *stream, long first, long second, double number)                                                    \
    {                                                                                                                  \
        pause_for_text();                                                                                              \
        return resumed(real(stream, first, second, number));                                                           \
    }

/* >> for int, long, long long, their unsigned forms, and double */
STREAMED(__wrap__ZNSirsERi, __real__ZNSirsERi)
STREAMED(__wrap__ZNSi10_M_extractIlEERSiRT_, __real__ZNSi10_M_extractIlEERSiRT_)
STREAMED(__wrap__ZNSi10_M_extractIxEERSiRT_, __real__ZNSi10_M_extractIxEERSiRT_)
STREAMED(__wrap__ZNSi10_M_extractIjEERSiRT_, __real__ZNSi10_M_extractIjEERSiRT_)
STREAMED(__wrap__ZNSi10_M_extractImEERSiRT_, __real__ZNSi10_M_extractImEERSiRT_)
STREAMED(__wrap__ZNSi10_M_extractIyEERSiRT_, __real__ZNSi10_M_extractIyEERSiRT_)
STREAMED(__wrap__ZNSi10_M_extractIdEERSiRT_, __real__ZNSi10_M_extractIdEERSiRT_)
/* << for the same and for text, and flush */
STREAMED(__wrap__ZNSolsEi, __real__ZNSolsEi)
STREAMED(__wrap__ZNSo9_M_insertIlEERSoT_, __real__ZNSo9_M_insertIlEERSoT_)
STREAMED(__wrap__ZNSo9_M_insertIxEERSoT_, __real__ZNSo9_M_insertIxEERSoT_)
STREAMED(__wrap__ZNSo9_M_insertImEERSoT_, __real__ZNSo9_M_insertImEERSoT_)
STREAMED(__wrap__ZNSo9_M_insertIyEERSoT_, __real__ZNSo9_M_insertIyEERSoT_)
STREAMED(__wrap__ZNSo9_M_insertIdEERSoT_, __real__ZNSo9_M_insertIdEERSoT_)
STREAMED(__wrap__ZSt16__ostream_insertIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_PKS3_l,
         __real__ZSt16__ostream_insertIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_PKS3_l)
STREAMED(__wrap__ZNSo5flushEv, __real__ZNSo5flushEv)
