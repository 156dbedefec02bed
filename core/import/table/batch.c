#include "import/table/batch.h"

/* The text may move until the batch is sealed. */
typedef union {
    size_t offset;
    const char *text;
} field_place;

bool batch_add(row_batch *batch, const record *row)
{
    size_t start = batch->text.length, field_bytes = row->width * sizeof(field_place);
    if (!buffer_reserve(&batch->rows, sizeof *row) ||
        !buffer_reserve(&batch->fields, field_bytes) ||
        !buffer_append(&batch->text, row->text.bytes, row->text.length))
        return false;
    field_place *places = (field_place *)(batch->fields.bytes + batch->fields.length);
    for (size_t i = 0; i < row->width; i++)
        places[i].offset = start + (size_t)(row->fields[i] - row->text.bytes);
    batch->fields.length += field_bytes;
    *(record *)(batch->rows.bytes + batch->rows.length) =
        (record){.count = row->count, .width = row->width, .line = row->line, .lines = row->lines};
    batch->rows.length += sizeof *row;
    return true;
}

void batch_seal(row_batch *batch)
{
    record *rows = (record *)batch->rows.bytes;
    field_place *place = (field_place *)batch->fields.bytes;
    size_t count = batch->rows.length / sizeof *rows;
    for (size_t i = 0; i < count; i++) {
        rows[i].fields = &place->text;
        for (size_t left = rows[i].width; left > 0; left--, place++)
            place->text = batch->text.bytes + place->offset;
    }
}

void batch_free(row_batch *batch)
{
    buffer_free(&batch->rows);
    buffer_free(&batch->text);
    buffer_free(&batch->fields);
}
