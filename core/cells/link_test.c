#include "cells/link_test.h"

#include "evidence/chance.h"

static irls_node node_at(const draft *set, uint32_t place)
{
    return set->area->met.nodes[set->people[place]];
}

/* Whether it hangs together, and its members' lives lie mostly elsewhere. */
static bool is_hidden(const draft *set)
{
    double inside = 0;
    bit_set reached = 1;
    for (uint32_t place = 0; place < set->size; place++) {
        /* Whoever is linked to nearly everybody has no unlikely link. */
        if (draft_links_of(set, place) < 2 ||
            draft_degree(set, place) > NEARLY_ALL * set->area->job->view->totals.nodes)
            return false;
        inside += draft_links_of(set, place) / draft_degree(set, place);
        FOR_EACH_BIT (member, reached)
            reached |= set->contacts[member] & bits_below(set->size);
    }
    return reached == bits_below(set->size) && inside <= MOST_INSIDE * set->size;
}

static bit_set places_in(const draft *set, node_set layer)
{
    bit_set inside = 0;
    for (uint32_t place = 0; place < set->size; place++)
        inside |= set_contains(layer, node_at(set, place)) ? bit_of(place) : 0;
    return inside;
}

static double links_among(const draft *set, bit_set places)
{
    double links = 0;
    FOR_EACH_BIT (place, places)
        links += bits_count(set->contacts[place] & places) / 2.0;
    return links;
}

/* Whether it lies mostly in the layer, and a search of that layer would find as dense a set by
 * chance. */
static bool is_part_of(const draft *set, node_set layer)
{
    graph_view *view = set->area->job->view;
    bit_set inside = places_in(set, layer);
    double count = bits_count(inside), among = links_among(set, inside), to_rest = -2 * among;
    if (count < NESTED_MEMBERS * set->size || layer.size > NESTED_GRAPH * view->totals.nodes)
        return false;
    FOR_EACH_BIT (place, inside) {
        irls_edges edges = view_edges(view, node_at(set, place));
        to_rest += (double)order_overlap(edges.neighbours, edges.degree, layer.nodes, layer.size);
    }
    double usual = (to_rest + 1) / (count * (layer.size - count) + 1);
    return log_binomial_tail(among, count * (count - 1) / 2, usual) +
               log_search_cost(layer.size, count - 1) >
           log(IRLS_SIGNIFICANCE);
}

/* A layer that failed only its seed test is a real group, such as a class year. The link model does
 * not know of it, and it may be all that ties these people together: each link loses evidence,
 * the more the surer that layer is. */
static double discount_for(const draft *set, const finding *layer)
{
    if (layer->tests.significant || layer->tests.group_p > IRLS_SIGNIFICANCE ||
        layer->members.size < 2 * set->size ||
        bits_count(places_in(set, layer->members)) <
            set->area->job->seeds.size + RIVAL_HOLDS * set->size)
        return 0;
    double score = 0;
    for (uint32_t i = 0; i < layer->members.size; i++)
        score += layer->scores[i] / layer->members.size;
    return MIN(MAX(score - RIVAL_SCORE, 0) / RIVAL_RAMP, RIVAL_MOST) *
           links_among(set, bits_below(set->size));
}

/* The chance that their other circles give each pair, by place. */
static irls_status find_chances(draft *set, double chances[][DRAFT_ROOM])
{
    survey *area = set->area;
    for (uint32_t a = 0; a < set->size; a++) {
        TRY(overlap_start(&area->counter, node_at(set, a)));
        chances[a][a] = 0;
        for (uint32_t b = a + 1; b < set->size; b++) {
            common_contacts common = bits_have(set->contacts[a], b)
                                         ? set->links[a][b]->common
                                         : overlap_with(&area->counter, node_at(set, b));
            double odds = survey_odds(area, draft_degree(set, a) * draft_degree(set, b), common,
                                      draft_mates(set, a, b, 1));
            chances[a][b] = chances[b][a] = 1 / ((1 + odds) * draft_rarity(set, a, b));
        }
    }
    return IRLS_OK;
}

/* Could the least attached seed be an outsider to this group, or to any other of its size? Either
 * the count of its links or their rarity may show that it is not. */
static double test_seeds(const draft *set, double chances[][DRAFT_ROOM])
{
    const search *job = set->area->job;
    double log_p = -INFINITY, others = set->size - 1;
    for (uint32_t seed = 0; seed < job->seeds.size; seed++) {
        double expected = 0;
        for (uint32_t other = 0; other < set->size; other++)
            expected += chances[seed][other];
        double by_count = log_binomial_tail(draft_links_of(set, seed), others, expected / others);
        log_p = MAX(log_p, MIN(by_count, -set->margins[seed]));
    }
    return exp(MIN(log_p + log(2 * job->view->totals.nodes / set->size), 0));
}

static irls_status keep_chances(const draft *set, double chances[][DRAFT_ROOM], finding *cell)
{
    size_t size = set->size;
    double *kept = ARENA_NEW(set->area->job->lasting, double, size *size);
    if (!kept)
        return IRLS_NO_MEMORY;
    size_t ranks[DRAFT_ROOM];
    for (uint32_t place = 0; place < size; place++)
        ranks[place] = order_position(cell->members.nodes, size, node_at(set, place));
    for (size_t a = 0; a < size; a++)
        for (size_t b = 0; b < size; b++)
            kept[ranks[a] * size + ranks[b]] = chances[a][b];
    cell->pairs = (irls_pairs){{cell->members.nodes, set->size}, kept};
    return IRLS_OK;
}

irls_status link_test(draft *set, const findings *layers, cell_list *cells)
{
    search *job = set->area->job;
    if (!is_hidden(set))
        return IRLS_OK;
    for (uint32_t i = 0; i < layers->count; i++)
        if (layers->items[i].tests.significant && is_part_of(set, layers->items[i].members))
            return IRLS_OK;
    irls_node nodes[DRAFT_ROOM];
    double margins[DRAFT_ROOM], chances[DRAFT_ROOM][DRAFT_ROOM] = {{0}},
                                graph_nodes = job->view->totals.nodes;
    for (uint32_t place = 0; place < set->size; place++) {
        nodes[place] = node_at(set, place);
        margins[place] = set->margins[place] - log(graph_nodes / set->size);
    }
    TRY(find_chances(set, chances));
    double seed_p = test_seeds(set, chances);
    draft_weigh(set, TEST_VOUCHING);
    /* The search chose the members, one side or two, and a density for the count of links. */
    double evidence = set->evidence - log_search_cost(graph_nodes, set->size - job->seeds.size) -
                      log(set->size * (set->size - 1.0)) -
                      (set->area->narrowed ? set->area->narrowed->cost : 0);
    for (uint32_t i = 0; i < layers->count; i++)
        evidence -= discount_for(set, &layers->items[i]);
    if (evidence < -NEAR_MISS)
        return IRLS_OK;
    finding cell = {.tests = cell_verdict(evidence, seed_p), .basis = IRLS_BASIS_UNEXPECTED_LINKS};
    TRY(cell_set_members(job, &cell, nodes, margins, set->size));
    TRY(keep_chances(set, chances, &cell));
    for (uint32_t i = 0; i < layers->count; i++)
        if (layers->items[i].tests.significant &&
            is_much_the_same(job, cell.members, layers->items[i].members))
            return IRLS_OK;
    cells_offer(job, cells, &cell, evidence);
    return IRLS_OK;
}
