#include "detect/partition.h"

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
