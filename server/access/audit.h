/* The record of who asked about whom: a line of JSON per request, whole or not at all, in the file
 * that is at the log's path now. One mutex guards the descriptor and keeps lines apart. */
#ifndef IRLSD_AUDIT_H
#define IRLSD_AUDIT_H

#include "irls.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    const char *path;
    int descriptor;       /* -1 while no file is open */
    bool line_is_open;    /* a failed write left a fragment that could not be removed */
    size_t failed_length; /* of the last line, if it could not be written */
} audit_log;

/* Opens the file, or opens it again. `path` must outlive the log. */
bool audit_open(audit_log *log, const char *path, irls_error *error);
bool audit_append(audit_log *log, const char *line, bool sync);

/* Whether there is a file, and the last line reached it. */
bool audit_is_sound(audit_log *log);
void audit_close(audit_log *log);

#endif
