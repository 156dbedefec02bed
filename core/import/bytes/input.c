/* gzip goes through zlib, which compares its checksum as libarchive does not; all else through
 * libarchive. */
#include "import/bytes/input.h"

#include "base/base.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { BLOCK_BYTES = 1 << 16, DEFAULT_EXPANSION = 250, FREE_EXPANSION_BYTES = 64 << 20 };
enum { GZIP_WINDOW = 16 + MAX_WBITS };

typedef struct gunzip {
    z_stream stream;
    bool is_gzip, mid_stream;
    const char *fault;
    int read_errno;
    unsigned char packed[BLOCK_BYTES], unpacked[BLOCK_BYTES];
} gunzip;

static irls_status damaged(input *source)
{
    errno = source->gzip->read_errno;
    if (errno)
        return FAIL_ERRNO(source->error, "read", source->name);
    const char *cause =
        source->gzip->fault ? source->gzip->fault : archive_error_string(source->archive);
    return FAIL(source->error, IRLS_BAD_INPUT, "%s is truncated, damaged or encrypted: %s",
                source->name, cause ? cause : "it cannot be unpacked");
}

/* Fills the block unless the file ends first. */
static bool read_packed(input *source)
{
    gunzip *gzip = source->gzip;
    gzip->stream.next_in = gzip->packed;
    for (ssize_t got = 1; got != 0 && gzip->stream.avail_in < BLOCK_BYTES;) {
        got = read(source->descriptor, gzip->packed + gzip->stream.avail_in,
                   BLOCK_BYTES - gzip->stream.avail_in);
        if (got < 0 && errno != EINTR) {
            gzip->read_errno = errno;
            return false;
        }
        gzip->stream.avail_in += (unsigned)MAX(got, 0);
    }
    if (source->consumed == 0)
        gzip->is_gzip = gzip->stream.avail_in >= 2 && !memcmp(gzip->packed, "\x1f\x8b", 2);
    source->consumed += gzip->stream.avail_in;
    return true;
}

static la_ssize_t next_block(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    input *source = context;
    gunzip *gzip = source->gzip;
    z_stream *stream = &gzip->stream;
    stream->next_out = gzip->unpacked;
    stream->avail_out = BLOCK_BYTES;
    while (stream->avail_out == BLOCK_BYTES) {
        if (stream->avail_in == 0 && !read_packed(source))
            return -1;
        if (!gzip->is_gzip || (stream->avail_in == 0 && !gzip->mid_stream)) {
            la_ssize_t length = stream->avail_in;
            stream->avail_in = 0;
            *block = gzip->packed;
            return length;
        }
        int outcome = inflate(stream, Z_NO_FLUSH);
        gzip->mid_stream = outcome == Z_OK;
        if (outcome == Z_STREAM_END) {
            inflateReset(stream); /* another stream may follow */
        } else if (outcome != Z_OK) {
            gzip->fault = stream->msg ? stream->msg : "the gzip stream ends early";
            return -1;
        }
    }
    *block = gzip->unpacked;
    return BLOCK_BYTES - stream->avail_out;
}

irls_status input_open(input *source, const char *path, uint32_t max_expansion, irls_error *error)
{
    bool is_stdin = !strcmp(path, "-");
    *source = (input){.name = is_stdin ? "standard input" : path, .error = error};
    source->max_expansion = max_expansion ? max_expansion : DEFAULT_EXPANSION;
    source->descriptor =
        is_stdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (source->descriptor < 0)
        return FAIL_ERRNO(error, "open", source->name);
    struct stat file;
    if (fstat(source->descriptor, &file) == 0 && S_ISREG(file.st_mode))
        source->file_bytes = (uint64_t)file.st_size;
    source->archive = archive_read_new();
    source->gzip = calloc(1, sizeof *source->gzip);
    if (!source->archive || !source->gzip ||
        inflateInit2(&source->gzip->stream, GZIP_WINDOW) != Z_OK)
        return FAIL_MEMORY(error);
    archive_read_support_filter_bzip2(source->archive);
    archive_read_support_filter_xz(source->archive);
    archive_read_support_filter_zstd(source->archive);
    archive_read_support_format_zip_streamable(source->archive);
    archive_read_support_format_tar(source->archive);
    archive_read_support_format_raw(source->archive);
    archive_read_support_format_empty(source->archive);
    if (archive_read_open(source->archive, source, NULL, next_block, NULL) != ARCHIVE_OK)
        return damaged(source);
    return IRLS_OK;
}

input input_of_scratch(draft_file *scratch, uint64_t start, uint64_t end, const char *name,
                       irls_error *error)
{
    return (input){
        .name = name, .scratch = scratch, .produced = start, .file_bytes = end, .error = error};
}

/* Through input_read, so that the limit on expansion holds for what is skipped too. */
static irls_status skip_rest(input *source)
{
    char ignored[4096];
    for (size_t got = 1; got > 0;)
        TRY(input_read(source, ignored, sizeof ignored, &got));
    return IRLS_OK;
}

irls_status input_next(input *source, bool *found)
{
    struct archive_entry *entry;
    do {
        if (archive_file_count(source->archive) > 0)
            TRY(skip_rest(source));
        int outcome = archive_read_next_header(source->archive, &entry);
        *found = outcome != ARCHIVE_EOF;
        if (!*found)
            return IRLS_OK;
        if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN)
            return damaged(source);
    } while (archive_entry_filetype(entry) != AE_IFREG);
    const char *name = archive_entry_pathname(entry);
    source->member = archive_format(source->archive) == ARCHIVE_FORMAT_RAW ? NULL
                     : name                                                ? name
                                                                           : "?";
    return IRLS_OK;
}

irls_status input_read(input *source, void *bytes, size_t capacity, size_t *got)
{
    if (source->scratch) {
        *got = MIN(capacity, source->file_bytes - source->produced);
        source->consumed = source->produced += *got;
        return draft_read(source->scratch, source->produced - *got, bytes, *got, source->error);
    }
    la_ssize_t count = archive_read_data(source->archive, bytes, capacity);
    if (count < 0)
        return damaged(source);
    *got = (size_t)count;
    source->produced += *got;
    if (source->produced > FREE_EXPANSION_BYTES &&
        source->produced / source->max_expansion > source->consumed)
        return FAIL(source->error, IRLS_BAD_INPUT,
                    "%s unpacks to more than the limit of %u times its size; if it is genuine, "
                    "raise --max-expansion",
                    source->name, source->max_expansion);
    return IRLS_OK;
}

void input_close(input *source)
{
    archive_read_free(source->archive);
    if (source->gzip)
        inflateEnd(&source->gzip->stream);
    free(source->gzip);
    if (source->descriptor >= 0)
        close(source->descriptor);
}
