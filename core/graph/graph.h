/* The mapped graph. Opening reads only the header, so nothing in the sections is trusted: each
 * accessor checks what it follows, and on damage sets a flag and returns something harmless.
 * A neighbour's number is checked when it is passed back to an accessor, and indexes nothing else.
 */
#ifndef IRLS_GRAPH_H
#define IRLS_GRAPH_H

#include "base/random.h"
#include "base/zone.h"
#include "graph/format.h"
#include "irls.h"

#include <stdatomic.h>
#include <string.h>

typedef struct {
    uint64_t count, text_bytes;
    const uint64_t *starts;
    const char *text;
} string_table;

/* A record has one combination of values, which many may share. */
typedef struct {
    string_table names, values;
    const uint32_t *starts, *holders;
    uint64_t combination_count;
    const uint32_t *combinations, *of_records;
} record_fields;

/* The values from `first` up to `end`, as a table of their own. */
static inline string_table field_values(const record_fields *fields, uint32_t first, uint32_t end)
{
    const string_table *all = &fields->values;
    return (string_table){end - first, all->text_bytes, all->starts + first, all->text};
}

struct irls_graph {
    const uint8_t *map;
    int descriptor;
    file_header header;                /* a copy, which a change to the file cannot reach */
    file_part parts[FORMAT_MAX_PARTS]; /* likewise */
    const irls_node *neighbours;
    const double *weights, *strengths;
    const uint64_t *offsets;
    string_table ids, attribute_names, values, words, spellings;
    const irls_node *spelling_nodes;
    const uint64_t *word_offsets;
    const irls_node *word_nodes;
    uint64_t word_node_count;
    const uint32_t *value_holders, *node_values;
    uint64_t record_count; /* each from both ends */
    const uint8_t *stamps;
    const double *record_weights;
    record_summary summary;
    const uint64_t *kind_records, *record_arcs;
    string_table kinds;
    record_fields fields;
    uint32_t label_attribute; /* info.attributes when there is none */
    irls_graph_info info;
    bool is_read_at_random; /* the kernel has been told not to read ahead */
    atomic_bool damaged;
    char name[256];
    char timezone[ZONE_NAME_BYTES], date_order[8], time_unit[8], currency[16], id_rule[8];
};

#define NO_RECORDS "the graph has no records; import it from rows with a time or a kind"

/* The header's slots, and then the file's parts, known or not. */
static inline unsigned graph_section_count(const irls_graph *graph)
{
    return FORMAT_SECTION_SLOTS + graph->header.part_count;
}

static inline const file_section *graph_section_at(const irls_graph *graph, unsigned index)
{
    return index < FORMAT_SECTION_SLOTS ? &graph->header.sections[index]
                                        : &graph->parts[index - FORMAT_SECTION_SLOTS].section;
}

void graph_mark_damaged(const irls_graph *graph);
const char *graph_string(const irls_graph *graph, const string_table *table, uint64_t index);

irls_value graph_value(const irls_graph *graph, uint32_t code);

/* The first index of an ascending table whose string is not below `text`. */
uint64_t graph_string_position(const irls_graph *graph, const string_table *table,
                               const char *text);

static inline irls_edges graph_edges(const irls_graph *graph, irls_node node)
{
    irls_edges edges = {0, graph->neighbours, NULL, graph->header.typical_weight};
    if (node < graph->header.nodes) {
        uint64_t start = graph->offsets[node], end = graph->offsets[node + 1];
        if (start <= end && end <= 2 * graph->header.edges && end - start < graph->header.nodes) {
            edges.degree = (uint32_t)(end - start);
            edges.neighbours += start;
            edges.weights = graph->weights ? graph->weights + start : NULL;
            return edges;
        }
    }
    graph_mark_damaged(graph);
    return edges;
}

/* A hash that the reverse arc cancels. Arcs are symmetric if these sum to 0, which takes no random
 * access to check. */
static inline uint64_t arc_asymmetry(irls_node from, irls_node to, double weight)
{
    uint64_t bits, pair = from < to ? (uint64_t)from << 32 | to : (uint64_t)to << 32 | from;
    memcpy(&bits, &weight, sizeof bits);
    uint64_t hash = random_mix(random_mix(pair) + bits);
    return from == to ? 0 : from < to ? hash : -hash;
}

/* Enough of a row for the processor's own prefetcher to take over. */
static inline void graph_prefetch_edges(const irls_graph *graph, irls_node node)
{
    irls_edges edges = graph_edges(graph, node);
    for (uint32_t i = 0; i < edges.degree && i < 64; i += 16)
        __builtin_prefetch(&edges.neighbours[i]);
}

/* The sum of a node's weights. */
double graph_strength(const irls_graph *graph, irls_node node);

/* The weight of the edge to `neighbour`, or 0 if there is none. O(log degree). */
double edges_weight_to(const irls_edges *edges, irls_node neighbour);

#endif
