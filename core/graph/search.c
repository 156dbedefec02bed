/* Finding nodes by name: the exact id, then matches of label words, then ids that start alike. */
#include "base/base.h"
#include "base/fold.h"
#include "graph/graph.h"

typedef struct {
    const irls_graph *graph;
    irls_search *page;
    folded wanted;
    uint32_t passed; /* matches before the page */
    uint32_t examined;
} finder;

static bool begins(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

/* The least of the words that start so, or NULL. */
static const char *least_word(const folded *text, const char *start)
{
    const char *least = NULL;
    FOR_EACH_WORD (word, text)
        if (begins(word, start) && (!least || strcmp(word, least) < 0))
            least = word;
    return least;
}

/* Whether each wanted word starts one of the node's, which are left in `own`. */
static bool has_every_word(const finder *find, irls_node node, folded *own)
{
    const char *source =
        fold_source(irls_graph_id(find->graph, node), irls_graph_label(find->graph, node));
    fold_text(source ? source : "", own);
    FOR_EACH_WORD (word, &find->wanted)
        if (!least_word(own, word))
            return false;
    return find->wanted.words[0] != '\0';
}

static void offer(finder *find, irls_node node)
{
    irls_search *page = find->page;
    if (find->passed < page->offset)
        find->passed++;
    else if (page->count < page->limit)
        page->nodes[page->count++] = node;
    else
        page->more = true;
}

static bool goes_on(finder *find)
{
    irls_search *page = find->page;
    page->gave_up = page->effort && find->examined++ >= page->effort;
    return !page->more && !page->gave_up;
}

static uint64_t first_posting(const irls_graph *graph, uint64_t word)
{
    uint64_t position = graph->word_offsets[word];
    if (position > graph->word_node_count)
        graph_mark_damaged(graph);
    return MIN(position, graph->word_node_count);
}

/* The wanted word that the fewest nodes match, and the range of the index's words that it starts.
 */
static const char *rarest_word(const finder *find, uint64_t *first, uint64_t *end)
{
    const irls_graph *graph = find->graph;
    const char *rarest = NULL;
    uint64_t fewest = 0;
    FOR_EACH_WORD (word, &find->wanted) {
        char beyond[FOLDED_BYTES + 1];
        stpcpy(stpcpy(beyond, word), "\xff");
        uint64_t low = graph_string_position(graph, &graph->words, word);
        uint64_t high = graph_string_position(graph, &graph->words, beyond);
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
            const char *least = has_every_word(find, node, &own) ? least_word(&own, start) : NULL;
            if (least && !strcmp(least, graph_string(graph, &graph->words, word)) &&
                strcmp(irls_graph_id(graph, node), find->page->text) != 0)
                offer(find, node);
        }
}

void irls_graph_search(const irls_graph *graph, irls_search *page)
{
    finder find = {.graph = graph, .page = page};
    page->count = 0;
    page->more = page->gave_up = false;
    fold_text(page->text, &find.wanted);
    irls_node node;
    bool exact = irls_graph_find(graph, page->text, &node);
    if (exact)
        offer(&find, node);
    offer_by_words(&find);
    node = (irls_node)graph_string_position(graph, &graph->ids, page->text) + exact;
    for (; node < graph->ids.count && begins(irls_graph_id(graph, node), page->text) &&
           goes_on(&find);
         node++) {
        folded own;
        if (!has_every_word(&find, node, &own))
            offer(&find, node);
    }
}
