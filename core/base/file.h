/* Files that appear whole or not at all. */
#ifndef IRLS_FILE_H
#define IRLS_FILE_H

#include "irls.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

typedef struct file_claim file_claim;

/* A file being written, to replace the one that `path` leads to through any symbolic links. Where
 * the file system allows, it has no name until it is published, so not even a killed process leaves
 * it behind. If it replaces a file, it is private until then, and takes that file's access. */
typedef struct {
    FILE *stream;
    const char *path;
    file_claim *claim;        /* that it obeys, or NULL */
    char target[PATH_MAX];    /* where `path` leads */
    char temporary[PATH_MAX]; /* empty while it has no name */
} draft_file;

irls_status draft_open(draft_file *draft, const char *path, irls_error *error);
irls_status draft_open_claimed(draft_file *draft, file_claim *claim, irls_error *error);
/* A draft that is only ever scratch space, is private, and never has a name for long. */
irls_status draft_open_scratch(draft_file *draft, const char *beside, irls_error *error);
irls_status draft_write(draft_file *draft, const void *bytes, size_t length, irls_error *error);
irls_status draft_read(draft_file *draft, uint64_t offset, void *bytes, size_t length,
                       irls_error *error);
/* Cuts off all but the first `length` bytes of a scratch file that will only be read. */
irls_status draft_truncate(draft_file *draft, uint64_t length, irls_error *error);
/* Frees the disk under bytes that are no longer needed, where the file system can. */
void draft_discard(draft_file *draft, uint64_t offset, uint64_t length);
/* By how many bytes `files` such drafts may grow in all, given the free disk and the limit on a
 * file's size. UINT64_MAX if neither is known. */
uint64_t draft_room(draft_file *draft, unsigned files);
/* Syncs the file and renames it to its path. */
irls_status draft_publish(draft_file *draft, irls_error *error);
/* Discards the file unless it was published. Safe on a zeroed draft. */
void draft_close(draft_file *draft);

/* The sole right to replace a file, among all processes that claim it first. It is a lock on the
 * file itself, so it holds under each of its names, and ends with its process. */
struct file_claim {
    const char *path;
    const char *model; /* whose access the file takes if it is new, or NULL */
    int descriptor;    /* -1 if there was no file */
    struct stat file;  /* zero if there was none */
    bool lost_access;  /* once published: the owner, the group or the ACL could not be kept */
};

/* Waits for any other holder. Call claim_release afterwards, whatever this returns. */
irls_status claim_take(file_claim *claim, const char *path, const char *model,
                       const irls_progress *progress, irls_error *error);
void claim_release(file_claim *claim);

static inline bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* TMPDIR, or else /tmp. */
const char *scratch_folder(void);

/* The file's name without folder and extension. */
void path_stem(const char *path, char *stem, size_t capacity);

#endif
