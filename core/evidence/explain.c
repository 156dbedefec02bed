/* The evidence for one node in one layer: its links, the links of chance, and a path to a seed. */
#include "evidence/describe.h"
#include "evidence/significance.h"

/* Breadth-first from all seeds at once, which are the layer's first members. */
static irls_status find_path(search *job, const cs *inside, const node_map *members, uint32_t seeds,
                             uint32_t target, irls_evidence *evidence)
{
    uint32_t *towards_seed = ARENA_NEW(job->memory, uint32_t, members->count);
    uint32_t *queue = ARENA_NEW(job->memory, uint32_t, members->count), tail = seeds;
    if (!towards_seed || !queue)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < members->count; i++)
        towards_seed[i] = queue[i] = i < seeds ? i : NODE_ABSENT;
    for (uint32_t head = 0; head < tail; head++)
        for (int entry = inside->p[queue[head]]; entry < inside->p[queue[head] + 1]; entry++)
            if (towards_seed[inside->i[entry]] == NODE_ABSENT) {
                towards_seed[inside->i[entry]] = queue[head];
                queue[tail++] = (uint32_t)inside->i[entry];
            }
    evidence->path = queue;
    for (uint32_t step = target; towards_seed[step] != NODE_ABSENT; step = towards_seed[step]) {
        queue[evidence->path_length++] = members->nodes[step];
        if (step < seeds)
            break;
    }
    return IRLS_OK;
}

bool irls_pair_chance(const irls_pairs *pairs, irls_node a, irls_node b, double *chance)
{
    const irls_node *nodes = pairs->nodes.nodes;
    size_t size = pairs->nodes.size;
    if (!size || !order_contains(nodes, size, a) || !order_contains(nodes, size, b))
        return false;
    *chance =
        pairs->chances[order_position(nodes, size, a) * size + order_position(nodes, size, b)];
    return true;
}

static irls_status expect_links(search *job, const irls_layer *layer, node_set members,
                                irls_node node, double *expected)
{
    double chance;
    if (irls_pair_chance(&layer->pairs, node, node, &chance)) {
        for (uint32_t i = 0; i < members.size; i++)
            *expected +=
                irls_pair_chance(&layer->pairs, node, members.nodes[i], &chance) ? chance : 0;
        return IRLS_OK;
    }
    unsigned level = WEIGHT_LEVELS - 1;
    while (level > 0 && view_level_bar(job->view, level) > layer->tested_above)
        level--;
    return links_by_chance(job, members, level, node, expected);
}

irls_status explain_layer(search *job, const irls_layer *layer, irls_node node,
                          irls_evidence *evidence)
{
    irls_node *nodes = ARENA_NEW(job->memory, irls_node, layer->size);
    irls_node *linked = ARENA_NEW(job->memory, irls_node, layer->size);
    if (!nodes || !linked)
        return IRLS_NO_MEMORY;
    *evidence = (irls_evidence){.linked = linked};
    irls_edges edges = view_edges(job->view, node);
    for (uint32_t i = 0; i < layer->size; i++) {
        nodes[i] = layer->members[i].node;
        if (nodes[i] == node)
            evidence->member = &layer->members[i];
        if (edges_weight_to(&edges, nodes[i]) > 0)
            linked[evidence->links++] = nodes[i];
    }
    TRY(expect_links(job, layer, (node_set){nodes, layer->size}, node, &evidence->expected_links));
    if (!evidence->member)
        return IRLS_OK;
    node_map members;
    cs *inside;
    if (!node_map_of(&members, job->memory, nodes, layer->size, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    TRY(subgraph_induce(job, &members, search_hub_degree(job), &inside));
    return find_path(job, inside, &members, job->seeds.size, node_map_find(&members, node),
                     evidence);
}
