/* Node attributes while importing: a dictionary of values per attribute. All zero is empty. */
#ifndef IRLS_ATTRIBUTES_H
#define IRLS_ATTRIBUTES_H

#include "graph/writer.h"
#include "import/build/interner.h"

enum { MAX_ATTRIBUTES = 256 };

typedef struct {
    interner values;
    buffer codes; /* uint32_t per node, as far as any has a value: 1 + the value's number, or 0 */
} attribute_column;

typedef struct {
    interner names;
    attribute_column columns[MAX_ATTRIBUTES];
    uint64_t bytes, replaced;
} attribute_set;

/* A later value replaces an earlier one. IRLS_BAD_INPUT means one attribute too many. */
irls_status attributes_set(attribute_set *set, uint32_t node, const char *name, const char *value);
const char *attributes_get(const attribute_set *set, uint32_t node, const char *name);
bool attributes_any_but(const attribute_set *set, uint32_t node, const char *name);

/* The values replace those that `to` has. Returns false when out of memory. */
bool attributes_move(attribute_set *set, uint32_t from, uint32_t to);
void attributes_clear(attribute_set *set, uint32_t node);

/* `order` lists the nodes as the file numbers them. */
irls_status attributes_write(attribute_set *set, const uint32_t *order, uint32_t nodes,
                             graph_writer *writer);
void attributes_free(attribute_set *set);

#endif
