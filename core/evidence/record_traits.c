/* The values of fields that the records among a layer's members share far above the base rate. */
#include "evidence/chance.h"
#include "evidence/describe.h"

#include <stdlib.h>

#define LEAST_SHARE 0.2
#define LEAST_ODDS_RATIO 4
#define CHANCE 0.01 /* of naming any value, were the pairs drawn at random */

enum { LEAST_PAIRS = 3, MOST_TRAITS = 8 };

/* Beyond these, pairs and records are sampled. The last is for the base rate under a filter. */
enum { MOST_PAIRS = 1 << 12, MOST_RECORDS = 1 << 16, MOST_CELLS = 1 << 18, PROBES = 1 << 15 };

typedef struct {
    uint64_t record;
    double stands_for;
    uint32_t pair, code;
} drawn_record;

typedef struct {
    search *job;
    node_set people; /* the members and their aliases, ascending */
    record_range *pairs;
    uint32_t pair_count;
    drawn_record *drawn;
    uint32_t drawn_count;
    double records;   /* that those stand for */
    double witnesses; /* how many independent ones they are worth */
    uint64_t *probes; /* records of the whole graph that pass the filter; NULL until needed */
    uint32_t probe_count;
} layer_records;

static bool list_people(layer_records *among, const irls_layer *layer)
{
    const irls_filter *filter = &among->job->query->filter;
    node_set members = {ARENA_NEW(among->job->memory, uint32_t, layer->size + filter->same_count),
                        layer->size};
    if (!members.nodes)
        return false;
    for (uint32_t i = 0; i < layer->size; i++)
        members.nodes[i] = layer->members[i].node;
    order_ascending(members.nodes, members.size);
    among->people = members;
    for (uint32_t i = 0; i < filter->same_count; i++)
        if (set_contains(members, filter->same[i].node))
            members.nodes[among->people.size++] = filter->same[i].alias;
    order_ascending(among->people.nodes, among->people.size);
    return true;
}

/* Takes every `stride`-th linked pair, or with 0 none. Returns how many there are. */
static uint64_t take_pairs(layer_records *among, uint64_t stride)
{
    const irls_graph *graph = among->job->graph;
    const irls_filter *filter = &among->job->query->filter;
    node_set people = among->people;
    uint64_t seen = 0;
    for (uint32_t i = 0; i < people.size; i++) {
        irls_node node = people.nodes[i];
        irls_edges edges = graph_edges(graph, node);
        bool is_hub = edges.degree > people.size;
        const uint32_t *few = is_hub ? people.nodes : edges.neighbours,
                       *many = is_hub ? edges.neighbours : people.nodes;
        for (uint32_t j = 0; j < MIN(edges.degree, people.size); j++) {
            if (few[j] <= node || !order_contains(many, MAX(edges.degree, people.size), few[j]) ||
                irls_filter_resolve(filter, few[j]) == irls_filter_resolve(filter, node))
                continue;
            if (stride && seen % stride == 0 && among->pair_count < MOST_PAIRS)
                among->pairs[among->pair_count++] = records_between(graph, filter, node, few[j]);
            seen++;
        }
    }
    return seen;
}

static bool draw_records(layer_records *among)
{
    search *job = among->job;
    uint64_t total = 0, most = MIN(MOST_RECORDS, MOST_CELLS / job->graph->info.fields);
    for (uint32_t pair = 0; pair < among->pair_count; pair++)
        total += among->pairs[pair].end - among->pairs[pair].first;
    among->drawn = ARENA_NEW(job->memory, drawn_record, MIN(total, most) + among->pair_count);
    if (!among->drawn)
        return false;
    double squares = 0;
    for (uint32_t pair = 0; pair < among->pair_count; pair++) {
        record_range range = among->pairs[pair];
        uint64_t count = range.end - range.first,
                 taken = total <= most ? count : (count * most + total - 1) / total;
        double passed = 0;
        for (uint64_t i = 0; i < taken; i++) {
            drawn_record one = {range.first + i * count / taken, (double)count / (double)taken,
                                .pair = pair};
            if (filter_passes(job->graph, &job->query->filter, one.record)) {
                among->drawn[among->drawn_count++] = one;
                passed += one.stands_for;
            }
        }
        among->records += passed;
        squares += passed * passed;
    }
    /* One pair's records resemble each other, so the evidence is that of the pairs: Kish's
     * effective number. */
    among->witnesses = squares > 0 ? among->records * among->records / squares : 0;
    return true;
}

