/* What GraphML and GEXF have in common: <node> and <edge> elements, with values under declared
 * keys. Nodes inside nodes are read as ordinary ones. */
#ifndef IRLS_XML_GRAPH_H
#define IRLS_XML_GRAPH_H

#include "import/formats/readers.h"
#include "import/formats/xml.h"

typedef struct {
    builder *graph;
    xml_keys node_keys, edge_keys;
    buffer *open_default; /* of the key being declared; NULL if it is of no interest */
    int weight_rank;
    uint32_t weight_key;
    uint32_t nodes[MAX_NESTING]; /* the open ones */
    size_t open_nodes;
    bool in_edge, has_weight;
    uint32_t source, target;
    buffer weight;
} xml_graph;

irls_status xml_graph_declare(xml_graph *file, bool for_nodes, const char *id, const char *name);

/* Gives a value, under a key's id, to the open edge or else the open node. */
irls_status xml_graph_value(xml_graph *file, const char *key, const char *value);

/* These handle <node>, <edge> and <default>, and ignore the rest. */
irls_status xml_graph_open(xml_graph *file, const char *element, const char **attributes);
irls_status xml_graph_close(xml_graph *file, const char *element, const char *content);
void xml_graph_free(xml_graph *file);

#endif
