/* Writes a synthetic network as a stream. Whether two members of a group are linked is a hash of
 * the pair, so an edge that two layers share is written once without remembering any edge. */
#include "base/arena.h"
#include "base/base.h"
#include "base/calendar.h"
#include "base/file.h"
#include "base/random.h"
#include "bench/networks.h"

#include <math.h>

#define NO_NODE UINT32_MAX
#define DEGREE_TAIL 2.0 /* Pareto indices: the densities fall as x^-3 and x^-2.2 */
#define WEIGHT_TAIL 1.2

enum { LEAST_NODES = 100 };

typedef struct {
    uint32_t *group; /* per node; a node in no group has a number of its own, from `groups` up */
    uint32_t *next;  /* the next higher member of the node's group */
    uint32_t groups;
} planted_layer;

typedef struct {
    const network_recipe *recipe;
    uint32_t nodes, layer_count;
    planted_layer layers[IRLS_MAX_LAYERS];
    double *activity; /* mean 1, and falling with the node's number */
    uint64_t salt, edges;
    random_source random;
    const irls_progress *progress;
    FILE *out;
    bool as_records; /* write each edge as several rows with a time and a kind */
} generator;

/* Labels the first `members` of the shuffled nodes. */
static void deal_groups(generator *job, const layer_recipe *recipe, const uint32_t *shuffled,
                        uint32_t members, planted_layer *layer)
{
    if (recipe->mean_size) {
        layer->groups = MAX(members / recipe->mean_size, 1);
        for (uint32_t i = 0; i < members; i++)
            layer->group[shuffled[i]] = random_below(&job->random, layer->groups);
        return;
    }
    for (uint32_t i = 0; i < members; layer->groups++) {
        double spread = (recipe->most + 1.0) / recipe->least;
        uint32_t size = (uint32_t)(recipe->least * pow(spread, random_unit(&job->random)));
        for (; size > 0 && i < members; size--)
            layer->group[shuffled[i++]] = layer->groups;
    }
}

static bool plant_layer(generator *job, arena *memory, const layer_recipe *recipe,
                        planted_layer *layer)
{
    layer->group = ARENA_NEW(memory, uint32_t, job->nodes);
    layer->next = ARENA_NEW(memory, uint32_t, job->nodes);
    arena_mark mark = memory->top;
    uint32_t *shuffled = ARENA_NEW(memory, uint32_t, job->nodes);
    uint32_t *lowest = ARENA_NEW(memory, uint32_t, job->nodes + 1);
    if (!layer->group || !layer->next || !shuffled || !lowest)
        return false;
    for (uint32_t node = 0; node < job->nodes; node++)
        shuffled[node] = node;
    /* Node 0 stays first, and so is in a group of every layer: a seed for examples. */
    random_shuffle(&job->random, shuffled + 1, job->nodes - 1);
    uint32_t members = (uint32_t)(job->nodes * (1 - recipe->ungrouped_share));
    deal_groups(job, recipe, shuffled, members, layer);
    for (uint32_t i = members; i < job->nodes; i++)
        layer->group[shuffled[i]] = layer->groups + i - members;
    memset(lowest, 0xff, (job->nodes + (size_t)1) * sizeof *lowest);
    for (uint32_t node = job->nodes; node-- > 0;) {
        layer->next[node] = lowest[layer->group[node]];
        lowest[layer->group[node]] = node;
    }
    arena_release(memory, mark);
    return true;
}

static bool plant(generator *job, arena *memory)
{
    job->activity = ARENA_NEW(memory, double, job->nodes);
    if (!job->activity)
        return false;
    for (uint32_t node = 0; node < job->nodes; node++) {
        double pareto = pow((node + 0.5) / job->nodes, -1 / DEGREE_TAIL);
        job->activity[node] = job->recipe->uneven_degrees ? pareto * (1 - 1 / DEGREE_TAIL) : 1;
    }
    for (const layer_recipe *layer = job->recipe->layers; layer->density > 0; layer++)
        if (!plant_layer(job, memory, layer, &job->layers[job->layer_count++]))
            return false;
    return true;
}

