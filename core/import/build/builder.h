/* What every reader feeds. Ids and attributes stay in memory; edges go to a scratch file. */
#ifndef IRLS_BUILDER_H
#define IRLS_BUILDER_H

#include "import/build/attributes.h"
#include "import/build/row_fields.h"
#include "import/build/row_stamps.h"

enum { MAX_ID_BYTES = 1024, MAX_VALUE_BYTES = 65536 };

/* For the two kinds of node in a bipartite file, which numbers each from 1. */
#define LEFT_PREFIX "left:"
#define RIGHT_PREFIX "right:"

#define SKIPPED_WEIGHT (-1.0)

/* Nodes of two-mode files, held back until it is known whether ids of different types collide. */
typedef struct {
    interner types;
    buffer prefixed; /* bool per type */
    interner nodes;  /* a byte for the type, then the id */
    draft_file rows; /* of arcs between those */
    uint64_t row_count;
} typed_nodes;

/* Of a node of the earlier graph, in an update that erases some. */
typedef enum { NODE_UNDECIDED, NODE_KEPT, NODE_ERASED } node_outcome;

enum { SIGNATURE_BYTES = 64 };

/* The header of the latest table, for a next file that has none. */
typedef struct {
    buffer header;
    size_t width;                 /* 0 if there is none */
    char shapes[SIGNATURE_BYTES]; /* of the row below it; empty if there was none */
} earlier_table;

typedef struct {
    const irls_import_options *options;
    const char *output;
    file_claim *claim; /* on that, or NULL */
    uint64_t memory_bytes;
    irls_import_report *report;
    irls_error *error;
    const char *file; /* where the reader is, for messages */
    uint64_t line;
    interner ids;
    attribute_set attributes;
    draft_file rows; /* of arcs, between nodes numbered by first appearance */
    uint64_t row_count;
    row_stamps stamps;
    row_fields fields;
    const irls_graph *earlier; /* that is being updated, or NULL */
    buffer outcomes;           /* a node_outcome in a byte, per node of that */
    buffer removed;            /* the same before orphans were erased, if any id is new */
    typed_nodes typed;
    earlier_table last_table;
    bool had_header;         /* this file, in its first row */
    bool weights_found;      /* in this file, under the name that the options give */
    bool member_chose_edges; /* so --member is not meant for a workbook of nodes */
    bool noted_rounded_id;
} builder;

/* Call builder_close afterwards, whatever this returns. */
irls_status builder_open(builder *build, const irls_import_options *options, const char *output,
                         irls_import_report *report, irls_error *error);
irls_status builder_node(builder *build, const char *id, uint32_t *node);
irls_status builder_attribute(builder *build, uint32_t node, const char *name, const char *value);
irls_status builder_edge(builder *build, uint32_t a, uint32_t b, double weight);

irls_status builder_prefixed_node(builder *build, const char *prefix, const char *id,
                                  uint32_t *node);

/* For files with two kinds of node, such as people and events. Each node gets the attribute "type",
 * and the ids of types that collide get "TYPE:" in front. Their numbers are for
 * builder_typed_edge alone, and hold until builder_settle_types. */
irls_status builder_typed_node(builder *build, const char *type, const char *id, uint32_t *node);
irls_status builder_typed_edge(builder *build, uint32_t a, uint32_t b, double weight);
/* Notes from a node of an earlier graph whether its type has a prefix. */
irls_status builder_recall_type(builder *build, const char *type, const char *id);
bool builder_type_is_prefixed(const builder *build, const char *type);
irls_status builder_settle_types(builder *build);

/* Reads a weight as written, or NULL for 1. A bad one fails, or with skip_bad_rows is counted and
 * gives SKIPPED_WEIGHT. `decimal` is as for number_parse. */
irls_status builder_weight(builder *build, const char *written, char decimal, double *weight);
irls_status builder_edge_as_written(builder *build, uint32_t a, uint32_t b, const char *weight,
                                    char decimal);

/* The same checks, for readers that must hold things back. */
irls_status builder_check_id(builder *build, const char *id);
irls_status builder_attribute_in(builder *build, attribute_set *set, uint32_t node,
                                 const char *name, const char *value);
irls_status builder_check_memory(builder *build, uint64_t held_bytes);
irls_status builder_hold(builder *build, buffer *held, const void *bytes, size_t length);

/* Refuses at once a declared count of nodes that the memory could not hold. */
irls_status builder_expect_nodes(builder *build, uint64_t count);

/* Refuses a file whose remaining rows clearly will not fit the disk. Those since `rows_before` came
 * from `consumed` of its bytes. `file_bytes` is 0 if its size is unknown. */
irls_status builder_check_disk(builder *build, uint64_t rows_before, uint64_t consumed,
                               uint64_t file_bytes);

/* Adds a line to the report. */
void builder_note(builder *build, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The same for a doubt about the result. Other lines make way for these. */
void builder_warn(builder *build, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline bool builder_has_erased(const builder *build, uint32_t node)
{
    return node < build->outcomes.length && build->outcomes.bytes[node] == NODE_ERASED;
}

/* Sorts and merges the edges, and publishes the file. */
irls_status builder_finish(builder *build);
void builder_close(builder *build);

/* The search index, while finishing. `order` lists the nodes as the file numbers them. */
typedef struct {
    interner words;
    buffer postings;
} word_index;

irls_status word_index_gather(builder *build, const uint32_t *order, uint32_t nodes,
                              word_index *index);
irls_status word_index_write(word_index *index, graph_writer *writer);

/* Fails with "FILE:LINE: message". */
#define REJECT(build, ...) (builder_complain(build, __VA_ARGS__), IRLS_BAD_INPUT)
void builder_complain(builder *build, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* For a row that the file can do without. */
#define SKIP_OR_REJECT(build, ...)                                                                 \
    (builder_complain(build, __VA_ARGS__), builder_skip_row(build, ""))
irls_status builder_skip_row(builder *build, const char *other_remedy);

#endif
