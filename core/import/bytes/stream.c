/* gzip goes through zlib, which compares its checksum as libarchive does not; bzip2, xz and zstd
 * through libarchive. */
#include "import/bytes/stream.h"

#include "base/base.h"

#include <archive.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS };

struct stream {
    packed_reader *read;
    void *context;
    const char *name;
    irls_error *error;
    irls_status status; /* of a failure beneath libarchive, which cannot carry it */
    z_stream gzip;
    bool is_gzip, mid_gzip, packed_ended, ended;
    struct archive *filters;
    stream_extent fed; /* to the filters */
    unsigned char packed[STREAM_BLOCK_BYTES], inflated[STREAM_BLOCK_BYTES];
};

void stream_extend(stream_extent *extent, const unsigned char *block, size_t length)
{
    size_t content = length;
    while (content > 0 && block[content - 1] == 0)
        content--;
    if (content > 0)
        extent->content_end = extent->end + content;
    extent->end += length;
}

irls_status stream_damaged(irls_error *error, const char *name, const char *cause)
{
    return FAIL(error, IRLS_BAD_INPUT, "%s is truncated, damaged or encrypted: %s", name,
                cause ? cause : "it cannot be unpacked");
}

static irls_status refill(stream *packed)
{
    z_stream *gzip = &packed->gzip;
    gzip->next_in = packed->packed;
    while (!packed->packed_ended && gzip->avail_in < STREAM_BLOCK_BYTES) {
        size_t got;
        TRY(packed->read(packed->context, packed->packed + gzip->avail_in,
                         STREAM_BLOCK_BYTES - gzip->avail_in, &got));
        gzip->avail_in += (unsigned)got;
        packed->packed_ended = got == 0;
    }
    return IRLS_OK;
}

/* Zeros may follow a gzip stream, as tapes and some servers pad them, and so may another stream. */
static irls_status inflate_block(stream *packed, size_t *length)
{
    z_stream *gzip = &packed->gzip;
    gzip->next_out = packed->inflated;
    gzip->avail_out = STREAM_BLOCK_BYTES;
    while (gzip->avail_out == STREAM_BLOCK_BYTES) {
        if (gzip->avail_in == 0)
            TRY(refill(packed));
        if (!packed->mid_gzip && gzip->avail_in == 0)
            break;
        if (!packed->mid_gzip && *gzip->next_in == 0) {
            gzip->next_in++;
            gzip->avail_in--;
            continue;
        }
        int outcome = inflate(gzip, Z_NO_FLUSH);
        packed->mid_gzip = outcome == Z_OK;
        if (outcome == Z_STREAM_END)
            inflateReset(gzip);
        else if (outcome == Z_MEM_ERROR)
            return FAIL_MEMORY(packed->error);
        else if (outcome != Z_OK)
            return stream_damaged(packed->error, packed->name,
                                  gzip->msg ? gzip->msg : "the gzip stream ends early");
    }
    *length = STREAM_BLOCK_BYTES - gzip->avail_out;
    return IRLS_OK;
}

static irls_status next_block(stream *packed, const unsigned char **block, size_t *length)
{
    *block = packed->is_gzip ? packed->inflated : packed->packed;
    if (packed->is_gzip) {
        TRY(inflate_block(packed, length));
    } else {
        if (packed->gzip.avail_in == 0)
            TRY(refill(packed));
        *length = packed->gzip.avail_in;
        packed->gzip.avail_in = 0;
    }
    stream_extend(&packed->fed, *block, *length);
    return IRLS_OK;
}

static la_ssize_t feed_filters(struct archive *filters, void *context, const void **block)
{
    (void)filters;
    stream *packed = context;
    const unsigned char *bytes = NULL;
    size_t length = 0;
    if (packed->status == IRLS_OK)
        packed->status = next_block(packed, &bytes, &length);
    *block = bytes;
    return packed->status == IRLS_OK ? (la_ssize_t)length : -1;
}

static irls_status filter_failure(const stream *packed)
{
    return packed->status != IRLS_OK
               ? packed->status
               : stream_damaged(packed->error, packed->name, archive_error_string(packed->filters));
}

/* libarchive stops in silence where the next bzip2 stream has a cut or damaged start. */
static irls_status check_end(stream *packed)
{
    packed->ended = true;
    TRY(packed->status);
    uint64_t used = (uint64_t)archive_filter_bytes(packed->filters, -1);
    const unsigned char *block;
    for (size_t length = 1; length > 0 && packed->fed.content_end <= used;)
        TRY(next_block(packed, &block, &length));
    return packed->fed.content_end <= used
               ? IRLS_OK
               : stream_damaged(packed->error, packed->name,
                                "what follows a compressed stream is not a whole stream");
}

irls_status stream_open(stream **opened, packed_reader *read, void *context, const char *name,
                        irls_error *error)
{
    stream *packed = *opened = calloc(1, sizeof *packed);
    if (!packed)
        return FAIL_MEMORY(error);
    packed->read = read;
    packed->context = context;
    packed->name = name;
    packed->error = error;
    packed->filters = archive_read_new();
    if (!packed->filters || inflateInit2(&packed->gzip, GZIP_WINDOW) != Z_OK)
        return FAIL_MEMORY(error);
    TRY(refill(packed));
    packed->is_gzip = packed->gzip.avail_in >= 2 && !memcmp(packed->packed, "\x1f\x8b", 2);
    archive_read_support_filter_bzip2(packed->filters);
    archive_read_support_filter_xz(packed->filters);
    archive_read_support_filter_zstd(packed->filters);
    archive_read_support_format_raw(packed->filters);
    archive_read_support_format_empty(packed->filters);
    if (archive_read_open(packed->filters, packed, NULL, feed_filters, NULL) != ARCHIVE_OK)
        return filter_failure(packed);
    struct archive_entry *entry;
    int outcome = archive_read_next_header(packed->filters, &entry);
    if (outcome == ARCHIVE_EOF)
        return check_end(packed);
    return outcome == ARCHIVE_OK ? IRLS_OK : filter_failure(packed);
}

irls_status stream_read(stream *packed, unsigned char block[STREAM_BLOCK_BYTES], size_t *got)
{
    for (*got = 0; !packed->ended && *got < STREAM_BLOCK_BYTES;) {
        la_ssize_t count =
            archive_read_data(packed->filters, block + *got, STREAM_BLOCK_BYTES - *got);
        if (count < 0)
            return filter_failure(packed);
        if (count == 0)
            return check_end(packed);
        *got += (size_t)count;
    }
    return IRLS_OK;
}

void stream_close(stream *packed)
{
    if (!packed)
        return;
    archive_read_free(packed->filters);
    inflateEnd(&packed->gzip);
    free(packed);
}