/* The first layer that links the pair, or layer_count. */
static uint32_t linking_layer(const generator *job, uint32_t low, uint32_t high)
{
    for (uint32_t i = 0; i < job->layer_count; i++) {
        if (job->layers[i].group[low] != job->layers[i].group[high])
            continue;
        random_source pair = {random_mix(job->salt + i) ^ random_mix((uint64_t)low << 32 | high)};
        double chance = job->recipe->layers[i].density * job->activity[low] * job->activity[high];
        if (random_unit(&pair) < chance)
            return i;
    }
    return job->layer_count;
}

static void write_id(const generator *job, uint32_t node)
{
    if (job->recipe->is_town) {
        fputs(town_person(node).id, job->out);
        return;
    }
    char digits[10], *first = digits + sizeof digits; /* fprintf would triple the time */
    do
        *--first = (char)('0' + node % 10);
    while (node /= 10);
    fwrite_unlocked(first, 1, (size_t)(digits + sizeof digits - first), job->out);
}

/* Thirteen weeks from Monday, 1 January 2024. Colleagues mail and call in office hours, a ring
 * pays and calls on Saturday nights, and all others call or text at any time of day. */
static void write_records(generator *job, uint32_t a, uint32_t b, uint32_t layer)
{
    static const struct {
        const char *kinds[2];
        uint32_t first_day, days, first_hour, hours;
    } habits[] = {{{"mail", "call"}, 0, 5, 8, 10},
                  {{"payment", "call"}, 5, 1, 20, 4},
                  {{"text", "call"}, 0, 7, 7, 16}};
    const int64_t start = 19723 * MS_PER_DAY;
    /* A source of its own, so that the edges are those of the plain list. */
    random_source own = {random_mix(job->salt ^ ((uint64_t)a << 32 | b))};
    for (uint32_t left = 3 + random_below(&own, 4); left > 0; left--) {
        size_t habit = layer < job->layer_count && random_below(&own, 10) > 0 ? MIN(layer, 1) : 2;
        uint32_t day = 7 * random_below(&own, 13) + habits[habit].first_day +
                       random_below(&own, habits[habit].days);
        uint32_t second =
            3600 * habits[habit].first_hour + random_below(&own, 3600 * habits[habit].hours);
        bool outward = random_below(&own, 2);
        write_id(job, outward ? a : b);
        putc_unlocked(',', job->out);
        write_id(job, outward ? b : a);
        fprintf(job->out, ",%s,%s\n",
                irls_time_format(start + day * MS_PER_DAY + second * 1000LL).text,
                habits[habit].kinds[random_below(&own, 2)]);
    }
}

static void write_edge(generator *job, uint32_t a, uint32_t b, uint32_t layer)
{
    job->edges++;
    if (job->as_records) {
        write_records(job, a, b, layer);
        return;
    }
    write_id(job, a);
    putc_unlocked('\t', job->out);
    write_id(job, b);
    if (job->recipe->count_weights)
        fprintf(job->out, "\t%.0f", floor(pow(1 - random_unit(&job->random), -1 / WEIGHT_TAIL)));
    putc_unlocked('\n', job->out);
}

/* Miller and Hagberg's skipping: the chance only falls along the row, so jump by the last chance
 * and accept by the ratio. */
static void write_noise(generator *job, uint32_t node)
{
    double scale = job->recipe->noise_degree / job->nodes * job->activity[node];
    double bound = MIN(scale * job->activity[node], 1);
    for (uint32_t other = node;;) {
        double skip = bound < 1 ? floor(log1p(-random_unit(&job->random)) / log1p(-bound)) : 0;
        if (other + 1 + skip >= job->nodes)
            return;
        other += 1 + (uint32_t)skip;
        double chance = MIN(scale * job->activity[other], 1);
        if (random_unit(&job->random) * bound < chance &&
            linking_layer(job, node, other) == job->layer_count)
            write_edge(job, node, other, job->layer_count);
        bound = chance;
    }
}

