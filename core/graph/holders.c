#include "graph/holders.h"

#include "base/base.h"
#include "base/order.h"
#include "graph/identifier.h"
#include "graph/trie.h"

/* A column is read in order, many times faster than scattered nodes are. */
enum { MOST_VALUES = 256, CODES_PER_READ = 8 };

typedef struct {
    matches *list;
    identifier wanted;
    uint32_t codes[MOST_VALUES], count; /* of one attribute's values that match, ascending */
} identifier_search;

static bool enter(void *context, const char *text, size_t length)
{
    return identifier_may_start(&((identifier_search *)context)->wanted, text, length);
}

static void add(matches *list, irls_node node, irls_match how)
{
    folded own;
    if (matches_admit(list, node, &own))
        matches_add(list, (match){node, how, 0});
}

static void reach_id(void *context, const char *text, size_t length, uint64_t index)
{
    identifier_search *search = context;
    if (identifier_is(&search->wanted, text, length))
        add(search->list, (irls_node)index, (irls_match){IRLS_MATCH_NEAR, 0});
}

static void reach_value(void *context, const char *text, size_t length, uint64_t index)
{
    identifier_search *search = context;
    if (search->count < MOST_VALUES && identifier_is(&search->wanted, text, length))
        search->codes[search->count++] = (uint32_t)index + 1;
}

static bool afford_column(matches *list)
{
    uint64_t reads = list->graph->header.nodes / CODES_PER_READ;
    if (reads > list->reads || !matches_have_room(list))
        return false;
    list->reads -= reads;
    return true;
}

/* The file does not say where an attribute's values end, but its greatest code does. */
static uint32_t greatest_code(const uint32_t *column, uint64_t nodes)
{
    uint32_t greatest = 0;
    for (uint64_t node = 0; node < nodes; node++)
        greatest = MAX(greatest, column[node]);
    return greatest;
}

static void add_holders(identifier_search *search, const uint32_t *column, uint32_t attribute)
{
    uint32_t least = search->codes[0], spread = search->codes[search->count - 1] - least;
    for (irls_node node = 0; node < search->list->graph->header.nodes; node++) {
        uint32_t code = column[node];
        if (code - least <= spread && order_contains(search->codes, search->count, code))
            add(search->list, node, (irls_match){IRLS_MATCH_ATTRIBUTE, attribute});
    }
}

void match_identifiers(matches *list)
{
    const irls_graph *graph = list->graph;
    identifier_search search = {.list = list};
    if (!identifier_parse(list->text, &search.wanted))
        return;
    trie_run(&(trie_walk){graph, &graph->ids, 0, graph->ids.count, enter, reach_id, &search},
             &list->steps);
    trie_walk walk = {graph, &graph->values, 0, 0, enter, reach_value, &search};
    for (uint32_t i = 0; i < graph->info.attributes && afford_column(list); i++) {
        const uint32_t *column = graph->node_values + i * graph->header.nodes;
        uint64_t end = greatest_code(column, graph->header.nodes);
        walk.first = walk.end;
        walk.end = MAX(walk.first, MIN(end, graph->values.count));
        search.count = 0;
        trie_run(&walk, &list->steps);
        if (search.count)
            add_holders(&search, column, i);
    }
}
