/* Blondel et al.'s modularity maximisation. After its first pass, a level visits only the nodes
 * with a neighbour that has moved elsewhere. */
#include "sample/partition.h"

/* A move must gain this share of the node's strength: rounding cannot then keep ties moving. */
#define LEAST_GAIN 1e-9

enum {
    /* The order of visits is random only within short stretches, so that each pass reads the
     * matrix from front to back. */
    SHUFFLED_STRETCH = 4,
    /* A level ends when a pass moves less than one node in this many. */
    SETTLED_SHARE = 50
};

typedef struct {
    double links; /* from the node in hand; 0 between nodes */
    double volume;
} community;

typedef struct {
    const cs *matrix;
    uint32_t *labels;
    const double *strengths;
    const double *loops; /* the diagonal; NULL at the first level, which has none */
    community *communities;
    bool *unsettled;
    double penalty; /* resolution / 2m */
    bool thorough;  /* visit in wholly random order, until no node moves */
} level;

static uint32_t best_community(const level *state, uint32_t node)
{
    const cs *matrix = state->matrix;
    const uint32_t *labels = state->labels;
    community *communities = state->communities;
    int first = matrix->p[node], end = matrix->p[node + 1];
    double loop = state->loops ? state->loops[node] : 0;
    for (int entry = first; entry < end; entry++)
        communities[labels[matrix->i[entry]]].links += matrix->x[entry];
    uint32_t best = labels[node];
    double strength = state->strengths[node], cost = state->penalty * strength;
    community *own = &communities[best];
    double best_gain = own->links - loop - cost * (own->volume - strength) + LEAST_GAIN * strength;
    own->links = 0;
    /* Met again with its links cleared, a community cannot win. No branch here is worth guessing.
     */
    for (int entry = first; entry < end; entry++) {
        uint32_t label = labels[matrix->i[entry]];
        double gain = communities[label].links - cost * communities[label].volume;
        communities[label].links = 0;
        best = gain > best_gain ? label : best;
        best_gain = gain > best_gain ? gain : best_gain;
    }
    return best;
}

static bool improve(level *state, uint32_t node)
{
    const cs *matrix = state->matrix;
    uint32_t *labels = state->labels, best = best_community(state, node);
    if (best == labels[node])
        return false;
    state->communities[labels[node]].volume -= state->strengths[node];
    state->communities[best].volume += state->strengths[node];
    labels[node] = best;
    bool *unsettled = state->unsettled;
    const int *neighbours = matrix->i;
    for (int entry = matrix->p[node], end = matrix->p[node + 1]; entry < end; entry++)
        unsettled[neighbours[entry]] |= labels[neighbours[entry]] != best;
    return true;
}

static irls_status move_until_settled(search *job, level *state)
{
    uint32_t nodes = matrix_order(state->matrix), moves;
    uint32_t *order = ARENA_NEW(job->memory, uint32_t, nodes);
    if (!order)
        return IRLS_NO_MEMORY;
    for (uint32_t node = 0; node < nodes; node++)
        order[node] = node;
    uint32_t stretch = state->thorough ? nodes : SHUFFLED_STRETCH;
    for (uint32_t first = 0; first < nodes; first += stretch)
        random_shuffle(&job->random, order + first, MIN(nodes - first, stretch));
    do {
        TRY(search_poll(job));
        moves = 0;
        for (uint32_t i = 0; i < nodes; i++)
            if (state->unsettled[order[i]]) {
                state->unsettled[order[i]] = false;
                moves += improve(state, order[i]);
            }
    } while (moves > (state->thorough ? 0 : nodes / SETTLED_SHARE));
    return IRLS_OK;
}

/* Renumbers the labels from 0, in order of appearance. */
static irls_status compact(search *job, uint32_t nodes, partition *parts)
{
    uint32_t *renamed = ARENA_ZEROED(job->memory, uint32_t, nodes); /* plus 1 */
    if (!renamed)
        return IRLS_NO_MEMORY;
    parts->count = 0;
    for (uint32_t node = 0; node < nodes; node++) {
        uint32_t *name = &renamed[parts->labels[node]];
        if (!*name)
            *name = ++parts->count;
        parts->labels[node] = *name - 1;
    }
    return IRLS_OK;
}

