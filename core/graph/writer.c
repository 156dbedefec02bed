#include "graph/writer.h"

#include "base/base.h"

#include <xxhash.h>

irls_status writer_open(graph_writer *writer, const char *path, file_claim *claim,
                        irls_error *error)
{
    *writer = (graph_writer){.hash = XXH3_createState(), .error = error};
    if (!writer->hash)
        return FAIL_MEMORY(error);
    XXH3_64bits_reset(writer->hash);
    TRY(claim ? draft_open_claimed(&writer->file, claim, error)
              : draft_open(&writer->file, path, error));
    /* Zeros hold the header's place, so an unfinished file is never taken for a graph. */
    TRY(draft_write(&writer->file, &writer->header, sizeof writer->header, error));
    writer->header.file_bytes = sizeof writer->header;
    return IRLS_OK;
}

static irls_status emit(graph_writer *writer, const void *bytes, size_t length)
{
    XXH3_64bits_update(writer->hash, bytes, length);
    writer->header.file_bytes += length;
    return draft_write(&writer->file, bytes, length, writer->error);
}

static file_section *open_section(graph_writer *writer)
{
    return writer->open_section < (section_kind)FORMAT_SECTION_SLOTS
               ? &writer->header.sections[writer->open_section]
               : &writer->parts[writer->header.part_count - 1].section;
}

static irls_status end_section(graph_writer *writer)
{
    static const char padding[FORMAT_ALIGNMENT];
    file_section *section = open_section(writer);
    if (section->bytes == 0)
        return IRLS_OK;
    section->offset = writer->header.file_bytes - section->bytes;
    TRY(emit(writer, padding, format_aligned(section->bytes) - section->bytes));
    section->checksum = XXH3_64bits_digest(writer->hash);
    XXH3_64bits_reset(writer->hash);
    return IRLS_OK;
}

irls_status writer_append(graph_writer *writer, section_kind kind, const void *bytes, size_t length)
{
    if (length == 0)
        return IRLS_OK;
    if (kind != writer->open_section) {
        TRY(end_section(writer));
        writer->open_section = kind;
        if (kind >= (section_kind)FORMAT_SECTION_SLOTS)
            snprintf(writer->parts[writer->header.part_count++].name, FORMAT_PART_NAME_BYTES, "%s",
                     format_section_name(kind));
    }
    open_section(writer)->bytes += length;
    return emit(writer, bytes, length);
}

irls_status writer_append_strings(graph_writer *writer, section_kind kind, uint64_t count,
                                  string_getter *get, const void *context)
{
    if (count == 0)
        return IRLS_OK;
    uint64_t start = 0;
    TRY(writer_append(writer, kind, &count, sizeof count));
    TRY(writer_append(writer, kind, &start, sizeof start));
    for (uint64_t i = 0; i < count; i++) {
        start += strlen(get(context, i)) + 1;
        TRY(writer_append(writer, kind, &start, sizeof start));
    }
    for (uint64_t i = 0; i < count; i++) {
        const char *text = get(context, i);
        TRY(writer_append(writer, kind, text, strlen(text) + 1));
    }
    return IRLS_OK;
}

irls_status writer_append_setting(graph_writer *writer, section_kind kind, const char *text)
{
    return text ? writer_append(writer, kind, text, strlen(text) + 1) : IRLS_OK;
}

irls_status writer_publish(graph_writer *writer)
{
    file_header *header = &writer->header;
    TRY(end_section(writer));
    TRY(emit(writer, writer->parts, format_list_bytes(header)));
    memcpy(header->magic, FORMAT_MAGIC, sizeof header->magic);
    header->version = header->part_count ? FORMAT_VERSION : 1;
    format_fingerprint(header, writer->parts, header->fingerprint);
    if (fseek(writer->file.stream, 0, SEEK_SET) != 0)
        return FAIL_ERRNO(writer->error, "write", writer->file.path);
    TRY(draft_write(&writer->file, header, sizeof *header, writer->error));
    return draft_publish(&writer->file, writer->error);
}

void writer_close(graph_writer *writer)
{
    draft_close(&writer->file);
    XXH3_freeState(writer->hash);
    writer->hash = NULL;
}
