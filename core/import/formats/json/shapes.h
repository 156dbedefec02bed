/* The shapes that a graph takes in JSON. Those given a stream start at its current value. */
#ifndef IRLS_JSON_SHAPES_H
#define IRLS_JSON_SHAPES_H

#include "import/formats/json/stream.h"
#include "import/formats/readers.h"

/* Records, or rows as lists: those of `list`, or if that is NULL those of the stream. */
irls_status read_json_records(json_stream *stream, const json_t *list, table_content content);

bool is_ftm_entity(const json_t *value);
irls_status read_ftm(json_stream *stream);

bool is_zeek_entry(const json_t *value);
irls_status read_zeek_entries(json_stream *stream);

/* IRLS_OK unless the first value of a file shows it to be the export of a chat. */
irls_status refuse_json_chat(builder *build, const json_t *value);

typedef struct {
    json_t *nodes, *links; /* arrays; `nodes` may be NULL */
    bool prefers_indices;  /* the writer is known to use them even where nodes have ids */
} node_link_lists;

irls_status read_node_link(json_stream *stream, const node_link_lists *lists);

/* The object with a node's or link's fields: itself, or Cytoscape's "data". */
json_t *node_link_fields(json_t *item);

/* A link's source (0) or target (1), or NULL. */
json_t *node_link_end(const builder *build, json_t *link, int side);

/* How the ends refer to the nodes. */
typedef struct {
    const char *key; /* of the nodes' ids; NULL if they have only their positions */
    bool by_index;
} node_naming;

irls_status node_link_naming(builder *build, const node_link_lists *lists, node_naming *naming);

/* The value under `key` of a node, or of an end that is a copy of one. A bare id is itself. */
json_t *node_link_id(json_t *node, const char *key);

#endif