static irls_status run_level(search *job, const cs *matrix, const double *loops, double resolution,
                             bool thorough, partition *parts)
{
    arena_mark mark = job->memory->top;
    uint32_t nodes = matrix_order(matrix);
    level state = {.matrix = matrix,
                   .labels = parts->labels,
                   .loops = loops,
                   .thorough = thorough,
                   .strengths = matrix_strengths(job->memory, matrix),
                   .communities = ARENA_NEW(job->memory, community, nodes),
                   .unsettled = ARENA_NEW(job->memory, bool, nodes)};
    if (!state.strengths || !state.communities || !state.unsettled)
        return IRLS_NO_MEMORY;
    double total = 0;
    for (uint32_t node = 0; node < nodes; node++) {
        state.labels[node] = node;
        state.communities[node] = (community){.volume = state.strengths[node]};
        state.unsettled[node] = true;
        total += state.strengths[node];
    }
    state.penalty = total > 0 ? resolution / total : 0;
    TRY(move_until_settled(job, &state));
    TRY(compact(job, nodes, parts));
    arena_release(job->memory, mark);
    return IRLS_OK;
}

irls_status louvain_first_level(search *job, const cs *matrix, double resolution, partition *parts)
{
    return run_level(job, matrix, NULL, resolution, false, parts);
}

/* Whether joining the parts as `merged` says would give one of more than `largest` nodes. */
static irls_status outgrows(search *job, const partition *parts, uint32_t nodes,
                            const partition *merged, uint32_t largest, bool *too_large)
{
    uint32_t *sizes = ARENA_ZEROED(job->memory, uint32_t, merged->count);
    if (!sizes)
        return IRLS_NO_MEMORY;
    for (uint32_t node = 0; node < nodes; node++)
        *too_large |= ++sizes[merged->labels[parts->labels[node]]] > largest;
    return IRLS_OK;
}

/* The levels after the first. *coarse has a node for each of the parts, before and after. */
static irls_status merge_parts(search *job, const cs **coarse, uint32_t nodes, double resolution,
                               uint32_t largest, partition *parts)
{
    for (;;) {
        partition merged = {ARENA_NEW(job->memory, uint32_t, parts->count), 0};
        const double *loops = *coarse ? matrix_diagonal(job->memory, *coarse) : NULL;
        if (!loops || !merged.labels)
            return IRLS_NO_MEMORY;
        TRY(run_level(job, *coarse, loops, resolution, false, &merged));
        bool too_large = false;
        if (largest < nodes)
            TRY(outgrows(job, parts, nodes, &merged, largest, &too_large));
        if (too_large || merged.count == parts->count)
            return IRLS_OK;
        for (uint32_t node = 0; node < nodes; node++)
            parts->labels[node] = merged.labels[parts->labels[node]];
        parts->count = merged.count;
        *coarse = matrix_aggregate(job->memory, *coarse, merged.labels, merged.count);
    }
}

irls_status louvain_merge(search *job, const cs *matrix, const cs **coarse, double resolution,
                          partition *parts)
{
    if (parts->count == matrix_order(matrix))
        return IRLS_OK;
    if (!*coarse)
        *coarse = matrix_aggregate(job->memory, matrix, parts->labels, parts->count);
    return merge_parts(job, coarse, matrix_order(matrix), resolution, UINT32_MAX, parts);
}

static irls_status run_levels(search *job, const cs *matrix, double resolution, uint32_t largest,
                              bool thorough, partition *parts)
{
    TRY(run_level(job, matrix, NULL, resolution, thorough, parts));
    if (parts->count == matrix_order(matrix))
        return IRLS_OK;
    arena_mark mark = job->memory->top;
    const cs *coarse = matrix_aggregate(job->memory, matrix, parts->labels, parts->count);
    TRY(merge_parts(job, &coarse, matrix_order(matrix), resolution, largest, parts));
    arena_release(job->memory, mark);
    return IRLS_OK;
}

irls_status louvain_up_to(search *job, const cs *matrix, double resolution, uint32_t largest,
                          partition *parts)
{
    return run_levels(job, matrix, resolution, largest, true, parts);
}

irls_status louvain(search *job, const cs *matrix, double resolution, partition *parts)
{
    return run_levels(job, matrix, resolution, UINT32_MAX, false, parts);
}
