#include "sample/partition.h"

irls_status partition_around(search *job, const cs *matrix, node_set community, partitioner *divide,
                             double resolution, partition *parts)
{
    uint32_t nodes = matrix_order(matrix);
    bool *inside = ARENA_ZEROED(job->memory, bool, nodes);
    node_set rest = {ARENA_NEW(job->memory, uint32_t, nodes), 0};
    partition of_rest = {ARENA_NEW(job->memory, uint32_t, nodes), 0};
    if (!inside || !rest.nodes || !of_rest.labels)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < community.size; i++)
        inside[community.nodes[i]] = true;
    for (uint32_t node = 0; node < nodes; node++)
        if (!inside[node])
            rest.nodes[rest.size++] = node;
    const cs *remainder = matrix_induce(job->memory, matrix, rest.nodes, rest.size);
    if (!remainder)
        return IRLS_NO_MEMORY;
    TRY(divide(job, remainder, resolution, &of_rest));
    memset(parts->labels, 0, nodes * sizeof *parts->labels);
    for (uint32_t i = 0; i < rest.size; i++)
        parts->labels[rest.nodes[i]] = of_rest.labels[i] + 1;
    parts->count = of_rest.count + 1;
    return IRLS_OK;
}

part_weights *partition_weigh(arena *memory, const cs *matrix, const partition *parts)
{
    static const double zero_or_one[2] = {0, 1}; /* a branch here would be a coin toss */
    part_weights *weights = ARENA_ZEROED(memory, part_weights, parts->count);
    for (int node = 0; weights && node < matrix->n; node++) {
        uint32_t label = parts->labels[node];
        double inner = 0, strength = 0;
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++) {
            strength += matrix->x[entry];
            inner += zero_or_one[parts->labels[matrix->i[entry]] == label] * matrix->x[entry];
        }
        weights[label].size++;
        weights[label].inner_weight += inner / 2;
        weights[label].volume += strength;
    }
    return weights;
}
