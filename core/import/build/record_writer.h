/* The sections of records, gathered while the edges are written. */
#ifndef IRLS_RECORD_WRITER_H
#define IRLS_RECORD_WRITER_H

#include "graph/stamp.h"
#include "import/build/spool.h"

/* All zero is an empty one. */
typedef struct {
    spool stamps, index;
    weight_spool weights;
    stamp earliest, latest; /* with a time; inverted for the earliest, so that 0 is none */
    uint64_t by_kind[IRLS_MAX_KINDS + 1];
} record_writer;

static inline irls_status record_writer_add(record_writer *records, graph_writer *writer,
                                            uint64_t arc, stamp bits, double weight)
{
    if (records->weights.count % FORMAT_INDEX_STEP == 0)
        TRY(spool_add(&records->index, writer, &arc, sizeof arc));
    if (stamp_time(bits) != IRLS_NO_TIME) {
        records->earliest = MAX(records->earliest, ~bits);
        records->latest = MAX(records->latest, bits);
    }
    records->by_kind[stamp_kind(bits)]++;
    TRY(spool_add(&records->stamps, writer, &bits, STAMP_BYTES));
    return spool_add_weight(&records->weights, writer, weight);
}

/* `kinds` are the names of kinds 1 to `kind_count`. */
irls_status record_writer_write(record_writer *records, graph_writer *writer, irls_duplicates rule,
                                const char *const *kinds, uint32_t kind_count, bool has_fields);
void record_writer_close(record_writer *records);

#endif
