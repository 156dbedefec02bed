#include "import/bytes/text.h"

#include "base/base.h"
#include "import/bytes/mail_head.h"

#include <inttypes.h>
#include <utf8proc.h>

#define LEGACY_ENCODING "Windows-1252"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* Western text has few accented letters in a row; other scripts have little else. */
enum { FOREIGN_RUN = 4, MOST_GROWTH = 4 };

/* Room for a letter that iconv has held back, to see whether an accent follows. */
enum { HELD_BACK_BYTES = 16 };

static irls_status bad_text(text *reader, const char *what)
{
    uint64_t line = reader->line;
    const char *bytes = reader->window.bytes;
    for (size_t i = reader->cursor; i < reader->window.length; i++)
        line += bytes[i] == '\n' ||
                (bytes[i] == '\r' && (i + 1 == reader->window.length || bytes[i + 1] != '\n'));
    return FAIL(reader->error, IRLS_BAD_INPUT,
                "%s:%" PRIu64 ": %s (read as %s); if it is text, name its encoding with --encoding",
                reader->source->name, line, what, reader->encoding);
}

static irls_status use_encoding(text *reader, const char *encoding)
{
    snprintf(reader->encoding, sizeof reader->encoding, "%s", encoding);
    if (!strcasecmp(encoding, "UTF-8") || !strcasecmp(encoding, "utf8"))
        return IRLS_OK;
    reader->converter = iconv_open("UTF-8", encoding);
    reader->converting = (intptr_t)reader->converter != -1;
    if (!reader->converting)
        return FAIL(reader->error, IRLS_BAD_INPUT,
                    "%s: the encoding \"%s\" is unknown; `iconv -l` lists those for --encoding",
                    reader->source->name, reader->encoding);
    return IRLS_OK;
}

static bool starts_with(const buffer *raw, const char *mark, size_t length)
{
    return raw->length >= length && !memcmp(raw->bytes, mark, length);
}

/* What a byte-order mark, a pattern of zeros or an XML declaration says, or NULL. */
static const char *marked_encoding(const buffer *raw, char declared[48])
{
    if (starts_with(raw, BYTE_ORDER_MARK, 3))
        return "UTF-8";
    if (starts_with(raw, "\xff\xfe\0\0", 4) || starts_with(raw, "\0\0\xfe\xff", 4))
        return "UTF-32";
    if (starts_with(raw, "\xff\xfe", 2) || starts_with(raw, "\xfe\xff", 2))
        return "UTF-16";
    size_t zeros[2] = {0}, sampled = MIN(raw->length, 1024);
    for (size_t i = 0; i < sampled; i++)
        zeros[i % 2] += raw->bytes[i] == 0;
    for (int side = 0; side < 2; side++)
        if (zeros[side] > sampled / 4 && zeros[!side] <= sampled / 32)
            return side ? "UTF-16LE" : "UTF-16BE";
    char head[128];
    snprintf(head, sizeof head, "%.*s", (int)MIN(raw->length, sizeof head - 1), raw->bytes);
    head[strcspn(head, ">")] = '\0';
    const char *attribute = !strncmp(head, "<?xml", 5) ? strstr(head, "encoding=") : NULL;
    /* A declaration that can be read as single bytes is wrong if it says UTF-16. */
    if (attribute && sscanf(attribute, "encoding=%*[\"']%47[A-Za-z0-9_.-]", declared) == 1)
        return strncasecmp(declared, "UTF", 3) ? declared : "UTF-8";
    return NULL;
}

static irls_status read_raw(text *reader)
{
    if (!buffer_reserve(&reader->raw, TEXT_HEAD_BYTES))
        return FAIL_MEMORY(reader->error);
    while (!reader->source_ended && reader->raw.length < TEXT_HEAD_BYTES) {
        size_t got;
        TRY(input_read(reader->source, reader->raw.bytes + reader->raw.length,
                       TEXT_HEAD_BYTES - reader->raw.length, &got));
        reader->raw.length += got;
        reader->source_ended = got == 0;
    }
    if (reader->progress)
        progress_report(reader->progress, "reading", reader->source->consumed,
                        reader->source->file_bytes);
    return IRLS_OK;
}

/* Where the UTF-8 that starts at `done` ends. */
static size_t utf8_end(text *reader, size_t done)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)reader->raw.bytes;
    size_t length = reader->raw.length;
    while (done < length) {
        uint64_t word = UINT64_MAX;
        if (done + sizeof word <= length)
            memcpy(&word, bytes + done, sizeof word);
        utf8proc_int32_t character;
        utf8proc_ssize_t step = sizeof word;
        if (word & 0x8080808080808080U) {
            step = utf8proc_iterate(bytes + done, (utf8proc_ssize_t)(length - done), &character);
            if (step < 0)
                break;
            reader->seen_utf8 |= step > 1;
        }
        done += (size_t)step;
    }
    return done;
}

/* Leaves a character that the next bytes may complete. */
static void blot_out_foreign_bytes(text *reader)
{
    buffer *raw = &reader->raw;
    size_t end = reader->source_ended ? raw->length : raw->length - MOST_GROWTH;
    for (char *zero = raw->bytes;
         (zero = memchr(zero, 0, (size_t)(raw->bytes + raw->length - zero)));)
        *zero = '?';
    for (size_t done = 0; (done = utf8_end(reader, done)) < end;)
        raw->bytes[done] = '?';
}

static bool looks_western(const buffer *raw)
{
    size_t run = 0;
    for (size_t i = 0; i < raw->length && run < FOREIGN_RUN; i++)
        run = raw->bytes[i] & 0x80 ? run + 1 : 0;
    return run < FOREIGN_RUN;
}

