#include "access/audit.h"

#include "base/base.h"

#include <fcntl.h>
#include <unistd.h>

bool audit_open(audit_log *log, const char *path, irls_error *error)
{
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor < 0)
        return FAIL(error, false, "cannot write the audit log %s: %s", path, strerror(errno));
    pthread_mutex_lock(&log->lock);
    audit_close(log);
    log->descriptor = descriptor;
    pthread_mutex_unlock(&log->lock);
    return true;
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

bool audit_append(audit_log *log, const char *line, bool sync)
{
    pthread_mutex_lock(&log->lock);
    bool recorded = append(log, line, sync);
    pthread_mutex_unlock(&log->lock);
    return recorded;
}
