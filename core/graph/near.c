/* Reading a label is slow, so the index sifts first: each typed word in turn marks the nodes that
 * have something like it. Those that all words have marked are judged, the most promising first. */
#include "graph/near.h"

#include "base/base.h"
#include "graph/name.h"
#include "graph/trie.h"

#include <stdlib.h>

enum { MOST_TALLIES = 1 << 21, GRADES = 16, HEAD_ALLOWANCE = 2, TAIL_ALLOWANCE = SPELLING_SLIP };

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
    speller piece;
    /* What is being looked up. */
    speller *spelled;
    unsigned word, surcharge;
    word_part part;
    /* The nodes that passed, by their likely cost. */
    irls_node passed[GRADES][MOST_JUDGED];
    uint32_t counts[GRADES];
    uint32_t mask;
    tally tallies[];
} sieve;

static void pass(sieve *sift, irls_node node, unsigned cost)
{
    /* What costs nothing is an exact match, unless the tally is another node's too. */
    if (!cost && sift->list->graph->header.nodes <= MOST_TALLIES)
        return;
    unsigned grade = MIN(cost, GRADES - 1);
    if (sift->counts[grade] < MOST_JUDGED)
        sift->passed[grade][sift->counts[grade]++] = node;
}

static void mark(sieve *sift, irls_node node, unsigned cost)
{
    tally *own = &sift->tallies[node & sift->mask];
    unsigned word = sift->word;
    if (own->words < word || (sift->part == TAIL && own->head != word + 1))
        return;
    if (sift->part == HEAD) {
        own->head = (uint8_t)(word + 1);
        return;
    }
    if (own->words == word || cost < own->last) {
        own->cost += cost - (own->words == word ? 0 : own->last);
        own->last = (uint8_t)cost;
        own->words = (uint8_t)(word + 1);
    }
    if (word + 1 == sift->name.count && (word || cost))
        pass(sift, node, own->cost);
}

static void mark_words(sieve *sift, uint64_t first, uint64_t end, unsigned cost)
{
    matches *list = sift->list;
    uint64_t last = first_posting(list->graph, end);
    for (uint64_t i = first_posting(list->graph, first); i < last && list->reads; i++) {
        list->reads--;
        mark(sift, list->graph->word_nodes[i], cost);
    }
}

static bool enter(void *context, const char *text, size_t length)
{
    return speller_read(((sieve *)context)->spelled, text, length);
}

static void reach(void *context, const char *text, size_t length, uint64_t index)
{
    (void)text;
    sieve *sift = context;
    unsigned cost = speller_cost(sift->spelled, length);
    if (cost < SPELLING_FAR)
        mark_words(sift, index, index + 1, cost + sift->surcharge);
}

static void look_up(sieve *sift, speller *spelled, word_part part, unsigned surcharge)
{
    const irls_graph *graph = sift->list->graph;
    sift->spelled = spelled;
    sift->part = part;
    sift->surcharge = surcharge;
    trie_run(&(trie_walk){graph, &graph->words, 0, graph->words.count, enter, reach, sift},
             &sift->list->steps);
}

/* Heads stay marked for later cuts, so that "van" and "berg" let "van der Berg" through. */
static void look_up_splits(sieve *sift, const char *word)
{
    size_t bytes = strlen(word);
    for (size_t cut = 1; cut + 1 < bytes; cut++) {
        if ((word[cut] & 0xc0) == 0x80)
            continue;
        if (speller_start(&sift->piece, word, cut, HEAD_ALLOWANCE))
            look_up(sift, &sift->piece, HEAD, 0);
        if (speller_start(&sift->piece, word + cut, bytes - cut, TAIL_ALLOWANCE))
            look_up(sift, &sift->piece, TAIL, NAME_JOIN_COST);
    }
}

static void sift_by_word(sieve *sift, unsigned word)
{
    typed_name *name = &sift->name;
    uint64_t first, end;
    sift->word = word;
    sift->part = WHOLE;
    words_starting(sift->list->graph, name->words[word], &first, &end);
    mark_words(sift, first, end, 0);
    for (unsigned n = 0; n < NAME_JOINED; n++)
        for (unsigned start = word - MIN(word, n); start <= word; start++)
            if (name->usable[start][n])
                look_up(sift, &name->runs[start][n], WHOLE, n ? NAME_JOIN_COST : 0);
    if (name->usable[word][0])
        look_up_splits(sift, name->words[word]);
}

/* Each word has its share of the effort, since nothing passes unless the last has had its turn. */
static void sift_by_words(sieve *sift)
{
    matches *list = sift->list;
    for (unsigned word = 0; word < sift->name.count; word++) {
        unsigned left = sift->name.count - word;
        uint64_t kept_steps = list->steps / left * (left - 1);
        uint64_t kept_reads = list->reads / left * (left - 1);
        list->steps -= kept_steps;
        list->reads -= kept_reads;
        sift_by_word(sift, word);
        list->steps += kept_steps;
        list->reads += kept_reads;
    }
}

static void judge(sieve *sift)
{
    for (unsigned grade = 0; grade < GRADES; grade++)
        for (uint32_t i = 0; i < sift->counts[grade]; i++) {
            irls_node node = sift->passed[grade][i];
            folded own;
            if (!matches_admit(sift->list, node, &own))
                continue;
            unsigned cost = name_cost(&sift->name, &own);
            if (cost < SPELLING_FAR)
                matches_add(sift->list, (match){node, {IRLS_MATCH_NEAR, 0}, cost});
        }
}

void match_near_names(matches *list)
{
    if (!list->graph->words.count)
        return;
    uint32_t tallies = 1;
    while (tallies < MIN(list->graph->header.nodes, MOST_TALLIES))
        tallies *= 2;
    sieve *sift = calloc(1, sizeof *sift + tallies * sizeof(tally));
    if (sift && name_start(&sift->name, list->wanted)) {
        sift->list = list;
        sift->mask = tallies - 1;
        sift_by_words(sift);
        judge(sift);
    }
    free(sift);
}
