#include "paper/methods.h"

static double reduction(part_weights part, uint32_t nodes)
{
    if (part.inner_weight == 0 || part.size == nodes)
        return 1;
    double size = part.size;
    double p = part.inner_weight / (size * (size - 1) / 2);                     /* Eq. 2 */
    double q = (part.volume - 2 * part.inner_weight) / (size * (nodes - size)); /* Eq. 3 */
    return MAX(MIN(q / p, 1), 0);
}

irls_status weaken(search *job, cs *matrix, const partition *parts)
{
    const part_weights *weights = partition_weigh(job->memory, matrix, parts);
    if (!weights)
        return IRLS_NO_MEMORY;
    for (int node = 0; node < matrix->n; node++) {
        uint32_t label = parts->labels[node];
        const double factors[2] = {1, reduction(weights[label], matrix_order(matrix))};
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
            matrix->x[entry] *= factors[parts->labels[matrix->i[entry]] == label]; /* Eq. 4 */
    }
    return search_poll(job);
}
