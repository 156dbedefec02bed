#include "base/file.h"

#include "base/base.h"
#include "base/permissions.h"

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000, MAX_LINKS = 40, LONGEST_PATH = PATH_MAX - 32 };
enum { PRIVATE_MODE = 0600, USUAL_MODE = 0666 };

/* Whether the path still leads to the file that was claimed, or still to none. */
static bool claim_is_current(const file_claim *claim, const char *path)
{
    struct stat now;
    return stat(path, &now) == 0 ? is_same_file(&now, &claim->file) : claim->descriptor < 0;
}

static irls_status lock_file(file_claim *claim, const irls_progress *progress, irls_error *error)
{
    struct stat before;
    if (stat(claim->path, &before) != 0 || !S_ISREG(before.st_mode))
        return IRLS_OK; /* a draft will say what is wrong, if anything */
    /* NFS locks only what is open for writing. */
    claim->descriptor = open(claim->path, O_RDWR | O_CLOEXEC);
    if (claim->descriptor < 0)
        claim->descriptor = open(claim->path, O_RDONLY | O_CLOEXEC);
    if (claim->descriptor < 0)
        return FAIL_ERRNO(error, "lock", claim->path);
    /* Where the file system has no locks, the check on publishing remains. */
    if (flock(claim->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        progress_report(progress, "waiting for another update", 0, 1);
        while (flock(claim->descriptor, LOCK_EX) != 0 && errno == EINTR)
            continue;
    }
    if (fstat(claim->descriptor, &claim->file) != 0)
        return FAIL_ERRNO(error, "lock", claim->path);
    if (claim->file.st_nlink < before.st_nlink && claim_is_current(claim, claim->path))
        return FAIL(error, IRLS_IO,
                    "%s was replaced meanwhile under another hard link, and this name still has "
                    "the old contents; nothing was written",
                    claim->path);
    return IRLS_OK;
}

irls_status claim_take(file_claim *claim, const char *path, const char *model,
                       const irls_progress *progress, irls_error *error)
{
    for (;;) {
        *claim = (file_claim){.path = path, .model = model, .descriptor = -1};
        TRY(lock_file(claim, progress, error));
        if (claim->descriptor < 0 || claim_is_current(claim, path))
            return IRLS_OK;
        /* The holder has put a new file in its place. */
        claim_release(claim);
    }
}

void claim_release(file_claim *claim)
{
    if (claim->descriptor >= 0)
        close(claim->descriptor);
    claim->descriptor = -1;
}

/* Unlike realpath, it also follows a link to a file that is yet to be made. */
static irls_status follow_links(draft_file *draft, irls_error *error)
{
    char link[PATH_MAX];
    const char *next = draft->path;
    size_t folder = 0, length = strlen(next);
    for (int links = 0; links <= MAX_LINKS && folder + length <= LONGEST_PATH; links++) {
        memcpy(draft->target + folder, next, length);
        draft->target[folder + length] = '\0';
        ssize_t got = readlink(draft->target, link, sizeof link);
        if (got <= 0)
            return IRLS_OK;
        const char *slash = strrchr(draft->target, '/');
        folder = link[0] != '/' && slash ? (size_t)(slash + 1 - draft->target) : 0;
        next = link;
        length = (size_t)got;
    }
    return FAIL(error, IRLS_IO, "the output path is too long");
}

static int open_folder_of(const char *path, int flags, mode_t mode)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    return open(dirname(copy), flags | O_CLOEXEC, mode);
}

/* Gives the nameless file `descriptor` a temporary name, or creates one if that is -1. */
static int take_name(draft_file *draft, int descriptor, mode_t mode)
{
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", descriptor);
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(draft->temporary, sizeof draft->temporary, "%.*s.%d-%d.tmp", LONGEST_PATH,
                 draft->target, (int)getpid(), attempt);
        int result = descriptor < 0
                         ? open(draft->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode)
                         : linkat(AT_FDCWD, self, AT_FDCWD, draft->temporary, AT_SYMLINK_FOLLOW);
        if (result >= 0)
            return result;
        if (errno != EEXIST)
            break;
    }
    draft->temporary[0] = '\0';
    return -1;
}

