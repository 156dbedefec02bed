/* The record of who asked about whom: a line of JSON per request, whole or not at all. One mutex
 * guards the descriptor and keeps lines apart. */
#ifndef IRLSD_AUDIT_H
#define IRLSD_AUDIT_H

#include "irls.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    int descriptor;    /* -1 until opened */
    bool line_is_open; /* a failed write left a fragment that could not be removed */
} audit_log;

/* Opens the file, or opens it again after rotation. On failure the old one stays in use. */
bool audit_open(audit_log *log, const char *path, irls_error *error);
bool audit_append(audit_log *log, const char *line, bool sync);
void audit_close(audit_log *log);

#endif
