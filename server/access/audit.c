#include "access/audit.h"

#include "base/base.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_PADDING = 4096 };

static bool reopen(audit_log *log)
{
    audit_close(log);
    log->descriptor = open(log->path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    return log->descriptor >= 0;
}

/* Lines written to a file that was removed would be lost without an error. */
static bool follow_path(audit_log *log)
{
    struct stat named, opened;
    return (log->descriptor >= 0 && stat(log->path, &named) == 0 &&
            fstat(log->descriptor, &opened) == 0 && named.st_dev == opened.st_dev &&
            named.st_ino == opened.st_ino) ||
           reopen(log);
}

bool audit_open(audit_log *log, const char *path, irls_error *error)
{
    pthread_mutex_lock(&log->lock);
    log->path = path;
    bool opened = reopen(log) ||
                  FAIL(error, false, "cannot write the audit log %s: %s", path, strerror(errno));
    pthread_mutex_unlock(&log->lock);
    return opened;
}

void audit_close(audit_log *log)
{
    if (log->descriptor >= 0)
        close(log->descriptor);
    log->descriptor = -1;
}

static bool append(audit_log *log, const char *line, bool sync)
{
    if (log->line_is_open && write(log->descriptor, "\n", 1) != 1)
        return false;
    ssize_t length = (ssize_t)strlen(line), written = write(log->descriptor, line, (size_t)length);
    log->line_is_open =
        written > 0 && written < length &&
        ftruncate(log->descriptor, lseek(log->descriptor, 0, SEEK_CUR) - written) != 0;
    return written == length && (!sync || fdatasync(log->descriptor) == 0);
}

/* Padded with blanks to the length that failed: a short line that just fits shows no recovery. */
static bool append_after_failure(audit_log *log, const char *line, bool sync)
{
    char *padded;
    if (asprintf(&padded, "%-*.*s\n", (int)MIN(log->failed_length - 1, MOST_PADDING),
                 (int)strlen(line) - 1, line) < 0)
        return false;
    bool recorded = append(log, padded, sync);
    free(padded);
    return recorded;
}

bool audit_append(audit_log *log, const char *line, bool sync)
{
    pthread_mutex_lock(&log->lock);
    bool recorded =
        follow_path(log) && (log->failed_length ? append_after_failure : append)(log, line, sync);
    log->failed_length = recorded ? 0 : MAX(log->failed_length, strlen(line));
    pthread_mutex_unlock(&log->lock);
    return recorded;
}

bool audit_is_sound(audit_log *log)
{
    pthread_mutex_lock(&log->lock);
    bool sound = !log->path || (follow_path(log) && log->failed_length == 0);
    pthread_mutex_unlock(&log->lock);
    return sound;
}
