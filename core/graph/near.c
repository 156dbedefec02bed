/* Reading a label is slow, so the index filters first: each typed word in turn marks the nodes that
 * have something like it. Those that all words have marked are scored, the most promising first. */
#include "graph/near.h"

#include "base/base.h"
#include "graph/name.h"
#include "graph/trie.h"

#include <stdlib.h>

enum { MOST_TALLIES = 1 << 21, BUCKETS = 16, HEAD_ALLOWANCE = 2, TAIL_ALLOWANCE = EDIT_TYPO };

/* In a large graph nodes share a tally, which only lets more of them through. */
typedef struct {
    uint8_t words;      /* how many typed words have marked it */
    uint8_t cost, last; /* of all those, and of the last */
    uint8_t head;       /* 1 + the last typed word whose first part it has */
} tally;

typedef enum { WHOLE, HEAD, TAIL } word_part;

typedef struct {
    matches *list;
    typed_name name;
    edit_matrix piece;
    /* What is being looked up. */
    edit_matrix *pattern;
    unsigned word, penalty;
    word_part part;
    /* The nodes that passed, by their likely cost. */
    irls_node passed[BUCKETS][MOST_SCORED];
    uint32_t counts[BUCKETS];
    uint32_t mask;
    tally tallies[];
} prefilter;

static void pass(prefilter *filter, irls_node node, unsigned cost)
{
    /* What costs nothing is an exact match, unless the tally is another node's too. */
    if (!cost && filter->list->graph->header.nodes <= MOST_TALLIES)
        return;
    unsigned bucket = MIN(cost, BUCKETS - 1);
    if (filter->counts[bucket] < MOST_SCORED)
        filter->passed[bucket][filter->counts[bucket]++] = node;
}

static void mark(prefilter *filter, irls_node node, unsigned cost)
{
    tally *own = &filter->tallies[node & filter->mask];
    unsigned word = filter->word;
    if (own->words < word || (filter->part == TAIL && own->head != word + 1))
        return;
    if (filter->part == HEAD) {
        own->head = (uint8_t)(word + 1);
        return;
    }
    if (own->words == word || cost < own->last) {
        own->cost += cost - (own->words == word ? 0 : own->last);
        own->last = (uint8_t)cost;
        own->words = (uint8_t)(word + 1);
    }
    if (word + 1 == filter->name.count && (word || cost))
        pass(filter, node, own->cost);
}

static void mark_words(prefilter *filter, uint64_t first, uint64_t end, unsigned cost)
{
    matches *list = filter->list;
    uint64_t last = first_posting(list->graph, end);
    for (uint64_t i = first_posting(list->graph, first); i < last && list->reads; i++) {
        list->reads--;
        mark(filter, list->graph->word_nodes[i], cost);
    }
}

static bool enter(void *context, const char *text, size_t length)
{
    return edit_read(((prefilter *)context)->pattern, text, length);
}

static void reach(void *context, const char *text, size_t length, uint64_t index)
{
    (void)text;
    prefilter *filter = context;
    unsigned cost = edit_cost(filter->pattern, length);
    if (cost < EDIT_FAR)
        mark_words(filter, index, index + 1, cost + filter->penalty);
}

static void look_up(prefilter *filter, edit_matrix *pattern, word_part part, unsigned penalty)
{
    const irls_graph *graph = filter->list->graph;
    filter->pattern = pattern;
    filter->part = part;
    filter->penalty = penalty;
    trie_run(&(trie_walk){graph, &graph->words, 0, graph->words.count, enter, reach, filter},
             &filter->list->steps);
}

/* Heads stay marked for later cuts, so that "van" and "berg" let "van der Berg" through. */
static void look_up_splits(prefilter *filter, const char *word)
{
    size_t bytes = strlen(word);
    for (size_t cut = 1; cut + 1 < bytes; cut++) {
        if ((word[cut] & 0xc0) == 0x80)
            continue;
        if (edit_start(&filter->piece, word, cut, HEAD_ALLOWANCE))
            look_up(filter, &filter->piece, HEAD, 0);
        if (edit_start(&filter->piece, word + cut, bytes - cut, TAIL_ALLOWANCE))
            look_up(filter, &filter->piece, TAIL, NAME_JOIN_COST);
    }
}

static void filter_by_word(prefilter *filter, unsigned word)
{
    typed_name *name = &filter->name;
    uint64_t first, end;
    filter->word = word;
    filter->part = WHOLE;
    words_starting(filter->list->graph, name->words[word], &first, &end);
    mark_words(filter, first, end, 0);
    for (unsigned n = 0; n < NAME_JOINED; n++)
        for (unsigned start = word - MIN(word, n); start <= word; start++)
            if (name->usable[start][n])
                look_up(filter, &name->runs[start][n], WHOLE, n ? NAME_JOIN_COST : 0);
    if (name->usable[word][0])
        look_up_splits(filter, name->words[word]);
}

/* Each word has its share of the budget, since nothing passes unless the last has had its turn. */
static void filter_by_words(prefilter *filter)
{
    matches *list = filter->list;
    for (unsigned word = 0; word < filter->name.count; word++) {
        unsigned left = filter->name.count - word;
        uint64_t kept_steps = list->steps / left * (left - 1);
        uint64_t kept_reads = list->reads / left * (left - 1);
        list->steps -= kept_steps;
        list->reads -= kept_reads;
        filter_by_word(filter, word);
        list->steps += kept_steps;
        list->reads += kept_reads;
    }
}

static void score_candidates(prefilter *filter)
{
    for (unsigned bucket = 0; bucket < BUCKETS; bucket++)
        for (uint32_t i = 0; i < filter->counts[bucket]; i++) {
            irls_node node = filter->passed[bucket][i];
            folded own;
            if (!matches_admit(filter->list, node, &own))
                continue;
            unsigned cost = name_cost(&filter->name, &own);
            if (cost < EDIT_FAR)
                matches_add(filter->list, (match){node, {IRLS_MATCH_NEAR, 0}, cost});
        }
}

void match_near_names(matches *list)
{
    if (!list->graph->words.count)
        return;
    uint32_t tallies = 1;
    while (tallies < MIN(list->graph->header.nodes, MOST_TALLIES))
        tallies *= 2;
    prefilter *filter = calloc(1, sizeof *filter + tallies * sizeof(tally));
    if (filter && name_start(&filter->name, list->wanted)) {
        filter->list = list;
        filter->mask = tallies - 1;
        filter_by_words(filter);
        score_candidates(filter);
    }
    free(filter);
}
