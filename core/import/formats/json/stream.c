/* jansson cannot stream, bound its memory or keep a number's digits. So each value is first cut out
 * of the text, measured, and given quotes around such numbers. */
#include "import/formats/json/stream.h"

#include "base/base.h"
#include "import/formats/readers.h"

#include <inttypes.h>

#define JSON_BLANKS " \t\r\n"

/* What jansson allocates for each, rounded up. */
enum { OBJECT_BYTES = 232, ARRAY_BYTES = 128, MEMBER_BYTES = 48, SCALAR_BYTES = 64 };
enum { EXACT_DIGITS = 18 };

FILE *const jansson_stdin = NULL;

static size_t gap_length(const char *start)
{
    return strspn(start, JSON_BLANKS);
}

static size_t token_length(const char *start)
{
    if (*start == '"') {
        const char *end = start + 1;
        while (*(end += strcspn(end, "\"\\")) == '\\')
            end += 1 + (end[1] != '\0');
        return (size_t)(end - start) + (*end == '"');
    }
    size_t length = strcspn(start, JSON_BLANKS "\"{}[]:,");
    return length ? length : *start != '\0';
}

static irls_status peek(text *reader, size_t *length)
{
    return text_peek(reader, gap_length, token_length, length);
}

static bool copy_token(json_stream *stream, const char *token, size_t length)
{
    buffer *source = &stream->source;
    if (length == 3 && !memcmp(token, "NaN", 3))
        return buffer_append_text(source, "null", 4);
    size_t sign = *token == '-', digits = strspn(token + sign, "0123456789");
    bool is_small = sign + digits == length && digits <= EXACT_DIGITS;
    bool is_quoted = !is_small && (digits ? strspn(token, "0123456789+-.eE") == length
                                          : begins(token + sign, "Infinity"));
    stream->has_fractions |= is_quoted && token[sign + digits] == '.';
    return buffer_append_text(source, "\"", is_quoted) &&
           buffer_append_text(source, token, length) && buffer_append_text(source, "\"", is_quoted);
}

static irls_status charge(json_stream *stream, char first, size_t length)
{
    stream->tree_bytes += 2 * length + (first == '{'           ? OBJECT_BYTES
                                        : first == '['         ? ARRAY_BYTES
                                        : first == ':'         ? MEMBER_BYTES
                                        : strchr(",]}", first) ? 0
                                                               : SCALAR_BYTES);
    builder *build = stream->build;
    if (stream->tree_bytes <= build->memory_bytes / 2)
        return IRLS_OK;
    return REJECT(build,
                  "the JSON needs more than half the limit of %" PRIu64
                  " MiB; raise --memory, or write its edges as JSON lines or CSV",
                  build->memory_bytes >> 20);
}

/* Copies the tokens of one value, each on the line that it had, for jansson's messages. */
static irls_status cut_value(json_stream *stream)
{
    text *reader = stream->reader;
    builder *build = stream->build;
    uint64_t line = reader->line;
    int depth = 0;
    do {
        size_t length;
        TRY(peek(reader, &length));
        const char *token = text_here(reader);
        if (length == 0)
            return REJECT(build, "the JSON is truncated");
        depth += (*token == '{' || *token == '[') - (*token == '}' || *token == ']');
        if (depth > MAX_NESTING)
            return REJECT(build, "the JSON nests deeper than the limit of %d", MAX_NESTING);
        TRY(charge(stream, *token, length + (reader->line - line)));
        bool ok = buffer_append_text(&stream->source, " ", 1);
        for (; ok && line < reader->line; line++)
            ok = buffer_append_text(&stream->source, "\n", 1);
        if (!ok || !copy_token(stream, token, length))
            return FAIL_MEMORY(build->error);
        reader->cursor += length;
    } while (depth > 0);
    return IRLS_OK;
}

static irls_status parse_value(json_stream *stream)
{
    builder *build = stream->build;
    stream->source.length = 0;
    stream->tree_bytes = stream->keeps_values ? stream->tree_bytes : 0;
    TRY(cut_value(stream));
    json_error_t fault;
    stream->value =
        json_loadb(stream->source.bytes, stream->source.length, JSON_REJECT_DUPLICATES, &fault);
    if (stream->value)
        return IRLS_OK;
    if (!fault.text[0] || json_error_code(&fault) == json_error_out_of_memory)
        return FAIL_MEMORY(build->error);
    build->line += (uint64_t)MAX(fault.line, 1) - 1;
    return REJECT(build, "bad JSON: %s; if this is an edge list, use --format edges", fault.text);
}

/* An array of objects or arrays is entered. Any other is a value: a row. */
static irls_status enter_array(json_stream *stream)
{
    text *reader = stream->reader;
    const char *inside;
    while (inside = text_here(reader) + 1, inside += strspn(inside, JSON_BLANKS),
           !*inside && !reader->ended)
        TRY(text_more(reader));
    stream->in_array = *inside == '{' || *inside == '[';
    stream->had_array |= stream->in_array;
    reader->cursor += stream->in_array;
    size_t length;
    return peek(reader, &length);
}

static irls_status pass_separator(json_stream *stream)
{
    text *reader = stream->reader;
    size_t length;
    TRY(peek(reader, &length));
    if (stream->in_array) {
        char mark = *text_here(reader);
        if (mark != ',' && mark != ']')
            return REJECT(stream->build, mark ? "bad JSON: ',' or ']' must follow this value"
                                              : "the JSON is truncated");
        stream->in_array = mark == ',';
        reader->cursor++;
        TRY(peek(reader, &length));
    }
    stream->is_last = length == 0 && !stream->in_array;
    return IRLS_OK;
}

irls_status json_stream_next(json_stream *stream)
{
    json_decref(stream->value);
    stream->value = NULL;
    size_t length;
    TRY(peek(stream->reader, &length));
    if (length == 0 && !stream->in_array)
        return IRLS_OK;
    if (!stream->in_array && *text_here(stream->reader) == '[')
        TRY(enter_array(stream));
    stream->build->line = stream->reader->line;
    TRY(parse_value(stream));
    return pass_separator(stream);
}

void json_stream_close(json_stream *stream)
{
    json_decref(stream->value);
    buffer_free(&stream->source);
}

bool json_is_flat(const json_t *value)
{
    for (size_t i = 0; i < json_array_size(value); i++)
        if (json_is_array(json_array_get(value, i)) || json_is_object(json_array_get(value, i)))
            return false;
    return !json_is_object(value);
}

static bool append_scalar(const json_t *value, buffer *value_text)
{
    char digits[24] = "";
    if (json_is_integer(value))
        snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    const char *word = json_is_string(value)  ? json_string_value(value)
                       : json_is_true(value)  ? "true"
                       : json_is_false(value) ? "false"
                                              : digits;
    return buffer_append_text(value_text, "; ", value_text->length && word[0] ? 2 : 0) &&
           buffer_append_text(value_text, word, strlen(word));
}

irls_status json_as_text(builder *build, const json_t *value, buffer *value_text)
{
    value_text->length = 0;
    bool ok = append_scalar(value, value_text);
    size_t count = json_is_flat(value) ? json_array_size(value) : 0;
    for (size_t i = 0; ok && i < count; i++)
        ok = append_scalar(json_array_get(value, i), value_text);
    return ok ? IRLS_OK : FAIL_MEMORY(build->error);
}
