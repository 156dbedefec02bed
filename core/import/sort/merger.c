#include "import/sort/merger.h"

#include "base/base.h"
#include "import/sort/packing.h"

#include <stdlib.h>

#define EXHAUSTED UINT64_MAX
#define NO_RUN SIZE_MAX

enum { LEAST_BUFFER = 4 * PACKED_ROOM, LARGEST_BUFFER = 1 << 17 };

/* Freeing part of a file may first write it out, which a small one is otherwise spared. */
enum { LEAST_FILE_FREED = 1 << 30, LEAST_PART_FREED = 1 << 20 };

typedef struct run_reader {
    stamped_arc head;
    packing before;
    char *next, *end;
    uint64_t kept, unread, unread_end; /* offsets in the scratch file */
} run_reader;

typedef struct contender {
    uint64_t key; /* of the run's head, or EXHAUSTED */
    size_t run;
} contender;

static irls_status refill(run_merger *merger, size_t index)
{
    run_reader *run = &merger->runs[index];
    char *start = merger->buffers + index * merger->buffer_bytes;
    size_t left = (size_t)(run->end - run->next);
    size_t length = MIN(run->unread_end - run->unread, merger->buffer_bytes - PACKED_ROOM - left);
    memmove(start, run->next, left);
    TRY(draft_read(merger->scratch, run->unread, start + left, length, &merger->error));
    run->unread += length;
    run->next = start;
    run->end = start + left + length;
    if (merger->frees_disk && run->unread - run->kept >= LEAST_PART_FREED) {
        draft_discard(merger->scratch, run->kept, run->unread - run->kept);
        run->kept = run->unread;
    }
    return IRLS_OK;
}

static inline irls_status read_head(run_merger *merger, contender *entry)
{
    run_reader *run = &merger->runs[entry->run];
    if (run->end - run->next < PACKED_ROOM && run->unread < run->unread_end)
        TRY(refill(merger, entry->run));
    entry->key = EXHAUSTED;
    if (run->next < run->end) {
        run->next =
            unpack_arc(&run->before, run->next, &run->head, merger->size, merger->node_bits);
        entry->key = run->before.key;
    }
    return IRLS_OK;
}

/* Leaves the loser in *held, and returns the winner. Who wins cannot be predicted, so the two
 * change places by a mask and not by a branch. */
static inline contender play(const run_merger *merger, contender *held, contender entry)
{
    contender other = *held;
    bool loses = other.key < entry.key;
    if (__builtin_expect(other.key == entry.key, 0))
        loses = arc_precedes(&merger->runs[other.run].head, &merger->runs[entry.run].head,
                             merger->size);
    uint64_t mask = -(uint64_t)loses;
    contender swap = {(other.key ^ entry.key) & mask, (other.run ^ entry.run) & mask};
    *held = (contender){other.key ^ swap.key, other.run ^ swap.run};
    return (contender){entry.key ^ swap.key, entry.run ^ swap.run};
}

irls_status merger_open(run_merger *merger, const uint64_t *ends, size_t count,
                        uint64_t memory_bytes)
{
    merger->run_count = count;
    merger->frees_disk = ends[count - 1] >= LEAST_FILE_FREED;
    merger->buffer_bytes = MAX(MIN(memory_bytes / count, LARGEST_BUFFER), LEAST_BUFFER);
    merger->buffers = calloc(count, merger->buffer_bytes);
    merger->runs = calloc(count, sizeof *merger->runs);
    contender *tree = merger->tree = calloc(count, sizeof *tree);
    if (!merger->buffers || !merger->runs || !tree)
        return FAIL_MEMORY(&merger->error);
    for (size_t i = 0; i < count; i++)
        tree[i].run = NO_RUN;
    for (size_t i = 0; i < count; i++) {
        uint64_t start = i ? ends[i - 1] : 0;
        merger->runs[i] = (run_reader){.next = merger->buffers,
                                       .end = merger->buffers,
                                       .kept = start,
                                       .unread = start,
                                       .unread_end = ends[i]};
        contender entry = {.run = i};
        TRY(read_head(merger, &entry));
        /* The first to reach a match waits there for the second. */
        size_t match = (count + i) / 2;
        for (; match > 0 && tree[match].run != NO_RUN; match /= 2)
            entry = play(merger, &tree[match], entry);
        tree[match] = entry;
    }
    return IRLS_OK;
}

irls_status merger_fill(void *context)
{
    run_merger *merger = context;
    const size_t size = merger->size, count = merger->run_count;
    contender *tree = merger->tree, winner = tree[0];
    char *next = merger->block, *end = next + merger->block_capacity * size;
    for (; next < end && winner.key != EXHAUSTED; next += size) {
        arc_copy(next, &merger->runs[winner.run].head, size);
        TRY(read_head(merger, &winner));
        for (size_t match = (count + winner.run) / 2; match > 0; match /= 2)
            winner = play(merger, &tree[match], winner);
    }
    tree[0] = winner;
    merger->block_bytes = (size_t)(next - merger->block);
    return IRLS_OK;
}

void merger_close(run_merger *merger)
{
    free(merger->runs);
    free(merger->tree);
    free(merger->buffers);
}
