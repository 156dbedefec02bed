/* From sets of nodes to layers that a user can check: measures on the whole graph, and order. */
#include "evidence/describe.h"

#include <stdlib.h>

/* Reading a row costs about as much as this many searches in it per member. */
enum { SEARCH_COST = 16 };

/* A member's neighbours in the set, and their weight. */
static uint32_t links_into(const irls_edges *edges, const node_map *set, double *weight)
{
    uint32_t links = 0;
    if (edges->degree > (uint64_t)SEARCH_COST * set->count) {
        for (uint32_t i = 0; i < set->count; i++) {
            double found = edges_weight_to(edges, set->nodes[i]);
            links += found > 0;
            *weight += found;
        }
        return links;
    }
    for (uint32_t i = 0; i < edges->degree; i++)
        if (node_map_find(set, edges->neighbours[i]) != NODE_ABSENT) {
            links++;
            *weight += irls_edge_weight(edges, i);
        }
    return links;
}

static irls_status measure(search *job, node_set community, irls_layer *layer)
{
    node_map set;
    *layer =
        (irls_layer){ARENA_NEW(job->memory, irls_member, community.size), .size = community.size};
    if (!layer->members || !node_map_of(&set, job->memory, community.nodes, community.size))
        return IRLS_NO_MEMORY;
    double twice_inner = 0, volume = 0, total = job->graph->header.total_weight;
    for (uint32_t i = 0; i < community.size; i++) {
        irls_node node = community.nodes[i];
        irls_edges edges = graph_edges(job->graph, node);
        uint32_t links = links_into(&edges, &set, &twice_inner);
        layer->members[i] = (irls_member){.node = node, .links = links};
        volume += graph_strength(job->graph, node);
    }
    double smaller_side = MIN(volume, 2 * total - volume), cut = MAX(volume - twice_inner, 0);
    layer->conductance = smaller_side > 1e-12 * total ? MIN(cut / smaller_side, 1) : 0;
    layer->local_modularity = local_modularity(twice_inner / 2, volume, community.size, total);
    return find_traits(job, layer);
}

static int best_first(const void *left, const void *right)
{
    const irls_member *a = left, *b = right;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    if (a->links != b->links)
        return a->links > b->links ? -1 : 1;
    return a->node < b->node ? -1 : 1;
}

/* A group that the seeds may not be in never leads, however strong it is. Single precision keeps
 * rounding from deciding between equals. */
static bool outranks(const irls_layer *a, const irls_layer *b)
{
    if (a->significant != b->significant)
        return a->significant;
    return (float)a->local_modularity > (float)b->local_modularity;
}

static void insert_layer(search *job, irls_layer layer)
{
    irls_answer *answer = job->answer;
    uint32_t place = answer->layer_count++;
    for (; !job->query->sizes[0] && place > 0 && outranks(&layer, &answer->layers[place - 1]);
         place--)
        answer->layers[place] = answer->layers[place - 1];
    answer->layers[place] = layer;
}

irls_status describe_findings(search *job, const layering *layers, const findings *found)
{
    irls_layer measured[IRLS_MAX_LAYERS];
    for (uint32_t i = 0; i < found->count; i++)
        TRY(measure(job, found->communities[i], &measured[i]));
    arena_mark mark = job->memory->top;
    TRY(assess_findings(job, found, measured));
    arena_release(job->memory, mark);
    for (uint32_t i = 0; i < found->count; i++) {
        qsort(measured[i].members, measured[i].size, sizeof(irls_member), best_first);
        if (measured[i].significant || job->query->layers != IRLS_LAYERS_AUTO)
            insert_layer(job, measured[i]);
    }
    return measure_hiddenness(job, layers);
}
