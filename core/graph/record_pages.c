/* Pages and totals of records. */
#include "base/base.h"
#include "graph/aliases.h"
#include "graph/words.h"

#include <stdlib.h>

enum {
    MOST_EXAMINED = 1 << 24,
    MOST_FOLDED = 1 << 21, /* texts that one search compares */
    MOST_SORTED = 1 << 20, /* records up to the end of a page that is not one run of the file */
    MOST_WORDS = 64,
    MEMO_BITS = 14,
    SAMPLED_ARCS = 1 << 12,
    SAMPLED_PER_ARC = 1 << 8
};

/* Which of the wanted words a text has. Texts repeat, and folding one costs more than the rest. */
typedef struct {
    const char *text;
    uint64_t words;
} text_memo;

typedef struct {
    uint64_t place;
    stamp bits; /* its time and kind */
    irls_node source, target;
    double weight;
} listed_record;

typedef struct {
    const irls_graph *graph;
    const irls_filter *filter;
    irls_links *page;
    irls_error *error;
    folded wanted;
    uint64_t all_words, folded_texts;
    text_memo *memos;        /* NULL without a text */
    listed_record *earliest; /* with room for twice as many as are needed */
    size_t count, needed;
    bool is_cut; /* the first `needed` are in order, and what follows them cannot be on the page */
} pager;

static uint64_t words_in(pager *list, const char *text)
{
    text_memo *memo = &list->memos[random_mix((uintptr_t)text) >> (64 - MEMO_BITS)];
    if (memo->text != text && list->folded_texts++ < MOST_FOLDED) {
        folded own;
        fold_text(text, &own);
        *memo = (text_memo){text, 0};
        uint64_t bit = 1;
        FOR_EACH_WORD (word, &list->wanted) {
            memo->words |= least_word(&own, word) ? bit : 0;
            bit <<= 1;
        }
    }
    return memo->words;
}

