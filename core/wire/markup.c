#include "wire/markup.h"

#include <stdint.h>
#include <string.h>
#include <utf8proc.h>

enum { CONTROL_PICTURES = 0x2400, REPLACEMENT = 0xfffd };

/* Returns the bytes that it took. XML cannot hold most control characters, even escaped: they
 * become their visible symbols. A URL or a header may also bring bytes that are not UTF-8. */
static size_t write_character(FILE *out, const char *text)
{
    utf8proc_int32_t code = -1;
    utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)strnlen(text, 4), &code);
    if (length < 1 || code == 0xfffe || code == 0xffff)
        fprintf(out, "&#%d;", REPLACEMENT);
    else if (strchr("&<>\"\t\n\r", *text))
        fprintf(out, "&#%d;", code);
    else if (code < ' ')
        fprintf(out, "&#%d;", CONTROL_PICTURES + code);
    else
        fwrite(text, 1, (size_t)length, out);
    return length < 1 ? 1 : (size_t)length;
}

void markup_clipped(FILE *out, const char *text, size_t most)
{
    for (; *text && most > 0; most--)
        text += write_character(out, text);
    if (*text)
        fputs("…", out);
}

void markup_text(FILE *out, const char *text)
{
    markup_clipped(out, text, SIZE_MAX);
}
