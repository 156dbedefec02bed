/* Hiddenness: the share of a community's members that stronger communities of the sample cover. */
#include "evidence/describe.h"

/* One partition of the sample, measured on the unweakened weights. */
typedef struct {
    const partition *parts;
    const part_weights *weights;
    irls_group *groups;
} measured_parts;

typedef struct {
    search *job;
    const sample *taken;
    double total_weight;
    measured_parts partitions[IRLS_MAX_LAYERS];
    uint32_t count;
} cover_finder;

static double strength_of(const cover_finder *finder, part_weights part)
{
    return local_modularity(part.inner_weight, part.volume, MAX(part.size, 1),
                            finder->total_weight);
}

static irls_status measure_parts(cover_finder *finder, const partition *parts)
{
    arena *memory = finder->job->memory;
    const node_map *map = &finder->taken->map;
    const part_weights *weights = partition_weigh(memory, finder->taken->matrix, parts);
    irls_group *groups = ARENA_NEW(memory, irls_group, parts->count);
    irls_node *nodes = ARENA_NEW(memory, irls_node, map->count), *next = nodes;
    if (!weights || !groups || !nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t label = 0; label < parts->count; next += weights[label++].size)
        groups[label] = (irls_group){next, 0};
    for (uint32_t number = 0; number < map->count; number++) {
        irls_group *group = &groups[parts->labels[number]];
        nodes[group->nodes - nodes + group->size++] = map->nodes[number];
    }
    finder->partitions[finder->count++] = (measured_parts){parts, weights, groups};
    return IRLS_OK;
}

/* Gives each member the strongest part that holds it and beats its entry in `strongest`, unless
 * that part is much the same community as the layer. */
static irls_status find_covers(const cover_finder *finder, const measured_parts *measured,
                               irls_layer *layer, const uint32_t *numbers, uint32_t sampled,
                               double *strongest)
{
    const uint32_t *labels = measured->parts->labels;
    uint32_t *shared = ARENA_ZEROED(finder->job->memory, uint32_t, measured->parts->count);
    if (!shared)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < layer->size; i++)
        if (numbers[i] != NODE_ABSENT)
            shared[labels[numbers[i]]]++;
    for (uint32_t i = 0; i < layer->size; i++) {
        if (numbers[i] == NODE_ABSENT)
            continue;
        uint32_t label = labels[numbers[i]];
        double strength = strength_of(finder, measured->weights[label]);
        if (2 * shared[label] < MIN(sampled, measured->weights[label].size) &&
            strength > strongest[i]) {
            strongest[i] = strength;
            layer->members[i].cover = &measured->groups[label];
        }
    }
    return IRLS_OK;
}

static irls_status cover_layer(const cover_finder *finder, irls_layer *layer)
{
    arena *memory = finder->job->memory;
    uint32_t *numbers = ARENA_NEW(memory, uint32_t, layer->size);
    double *strongest = ARENA_NEW(memory, double, layer->size);
    partition inside = {ARENA_ZEROED(memory, uint32_t, finder->taken->map.count), 2};
    if (!numbers || !strongest || !inside.labels)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < layer->size; i++) {
        numbers[i] = node_map_find(&finder->taken->map, layer->members[i].node);
        if (numbers[i] != NODE_ABSENT)
            inside.labels[numbers[i]] = 1;
    }
    const part_weights *sides = partition_weigh(memory, finder->taken->matrix, &inside);
    if (!sides)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < layer->size; i++)
        strongest[i] = strength_of(finder, sides[1]);
    for (uint32_t i = 0; i < finder->count; i++)
        TRY(find_covers(finder, &finder->partitions[i], layer, numbers, sides[1].size, strongest));
    return IRLS_OK;
}

/* The answer's own stronger layers cover members too. */
static irls_status count_covered(search *job, irls_layer *layer)
{
    uint32_t bound = 0, covered = 0;
    for (const irls_layer *other = job->answer->layers; other < layer; other++)
        bound += other->size;
    node_set stronger = {ARENA_NEW(job->memory, uint32_t, bound), 0};
    if (!stronger.nodes)
        return IRLS_NO_MEMORY;
    for (const irls_layer *other = job->answer->layers; other < layer; other++)
        for (uint32_t i = 0; i < other->size && other->local_modularity > layer->local_modularity;
             i++)
            stronger.nodes[stronger.size++] = other->members[i].node;
    order_ascending(stronger.nodes, stronger.size);
    for (uint32_t i = 0; i < layer->size; i++)
        covered += layer->members[i].cover || set_contains(stronger, layer->members[i].node);
    layer->hiddenness = (double)covered / layer->size;
    return IRLS_OK;
}

irls_status measure_hiddenness(search *job, const layering *layers)
{
    const cs *matrix = layers->taken->matrix;
    cover_finder finder = {.job = job, .taken = layers->taken};
    for (int entry = 0; entry < matrix->p[matrix->n]; entry++)
        finder.total_weight += matrix->x[entry] / 2;
    for (uint32_t i = 0; i < layers->count; i++)
        if (layers->partitions[i].count > 0)
            TRY(measure_parts(&finder, &layers->partitions[i]));
    for (uint32_t i = 0; i < job->answer->layer_count; i++) {
        TRY(cover_layer(&finder, &job->answer->layers[i]));
        TRY(count_covered(job, &job->answer->layers[i]));
    }
    return IRLS_OK;
}
