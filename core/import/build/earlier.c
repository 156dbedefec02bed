#include "import/build/earlier.h"

#include "base/base.h"
#include "graph/records.h"
#include "import/build/stamps.h"

static irls_status load_attributes(builder *build, irls_node node)
{
    const irls_graph *old = build->earlier;
    for (uint32_t attribute = 0; attribute < old->info.attributes; attribute++) {
        const char *name = irls_graph_attribute_name(old, attribute),
                   *value = irls_graph_attribute(old, node, attribute).text;
        if (!value)
            continue;
        TRY(builder_attribute(build, node, name, value));
        if (!strcmp(name, "type"))
            TRY(builder_recall_type(build, value, irls_graph_id(old, node)));
    }
    return IRLS_OK;
}

void earlier_erase(builder *build, irls_node node)
{
    if (builder_has_erased(build, node))
        return;
    build->outcomes.bytes[node] = NODE_ERASED;
    const irls_graph *old = build->earlier;
    irls_edges edges = graph_edges(old, node);
    for (uint32_t i = 0; i < edges.degree; i++) {
        record_range range =
            builder_has_erased(build, edges.neighbours[i])
                ? (record_range){0}
                : records_between(old, &(irls_filter){0}, node, edges.neighbours[i]);
        for (uint64_t record = range.first; record < range.end; record++)
            build->stamps.kind_rows[stamp_kind(record_stamp(old, record))]--;
    }
}

irls_status earlier_load(builder *build, const irls_graph *old, const char *const *erased,
                         size_t erased_count)
{
    build->earlier = old;
    for (irls_node node = 0; node < old->header.nodes; node++)
        TRY(builder_node(build, irls_graph_id(old, node), &(uint32_t){0}));
    for (uint32_t kind = 1; kind <= old->info.kinds; kind++)
        TRY(stamps_add_kind(build, irls_graph_kind(old, kind, &build->stamps.kind_rows[kind]),
                            &(uint32_t){0}));
    if (erased_count > 0 && !buffer_pad(&build->outcomes, old->header.nodes))
        return FAIL_MEMORY(build->error);
    for (size_t i = 0; i < erased_count; i++) {
        irls_node node;
        if (!irls_graph_find(old, erased[i], &node))
            return REJECT(build, "--remove: the graph has no node with the id \"%.200s\"",
                          erased[i]);
        earlier_erase(build, node);
    }
    for (irls_node node = 0; node < old->header.nodes; node++)
        TRY(load_attributes(build, node));
    return IRLS_OK;
}

bool earlier_leaves_nothing_of(const builder *build, uint32_t node)
{
    const irls_graph *old = build->earlier;
    irls_edges edges = old && node < old->header.nodes ? graph_edges(old, node) : (irls_edges){0};
    for (uint32_t i = 0; i < edges.degree; i++)
        if (!builder_has_erased(build, edges.neighbours[i]))
            return false;
    return !attributes_any_but(&build->attributes, node, "type");
}

void earlier_erase_orphans(builder *build)
{
    for (irls_node node = 0; build->outcomes.length > 0 && node < build->earlier->header.nodes;
         node++)
        if (build->outcomes.bytes[node] == NODE_UNDECIDED &&
            graph_edges(build->earlier, node).degree > 0 && earlier_leaves_nothing_of(build, node))
            build->outcomes.bytes[node] = NODE_ERASED;
}

irls_duplicates earlier_duplicates(const irls_graph *old)
{
    return old->record_count > 0
               ? (irls_duplicates)MIN(old->summary.duplicates, IRLS_DUPLICATES_MEAN)
               : IRLS_DUPLICATES_SUM;
}
