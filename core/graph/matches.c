#include "graph/matches.h"

#include "base/base.h"

bool matches_have_room(const matches *list)
{
    return list->count < MOST_MATCHES && list->scored < MOST_SCORED;
}

bool matches_admit(matches *list, irls_node node, folded *own)
{
    if (node >= list->graph->header.nodes || !matches_have_room(list))
        return false;
    size_t slot = (node * UINT64_C(0x9e3779b97f4a7c15) >> 32) % COUNT_OF(list->seen);
    for (; list->seen[slot]; slot = (slot + 1) % COUNT_OF(list->seen))
        if (list->seen[slot] == node + 1)
            return false;
    list->seen[slot] = node + 1;
    list->scored++;
    node_words(list->graph, node, own);
    return !has_every_word(own, list->wanted) &&
           !text_begins(irls_graph_id(list->graph, node), list->text);
}

void matches_add(matches *list, match found)
{
    uint32_t position = list->count++;
    for (; position && list->found[position - 1].cost > found.cost; position--)
        list->found[position] = list->found[position - 1];
    list->found[position] = found;
}
