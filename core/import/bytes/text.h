/* An input as UTF-8, through a window that slides along it. */
#ifndef IRLS_TEXT_H
#define IRLS_TEXT_H

#include "base/base.h"
#include "base/buffer.h"
#include "import/bytes/input.h"

#include <iconv.h>
#include <string.h>

enum { MAX_LINE_BYTES = 4 << 20, TEXT_HEAD_BYTES = 256 << 10 };

typedef struct {
    input *source;
    const irls_progress *progress; /* may be NULL */
    char encoding[48];
    iconv_t converter;
    bool converting;
    bool guessed;       /* nothing has said that it is UTF-8, */
    bool seen_utf8;     /* but a character beyond ASCII has fitted */
    bool is_mail;       /* whose bodies may be in any encoding, so what is no UTF-8 becomes ? */
    buffer raw, window; /* undecoded bytes; decoded text, which ends in NUL */
    size_t cursor;      /* into the window: all before it is consumed */
    uint64_t line;      /* at the cursor, from 1; readers keep it up to date */
    bool mid_line;      /* at the end of what is decoded */
    bool source_ended, ended;
    irls_error *error;
} text;

/* Detects the encoding if that is NULL, and fills the window with at least TEXT_HEAD_BYTES.
 * Call text_close afterwards, whatever this returns. */
irls_status text_open(text *reader, input *source, const char *encoding,
                      const irls_progress *progress);

/* Drops what is consumed and decodes more, or sets `ended`. Pointers into the window go stale.
 * Fails if MAX_LINE_BYTES are left unconsumed. */
irls_status text_more(text *reader);

/* Consumes a line, ended by LF, CRLF or CR, and ends it with NUL in place. NULL after the last. */
irls_status text_line(text *reader, char **line);
/* Consumes bytes, and counts the lines among them. */
void text_skip(text *reader, size_t length);
void text_close(text *reader);

static inline bool begins(const char *at, const char *word)
{
    return !strncasecmp(at, word, strlen(word));
}

static inline const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t\r\n");
}

/* The start of the next line that is not blank. */
static inline const char *next_line(const char *at)
{
    return skip_blanks(at + strcspn(at, "\r\n"));
}

static inline char *text_here(const text *reader)
{
    return reader->window.bytes + reader->cursor;
}

/* Skips gaps up to the next token, and makes sure that the window holds all of it. *length is 0 at
 * the end. Inline, so that a format's two measures are too. */
static inline irls_status text_peek(text *reader, size_t (*gap_length)(const char *),
                                    size_t (*token_length)(const char *), size_t *length)
{
    for (;;) {
        const char *start = text_here(reader);
        size_t gap = gap_length(start);
        *length = gap ? gap : token_length(start);
        if (!start[*length] && !reader->ended)
            TRY(text_more(reader));
        else if (gap)
            text_skip(reader, gap);
        else
            return IRLS_OK;
    }
}

#endif
