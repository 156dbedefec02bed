#include "import/build/record_writer.h"

static const char *kind_at(const void *kinds, uint64_t index)
{
    return ((const char *const *)kinds)[index];
}

irls_status record_writer_write(record_writer *records, graph_writer *writer, irls_duplicates rule,
                                const char *const *kinds, uint32_t kind_count, bool has_fields)
{
    /* An update can erase the last record that had a time or a kind. */
    if (records->weights.count == 0 || (!records->earliest && kind_count == 0 && !has_fields))
        return IRLS_OK;
    TRY(spool_write(&records->stamps, writer, SECTION_STAMPS));
    draft_close(&records->stamps.file);
    TRY(spool_write(&records->weights.items, writer, SECTION_RECORD_WEIGHTS));
    record_summary summary = {records->earliest ? stamp_time(~records->earliest) : IRLS_NO_TIME,
                              records->earliest ? stamp_time(records->latest) : IRLS_NO_TIME,
                              records->weights.first,
                              rule == IRLS_DUPLICATES_ERROR ? IRLS_DUPLICATES_SUM : rule, 0};
    TRY(writer_append(writer, SECTION_RECORD_INDEX, &summary, sizeof summary));
    for (uint32_t kind = 1; kind <= kind_count; kind++)
        TRY(writer_append(writer, SECTION_RECORD_INDEX, &(uint64_t){records->by_kind[kind] / 2},
                          sizeof(uint64_t)));
    TRY(spool_write(&records->index, writer, SECTION_RECORD_INDEX));
    return writer_append_strings(writer, SECTION_KINDS, kind_count, kind_at, kinds);
}

void record_writer_close(record_writer *records)
{
    draft_close(&records->stamps.file);
    draft_close(&records->index.file);
    draft_close(&records->weights.items.file);
}
