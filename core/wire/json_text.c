#include "wire/json_text.h"

#include "wire/value.h"

#include <string.h>

/* jansson 2.14 ignores a failure while it writes a key, so that is remembered here. */
static int append(const char *bytes, size_t length, void *context)
{
    json_text *out = context;
    out->failed = out->failed || !buffer_append(&out->written, bytes, length);
    return out->failed ? -1 : 0;
}

void json_text_raw(json_text *out, const char *piece)
{
    append(piece, strlen(piece), out);
}

void json_text_dump(json_text *out, const json_t *value, size_t flags)
{
    flags |= JSON_COMPACT | JSON_REAL_PRECISION(15);
    if (!value || json_dump_callback(value, append, out, flags) != 0)
        out->failed = true;
}

static void dump_and_free(json_text *out, json_t *value, size_t flags)
{
    json_text_dump(out, value, flags);
    json_decref(value);
}

void json_text_fields(json_text *out, json_t *object)
{
    dump_and_free(out, object, JSON_EMBED);
}

static bool is_plain(char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

void json_text_string(json_text *out, const char *text)
{
    size_t plain = 0;
    while (is_plain(text[plain]))
        plain++;
    if (text[plain]) {
        dump_and_free(out, value_text(text), JSON_ENCODE_ANY);
        return;
    }
    append("\"", 1, out);
    append(text, plain, out);
    append("\"", 1, out);
}

void json_text_count(json_text *out, uint64_t count)
{
    char digits[sizeof "18446744073709551615"], *end = digits + sizeof digits, *first = end;
    do
        *--first = (char)('0' + count % 10);
    while (count /= 10);
    append(first, (size_t)(end - first), out);
}

void json_text_rounded(json_text *out, double number, int digits)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, number);
    if (strchr(text, '.') && !strchr(text, 'e'))
        json_text_raw(out, text);
    else
        dump_and_free(out, value_rounded(number, digits), JSON_ENCODE_ANY);
}

char *json_text_finish(json_text *out)
{
    if (append("\n", sizeof "\n", out) != 0)
        buffer_free(&out->written);
    return out->written.bytes;
}

static char *dump_line(const json_t *value, size_t flags)
{
    json_text out = {0};
    json_text_dump(&out, value, flags);
    return json_text_finish(&out);
}

char *value_dump(const json_t *value)
{
    return dump_line(value, 0);
}

char *value_dump_ascii(const json_t *value)
{
    return dump_line(value, JSON_ENSURE_ASCII);
}
