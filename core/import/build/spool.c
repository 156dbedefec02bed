#include "import/build/spool.h"

irls_status spool_flush(spool *items, graph_writer *writer)
{
    if (!items->file.stream)
        TRY(draft_open_scratch(&items->file, writer->file.path, writer->error));
    size_t length = items->used;
    items->flushed += length;
    items->used = 0;
    return draft_write(&items->file, items->bytes, length, writer->error);
}

irls_status spool_write(spool *items, graph_writer *writer, section_kind kind)
{
    if (items->used > 0)
        TRY(spool_flush(items, writer));
    for (uint64_t done = 0; done < items->flushed; done += sizeof items->bytes) {
        size_t length = MIN(items->flushed - done, sizeof items->bytes);
        TRY(draft_read(&items->file, done, items->bytes, length, writer->error));
        TRY(writer_append(writer, kind, items->bytes, length));
    }
    return IRLS_OK;
}

irls_status spool_begin_to_differ(weight_spool *weights, graph_writer *writer)
{
    weights->differ = true;
    for (uint64_t i = 0; i < weights->count; i++)
        TRY(spool_add(&weights->items, writer, &weights->first, sizeof weights->first));
    return IRLS_OK;
}
