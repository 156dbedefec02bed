#include "import/formats/numbered.h"

#include "base/base.h"
#include "import/formats/named_weight.h"
#include "import/sort/sorter.h"

#include <stdlib.h>

typedef struct {
    size_t first_edge;
    pending_stamp stamp;
} stamp_run;

static irls_status check_held(numbered_graph *held)
{
    return builder_check_memory(held->build,
                                2 * (interner_bytes(&held->numbers) + held->attributes.bytes) +
                                    held->edges.length + held->stamps.length);
}

irls_status numbered_node(numbered_graph *held, const char *number, uint32_t *node)
{
    TRY(builder_check_id(held->build, number));
    return interner_add(&held->numbers, number, node) ? check_held(held)
                                                      : FAIL_MEMORY(held->build->error);
}

irls_status numbered_attribute(numbered_graph *held, uint32_t node, const char *name,
                               const char *value)
{
    TRY(builder_attribute_in(held->build, &held->attributes, node, name, value));
    return check_held(held);
}

static irls_status hold_stamp(numbered_graph *held)
{
    stamp_run run = {numbered_edge_count(held), held->build->stamps.current};
    const stamp_run *runs = (const stamp_run *)held->stamps.bytes;
    size_t count = held->stamps.length / sizeof run;
    if (count > 0 && !memcmp(&runs[count - 1].stamp, &run.stamp, sizeof run.stamp))
        return IRLS_OK;
    return buffer_append(&held->stamps, &run, sizeof run) ? check_held(held)
                                                          : FAIL_MEMORY(held->build->error);
}

irls_status numbered_edge(numbered_graph *held, uint32_t a, uint32_t b, const char *weight)
{
    arc edge = {a, b, 1};
    TRY(builder_weight(held->build, weight, graph_format_decimal(held->build, weight),
                       &edge.weight));
    if (edge.weight == SKIPPED_WEIGHT)
        return IRLS_OK;
    TRY(hold_stamp(held));
    return builder_hold(held->build, &held->edges, &edge, sizeof edge);
}

size_t numbered_edge_count(const numbered_graph *held)
{
    return held->edges.length / sizeof(arc);
}

static bool labels_can_be_ids(const numbered_graph *held)
{
    uint32_t column;
    if (!interner_find(&held->attributes.names, FORMAT_LABEL, &column) ||
        held->attributes.columns[column].values.count != held->numbers.count ||
        held->attributes.replaced)
        return false;
    for (uint32_t node = 0; node < held->numbers.count; node++) {
        const char *label = attributes_get(&held->attributes, node, FORMAT_LABEL);
        if (!label || strlen(label) > MAX_ID_BYTES)
            return false;
    }
    return true;
}

static irls_status hand_over(numbered_graph *held, uint32_t *nodes)
{
    builder *build = held->build;
    const attribute_set *attributes = &held->attributes;
    bool by_label = labels_can_be_ids(held);
    builder_note(build, "  ids: %s",
                 by_label ? "the nodes' labels"
                          : "the nodes' numbers, as not every node has a label of its own");
    for (uint32_t i = 0; i < held->numbers.count; i++) {
        TRY(builder_node(build,
                         by_label ? attributes_get(attributes, i, FORMAT_LABEL)
                                  : interner_text(&held->numbers, i),
                         &nodes[i]));
        for (uint32_t column = 0; column < attributes->names.count; column++) {
            const char *name = interner_text(&attributes->names, column);
            const char *value = attributes_get(attributes, i, name);
            TRY(builder_attribute(build, nodes[i], name, value ? value : ""));
        }
    }
    build->attributes.replaced += attributes->replaced;
    const arc *edges = (const arc *)held->edges.bytes;
    const stamp_run *runs = (const stamp_run *)held->stamps.bytes;
    for (size_t i = 0, run = 0; i < numbered_edge_count(held); i++) {
        if (run < held->stamps.length / sizeof *runs && runs[run].first_edge == i)
            build->stamps.current = runs[run++].stamp;
        TRY(builder_edge(build, nodes[edges[i].from], nodes[edges[i].to], edges[i].weight));
    }
    return IRLS_OK;
}

irls_status numbered_finish(numbered_graph *held, irls_status status)
{
    uint32_t *nodes = calloc((size_t)held->numbers.count + 1, sizeof *nodes);
    if (status == IRLS_OK)
        status = nodes ? hand_over(held, nodes) : FAIL_MEMORY(held->build->error);
    free(nodes);
    interner_free(&held->numbers);
    attributes_free(&held->attributes);
    buffer_free(&held->edges);
    buffer_free(&held->stamps);
    return status;
}
