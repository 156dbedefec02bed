/* The parts that hold the records' fields. Combinations are ranked before the rows are sorted, so
 * that the order of rows decides nothing. Only those that a written record has reach the file, and
 * only their values: erasing a record thus erases whatever it alone held. */
#ifndef IRLS_FIELD_WRITER_H
#define IRLS_FIELD_WRITER_H

#include "import/build/row_fields.h"
#include "import/build/spool.h"

/* All zero is one without fields. */
typedef struct {
    const row_fields *fields;
    uint32_t count;
    uint32_t *name_order;
    uint32_t *value_order;                /* by field, and then by text */
    uint32_t starts[IRLS_MAX_FIELDS + 1]; /* of each field in that */
    uint32_t *codes;                      /* [combinations][fields]: 1 + a place in that, or 0 */
    uint32_t *order, *ranks;              /* of the combinations */
    uint64_t *uses;                       /* by rank: the stamps that have it */
    spool of_records;                     /* ranks */
} field_writer;

/* Nothing can be added to `fields` afterwards. Call field_writer_close, whatever this returns. */
irls_status field_writer_open(field_writer *out, row_fields *fields, irls_error *error);

static inline irls_status field_writer_add(field_writer *out, graph_writer *writer, uint32_t rank)
{
    out->uses[rank]++;
    return spool_add(&out->of_records, writer, &rank, sizeof rank);
}

irls_status field_writer_write(field_writer *out, graph_writer *writer);
void field_writer_close(field_writer *out);

#endif
