/* The attribute values that a community's members share far above the base rate. */
#include "evidence/chance.h"
#include "evidence/describe.h"

#define LEAST_SHARE 0.2
#define LEAST_ODDS_RATIO 4
#define CHANCE 0.01 /* of naming any value, were the members drawn at random */

enum { LEAST_HOLDERS = 3, MOST_TRAITS = 8 };

static bool stands_out(const irls_graph *graph, const irls_layer *layer, uint32_t members,
                       uint32_t holders)
{
    double share = (double)members / layer->size, base = holders / (double)graph->header.nodes;
    /* The chance is shared out among all values, in proportion to their holders. */
    double allowed = log(CHANCE * base / graph->info.attributes);
    return members >= LEAST_HOLDERS && share >= LEAST_SHARE &&
           share * (1 - base) >= LEAST_ODDS_RATIO * base * (1 - share) &&
           log_binomial_tail(members, layer->size, base) < allowed;
}

/* Keeps the list in order of falling share. */
static void insert(irls_layer *layer, irls_trait trait)
{
    uint32_t place = layer->trait_count;
    for (; place > 0 && layer->traits[place - 1].members < trait.members; place--)
        layer->traits[place] = layer->traits[place - 1];
    layer->traits[place] = trait;
    layer->trait_count += layer->trait_count < MOST_TRAITS;
}

irls_status find_traits(search *job, irls_layer *layer)
{
    const irls_graph *graph = job->graph;
    uint32_t *codes = ARENA_NEW(job->memory, uint32_t, layer->size);
    layer->traits = ARENA_NEW(job->memory, irls_trait, MOST_TRAITS + 1);
    if (!codes || !layer->traits)
        return IRLS_NO_MEMORY;
    for (uint32_t attribute = 0; attribute < graph->info.attributes; attribute++) {
        for (uint32_t i = 0; i < layer->size; i++)
            codes[i] = irls_graph_attribute(graph, layer->members[i].node, attribute).code;
        order_ascending(codes, layer->size);
        for (uint32_t first = 0, end = 0; first < layer->size; first = end) {
            while (end < layer->size && codes[end] == codes[first])
                end++;
            irls_value value = graph_value(graph, codes[first]);
            if (value.text && stands_out(graph, layer, end - first, value.holders))
                insert(layer, (irls_trait){attribute, value, end - first});
        }
    }
    return search_poll(job);
}