static irls_status create(draft_file *draft, const char *path, bool is_private, irls_error *error)
{
    *draft = (draft_file){.path = path};
    struct stat old;
    bool replaces = stat(path, &old) == 0;
    /* A link that the kernel would not follow, such as a stranger's in /tmp, fails here. */
    if (!replaces && errno != ENOENT)
        return FAIL_ERRNO(error, "write", path);
    if (replaces && !S_ISREG(old.st_mode))
        return FAIL(error, IRLS_IO, "cannot write %s: it is not a regular file", path);
    TRY(follow_links(draft, error));
    mode_t mode = is_private || replaces ? PRIVATE_MODE : USUAL_MODE;
    bool can_link = access("/proc/self/fd", X_OK) == 0;
    int descriptor = can_link ? open_folder_of(draft->target, O_TMPFILE | O_RDWR, mode) : -1;
    if (descriptor < 0)
        descriptor = take_name(draft, -1, mode);
    if (descriptor < 0)
        return FAIL_ERRNO(error, "write", path);
    draft->stream = fdopen(descriptor, "w+");
    if (draft->stream)
        return IRLS_OK;
    close(descriptor);
    draft_close(draft);
    return FAIL_MEMORY(error);
}

irls_status draft_open(draft_file *draft, const char *path, irls_error *error)
{
    return create(draft, path, false, error);
}

irls_status draft_open_claimed(draft_file *draft, file_claim *claim, irls_error *error)
{
    TRY(create(draft, claim->path, claim->model != NULL, error));
    draft->claim = claim;
    return IRLS_OK;
}

irls_status draft_open_scratch(draft_file *draft, const char *beside, irls_error *error)
{
    TRY(create(draft, beside, true, error));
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

irls_status draft_truncate(draft_file *draft, uint64_t length, irls_error *error)
{
    if (fflush(draft->stream) != 0 || ftruncate(fileno(draft->stream), (off_t)length) != 0)
        return FAIL_ERRNO(error, "write", draft->path);
    return IRLS_OK;
}

void draft_discard(draft_file *draft, uint64_t offset, uint64_t length)
{
    fallocate(fileno(draft->stream), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, (off_t)offset,
              (off_t)length);
}

uint64_t draft_room(draft_file *draft, unsigned files)
{
    uint64_t room = UINT64_MAX;
    struct statvfs disk;
    if (fstatvfs(fileno(draft->stream), &disk) == 0 && disk.f_blocks > 0)
        room = (uint64_t)disk.f_bavail * disk.f_frsize;
    struct rlimit limit;
    off_t size = ftello(draft->stream);
    if (size >= 0 && getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < UINT64_MAX / files)
        room = MIN(room, files * (limit.rlim_cur - MIN(limit.rlim_cur, (uint64_t)size)));
    return room;
}

irls_status draft_publish(draft_file *draft, irls_error *error)
{
    int descriptor = fileno(draft->stream);
    file_claim *claim = draft->claim;
    const char *model = claim && claim->descriptor < 0 ? claim->model : draft->target;
    if (model && !permissions_copy(model, descriptor) && claim)
        claim->lost_access = true;
    if (fflush(draft->stream) != 0 || ferror(draft->stream) || fsync(descriptor) != 0)
        return FAIL_ERRNO(error, "write", draft->path);
    if (claim && !claim_is_current(claim, draft->target))
        return FAIL(error, IRLS_IO,
                    "%s was changed meanwhile by another program; nothing was written",
                    draft->path);
    if ((!draft->temporary[0] && take_name(draft, descriptor, 0) < 0) ||
        rename(draft->temporary, draft->target) != 0)
        return FAIL_ERRNO(error, "write", draft->path);
    draft->temporary[0] = '\0';
    /* The rename has happened; a folder that cannot be synced is no reason to report failure. */
    int folder = open_folder_of(draft->target, O_RDONLY | O_DIRECTORY, 0);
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
