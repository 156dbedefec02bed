#include "import/formats/logs/mail_text.h"

#include "base/base.h"

#include <ctype.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>

#define BLANK " \t"

/* The RFC allows a word 75 bytes, and mailers write more. */
enum { WORD_BYTES = 1024, MOST_GROWTH = 4 };

static size_t decode_base64(const char *from, const char *end, char *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    size_t length = 0;
    for (unsigned bits = 0, held = 0; from < end; from++) {
        const char *digit = strchr(digits, *from);
        if (!digit)
            continue;
        bits = bits << 6 | (unsigned)(digit - digits);
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes[length++] = (char)(bits >> held);
        }
    }
    return length;
}

static size_t decode_quoted(const char *from, const char *end, char *bytes)
{
    size_t length = 0;
    while (from < end) {
        bool is_escape =
            from[0] == '=' && isxdigit((unsigned char)from[1]) && isxdigit((unsigned char)from[2]);
        bytes[length++] = (char)(is_escape      ? strtol((char[]){from[1], from[2], 0}, NULL, 16)
                                 : *from == '_' ? ' '
                                                : *from);
        from += is_escape ? 3 : 1;
    }
    return length;
}

static bool convert(const char *charset, char *bytes, size_t length, char *utf8, size_t room)
{
    iconv_t converter = iconv_open("UTF-8", charset);
    if ((intptr_t)converter == -1)
        return false;
    room--;
    bool is_whole = iconv(converter, &bytes, &length, &utf8, &room) != (size_t)-1 &&
                    iconv(converter, NULL, NULL, &utf8, &room) != (size_t)-1;
    *utf8 = '\0';
    iconv_close(converter);
    return is_whole;
}

/* Of =?charset?B?text?= at `word`. Returns its end, or NULL if there is no such word. */
static const char *decode_word(const char *word, char utf8[MOST_GROWTH * WORD_BYTES])
{
    char charset[64], bytes[WORD_BYTES];
    if (strncmp(word, "=?", 2) != 0)
        return NULL;
    const char *mark = memchr(word + 2, '?', strnlen(word + 2, sizeof charset));
    if (!mark || mark == word + 2 || !mark[1] || !strchr("BbQq", mark[1]) || mark[2] != '?')
        return NULL;
    const char *start = mark + 3, *end = memchr(start, '?', strnlen(start, sizeof bytes));
    if (!end || end[1] != '=')
        return NULL;
    /* A language may follow a star. */
    snprintf(charset, sizeof charset, "%.*s", (int)strcspn(word + 2, "?*/"), word + 2);
    size_t length = (toupper(mark[1]) == 'B' ? decode_base64 : decode_quoted)(start, end, bytes);
    return convert(charset, bytes, length, utf8, (size_t)MOST_GROWTH * WORD_BYTES) ? end + 2 : NULL;
}

bool mail_text(const char *field, buffer *text)
{
    char decoded[MOST_GROWTH * WORD_BYTES];
    bool ok = true, was_encoded = false;
    text->length = 0;
    for (size_t blanks; ok && field[blanks = strspn(field, BLANK)];) {
        field += blanks;
        const char *end = decode_word(field, decoded);
        /* Blanks between encoded words only let the line be folded. */
        bool has_space = blanks > 0 && text->length > 0 && !(end && was_encoded);
        ok = buffer_append_text(text, " ", has_space) &&
             buffer_append_text(text, end ? decoded : field, end ? strlen(decoded) : 1);
        was_encoded = end;
        field = end ? end : field + 1;
    }
    return ok;
}
