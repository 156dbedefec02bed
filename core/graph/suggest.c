/* Near matches for an id that the graph lacks: what a search finds for it, for ever shorter starts
 * of it and for its last word, ranked by edit distance. */
#include "base/base.h"
#include "base/fold.h"
#include "base/order.h"
#include "graph/edit_distance.h"
#include "graph/graph.h"

#include <stdio.h>

enum {
    PER_SEARCH = 24,
    MOST_CANDIDATES = 480,
    COMPARED_BYTES = EDIT_LETTERS + 1,
    SEARCH_BUDGET = 200
};

typedef struct {
    char letters[COMPARED_BYTES];
} joined_words;

typedef struct {
    const irls_graph *graph;
    joined_words wanted;
    irls_node nodes[MOST_CANDIDATES];
    double nearness[MOST_CANDIDATES];
    uint32_t count;
} candidates;

static joined_words join_words(const char *text)
{
    folded plain;
    joined_words result = {""};
    fold_text(text, &plain);
    FOR_EACH_WORD (word, &plain) {
        size_t used = strlen(result.letters);
        memcpy(result.letters + used, word, strnlen(word, COMPARED_BYTES - 1 - used));
    }
    return result;
}

static void consider(candidates *found, irls_node node, bool always)
{
    for (uint32_t i = 0; i < found->count; i++)
        if (found->nodes[i] == node)
            return;
    const char *label = irls_graph_label(found->graph, node), *wanted = found->wanted.letters;
    size_t distance =
        edit_distance_plain(join_words(irls_graph_id(found->graph, node)).letters, wanted);
    size_t by_label = label ? edit_distance_plain(join_words(label).letters, wanted) : distance;
    distance = MIN(distance, by_label);
    if (found->count < MOST_CANDIDATES && (always || distance <= 1 + strlen(wanted) / 4)) {
        found->nodes[found->count] = node;
        found->nearness[found->count++] = -(double)distance;
    }
}

static void search_for(candidates *found, const char *text, bool always)
{
    irls_node nodes[PER_SEARCH];
    irls_search page = {.text = text, .limit = PER_SEARCH, .nodes = nodes, .effort = SEARCH_BUDGET};
    irls_graph_search(found->graph, &page);
    for (uint32_t i = 0; i < page.count; i++)
        consider(found, nodes[i], always);
}

uint32_t irls_graph_suggest(const irls_graph *graph, const char *text, irls_node *nodes,
                            uint32_t most)
{
    candidates found = {.graph = graph, .wanted = join_words(text)};
    char start[COMPARED_BYTES];
    snprintf(start, sizeof start, "%s", text);
    search_for(&found, start, true);
    for (size_t length = strlen(start); length > 1; length -= 1 + length / 12) {
        start[length - 1] = '\0';
        search_for(&found, start, false);
    }
    folded words;
    const char *last = "";
    fold_text(text, &words);
    FOR_EACH_WORD (word, &words)
        last = word;
    search_for(&found, last, false);
    uint32_t count = order_top(found.nearness, found.count, most, nodes);
    for (uint32_t i = 0; i < count; i++)
        nodes[i] = found.nodes[nodes[i]];
    return count;
}
