#include "base/file.h"

#include "base/base.h"

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000 };

static int open_folder_of(const char *path, int flags)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    return open(dirname(copy), flags | O_CLOEXEC, 0666);
}

/* Gives the nameless file `descriptor` a temporary name, or creates one if that is -1. */
static int take_name(draft_file *draft, int descriptor)
{
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", descriptor);
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(draft->temporary, sizeof draft->temporary, "%s.%d-%d.tmp", draft->path,
                 (int)getpid(), attempt);
        int result = descriptor < 0
                         ? open(draft->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                         : linkat(AT_FDCWD, self, AT_FDCWD, draft->temporary, AT_SYMLINK_FOLLOW);
        if (result >= 0)
            return result;
        if (errno != EEXIST)
            break;
    }
    draft->temporary[0] = '\0';
    return -1;
}

irls_status draft_open(draft_file *draft, const char *path, irls_error *error)
{
    *draft = (draft_file){.path = path};
    if (strlen(path) > PATH_MAX - 32)
        return FAIL(error, IRLS_IO, "the output path is too long");
    struct stat old;
    bool replaces = stat(path, &old) == 0;
    if (replaces && !S_ISREG(old.st_mode))
        return FAIL(error, IRLS_IO, "cannot write %s: it is not a regular file", path);
    bool can_link = access("/proc/self/fd", X_OK) == 0;
    int descriptor = can_link ? open_folder_of(path, O_TMPFILE | O_RDWR) : -1;
    if (descriptor < 0)
        descriptor = take_name(draft, -1);
    if (descriptor < 0)
        return FAIL_ERRNO(error, "write", path);
    /* Replacing a private file must not make it public, nor lock its group out. */
    if (replaces) {
        bool same_group = fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
        fchmod(descriptor, old.st_mode & (same_group ? 0666 : 0606));
    }
    draft->stream = fdopen(descriptor, "w+");
    if (draft->stream)
        return IRLS_OK;
    close(descriptor);
    draft_close(draft);
    return FAIL_MEMORY(error);
}

irls_status draft_open_scratch(draft_file *draft, const char *beside, irls_error *error)
{
    TRY(draft_open(draft, beside, error));
    if (draft->temporary[0] && unlink(draft->temporary) == 0)
        draft->temporary[0] = '\0';
    return IRLS_OK;
}

irls_status draft_write(draft_file *draft, const void *bytes, size_t length, irls_error *error)
{
    if (length && fwrite_unlocked(bytes, 1, length, draft->stream) != length)
        return FAIL_ERRNO(error, "write", draft->path);
    return IRLS_OK;
}

irls_status draft_read(draft_file *draft, uint64_t offset, void *bytes, size_t length,
                       irls_error *error)
{
    if (fflush(draft->stream) != 0)
        return FAIL_ERRNO(error, "write", draft->path);
    for (size_t done = 0; done < length;) {
        ssize_t got = pread(fileno(draft->stream), (char *)bytes + done, length - done,
                            (off_t)(offset + done));
        if (got <= 0)
            return FAIL_ERRNO(error, "read back the scratch file beside", draft->path);
        done += (size_t)got;
    }
    return IRLS_OK;
}

irls_status draft_publish(draft_file *draft, irls_error *error)
{
    int descriptor = fileno(draft->stream);
    if (fflush(draft->stream) != 0 || ferror(draft->stream) || fsync(descriptor) != 0 ||
        (!draft->temporary[0] && take_name(draft, descriptor) < 0) ||
        rename(draft->temporary, draft->path) != 0)
        return FAIL_ERRNO(error, "write", draft->path);
    draft->temporary[0] = '\0';
    /* The rename has happened; a folder that cannot be synced is no reason to report failure. */
    int folder = open_folder_of(draft->path, O_RDONLY | O_DIRECTORY);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return IRLS_OK;
}

void draft_close(draft_file *draft)
{
    if (draft->stream)
        fclose(draft->stream);
    if (draft->temporary[0])
        unlink(draft->temporary);
    draft->stream = NULL;
    draft->temporary[0] = '\0';
}

const char *scratch_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && folder[0] ? folder : "/tmp";
}

void path_stem(const char *path, char *stem, size_t capacity)
{
    const char *slash = strrchr(path, '/');
    snprintf(stem, capacity, "%s", slash ? slash + 1 : path);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
}
