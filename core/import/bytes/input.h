/* The bytes of an input file, decompressed; of an archive, those of each file in turn. */
#ifndef IRLS_INPUT_H
#define IRLS_INPUT_H

#include "base/file.h"

typedef struct input {
    const char *name; /* for messages */
    int descriptor;
    struct input *outer; /* if set, the input is the current file of that one */
    struct unpacker *unpacker;
    const char *member;  /* the archive's current file, in UTF-8; NULL if it is no archive */
    uint64_t file_bytes; /* 0 for a pipe */
    uint64_t consumed, produced;
    uint32_t max_expansion;
    irls_status status;  /* after a failure, nothing more can be read */
    draft_file *scratch; /* if set, the input is this file from `produced` to `file_bytes` */
    irls_error *error;
} input;

/* Opens a file, or standard input for "-". Call input_close afterwards, whatever this returns. */
irls_status input_open(input *source, const char *path, uint32_t max_expansion, irls_error *error);

/* The same for an archive's current file, which may be compressed or an archive itself. */
irls_status input_open_member(input *source, input *outer);
input input_of_scratch(draft_file *scratch, uint64_t start, uint64_t end, const char *name,
                       irls_error *error);

/* Moves to the archive's next regular file. A plain file is an archive of one, without a name.
 * Only when none is left have all checksums been compared. */
irls_status input_next(input *source, bool *found);

/* *got is 0 at the end. */
irls_status input_read(input *source, void *bytes, size_t capacity, size_t *got);

/* Reads the rest of the file into `copy`, unless that is NULL, and adds its size to *bytes. */
irls_status input_copy(input *source, draft_file *copy, uint64_t *bytes);
void input_close(input *source);

#endif
