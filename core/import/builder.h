/* What every reader feeds. Ids and attributes stay in memory; edges go to a scratch file. */
#ifndef IRLS_BUILDER_H
#define IRLS_BUILDER_H

#include "import/attributes.h"

enum { MAX_ID_BYTES = 1024, MAX_VALUE_BYTES = 65536 };

typedef struct {
    const irls_import_options *options;
    const char *output;
    uint64_t memory_bytes;
    irls_import_report *report;
    irls_error *error;
    const char *file; /* where the reader is, for messages */
    uint64_t line;
    interner ids;
    attribute_set attributes;
    draft_file rows; /* of arcs, between nodes numbered by first appearance */
    uint64_t row_count;
} builder;

/* Call builder_close afterwards, whatever this returns. */
irls_status builder_open(builder *graph, const irls_import_options *options, const char *output,
                         irls_import_report *report, irls_error *error);
irls_status builder_node(builder *graph, const char *id, uint32_t *node);
irls_status builder_attribute(builder *graph, uint32_t node, const char *name, const char *value);
irls_status builder_edge(builder *graph, uint32_t a, uint32_t b, double weight);

/* Sorts and merges the edges, and publishes the file. */
irls_status builder_finish(builder *graph);
void builder_close(builder *graph);

/* Fails with "FILE:LINE: message". */
#define REJECT(graph, ...) (builder_complain(graph, __VA_ARGS__), IRLS_BAD_INPUT)
void builder_complain(builder *graph, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