/* Each wanted word must start a word of some field. */
static bool has_text(pager *list, uint64_t place)
{
    if (!list->memos)
        return true;
    uint64_t words = 0;
    for (uint32_t field = 0; field < list->graph->info.fields && words != list->all_words;
         field++) {
        const char *text =
            irls_record_field(list->graph, &(irls_record){.place = place}, field).text;
        words |= text ? words_in(list, text) : 0;
    }
    return words && words == list->all_words;
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Within one pair, this is the order of the file. */
static int compare_listed(const void *left, const void *right)
{
    const listed_record *a = left, *b = right;
    return a->bits != b->bits       ? COMPARE(a->bits, b->bits)
           : a->source != b->source ? COMPARE(a->source, b->source)
           : a->target != b->target ? COMPARE(a->target, b->target)
           : a->weight != b->weight ? COMPARE(a->weight, b->weight)
                                    : COMPARE(a->place, b->place);
}

static void keep_earliest(pager *list)
{
    qsort(list->earliest, list->count, sizeof *list->earliest, compare_listed);
    list->count = MIN(list->count, list->needed);
    list->is_cut = true;
}

static void offer(pager *list, uint64_t place, irls_node source, irls_node target)
{
    if (!has_text(list, place))
        return;
    list->page->total++;
    listed_record next = {place, record_stamp(list->graph, place) >> STAMP_KIND_SHIFT, source,
                          target, record_weight(list->graph, place)};
    if (list->is_cut && compare_listed(&next, &list->earliest[list->needed - 1]) > 0)
        return;
    list->earliest[list->count++] = next;
    if (list->count == 2 * list->needed)
        keep_earliest(list);
}

/* Makes room to put in order what is offered of so many records. */
static irls_status begin_sorting(pager *list, uint64_t examined)
{
    const irls_links *page = list->page;
    list->needed = page->offset < examined ? MIN(page->offset + page->limit, examined) : 0;
    if (list->needed > MOST_SORTED)
        return FAIL(list->error, IRLS_BAD_QUERY,
                    "offset: a page must end within the first %d records; start later with from",
                    MOST_SORTED);
    list->needed = MAX(list->needed, 1);
    list->earliest = malloc(2 * list->needed * sizeof *list->earliest);
    return list->earliest ? IRLS_OK : FAIL_MEMORY(list->error);
}

static irls_status end_sorting(pager *list)
{
    irls_links *page = list->page;
    keep_earliest(list);
    for (uint64_t i = page->offset; i < list->count && page->count < page->limit; i++)
        page->records[page->count++] =
            record_at(list->graph, list->earliest[i].place, list->earliest[i].source,
                      list->earliest[i].target);
    return IRLS_OK;
}

/* Whether a record of the filter's period can still be left out. */
static bool is_selective(const pager *list)
{
    return list->memos || list->filter->has_kinds || filter_reads_content(list->filter);
}

/* One range is in order already. */
static void list_range(pager *list, const pair_walk *pair)
{
    irls_links *page = list->page;
    record_range range = pair->range;
    bool reads_all = is_selective(list);
    page->total = reads_all ? 0 : MIN(page->offset, range.end - range.first);
    for (uint64_t place = range.first + page->total;
         place < range.end && (reads_all || page->count < page->limit); place++)
        if (filter_passes(list->graph, list->filter, place) && has_text(list, place) &&
            page->total++ >= page->offset && page->count < page->limit) {
            bool sent =
                record_is_sent(record_stamp(list->graph, place), pair->ends[0], pair->ends[1]);
            page->records[page->count++] =
                record_at(list->graph, place, pair->ends[!sent], pair->ends[sent]);
        }
    page->total = reads_all ? page->total : range.end - range.first;
}

static irls_status list_pair(pager *list)
{
    const irls_graph *graph = list->graph;
    irls_node a = MIN(list->page->source, list->page->target),
              b = MAX(list->page->source, list->page->target);
    if (b >= graph->header.nodes)
        return FAIL(list->error, IRLS_BAD_QUERY, "the graph has no node %u", b);
    pair_walk pair;
    pair_walk_begin(&pair, graph, list->filter, a, b);
    bool is_one_range = pair.sides[0].count * pair.sides[1].count <= 1;
    uint64_t examined = pair_record_count(graph, list->filter, a, b);
    if (examined > MOST_EXAMINED && (is_selective(list) || !is_one_range))
        return FAIL(list->error, IRLS_BAD_QUERY,
                    "these two have more than %d records; narrow from and to", MOST_EXAMINED);
    if (is_one_range) {
        if (pair_walk_next(&pair))
            list_range(list, &pair);
        return IRLS_OK;
    }
    TRY(begin_sorting(list, examined));
    while (pair_walk_next(&pair))
        for (uint64_t place = pair.range.first; place < pair.range.end; place++) {
            bool sent = record_is_sent(record_stamp(graph, place), pair.ends[0], pair.ends[1]);
            if (filter_passes(graph, list->filter, place))
                offer(list, place, pair.sides[!sent].nodes[0], pair.sides[sent].nodes[0]);
        }
    return end_sorting(list);
}

static irls_status list_everyone(pager *list)
{
    const irls_graph *graph = list->graph;
    if (!list->memos)
        return FAIL(list->error, IRLS_BAD_QUERY, "records: give a node, or words to find in q");
    if (MAX(graph->record_count / 2, graph->header.nodes) > MOST_EXAMINED)
        return FAIL(list->error, IRLS_BAD_QUERY,
                    "q: the graph has more than %d records or nodes; give a node", MOST_EXAMINED);
    TRY(begin_sorting(list, graph->record_count / 2));
    record_walk walk;
    for (irls_node node = 0; node < graph->header.nodes && !irls_graph_is_damaged(graph); node++)
        for (record_walk_begin(&walk, graph, list->filter, node); record_walk_next(&walk);)
            if (walk.is_sent)
                offer(list, walk.record, node, walk.contact);
    return end_sorting(list);
}

static irls_status list_node(pager *list)
{
    irls_node node = irls_filter_resolve(list->filter, list->page->source);
    if (node >= list->graph->header.nodes)
        return FAIL(list->error, IRLS_BAD_QUERY, "the graph has no node %u", node);
    record_walk walk;
    uint64_t examined = record_walk_begin(&walk, list->graph, list->filter, node);
    if (examined > MOST_EXAMINED)
        return FAIL(list->error, IRLS_BAD_QUERY,
                    "node: it has more than %d records; ask for its links with one contact",
                    MOST_EXAMINED);
    TRY(begin_sorting(list, examined));
    while (record_walk_next(&walk))
        offer(list, walk.record, walk.is_sent ? node : walk.contact,
              walk.is_sent ? walk.contact : node);
    return end_sorting(list);
}

static irls_status take_text(pager *list, const char *text)
{
    if (list->graph->info.fields == 0)
        return FAIL(list->error, IRLS_BAD_QUERY,
                    "q: the graph's records have no fields to search; import it with --keep");
    fold_text(text, &list->wanted);
    unsigned count = 0;
    FOR_EACH_WORD (word, &list->wanted) {
        if (++count > MOST_WORDS)
            return FAIL(list->error, IRLS_BAD_QUERY, "q may have at most %d words", MOST_WORDS);
        list->all_words = list->all_words << 1 | 1;
    }
    list->memos = calloc(1 << MEMO_BITS, sizeof *list->memos);
    return list->memos ? IRLS_OK : FAIL_MEMORY(list->error);
}

static irls_status fill_page(const irls_graph *graph, const irls_filter *filter, irls_links *page,
                             irls_status (*list_records)(pager *), irls_error *error)
{
    TRY(irls_filter_check(graph, filter, error));
    pager list = {.graph = graph, .filter = filter, .page = page, .error = error};
    page->total = page->count = 0;
    if (page->text && *page->text)
        TRY(take_text(&list, page->text));
    irls_status status = list_records(&list);
    free(list.memos);
    free(list.earliest);
    if (irls_graph_is_damaged(graph))
        return FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged");
    if (list.folded_texts > MOST_FOLDED)
        return FAIL(error, IRLS_BAD_QUERY,
                    "q: there are more than %d texts to search; narrow from and to", MOST_FOLDED);
    return status;
}

irls_status irls_graph_links(const irls_graph *graph, const irls_filter *filter, irls_links *page,
                             irls_error *error)
{
    if (graph->record_count == 0)
        return FAIL(error, IRLS_BAD_QUERY, "links: " NO_RECORDS);
    return fill_page(graph, filter, page, list_pair, error);
}

irls_status irls_graph_records(const irls_graph *graph, const irls_filter *filter, irls_links *page,
                               irls_error *error)
{
    if (graph->record_count == 0)
        return FAIL(error, IRLS_BAD_QUERY, "records: " NO_RECORDS);
    return fill_page(graph, filter, page, page->source == IRLS_ANYONE ? list_everyone : list_node,
                     error);
}

static void add_record(irls_totals *totals, const irls_graph *graph, uint64_t place, bool is_sent,
                       double stands_for)
{
    irls_flow *flow = is_sent ? &totals->out : &totals->in;
    flow->records += stands_for;
    flow->weight += stands_for * record_weight(graph, place);
    int64_t time = stamp_time(record_stamp(graph, place));
    if (time == IRLS_NO_TIME)
        return;
    totals->first_time = totals->first_time == IRLS_NO_TIME ? time : MIN(totals->first_time, time);
    totals->last_time = MAX(totals->last_time, time);
}

/* Reads at most so many of the walk's current range. */
static void add_range(irls_totals *totals, const pair_walk *pair, uint64_t most, double stands_for)
{
    uint64_t count = pair->range.end - pair->range.first, taken = MIN(count, most);
    totals->exact &= taken == count;
    for (uint64_t i = 0; i < taken; i++) {
        uint64_t place = pair->range.first + (taken < count ? i * (count - 1) / (taken - 1) : i);
        if (filter_passes(pair->graph, pair->filter, place))
            add_record(
                totals, pair->graph, place,
                record_is_sent(record_stamp(pair->graph, place), pair->ends[0], pair->ends[1]),
                stands_for * (double)count / (double)taken);
    }
}

static void estimate_totals(irls_totals *totals, const record_walk *walk)
{
    pair_walk arc = {.graph = walk->graph, .filter = walk->filter};
    totals->exact = false;
    for (uint32_t row = 0; row < walk->own.count; row++) {
        arc.ends[0] = walk->own.nodes[row];
        irls_edges edges = graph_edges(walk->graph, arc.ends[0]);
        uint64_t taken = MIN(edges.degree, SAMPLED_ARCS);
        for (uint64_t i = 0; i < taken; i++) {
            arc.ends[1] = edges.neighbours[i * edges.degree / taken];
            arc.range = records_between(walk->graph, walk->filter, arc.ends[0], arc.ends[1]);
            if (irls_filter_resolve(walk->filter, arc.ends[1]) != walk->own.nodes[0])
                add_range(totals, &arc, SAMPLED_PER_ARC, (double)edges.degree / (double)taken);
        }
    }
}

irls_totals irls_graph_totals(const irls_graph *graph, const irls_filter *filter, irls_node node,
                              irls_node contact)
{
    enum { MOST_OF_PAIR = 1 << 20 }; /* a page of contacts asks about many pairs */
    irls_totals totals = {.first_time = IRLS_NO_TIME, .last_time = IRLS_NO_TIME, .exact = true};
    if (graph->record_count == 0 || node >= graph->header.nodes)
        return totals;
    pair_walk pair;
    record_walk walk;
    if (contact != IRLS_ANYONE)
        for (pair_walk_begin(&pair, graph, filter, node, contact); pair_walk_next(&pair);)
            add_range(&totals, &pair, MOST_OF_PAIR, 1);
    else if (record_walk_begin(&walk, graph, filter, irls_filter_resolve(filter, node)) >
             MOST_EXAMINED)
        estimate_totals(&totals, &walk);
    else
        while (record_walk_next(&walk))
            add_record(&totals, graph, walk.record, walk.is_sent, 1);
    return totals;
}