static void write_edges(generator *job)
{
    job->edges = 0;
    if (job->as_records)
        fputs("source,target,time,kind\n", job->out);
    for (uint32_t node = 0; node < job->nodes && !ferror(job->out); node++) {
        for (uint32_t i = 0; i < job->layer_count; i++) {
            const uint32_t *next = job->layers[i].next;
            for (uint32_t other = next[node]; other != NO_NODE; other = next[other])
                if (linking_layer(job, node, other) == i)
                    write_edge(job, node, other, i);
        }
        write_noise(job, node);
        if (node % 1024 == 0 || node + 1 == job->nodes)
            progress_report(job->progress, "generating", node + 1, job->nodes);
    }
}

static void write_truth(generator *job)
{
    fputs("id", job->out);
    for (uint32_t i = 0; i < job->layer_count; i++)
        fprintf(job->out, ",layer%u", i + 1);
    for (uint32_t node = 0; node < job->nodes; node++) {
        fputc('\n', job->out);
        write_id(job, node);
        for (uint32_t i = 0; i < job->layer_count; i++)
            fprintf(job->out, ",%u", job->layers[i].group[node]);
    }
    fputc('\n', job->out);
}

/* What a town's records would show: workplaces, but not the rings. */
static void write_people(generator *job)
{
    static const char *const trades[] = {"Bakery", "Brewery", "Clinic", "Foundry", "Harbour",
                                         "Hotel",  "Library", "Mill",   "School"};
    static const char *const quarters[] = {"North", "East", "South", "West", "Old Town"};
    fputs("id,label,workplace,quarter\n", job->out);
    for (uint32_t node = 0; node < job->nodes; node++) {
        townsperson person = town_person(node);
        uint32_t workplace = job->layers[0].group[node];
        fprintf(job->out, "%s,%s,%s %zu,%s\n", person.id, person.label,
                trades[workplace % COUNT_OF(trades)], workplace / COUNT_OF(trades) + 1,
                quarters[random_below(&job->random, COUNT_OF(quarters))]);
    }
}

static irls_status write_file(generator *job, const char *prefix, const char *suffix,
                              void (*write)(generator *), irls_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s%s", prefix, suffix);
    draft_file file;
    irls_status status = draft_open(&file, path, error);
    if (status == IRLS_OK) {
        job->out = file.stream;
        write(job);
        status = draft_publish(&file, error);
    }
    draft_close(&file);
    return status;
}

static irls_status write_network(generator *job, arena *memory, const char *prefix,
                                 irls_error *error)
{
    if (!plant(job, memory))
        return FAIL_MEMORY(error);
    random_source start = job->random;
    if (job->as_records)
        TRY(write_file(job, prefix, ".records.csv", write_edges, error));
    job->as_records = false;
    job->random = start;
    TRY(write_file(job, prefix, ".edges.tsv", write_edges, error));
    TRY(write_file(job, prefix, ".truth.csv", write_truth, error));
    return job->recipe->is_town ? write_file(job, prefix, ".nodes.csv", write_people, error)
                                : IRLS_OK;
}

irls_status irls_generate(const irls_generate_options *options, const char *prefix, uint64_t *edges,
                          irls_error *error)
{
    const network_recipe *recipe = network_recipe_named(options->name);
    if (!recipe)
        return FAIL(error, IRLS_BAD_INPUT, "there is no network named \"%s\"", options->name);
    generator job = {.recipe = recipe,
                     .nodes = options->nodes ? options->nodes : recipe->nodes,
                     .random = {random_mix(options->draw)},
                     .progress = &options->progress,
                     .as_records = recipe->is_town || options->records};
    if (job.nodes < LEAST_NODES || job.nodes == NO_NODE)
        return FAIL(error, IRLS_BAD_INPUT, "a network has from %d to %u nodes", LEAST_NODES,
                    NO_NODE - 1);
    job.salt = random_bits(&job.random);
    arena memory = {0};
    irls_status status = write_network(&job, &memory, prefix, error);
    arena_free(&memory);
    *edges = job.edges;
    return status;
}
