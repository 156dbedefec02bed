/* How small a cell the default method finds in a given graph. */
#include "base/base.h"
#include "bench/planted_copy.h"
#include "bench/truth.h"

/* A copy takes cells until a tenth of the nodes are in one, so that they barely change the graph.
 */
enum { NODES_PER_MEMBER = 10 };
enum { USUAL_CELLS = 20, MOST_CELLS = 10000, LAYERS_ASKED = 4 };

static const uint32_t ladder[] = {4, 5, 6, 8, 12, 16};

typedef struct {
    const irls_graph *graph;
    const irls_evaluate_cells_options *options;
    irls_cell_evaluation *result;
    size_t first_shape;
    record_tempo tempo;
    bool has_times;
    uint32_t linked_nodes, done, total;
    random_source random;
    arena memory;
    irls_workspace *workspace;
    irls_error *error;
} evaluator;

static bool has_contacts(const void *graph, irls_node node)
{
    return irls_graph_edges(graph, node).degree > 0;
}

static irls_node random_contact(const void *graph, irls_node node, random_source *random)
{
    irls_edges edges = irls_graph_edges(graph, node);
    return edges.neighbours[random_below(random, edges.degree)];
}

/* Trials go through the shapes, then the sizes, and then start again, so each copy has a mix. */
static uint32_t shape_of(const evaluator *job, uint32_t trial)
{
    return trial % job->result->shape_count;
}

static uint32_t rung_of(const evaluator *job, uint32_t trial)
{
    return trial / job->result->shape_count % job->result->size_count;
}

static irls_status score_cell(evaluator *job, const irls_graph *copy, const planting *plan,
                              uint32_t index, irls_cell_score *score)
{
    const planted_cell *cell = &plan->cells[index];
    irls_query query = job->options->query;
    query.seeds = &cell->members[random_below(&job->random, cell->size)];
    query.seed_count = 1;
    query.layers = LAYERS_ASKED;
    irls_answer answer;
    TRY(irls_detect(job->workspace, copy, &query, &answer, job->error));
    double found = 0, shown = 0;
    for (const irls_layer *layer = answer.layers; layer < answer.layers + answer.layer_count;
         layer++) {
        uint32_t shared = 0;
        for (uint32_t i = 0; i < layer->size; i++)
            shared += plan->cell_of[layer->members[i].node] == index + 1;
        double f1 = f1_score(shared, cell->size, layer->size);
        found = MAX(found, f1);
        shown = layer->significant ? MAX(shown, f1) : shown;
    }
    score->found += found;
    score->shown += shown;
    return IRLS_OK;
}

static irls_status score_next_copy(evaluator *job)
{
    irls_cell_evaluation *result = job->result;
    cell_host host = {(uint32_t)irls_graph_describe(job->graph)->nodes, job->graph, has_contacts,
                      random_contact, job->has_times ? &job->tempo : NULL};
    planting plan;
    arena_reset(&job->memory);
    if (!planting_open(&plan, &host, job->total - job->done, &job->random, &job->memory))
        return FAIL_MEMORY(job->error);
    for (uint32_t trial = job->done; trial < job->total; trial++) {
        uint32_t size = result->sizes[rung_of(job, trial)];
        if (plan.count > 0 && plan.members + size > job->linked_nodes / NODES_PER_MEMBER)
            break;
        if (!planting_add(&plan, cell_recipe_at(job->first_shape + shape_of(job, trial)), size))
            return FAIL_MEMORY(job->error);
    }
    irls_graph *copy;
    TRY(planted_copy_open(job->graph, &plan, &copy, job->error));
    irls_status status = IRLS_OK;
    for (uint32_t i = 0; i < plan.count && status == IRLS_OK; i++, job->done++) {
        irls_shape_scores *shape = &result->shapes[shape_of(job, job->done)];
        status = score_cell(job, copy, &plan, i, &shape->by_size[rung_of(job, job->done)]);
        progress_report(&job->options->progress, "cells", job->done + 1, job->total);
    }
    irls_graph_close(copy);
    return status;
}

static irls_status choose_sizes(evaluator *job)
{
    irls_cell_evaluation *result = job->result;
    const uint32_t *asked = &job->options->cells.size, *sizes = *asked ? asked : ladder;
    for (irls_node node = 0; node < irls_graph_describe(job->graph)->nodes; node++)
        job->linked_nodes += has_contacts(job->graph, node);
    for (size_t i = 0; i < (*asked ? 1 : COUNT_OF(ladder)); i++)
        if (sizes[i] * LEAST_NODES_PER_MEMBER <= job->linked_nodes)
            result->sizes[result->size_count++] = sizes[i];
    if (result->size_count == 0)
        return FAIL(job->error, IRLS_BAD_INPUT,
                    "the graph is too small to hide a cell of %u: that takes %u nodes with an "
                    "edge, and it has %u",
                    sizes[0], sizes[0] * LEAST_NODES_PER_MEMBER, job->linked_nodes);
    return IRLS_OK;
}

static void summarise(const irls_cell_evaluation *result, irls_shape_scores *shape)
{
    bool reliable = true;
    for (uint32_t rung = result->size_count; rung-- > 0;) {
        shape->by_size[rung].found /= result->cells;
        shape->by_size[rung].shown /= result->cells;
        reliable = reliable && shape->by_size[rung].shown >= IRLS_RELIABLE_F1;
        if (reliable)
            shape->reliable_from = result->sizes[rung];
    }
}

static irls_status run(evaluator *job)
{
    const irls_cell_options *cells = &job->options->cells;
    irls_cell_evaluation *result = job->result;
    size_t shapes;
    /* Copying follows every offset. */
    TRY(irls_graph_verify(job->graph, job->error));
    job->has_times = tempo_measure(job->graph, &(random_source){0}, &job->tempo);
    const char *no_times =
        job->has_times ? NULL
                       : "import the graph from rows with a time, which is not the same in all";
    TRY(cell_recipes_asked(cells, no_times, &job->first_shape, &shapes, job->error));
    if (cells->count > MOST_CELLS)
        return FAIL(job->error, IRLS_BAD_INPUT, "at most %d cells of each shape and size are tried",
                    MOST_CELLS);
    if (!job->workspace)
        return FAIL_MEMORY(job->error);
    *result = (irls_cell_evaluation){.cells = cells->count ? cells->count : USUAL_CELLS,
                                     .shape_count = (uint32_t)shapes};
    TRY(choose_sizes(job));
    job->total = result->cells * result->shape_count * result->size_count;
    while (job->done < job->total)
        TRY(score_next_copy(job));
    for (size_t i = 0; i < shapes; i++) {
        result->shapes[i].shape = irls_cell_shape_at(job->first_shape + i);
        summarise(result, &result->shapes[i]);
    }
    return IRLS_OK;
}

irls_status irls_evaluate_cells(const irls_graph *graph, const irls_evaluate_cells_options *options,
                                irls_cell_evaluation *result, irls_error *error)
{
    evaluator job = {.graph = graph,
                     .options = options,
                     .result = result,
                     .random = {random_mix(options->draw)},
                     .workspace = irls_workspace_new(),
                     .error = error};
    irls_status status = run(&job);
    irls_workspace_free(job.workspace);
    arena_free(&job.memory);
    return status;
}
