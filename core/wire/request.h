/* The one query parser. A URL's arguments and the command line's flags are first turned into the
 * JSON object that a POST would carry. */
#ifndef IRLS_WIRE_REQUEST_H
#define IRLS_WIRE_REQUEST_H

#include "base/buffer.h"
#include "wire/problem.h"

enum { MAX_JSON_DEPTH = 8 };

typedef enum { FORMAT_JSON, FORMAT_CSV, FORMAT_GRAPHML, FORMAT_GEXF, FORMAT_HTML } answer_format;

/* `query` points into the request, which therefore must not be copied. */
typedef struct {
    irls_query query;
    irls_node seeds[IRLS_MAX_SEEDS];
    irls_node excluded[IRLS_MAX_EXCLUDED];
    uint32_t timeout_ms; /* 0 when not given */
    answer_format format;
    bool include_edges, include_attributes;
    const char *case_reference; /* or NULL. It lives as long as the fields that were parsed */
} request;

static inline const char *request_case(const request *parsed)
{
    return parsed->case_reference ? parsed->case_reference : "";
}

/* As a query spells it, which is also the extension of its files. */
const char *request_format_name(answer_format format);

/* Parses a body. Returns NULL on failure. */
json_t *request_load(const char *body, size_t length, problem *failure);

/* Adds `name=text` to `fields`. Lists are separated by commas or given by repeating the name;
 * text that is itself an id of the graph is never split. */
bool request_add_text(json_t *fields, const irls_graph *graph, const char *name, const char *text,
                      problem *failure);

/* Checks every field, and looks the ids up. `profile` may be NULL. */
bool request_parse(json_t *fields, const irls_graph *graph, const irls_profile *profile,
                   request *parsed, problem *failure);
bool request_parse_params(json_t *object, irls_params *params, problem *failure);

/* Refuses any field but `case` and those named, which blanks separate. */
bool request_has_only(json_t *fields, const char *names, problem *failure);

/* For the routes that answer in JSON only. */
bool request_is_json(const request *parsed, problem *failure);

/* Look an id up, given as text or as JSON. An unknown one is refused with suggestions. */
bool request_find(const irls_graph *graph, const char *field, const char *id, irls_node *node,
                  problem *failure);
bool request_find_value(const irls_graph *graph, const char *field, const json_t *value,
                        irls_node *node, problem *failure);
bool request_whole_number(const json_t *value, double least, double most, uint32_t *number);

/* Appends all that the answer depends on. Returns false when out of memory. */
bool request_key(const irls_graph *graph, const request *parsed, buffer *key);

#endif
