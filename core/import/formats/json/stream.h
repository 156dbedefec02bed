/* JSON, a value at a time: the lines of a file, or the elements of its outer array. */
#ifndef IRLS_JSON_STREAM_H
#define IRLS_JSON_STREAM_H

#include "import/build/builder.h"
#include "import/bytes/text.h"

#include <jansson.h>

/* Debian's static jansson reaches stdin in a way that no shared library may, though only to name it
 * in json_loadf's messages. The copy inside libirls is made to use this instead. */
extern FILE *const jansson_stdin;

typedef struct {
    builder *build;
    text *reader;
    buffer source;       /* of the value being read */
    json_t *value;       /* the latest; NULL after the last */
    uint64_t tree_bytes; /* an estimate of what its tree takes */
    bool keeps_values;   /* the caller does, so that the estimate has to add up */
    bool in_array, had_array, has_fractions;
    bool is_last; /* nothing follows `value` */
} json_stream;

/* Replaces `value`, and sets the builder's line. Numbers other than small integers come as strings,
 * exactly as written, and Python's NaN as null. */
irls_status json_stream_next(json_stream *stream);
void json_stream_close(json_stream *stream);

/* Whether it is a string, number, truth value or null, or a list of such. */
bool json_is_flat(const json_t *value);

/* Replaces the buffer's content by a value as text. A list is joined by "; ". Null, NULL and what
 * is not flat are empty. */
irls_status json_as_text(builder *build, const json_t *value, buffer *value_text);

#endif
