/* From sets of nodes to layers that a user can check: measures on the whole graph, and order. */
#include "evidence/describe.h"
#include "evidence/activity.h"
#include "evidence/sides.h"

#include <stdlib.h>

#define MOST_SURE 0.999 /* only a seed is certain, and so the seeds come first */

/* Reading a row costs about as much as this many searches in it per member. */
enum { SEARCH_COST = 16 };

const char *irls_basis_name(irls_basis basis)
{
    static const char *const names[] = {"dense", "unexpected_links", "episode", "rhythm", "relay"};
    return (size_t)basis < COUNT_OF(names) ? names[basis] : NULL;
}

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
    node_matches found;
    for (found.next = 0; node_map_match(set, edges->neighbours, edges->degree, &found);
         links += found.count)
        for (uint32_t i = 0; i < found.count; i++)
            *weight += irls_edge_weight(edges, found.positions[i]);
    return links;
}

static irls_status measure(search *job, const finding *found, irls_layer *layer)
{
    node_set community = found->members;
    node_map set;
    *layer = (irls_layer){
        ARENA_NEW(job->memory, irls_member, community.size),
        .size = community.size,
        .significant = found->tests.significant,
        .group_p = found->tests.group_p,
        .seed_p = found->tests.seed_p,
        .tested_above = view_level_bar(job->view, found->tests.level),
        .tighter = {found->tighter.nodes, found->tighter.size},
        .wider = {found->wider.nodes, found->wider.size},
        .basis = found->basis,
        .pairs = found->pairs,
        .timing = found->timing,
    };
    if (!layer->members ||
        !node_map_of(&set, job->memory, community.nodes, community.size, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    fetch_ids(&job->view->disk, community.nodes, community.size);
    double twice_inner = 0, volume = 0, total = job->view->totals.total_weight;
    for (uint32_t i = 0; i < community.size; i++) {
        irls_node node = community.nodes[i];
        irls_edges edges = view_edges(job->view, node);
        uint32_t links = links_into(&edges, &set, &twice_inner);
        double score = found->scores[i] > 0 ? MIN(found->scores[i], MOST_SURE) : 0;
        layer->members[i] = (irls_member){.node = node,
                                          .score = set_contains(job->seeds, node) ? 1 : score,
                                          .links = links,
                                          .outside_links = edges.degree - links};
        layer->links += links;
        volume += view_strength(job->view, node);
    }
    double smaller_side = MIN(volume, 2 * total - volume), cut = MAX(volume - twice_inner, 0);
    layer->conductance = smaller_side > 1e-12 * total ? MIN(cut / smaller_side, 1) : 0;
    layer->inner_weight = twice_inner / 2;
    layer->leaving_share = cut > 1e-12 * volume ? cut / (cut + layer->inner_weight) : 0;
    layer->local_modularity = local_modularity(twice_inner / 2, volume, community.size, total);
    layer->links /= 2;
    for (size_t i = 0; i < (size_t)layer->pairs.nodes.size * layer->pairs.nodes.size; i++)
        layer->expected_links += layer->pairs.chances[i] / 2;
    find_positions(layer);
    TRY(find_sides(job, layer));
    TRY(find_record_traits(job, layer));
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

static void insert_layer(search *job, irls_layer layer, bool in_order)
{
    irls_answer *answer = job->answer;
    uint32_t place = answer->layer_count++;
    for (; !in_order && place > 0 && outranks(&layer, &answer->layers[place - 1]); place--)
        answer->layers[place] = answer->layers[place - 1];
    answer->layers[place] = layer;
}

irls_status describe_findings(search *job, const layering *layers, findings *found)
{
    if (!found->assessed)
        TRY(assess_findings(job, found));
    for (uint32_t i = 0; i < found->count; i++) {
        irls_layer layer;
        if (!found->items[i].tests.significant && job->query->layers == IRLS_LAYERS_AUTO)
            continue;
        TRY(measure(job, &found->items[i], &layer));
        qsort(layer.members, layer.size, sizeof(irls_member), best_first);
        insert_layer(job, layer, found->assessed || job->query->sizes[0]);
    }
    TRY(measure_hiddenness(job, layers));
    return job->query->activity ? describe_activity(job) : IRLS_OK;
}
