#include "import/formats/dot/statements.h"

#include "base/base.h"
#include "base/order.h"
#include "import/formats/edge_set.h"
#include "import/sort/sorter.h"

#include <stdlib.h>

enum { MOST_PAIRS = 1 << 20 };

static uint32_t mention_at(const dot_graph *file, size_t position)
{
    return ((const uint32_t *)file->mentions.bytes)[position];
}

/* In a label, \N stands for the node's id. */
static irls_status set_label(builder *build, uint32_t node, const char *label)
{
    const char *mark = strstr(label, "\\N");
    if (!mark)
        return builder_attribute(build, node, FORMAT_LABEL, label);
    char *whole;
    if (asprintf(&whole, "%.*s%s%s", (int)(mark - label), label, interner_text(&build->ids, node),
                 mark + 2) < 0)
        return FAIL_MEMORY(build->error);
    irls_status status = builder_attribute(build, node, FORMAT_LABEL, whole);
    free(whole);
    return status;
}

irls_status dot_describe(dot_graph *file, dot_nodes nodes, json_t *attributes)
{
    builder *build = file->build;
    uint64_t replaced = build->attributes.replaced; /* overriding is the rule here: no news */
    const char *name;
    json_t *value;
    for (size_t i = nodes.first; i < nodes.end; i++)
        json_object_foreach (attributes, name, value)
            TRY(strcmp(name, "label")
                    ? builder_attribute(build, mention_at(file, i), name, json_string_value(value))
                    : set_label(build, mention_at(file, i), json_string_value(value)));
    build->attributes.replaced = replaced;
    return IRLS_OK;
}

irls_status dot_mention(dot_graph *file, const char *id, json_t *defaults)
{
    uint32_t node;
    TRY(builder_node(file->build, id, &node));
    TRY(builder_hold(file->build, &file->mentions, &node, sizeof node));
    if (!buffer_pad(&file->is_known, (size_t)node + 1))
        return FAIL_MEMORY(file->build->error);
    if (file->is_known.bytes[node])
        return IRLS_OK;
    file->is_known.bytes[node] = true;
    size_t count = dot_mention_count(file);
    return dot_describe(file, (dot_nodes){count - 1, count}, defaults);
}

void dot_drop_repeats(dot_graph *file, size_t first)
{
    size_t count = dot_mention_count(file) - first;
    if (count < 2)
        return;
    uint32_t *nodes = (uint32_t *)file->mentions.bytes + first;
    file->mentions.length = (first + order_distinct(nodes, count)) * sizeof *nodes;
}

/* A strict graph has one edge per pair, and naming it again can only restate its weight. */
static irls_status hold_edge(dot_graph *file, arc edge, bool has_own_weight)
{
    bool is_turned = !file->is_directed && edge.from > edge.to;
    uint32_t known = file->pairs.count, number;
    TRY(edge_set_add(file->build, &file->pairs, is_turned ? edge.to : edge.from,
                     is_turned ? edge.from : edge.to, "", &number));
    if (number == known)
        return builder_hold(file->build, &file->held_edges, &edge, sizeof edge);
    if (has_own_weight)
        ((arc *)file->held_edges.bytes)[number].weight = edge.weight;
    return IRLS_OK;
}

static const char *weight_among(const builder *build, const json_t *attributes)
{
    const char *given = build->options->weight;
    const json_t *weight = json_object_get(attributes, given ? given : "weight");
    return json_string_value(weight || given ? weight : json_object_get(attributes, "Weight"));
}

irls_status dot_link(dot_graph *file, dot_nodes tails, dot_nodes heads, const json_t *attributes,
                     const json_t *defaults)
{
    builder *build = file->build;
    size_t width = heads.end - heads.first, pairs = (tails.end - tails.first) * width;
    if (pairs > MOST_PAIRS)
        return REJECT(build, "two subgraphs link more pairs than the limit of %d", MOST_PAIRS);
    const char *own = weight_among(build, attributes);
    const char *written = own ? own : weight_among(build, defaults);
    written = written && written[0] ? written : NULL; /* Graphviz writes "" for none */
    build->weights_found |= written != NULL;
    double weight;
    TRY(builder_weight(build, written, 0, &weight));
    for (size_t i = 0; weight != SKIPPED_WEIGHT && i < pairs; i++) {
        arc edge = {mention_at(file, tails.first + i / width),
                    mention_at(file, heads.first + i % width), weight};
        TRY(file->is_strict ? hold_edge(file, edge, own != NULL)
                            : builder_edge(build, edge.from, edge.to, weight));
    }
    return IRLS_OK;
}

irls_status dot_finish(dot_graph *file, irls_status status)
{
    const arc *edges = (const arc *)file->held_edges.bytes;
    for (size_t i = 0; status == IRLS_OK && i < file->held_edges.length / sizeof *edges; i++)
        status = builder_edge(file->build, edges[i].from, edges[i].to, edges[i].weight);
    buffer_free(&file->is_known);
    buffer_free(&file->mentions);
    buffer_free(&file->held_edges);
    interner_free(&file->pairs);
    return status;
}
