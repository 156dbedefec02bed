/* Merges the packed runs of a scratch file, a block of arcs at a time. */
#ifndef IRLS_MERGER_H
#define IRLS_MERGER_H

#include "base/file.h"
#include "import/sort/arc.h"

typedef struct {
    draft_file *scratch;
    arc_size size;
    unsigned node_bits;
    struct run_reader *runs;
    struct contender *tree; /* the winner, and then the loser of each match of a tournament */
    size_t run_count;
    char *buffers;
    size_t buffer_bytes; /* of each run */
    bool frees_disk;
    char *block;
    size_t block_capacity, block_bytes;
    irls_error error;
} run_merger;

/* The caller sets the first three fields, and the others to zero. `ends` has the offset at which
 * each run ends. Call merger_close afterwards, whatever this returns. */
irls_status merger_open(run_merger *merger, const uint64_t *ends, size_t count,
                        uint64_t memory_bytes);
/* Fills the caller's `block`, which stays empty at the end. It is a task_function. */
irls_status merger_fill(void *context);
void merger_close(run_merger *merger);

#endif
