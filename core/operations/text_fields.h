/* From a body, or from name=text pairs, to the JSON object that operation_parse reads. */
#ifndef IRLS_OPERATIONS_TEXT_FIELDS_H
#define IRLS_OPERATIONS_TEXT_FIELDS_H

#include "operations/operation.h"

/* Returns NULL on failure. */
json_t *fields_load(const char *body, size_t length, problem *failure);

/* Adds `name=text`. Lists are separated by commas or given by repeating the name; text that is
 * itself an id or a kind of the graph is never split. */
bool fields_add_text(json_t *fields, const operation *which, const irls_graph *graph,
                     const char *name, const char *text, problem *failure);

#endif
