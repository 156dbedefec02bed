#include "sample/matrix.h"

#include <string.h>

#define UNLABELLED UINT32_MAX

static void destroy(void *matrix)
{
    cs_spfree(matrix);
}

cs *matrix_adopt(arena *memory, cs *matrix)
{
    return matrix && arena_adopt(memory, matrix, destroy) ? matrix : NULL;
}

static cs *allocate(arena *memory, uint32_t rows, uint32_t columns, size_t entries)
{
    cs *matrix = ARENA_NEW(memory, cs, 1);
    if (!matrix)
        return NULL;
    *matrix = (cs){.nzmax = (int)entries, .m = (int)rows, .n = (int)columns, .nz = -1};
    matrix->p = ARENA_NEW(memory, int, (size_t)columns + 1);
    matrix->i = ARENA_NEW(memory, int, entries);
    matrix->x = ARENA_NEW(memory, double, entries);
    return matrix->p && matrix->i && matrix->x ? matrix : NULL;
}

cs *matrix_copy_weights(arena *memory, const cs *matrix)
{
    size_t entries = (size_t)matrix->p[matrix->n];
    cs *copy = ARENA_NEW(memory, cs, 1);
    double *weights = ARENA_NEW(memory, double, entries);
    if (!copy || !weights)
        return NULL;
    *copy = *matrix;
    copy->x = memcpy(weights, matrix->x, entries * sizeof *weights);
    return copy;
}

cs *matrix_induce(arena *memory, const cs *matrix, const uint32_t *nodes, uint32_t count)
{
    int *position = ARENA_ZEROED(memory, int, matrix_order(matrix)); /* plus 1 */
    if (!position)
        return NULL;
    size_t bound = 0;
    for (uint32_t i = 0; i < count; i++) {
        position[nodes[i]] = (int)i + 1;
        bound += (size_t)(matrix->p[nodes[i] + 1] - matrix->p[nodes[i]]);
    }
    cs *induced = allocate(memory, count, count, bound);
    if (!induced)
        return NULL;
    int filled = 0;
    for (uint32_t i = 0; i < count; i++) {
        induced->p[i] = filled;
        for (int entry = matrix->p[nodes[i]], end = matrix->p[nodes[i] + 1]; entry < end; entry++) {
            int row = position[matrix->i[entry]];
            induced->i[filled] = row - 1;
            induced->x[filled] = matrix->x[entry];
            filled += row > 0;
        }
    }
    induced->p[count] = filled;
    return induced;
}

cs *matrix_aggregate(arena *memory, const cs *matrix, const uint32_t *labels, uint32_t communities)
{
    uint32_t nodes = matrix_order(matrix);
    cs *gather = allocate(memory, communities, nodes, nodes); /* P' */
    if (!gather)
        return NULL;
    for (uint32_t node = 0; node < nodes; node++) {
        gather->p[node] = (int)node;
        gather->i[node] = (int)labels[node];
        gather->x[node] = 1;
    }
    gather->p[nodes] = (int)nodes;
    /* P' A only renames rows, and cs_multiply sums the repeated entries that this leaves. */
    size_t entries = (size_t)matrix->p[nodes];
    cs renamed = *matrix;
    renamed.m = (int)communities;
    renamed.i = ARENA_NEW(memory, int, entries);
    cs *spread = matrix_adopt(memory, cs_transpose(gather, 1));
    if (!renamed.i || !spread)
        return NULL;
    for (size_t entry = 0; entry < entries; entry++)
        renamed.i[entry] = (int)labels[matrix->i[entry]];
    return matrix_adopt(memory, cs_multiply(&renamed, spread));
}

double *matrix_strengths(arena *memory, const cs *matrix)
{
    double *strengths = ARENA_NEW(memory, double, matrix_order(matrix));
    for (int node = 0; strengths && node < matrix->n; node++) {
        double sum = 0;
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
            sum += matrix->x[entry];
        strengths[node] = sum;
    }
    return strengths;
}

double *matrix_diagonal(arena *memory, const cs *matrix)
{
    double *diagonal = ARENA_ZEROED(memory, double, matrix_order(matrix));
    for (int node = 0; diagonal && node < matrix->n; node++)
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
            if (matrix->i[entry] == node)
                diagonal[node] += matrix->x[entry];
    return diagonal;
}

uint32_t matrix_components(const cs *matrix, uint32_t *labels, uint32_t *queue)
{
    uint32_t nodes = matrix_order(matrix), components = 0;
    for (uint32_t node = 0; node < nodes; node++)
        labels[node] = UNLABELLED;
    for (uint32_t root = 0; root < nodes; root++) {
        if (labels[root] != UNLABELLED)
            continue;
        labels[root] = components;
        queue[0] = root;
        for (uint32_t head = 0, tail = 1; head < tail; head++)
            for (int entry = matrix->p[queue[head]]; entry < matrix->p[queue[head] + 1]; entry++)
                if (labels[matrix->i[entry]] == UNLABELLED) {
                    labels[matrix->i[entry]] = components;
                    queue[tail++] = (uint32_t)matrix->i[entry];
                }
        components++;
    }
    return components;
}
