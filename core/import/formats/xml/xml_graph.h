/* What GraphML and GEXF have in common: <node> and <edge> elements, with values under declared
 * keys. Nodes inside nodes are read as ordinary ones. */
#ifndef IRLS_XML_GRAPH_H
#define IRLS_XML_GRAPH_H

#include "import/formats/named_stamp.h"
#include "import/formats/named_weight.h"
#include "import/formats/readers.h"
#include "import/formats/xml/xml.h"

typedef struct {
    builder *build;
    xml_keys node_keys, edge_keys;
    buffer *node_default, *edge_default; /* of the key being declared, where it applies */
    int weight_rank;
    uint32_t weight_key;
    uint32_t nodes[MAX_NESTING]; /* the open ones */
    size_t open_nodes;
    bool in_edge;
    uint32_t source, target;
    buffer weights;     /* of the open edge, each ending in NUL: one, or one per period */
    buffer weight_name; /* under which they were given */
    bool has_periods;
    weight_evidence evidence;
    named_stamp stamp;
} xml_graph;

/* Moves past leading blanks, and returns the length without trailing ones. */
size_t xml_trim(const char **value);

typedef enum { FOR_NODES = 1, FOR_EDGES = 2 } key_domain;

/* `domains` is any of key_domain, or 0 for a key that is of no interest. */
irls_status xml_graph_declare(xml_graph *file, int domains, const char *id, const char *name);

/* Gives a value, under a key's id, to the open edge or else the open node. An edge counts once for
 * each weight that `is_for_period`. */
irls_status xml_graph_value(xml_graph *file, const char *key, const char *value,
                            bool is_for_period);

/* These handle <node>, <edge>, <spell> and <default>, and ignore the rest. */
irls_status xml_graph_open(xml_graph *file, const char *element, const char **attributes);
irls_status xml_graph_close(xml_graph *file, const char *element, const char *content);

/* If `status` is IRLS_OK, checks what only the whole file shows. Frees it either way. */
irls_status xml_graph_finish(xml_graph *file, irls_status status);

#endif