/* Sequences that Western text in a legacy encoding never has: UTF-8's accented letters, and its
 * longer characters. */
static bool holds_utf8(const buffer *raw)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)raw->bytes;
    utf8proc_int32_t character;
    for (size_t i = 0; i < raw->length; i++)
        if ((bytes[i] == 0xc3 || bytes[i] >= 0xe0) &&
            utf8proc_iterate(bytes + i, (utf8proc_ssize_t)(raw->length - i), &character) > 0)
            return true;
    return false;
}

/* Files that were joined keep their marks, each at the start of a line. Returns the new end. */
static char *drop_byte_order_marks(text *reader, char *start, char *end)
{
    char *to = memchr(start, BYTE_ORDER_MARK[0], (size_t)(end - start));
    for (const char *from = to; from && from < end;) {
        bool starts_line = to == start ? !reader->mid_line : to[-1] == '\n' || to[-1] == '\r';
        if (starts_line && end - from >= 3 && !memcmp(from, BYTE_ORDER_MARK, 3))
            from += 3;
        else
            *to++ = *from++;
    }
    end = to ? to : end;
    if (end > start)
        reader->mid_line = end[-1] != '\n' && end[-1] != '\r';
    return end;
}

/* Moves as much of `raw` into the window as decodes. What is left is invalid or cut short. */
static irls_status decode(text *reader)
{
    buffer *raw = &reader->raw, *window = &reader->window;
    size_t left = raw->length, room = MOST_GROWTH * raw->length + HELD_BACK_BYTES;
    if (!buffer_reserve(window, room + 1))
        return FAIL_MEMORY(reader->error);
    char *from = raw->bytes, *start = window->bytes + window->length, *to = start;
    if (reader->converting) {
        iconv(reader->converter, &from, &left, &to, &room);
        if (reader->source_ended && left == 0)
            iconv(reader->converter, NULL, NULL, &to, &room);
    } else {
        size_t valid = utf8_end(reader, 0);
        to = mempcpy(to, from, valid);
        from += valid;
        left -= valid;
    }
    to = drop_byte_order_marks(reader, start, to);
    *to = '\0';
    memmove(raw->bytes, from, left);
    raw->length = left;
    window->length += strlen(start);
    return window->bytes + window->length == to
               ? IRLS_OK
               : bad_text(reader, "a NUL byte: this is no text file");
}

static bool is_stuck(const text *reader)
{
    return reader->raw.length > (reader->source_ended ? 0 : MOST_GROWTH);
}

irls_status text_more(text *reader)
{
    buffer *window = &reader->window;
    window->length -= reader->cursor;
    if (reader->cursor)
        memmove(window->bytes, text_here(reader), window->length);
    reader->cursor = 0;
    if (window->length > MAX_LINE_BYTES)
        return FAIL(reader->error, IRLS_BAD_INPUT,
                    "%s:%" PRIu64
                    ": a line is longer than the limit of %d MiB, or a quote is not closed",
                    reader->source->name, reader->line, MAX_LINE_BYTES >> 20);
    TRY(read_raw(reader));
    if (reader->is_mail)
        blot_out_foreign_bytes(reader);
    if (reader->guessed && reader->converting && holds_utf8(&reader->raw))
        return bad_text(reader, "from about here on the text is UTF-8, and before it was not");
    TRY(decode(reader));
    if (is_stuck(reader) && reader->guessed && !reader->converting && !reader->seen_utf8 &&
        looks_western(&reader->raw) && !holds_utf8(&reader->raw)) {
        TRY(use_encoding(reader, LEGACY_ENCODING));
        TRY(decode(reader));
    }
    if (is_stuck(reader))
        return bad_text(reader, "a byte that does not fit the encoding");
    reader->ended = reader->source_ended;
    return IRLS_OK;
}

irls_status text_open(text *reader, input *source, const char *encoding,
                      const irls_progress *progress)
{
    *reader = (text){.source = source, .progress = progress, .line = 1, .error = source->error};
    TRY(read_raw(reader));
    char declared[48];
    encoding = encoding ? encoding : marked_encoding(&reader->raw, declared);
    reader->guessed = !encoding;
    TRY(use_encoding(reader, encoding ? encoding : "UTF-8"));
    if (!buffer_append_text(&reader->raw, "", 0))
        return FAIL_MEMORY(reader->error);
    reader->is_mail = !reader->converting && is_mail(reader->raw.bytes);
    TRY(text_more(reader));
    /* Far enough for a wide matrix to show its first rows. */
    while (!reader->ended && reader->window.length < 2 * TEXT_HEAD_BYTES)
        TRY(text_more(reader));
    return IRLS_OK;
}

irls_status text_line(text *reader, char **line)
{
    for (;;) {
        char *start = text_here(reader), *end = start + strcspn(start, "\r\n");
        if (reader->ended || (end[0] && end[1])) {
            *line = *start ? start : NULL;
            reader->cursor +=
                (size_t)(end - start) + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
            reader->line += *line != NULL;
            *end = '\0';
            return IRLS_OK;
        }
        TRY(text_more(reader));
    }
}

void text_close(text *reader)
{
    if (reader->converting)
        iconv_close(reader->converter);
    buffer_free(&reader->raw);
    buffer_free(&reader->window);
}

void text_skip(text *reader, size_t length)
{
    const char *start = text_here(reader);
    for (size_t i = 0; i < length; i++)
        reader->line += start[i] == '\n' || (start[i] == '\r' && start[i + 1] != '\n');
    reader->cursor += length;
}
