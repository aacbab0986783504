/* In the build that watches arrays, turns the address sanitizer's first complaint into a reply. */

#include "internal.h"

#include <string.h>

/* The sanitizer's, and absent from other builds. */
const char *__asan_get_report_description(void) __attribute__((weak));
int __asan_get_report_access_type(void) __attribute__((weak));

/* When it returns, the sanitizer prints its report and lets the program go on, if it can. */
void __asan_on_error(void)
{
    if (!ograde_in_call || !getenv("OGRADE_WATCH_ARRAYS"))
        return;
    const char *kind = __asan_get_report_description();
    /* An "unknown crash" is an access that starts inside an array and ends outside it. */
    int is_outside = strstr(kind, "-buffer-") || strstr(kind, "unknown-crash");
    if (is_outside && __asan_get_report_access_type())
        ograde_fail(WROTE_OUTSIDE, "writes outside an array");
    if (ograde_request.mode == PLAIN)
        ograde_fail(MISUSED_MEMORY, is_outside                      ? "reads outside an array"
                                    : strstr(kind, "use-after-free") ? "uses memory after freeing it"
                                                                     : "misuses memory");
}
