/* JSON written piece by piece. For long lists of small objects, which take several times as long to
 * build as values and then dump. jansson still writes all that is not plain. */
#ifndef IRLS_WIRE_JSON_TEXT_H
#define IRLS_WIRE_JSON_TEXT_H

#include "base/buffer.h"

#include <jansson.h>
#include <stdint.h>

/* All zero is an empty one. After a failed allocation it takes any call, and finishes as NULL. */
typedef struct {
    buffer written;
    bool failed;
} json_text;

/* Punctuation and keys, as they stand. */
void json_text_raw(json_text *out, const char *piece);

/* As value_text, value_count and value_rounded would be dumped. */
void json_text_string(json_text *out, const char *text);
void json_text_count(json_text *out, uint64_t count);
void json_text_rounded(json_text *out, double number, int digits);

/* NULL stands for a failed allocation. */
void json_text_dump(json_text *out, const json_t *value, size_t flags);

/* An object's fields without its braces. Takes the object over. */
void json_text_fields(json_text *out, json_t *object);

/* Ends the line, and gives it to the caller to free. */
char *json_text_finish(json_text *out);

/* One line and a newline, for the caller to free; NULL when out of memory. */
char *value_dump(const json_t *value);
/* The same with all but ASCII escaped, so that no reader can find a line break in it. */
char *value_dump_ascii(const json_t *value);

#endif
