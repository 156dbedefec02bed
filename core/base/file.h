/* Files that appear whole or not at all. */
#ifndef IRLS_FILE_H
#define IRLS_FILE_H

#include "irls.h"

#include <limits.h>
#include <stdio.h>

/* A file being written in the folder of `path`. Where the file system allows, it has no name
 * until it is published, so not even a killed process leaves it behind. */
typedef struct {
    FILE *stream;
    const char *path;
    char temporary[PATH_MAX]; /* empty while it has no name */
} draft_file;

irls_status draft_open(draft_file *draft, const char *path, irls_error *error);
/* A draft that is only ever scratch space, and never has a name for long. */
irls_status draft_open_scratch(draft_file *draft, const char *beside, irls_error *error);
irls_status draft_write(draft_file *draft, const void *bytes, size_t length, irls_error *error);
irls_status draft_read(draft_file *draft, uint64_t offset, void *bytes, size_t length,
                       irls_error *error);
/* Syncs the file and renames it to its path. */
irls_status draft_publish(draft_file *draft, irls_error *error);
/* Discards the file unless it was published. Safe on a zeroed draft. */
void draft_close(draft_file *draft);

/* TMPDIR, or else /tmp. */
const char *scratch_folder(void);

/* The file's name without folder and extension. */
void path_stem(const char *path, char *stem, size_t capacity);

#endif
