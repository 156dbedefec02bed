/* The groups of a synthetic network, and the edges that they and the noise give. */
#include "base/base.h"
#include "bench/generator.h"

#include <math.h>

#define DEGREE_TAIL 2.0 /* Pareto indices: the densities fall as x^-3 and x^-2.2 */
#define WEIGHT_TAIL 1.2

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

bool layers_plant(generator *job, arena *memory)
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

/* Miller and Hagberg's skipping: the chance only falls along the row, so jump by the last chance
 * and accept by the ratio. */
static void visit_noise(generator *job, uint32_t node, edge_visitor *visit)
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
            visit(job, node, other, job->layer_count);
        bound = chance;
    }
}

void layers_visit_edges(generator *job, edge_visitor *visit)
{
    for (uint32_t node = 0; node < job->nodes && !(job->out && ferror(job->out)); node++) {
        for (uint32_t i = 0; i < job->layer_count; i++) {
            const uint32_t *next = job->layers[i].next;
            for (uint32_t other = next[node]; other != NO_NODE; other = next[other])
                if (linking_layer(job, node, other) == i)
                    visit(job, node, other, i);
        }
        visit_noise(job, node, visit);
        if (node % 1024 == 0 || node + 1 == job->nodes)
            progress_report(job->progress, "generating", node + 1, job->nodes);
    }
}

double layers_draw_weight(random_source *random)
{
    return floor(pow(1 - random_unit(random), -1 / WEIGHT_TAIL));
}
