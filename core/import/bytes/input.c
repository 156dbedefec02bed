/* Archives are opened apart from their compression, since zip and tar end before the stream that
 * holds them does, and so before its checksum. */
#include "import/bytes/input.h"

#include "base/base.h"
#include "import/bytes/member_name.h"
#include "import/bytes/stream.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEFAULT_EXPANSION = 250, FREE_EXPANSION_BYTES = 64 << 20 };

typedef struct unpacker {
    stream *packed;
    struct archive *archive;
    locale_t utf8; /* libarchive gives only the names that the thread's locale can spell */
    char *member;
    stream_extent streamed;
    size_t waiting; /* bytes in the block that libarchive has not had */
    unsigned char block[STREAM_BLOCK_BYTES];
} unpacker;

static irls_status damaged(input *source)
{
    if (source->status == IRLS_OK)
        source->status = stream_damaged(source->error, source->name,
                                        archive_error_string(source->unpacker->archive));
    return source->status;
}

static irls_status check_expansion(const input *source, uint64_t unpacked)
{
    if (unpacked <= FREE_EXPANSION_BYTES || unpacked / source->max_expansion <= source->consumed)
        return IRLS_OK;
    return FAIL(source->error, IRLS_BAD_INPUT,
                "%s unpacks to more than the limit of %u times its size; if it is genuine, "
                "raise --max-expansion",
                source->name, source->max_expansion);
}

static irls_status read_descriptor(void *context, void *bytes, size_t capacity, size_t *got)
{
    input *source = context;
    ssize_t count;
    while ((count = read(source->descriptor, bytes, capacity)) < 0)
        if (errno != EINTR)
            return FAIL_ERRNO(source->error, "read", source->name);
    *got = (size_t)count;
    source->consumed += *got;
    return IRLS_OK;
}

/* Expansion is measured against the outermost file, or nesting would multiply the limit. */
static irls_status read_outer(void *context, void *bytes, size_t capacity, size_t *got)
{
    input *source = context;
    TRY(input_read(source->outer, bytes, capacity, got));
    source->consumed = source->outer->consumed;
    return IRLS_OK;
}

static irls_status fill_block(input *source)
{
    unpacker *state = source->unpacker;
    TRY(stream_read(state->packed, state->block, &state->waiting));
    stream_extend(&state->streamed, state->block, state->waiting);
    return check_expansion(source, state->streamed.end);
}

static la_ssize_t feed_archive(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    input *source = context;
    unpacker *state = source->unpacker;
    if (source->status == IRLS_OK && state->waiting == 0)
        source->status = fill_block(source);
    la_ssize_t length = (la_ssize_t)state->waiting;
    state->waiting = 0;
    *block = state->block;
    return source->status == IRLS_OK ? length : -1;
}

/* libarchive takes "PK00" for the mark of a zip file, though ids begin so too. */
static bool may_be_zip(const unpacker *state)
{
    return memcmp(state->block, "PK00", 4) != 0 || !memcmp(state->block + 4, "PK\3\4", 4);
}

static irls_status start_unpacking(input *source, packed_reader *read_packed)
{
    unpacker *state = source->unpacker = calloc(1, sizeof *state);
    if (!state || !(state->archive = archive_read_new()))
        return FAIL_MEMORY(source->error);
    TRY(stream_open(&state->packed, read_packed, source, source->name, source->error));
    TRY(fill_block(source));
    if (may_be_zip(state))
        archive_read_support_format_zip_streamable(state->archive);
    archive_read_support_format_tar(state->archive);
    archive_read_support_format_raw(state->archive);
    archive_read_support_format_empty(state->archive);
    if (archive_read_open(state->archive, source, NULL, feed_archive, NULL) != ARCHIVE_OK)
        return damaged(source);
    state->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return IRLS_OK;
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
    return start_unpacking(source, read_descriptor);
}

irls_status input_open_member(input *source, input *outer)
{
    *source =
        (input){.name = outer->name,
                .descriptor = -1,
                .outer = outer,
                .file_bytes = outer->file_bytes,
                .max_expansion = outer->max_expansion ? outer->max_expansion : DEFAULT_EXPANSION,
                .error = outer->error};
    return start_unpacking(source, read_outer);
}

input input_of_scratch(draft_file *scratch, uint64_t start, uint64_t end, const char *name,
                       irls_error *error)
{
    return (input){
        .name = name, .scratch = scratch, .produced = start, .file_bytes = end, .error = error};
}

irls_status input_copy(input *source, draft_file *copy, uint64_t *bytes)
{
    char block[16384];
    for (size_t got = 1; got > 0; *bytes += got) {
        TRY(input_read(source, block, sizeof block, &got));
        if (copy)
            TRY(draft_write(copy, block, got, source->error));
    }
    return IRLS_OK;
}

static irls_status skip_to_end(input *source)
{
    unpacker *state = source->unpacker;
    uint64_t used = (uint64_t)archive_filter_bytes(state->archive, 0);
    do
        TRY(fill_block(source));
    while (state->waiting > 0);
    bool is_tar = (archive_format(state->archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
    if (is_tar && state->streamed.content_end > used)
        return stream_damaged(source->error, source->name, "more follows the tar archive's end");
    return IRLS_OK;
}

static int next_header(unpacker *state, struct archive_entry **entry, const char **name)
{
    locale_t before = uselocale(state->utf8); /* none leaves it as it is */
    int outcome = archive_read_next_header(state->archive, entry);
    *name =
        outcome == ARCHIVE_OK || outcome == ARCHIVE_WARN ? archive_entry_pathname(*entry) : NULL;
    uselocale(before);
    return outcome;
}

static irls_status next_member(input *source, bool *found)
{
    unpacker *state = source->unpacker;
    struct archive_entry *entry;
    const char *name;
    do {
        /* Read, so that the limit on expansion holds for what is skipped too. */
        if (archive_file_count(state->archive) > 0)
            TRY(input_copy(source, NULL, &(uint64_t){0}));
        int outcome = next_header(state, &entry, &name);
        TRY(source->status);
        *found = outcome != ARCHIVE_EOF;
        if (!*found)
            return skip_to_end(source);
        if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN)
            return damaged(source);
    } while (archive_entry_filetype(entry) != AE_IFREG);
    if (archive_format(state->archive) == ARCHIVE_FORMAT_RAW)
        return IRLS_OK;
    free(state->member);
    source->member = state->member = member_name(name ? name : "?");
    return state->member ? IRLS_OK : FAIL_MEMORY(source->error);
}

irls_status input_next(input *source, bool *found)
{
    TRY(source->status);
    source->status = next_member(source, found);
    return source->status;
}

irls_status input_read(input *source, void *bytes, size_t capacity, size_t *got)
{
    if (source->scratch) {
        *got = MIN(capacity, source->file_bytes - source->produced);
        source->consumed = source->produced += *got;
        return draft_read(source->scratch, source->produced - *got, bytes, *got, source->error);
    }
    TRY(source->status);
    la_ssize_t count = archive_read_data(source->unpacker->archive, bytes, capacity);
    if (count < 0 || source->status != IRLS_OK)
        return damaged(source);
    *got = (size_t)count;
    source->produced += *got;
    source->status = check_expansion(source, source->produced);
    return source->status;
}

void input_close(input *source)
{
    unpacker *state = source->unpacker;
    if (state) {
        archive_read_free(state->archive);
        stream_close(state->packed);
        if (state->utf8)
            freelocale(state->utf8);
        free(state->member);
        free(state);
    }
    if (source->descriptor >= 0)
        close(source->descriptor);
}
