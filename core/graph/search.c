/* Finding nodes by name: the exact id, then matches of label words, then ids that start alike,
 * and last what a forgiving search adds. */
#include "base/base.h"
#include "graph/holders.h"
#include "graph/near.h"

#include <stdlib.h>

enum { READS_PER_STEP = 16 };

typedef struct {
    const irls_graph *graph;
    irls_search *page;
    folded wanted;
    uint32_t passed; /* matches before the page */
    uint32_t examined;
    irls_node named; /* the node that has the text as an id, or none of the graph's */
} finder;

static const irls_match exactly = {IRLS_MATCH_EXACT, 0};

static void offer(finder *find, irls_node node, irls_match how)
{
    irls_search *page = find->page;
    if (find->passed < page->offset) {
        find->passed++;
    } else if (page->count < page->limit) {
        if (page->matches)
            page->matches[page->count] = how;
        page->nodes[page->count++] = node;
    } else {
        page->more = true;
    }
}

static bool goes_on(finder *find)
{
    irls_search *page = find->page;
    page->gave_up = page->effort && find->examined++ >= page->effort;
    return !page->more && !page->gave_up;
}

/* The wanted word that the fewest nodes match, and the range of the index's words that it starts.
 */
static const char *rarest_word(const finder *find, uint64_t *first, uint64_t *end)
{
    const irls_graph *graph = find->graph;
    const char *rarest = NULL;
    uint64_t fewest = 0;
    FOR_EACH_WORD (word, &find->wanted) {
        uint64_t low, high;
        words_starting(graph, word, &low, &high);
        uint64_t postings = first_posting(graph, high) - first_posting(graph, low);
        if (!rarest || postings < fewest) {
            rarest = word;
            fewest = postings;
            *first = low;
            *end = high;
        }
    }
    return rarest;
}

/* A node with several words that start so is taken at the least of them only. */
static void offer_by_words(finder *find)
{
    const irls_graph *graph = find->graph;
    uint64_t word = 0, end = 0;
    const char *start = graph->words.count ? rarest_word(find, &word, &end) : NULL;
    for (; word < end; word++)
        for (uint64_t i = first_posting(graph, word); i < first_posting(graph, word + 1); i++) {
            if (!goes_on(find))
                return;
            irls_node node = graph->word_nodes[i];
            folded own;
            node_words(graph, node, &own);
            const char *least =
                has_every_word(&own, &find->wanted) ? least_word(&own, start) : NULL;
            if (least && !strcmp(least, graph_string(graph, &graph->words, word)) &&
                node != find->named)
                offer(find, node, exactly);
        }
}

/* These have a budget of their own. Without it or without memory, the exact matches stand. */
static void offer_approximate(finder *find)
{
    matches *list = calloc(1, sizeof *list);
    if (!list)
        return;
    uint32_t budget = find->page->effort;
    list->graph = find->graph;
    list->text = find->page->text;
    list->wanted = &find->wanted;
    list->steps = budget ? budget : UINT64_MAX;
    list->reads = budget ? (uint64_t)budget * READS_PER_STEP : UINT64_MAX;
    match_identifiers(list);
    match_near_names(list);
    for (uint32_t i = 0; i < list->count; i++)
        if (list->found[i].node != find->named)
            offer(find, list->found[i].node, list->found[i].how);
    free(list);
}

void irls_graph_search(const irls_graph *graph, irls_search *page)
{
    finder find = {.graph = graph, .page = page, .named = UINT32_MAX};
    page->count = 0;
    page->more = page->gave_up = false;
    fold_text(page->text, &find.wanted);
    if (irls_graph_find(graph, page->text, &find.named))
        offer(&find, find.named, exactly);
    offer_by_words(&find);
    irls_node node = (irls_node)graph_string_position(graph, &graph->ids, page->text);
    node += node == find.named;
    for (; node < graph->ids.count && text_begins(irls_graph_id(graph, node), page->text) &&
           goes_on(&find);
         node++) {
        folded own;
        node_words(graph, node, &own);
        if (node != find.named && !has_every_word(&own, &find.wanted))
            offer(&find, node, exactly);
    }
    if (page->forgiving && !page->more && !page->gave_up)
        offer_approximate(&find);
}