static bool probe_graph(layer_records *among)
{
    const irls_graph *graph = among->job->graph;
    uint64_t count = graph->record_count, taken = MIN(count, PROBES);
    among->probes = ARENA_NEW(among->job->memory, uint64_t, taken);
    random_source random = {0};
    for (uint64_t i = 0; among->probes && i < taken; i++) {
        uint64_t record = taken == count ? i : random_bits(&random) % count;
        if (filter_passes(graph, &among->job->query->filter, record))
            among->probes[among->probe_count++] = record;
    }
    return among->probes;
}

/* Among the records that pass the filter, or else the filter itself would be found again. */
static irls_status find_base_rate(layer_records *among, irls_record_trait *trait)
{
    const irls_graph *graph = among->job->graph;
    trait->base_rate = trait->value.holders / (double)graph->info.records;
    if (!filter_is_set(&among->job->query->filter))
        return IRLS_OK;
    if (!among->probes && !probe_graph(among))
        return IRLS_NO_MEMORY;
    /* A sample that misses a value does not show that it never occurs. */
    uint32_t unseen = graph->record_count > PROBES, holders = unseen;
    for (uint32_t i = 0; i < among->probe_count; i++)
        holders += record_code(graph, among->probes[i], trait->field) == trait->value.code;
    trait->base_rate = holders / (double)(among->probe_count + unseen);
    return IRLS_OK;
}

static bool stands_out(const layer_records *among, const irls_record_trait *trait)
{
    double share = trait->share, base = trait->base_rate;
    /* The chance is shared out among all values, in proportion to their records. */
    return base > 0 && base < 1 && share * (1 - base) >= LEAST_ODDS_RATIO * base * (1 - share) &&
           log_binomial_tail(share * among->witnesses, among->witnesses, base) <
               log(CHANCE * base / among->job->graph->info.fields);
}

/* Keeps the list in order of falling share. */
static void insert(irls_record_trait *traits, uint32_t *count, irls_record_trait trait)
{
    uint32_t place = *count;
    for (; place > 0 && traits[place - 1].share < trait.share; place--)
        traits[place] = traits[place - 1];
    traits[place] = trait;
    *count += *count < MOST_TRAITS;
}

static int by_code_and_pair(const void *left, const void *right)
{
    const drawn_record *a = left, *b = right;
    if (a->code != b->code)
        return a->code < b->code ? -1 : 1;
    return (a->pair > b->pair) - (a->pair < b->pair);
}

static irls_status judge_field(layer_records *among, uint32_t field, irls_record_trait *traits,
                               uint32_t *count)
{
    const irls_graph *graph = among->job->graph;
    drawn_record *drawn = among->drawn;
    for (uint32_t i = 0; i < among->drawn_count; i++)
        drawn[i].code = record_code(graph, drawn[i].record, field);
    qsort(drawn, among->drawn_count, sizeof *drawn, by_code_and_pair);
    for (uint32_t first = 0, end = 0; first < among->drawn_count; first = end) {
        uint32_t pairs = 0;
        double holders = 0;
        for (; end < among->drawn_count && drawn[end].code == drawn[first].code; end++) {
            pairs += end == first || drawn[end].pair != drawn[end - 1].pair;
            holders += drawn[end].stands_for;
        }
        if (drawn[first].code == 0 || pairs < LEAST_PAIRS || holders < LEAST_SHARE * among->records)
            continue;
        irls_record_trait trait = {field, field_value(graph, drawn[first].code),
                                   .share = MIN(holders / among->records, 1)};
        TRY(find_base_rate(among, &trait));
        if (stands_out(among, &trait))
            insert(traits, count, trait);
    }
    return search_poll(among->job);
}

irls_status find_record_traits(search *job, irls_layer *layer)
{
    if (job->graph->info.fields == 0)
        return IRLS_OK;
    irls_record_trait *traits = ARENA_NEW(job->memory, irls_record_trait, MOST_TRAITS + 1);
    arena_mark mark = job->memory->top;
    layer_records among = {job, .pairs = ARENA_NEW(job->memory, record_range, MOST_PAIRS)};
    if (!traits || !among.pairs || !list_people(&among, layer))
        return IRLS_NO_MEMORY;
    take_pairs(&among, (take_pairs(&among, 0) + MOST_PAIRS - 1) / MOST_PAIRS);
    if (!draw_records(&among))
        return IRLS_NO_MEMORY;
    layer->record_traits = traits;
    for (uint32_t field = 0; field < job->graph->info.fields; field++)
        TRY(judge_field(&among, field, traits, &layer->record_trait_count));
    arena_release(job->memory, mark);
    return IRLS_OK;
}
