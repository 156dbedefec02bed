/* Copies of a table's rows, for one thread to use while another reads on. */
#ifndef IRLS_BATCH_H
#define IRLS_BATCH_H

#include "import/table/record.h"

/* All zero is an empty one. */
typedef struct {
    buffer rows; /* of records, which own no buffers */
    buffer text, fields;
} row_batch;

/* Returns false when out of memory. */
bool batch_add(row_batch *batch, const record *row);
/* Makes the rows' fields readable. Add none afterwards. */
void batch_seal(row_batch *batch);
void batch_free(row_batch *batch);

static inline size_t batch_bytes(const row_batch *batch)
{
    return batch->rows.length + batch->text.length + batch->fields.length;
}

static inline void batch_clear(row_batch *batch)
{
    batch->rows.length = batch->text.length = batch->fields.length = 0;
}

#endif
