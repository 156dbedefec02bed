/* What every part of the library uses: failing with a message, and small arithmetic. */
#ifndef IRLS_BASE_H
#define IRLS_BASE_H

#include "irls.h"

#include <errno.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

/* Hands a failure up to the caller. For functions that have nothing of their own to free. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        irls_status tried = (call);                                                                \
        if (tried != IRLS_OK)                                                                      \
            return tried;                                                                          \
    } while (0)

/* Writes the message and evaluates to `status`. */
#define FAIL(error, status, ...) (error_format(error, __VA_ARGS__), (status))
#define FAIL_MEMORY(error) FAIL(error, IRLS_NO_MEMORY, "out of memory")
#define FAIL_ERRNO(error, action, path)                                                            \
    FAIL(error, IRLS_IO, "cannot %s %s: %s", action, path, strerror(errno))

void error_format(irls_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline void progress_report(const irls_progress *progress, const char *stage, uint64_t done,
                                   uint64_t total)
{
    if (progress->report)
        progress->report(progress->context, stage, done, total);
}

#endif
