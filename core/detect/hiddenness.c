/* Hiddenness: the share of a community's members that stronger communities of the sample cover. */
#include "detect/methods.h"

typedef struct {
    search *job;
    const sample *taken;
    double total_weight;
    const part_weights *weights[IRLS_MAX_LAYERS]; /* of each layer's parts, unweakened */
} cover_finder;

static double strength_of(const cover_finder *finder, part_weights part)
{
    return local_modularity(part.inner_weight, part.volume, MAX(part.size, 1),
                            finder->total_weight);
}

/* Marks the members that lie in a stronger part, unless the part is much the same community. */
static irls_status mark_covered(const cover_finder *finder, const partition *parts,
                                const part_weights *weights, const uint32_t *numbers, uint32_t size,
                                part_weights own, bool *covered)
{
    uint32_t *shared = ARENA_ZEROED(finder->job->memory, uint32_t, parts->count);
    if (!shared)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < size; i++)
        if (numbers[i] != NODE_ABSENT)
            shared[parts->labels[numbers[i]]]++;
    for (uint32_t i = 0; i < size; i++) {
        if (numbers[i] == NODE_ABSENT)
            continue;
        uint32_t label = parts->labels[numbers[i]];
        covered[i] |= 2 * shared[label] < MIN(own.size, weights[label].size) &&
                      strength_of(finder, weights[label]) > strength_of(finder, own);
    }
    return IRLS_OK;
}

static irls_status measure_layer(const cover_finder *finder, const layering *layers,
                                 irls_answer *answer, uint32_t index)
{
    arena *memory = finder->job->memory;
    irls_layer *layer = &answer->layers[index];
    uint32_t *numbers = ARENA_NEW(memory, uint32_t, layer->size);
    uint32_t *nodes = ARENA_NEW(memory, uint32_t, layer->size);
    bool *covered = ARENA_ZEROED(memory, bool, layer->size);
    partition inside = {ARENA_ZEROED(memory, uint32_t, finder->taken->map.count), 2};
    if (!numbers || !nodes || !covered || !inside.labels)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < layer->size; i++) {
        nodes[i] = layer->members[i].node;
        numbers[i] = node_map_find(&finder->taken->map, nodes[i]);
        if (numbers[i] != NODE_ABSENT)
            inside.labels[numbers[i]] = 1;
    }
    const part_weights *own = partition_weigh(memory, finder->taken->matrix, &inside);
    node_map members;
    if (!own || !node_map_of(&members, memory, nodes, layer->size))
        return IRLS_NO_MEMORY;
    for (uint32_t other = 0; other < layers->count; other++)
        if (layers->partitions[other].count > 0)
            TRY(mark_covered(finder, &layers->partitions[other], finder->weights[other], numbers,
                             layer->size, own[1], covered));
    for (const irls_layer *other = answer->layers; other < layer; other++)
        for (uint32_t i = 0; i < other->size && other->local_modularity > layer->local_modularity;
             i++) {
            uint32_t position = node_map_find(&members, other->members[i].node);
            if (position != NODE_ABSENT)
                covered[position] = true;
        }
    uint32_t count = 0;
    for (uint32_t i = 0; i < layer->size; i++)
        count += covered[i];
    layer->hiddenness = (double)count / layer->size;
    return IRLS_OK;
}

irls_status measure_hiddenness(search *job, const layering *layers)
{
    const cs *matrix = layers->taken->matrix;
    cover_finder finder = {.job = job, .taken = layers->taken};
    for (int entry = 0; entry < matrix->p[matrix->n]; entry++)
        finder.total_weight += matrix->x[entry] / 2;
    for (uint32_t layer = 0; layer < layers->count; layer++) {
        if (layers->partitions[layer].count == 0)
            continue;
        finder.weights[layer] = partition_weigh(job->memory, matrix, &layers->partitions[layer]);
        if (!finder.weights[layer])
            return IRLS_NO_MEMORY;
    }
    for (uint32_t index = 0; index < job->answer->layer_count; index++)
        TRY(measure_layer(&finder, layers, job->answer, index));
    return IRLS_OK;
}
