#include "evidence/sides.h"

enum { LEAST_LINKS = 6, LEAST_SIDE = 2, PASSES = 2 };

#define MOST_WITHIN 0.15 /* of the links */
#define LEAST_ACROSS 0.5 /* of the pairs across; any tree or even ring has two sides of a kind */

static bit_set with_node_sided(bit_set side, uint32_t node, bit_set contacts)
{
    bool joins = bits_count(contacts & ~side) > bits_count(contacts & side);
    return joins ? side | bit_of(node) : side & ~bit_of(node);
}

double split_in_two(const bit_set *contacts, uint32_t size, uint32_t count, bit_set *side)
{
    bit_set members = bits_below(size), placed = 1;
    *side = 0;
    for (bit_set before = 0; placed != before;) {
        before = placed;
        FOR_EACH_BIT (node, members & ~placed)
            if (contacts[node] & placed) {
                *side = with_node_sided(*side, node, contacts[node] & placed);
                placed |= bit_of(node);
            }
    }
    for (int pass = 0; pass < PASSES; pass++)
        for (uint32_t node = 0; node < count; node++)
            *side = with_node_sided(*side, node, contacts[node] & members);
    double within = 0, all = 0;
    for (uint32_t node = 0; node < size; node++) {
        all += bits_count(contacts[node] & members);
        within += bits_count(contacts[node] & members & (bits_have(*side, node) ? *side : ~*side));
    }
    return all > 0 ? within / all : 1;
}

irls_status find_sides(search *job, irls_layer *layer)
{
    uint32_t size = layer->size;
    double links = (double)layer->links;
    /* Of a rhythm's few links that says nothing, and a relay has its roles. */
    if (layer->basis == IRLS_BASIS_RHYTHM || layer->basis == IRLS_BASIS_RELAY)
        return IRLS_OK;
    if (size > BIT_SET_SIZE || links < LEAST_LINKS || (1 - MOST_WITHIN) * links > size * size / 4.0)
        return IRLS_OK;
    bit_set contacts[BIT_SET_SIZE] = {0}, side;
    for (uint32_t i = 0; i < size; i++) {
        irls_edges edges = view_edges(job->view, layer->members[i].node);
        for (uint32_t j = 0; j < i; j++)
            if (order_contains(edges.neighbours, edges.degree, layer->members[j].node)) {
                contacts[i] |= bit_of(j);
                contacts[j] |= bit_of(i);
            }
    }
    double within = split_in_two(contacts, size, size, &side);
    side = 2 * bits_count(side) < size ? side : bits_below(size) & ~side;
    uint32_t fewer = bits_count(side), next[2] = {0, fewer};
    if (within > MOST_WITHIN || fewer < LEAST_SIDE ||
        (1 - within) * links < LEAST_ACROSS * fewer * (size - fewer))
        return IRLS_OK;
    irls_node *nodes = ARENA_NEW(job->memory, irls_node, size);
    if (!nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < size; i++)
        nodes[next[!bits_have(side, i)]++] = layer->members[i].node;
    layer->sides[0] = (irls_group){nodes, fewer};
    layer->sides[1] = (irls_group){nodes + fewer, size - fewer};
    return IRLS_OK;
}
