#include "groups/closeness.h"

#include "tuning.h"

/* Mass that walks out of the sample is lost. Updating in place, outward from the seeds, carries
 * it further in a step than a product would. */
static void push_pagerank(const closeness *near, double *waiting)
{
    const cs *matrix = near->taken->matrix;
    uint32_t seeds = near->taken->seed_count;
    for (uint32_t seed = 0; seed < seeds; seed++)
        waiting[seed] = 1;
    for (int step = 0; step < PAGERANK_STEPS; step++)
        for (int node = 0; node < matrix->n; node++) {
            if (waiting[node] == 0)
                continue;
            double share = (1 - PAGERANK_RESTART) * waiting[node] / near->strengths[node];
            near->pagerank[node] += waiting[node];
            waiting[node] = 0;
            for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
                waiting[matrix->i[entry]] += share * matrix->x[entry];
        }
    double total = 0;
    for (uint32_t node = seeds; node < matrix_order(matrix); node++)
        total += near->pagerank[node] += waiting[node];
    for (int node = 0; node < matrix->n && total > 0; node++)
        near->pagerank[node] /= total;
}

static void compare_links(const closeness *near, double *of_seeds)
{
    const cs *matrix = near->taken->matrix;
    double strength = 0;
    for (uint32_t seed = 0; seed < near->taken->seed_count; seed++) {
        strength += near->strengths[seed] + 1;
        of_seeds[seed]++;
        for (int entry = matrix->p[seed]; entry < matrix->p[seed + 1]; entry++)
            of_seeds[matrix->i[entry]] += matrix->x[entry];
    }
    for (int node = 0; node < matrix->n; node++) {
        if (of_seeds[node] == 0)
            continue;
        near->similarity[node] += MIN(of_seeds[node], 1);
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
            near->similarity[matrix->i[entry]] += MIN(of_seeds[node], matrix->x[entry]);
    }
    for (int node = 0; node < matrix->n; node++)
        near->similarity[node] /=
            sqrt(strength / near->taken->seed_count * (near->strengths[node] + 1));
}

irls_status closeness_measure(search *job, const sample *taken, closeness *near)
{
    uint32_t nodes = taken->map.count;
    *near = (closeness){taken, ARENA_NEW(job->memory, double, nodes),
                        ARENA_ZEROED(job->memory, double, nodes),
                        ARENA_ZEROED(job->memory, double, nodes)};
    double *scratch = ARENA_ZEROED(job->memory, double, 2 * nodes);
    if (!near->strengths || !near->pagerank || !near->similarity || !scratch)
        return IRLS_NO_MEMORY;
    for (uint32_t node = 0; node < nodes; node++)
        near->strengths[node] = MAX(view_damped_strength(job->view, taken->map.nodes[node]), 1e-15);
    push_pagerank(near, scratch);
    compare_links(near, scratch + nodes);
    return search_poll(job);
}
