/* The life of a query: sample, detect, describe. */
#include "query/detect.h"

#include "base/clock.h"
#include "evidence/describe.h"
#include "groups/method.h"
#include "paper/methods.h"
#include "query/workspace.h"

#include <stdlib.h>

/* How many layers the methods look for when the count is left to them. */
enum { AUTO_LAYERS = 4 };

static method_function *const methods[IRLS_METHOD_COUNT] = {
    [IRLS_METHOD_IRLS] = method_irls,     [IRLS_METHOD_PAPER] = method_paper,
    [IRLS_METHOD_HICODE] = method_hicode, [IRLS_METHOD_MLOSP] = method_mlosp,
    [IRLS_METHOD_LOSP] = method_losp,
};

irls_workspace *irls_workspace_new(void)
{
    return calloc(1, sizeof(irls_workspace));
}

void irls_workspace_free(irls_workspace *workspace)
{
    if (!workspace)
        return;
    arena_free(&workspace->memory);
    arena_free(&workspace->lasting);
    arena_free(&workspace->casework);
    free(workspace);
}

static irls_status copy_sorted(search *job, const irls_node *nodes, size_t count, node_set *set)
{
    set->nodes = ARENA_NEW(job->memory, uint32_t, count);
    if (!set->nodes)
        return IRLS_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        set->nodes[i] = irls_filter_resolve(&job->query->filter, nodes[i]);
    set->size = (uint32_t)order_distinct(set->nodes, count);
    return IRLS_OK;
}

static void explain_shortfall(search *job)
{
    const irls_answer *answer = job->answer;
    if (answer->layer_count == 0 && job->query->layers == IRLS_LAYERS_AUTO)
        search_warn(job, "no layers: none passes the tests against chance, which clears nobody; "
                         "layers=1 gives the likeliest");
    if (answer->layer_count >= job->query->layers ||
        (job->query->method == IRLS_METHOD_LOSP && answer->layer_count == 1))
        return;
    search_warn(job, "fewer layers than asked: the seed's surroundings hold no further distinct "
                     "community");
}

static void explain_sizes(search *job)
{
    for (uint32_t i = 0; i < job->answer->layer_count; i++) {
        uint32_t size = job->answer->layers[i].size, known = job->query->sizes[i];
        if (known && size != known)
            search_warn(job, "a layer differs from its size in sizes: the search reached no "
                             "community of that size");
        if (!known && size >= job->params->max_size && job->query->method != IRLS_METHOD_HICODE)
            search_warn(job, "a layer reached params.max_size: it may be part of a larger group");
    }
}

static double lap(double *clock)
{
    double before = *clock;
    *clock = clock_ms();
    return *clock - before;
}

static void recall_view(irls_workspace *workspace, search *job)
{
    view_memo *memo = workspace->memos;
    for (view_memo *next = memo; next < workspace->memos + VIEW_MEMOS; next++) {
        if (!memcmp(next->view_key, job->view->key, sizeof next->view_key)) {
            memo = next;
            break;
        }
        memo = next->last_use < memo->last_use ? next : memo;
    }
    if (memcmp(memo->view_key, job->view->key, sizeof memo->view_key) != 0)
        memo->links.is_fitted = memo->clock.is_set = memo->overall.is_set = false;
    memcpy(memo->view_key, job->view->key, sizeof memo->view_key);
    memo->last_use = ++workspace->queries;
    job->link_model = &memo->links;
    job->clock = &memo->clock;
    job->overall = &memo->overall;
}

static irls_status run(irls_workspace *workspace, search *job)
{
    const irls_query *query = job->query;
    sample taken;
    layering layers;
    findings found = {0};
    node_set excluded;
    TRY(copy_sorted(job, query->seeds, query->seed_count, &job->seeds));
    TRY(copy_sorted(job, query->excluded, query->excluded_count, &excluded));
    double clock = clock_ms();
    if (!view_open(job->view, job->graph, excluded, &query->filter, job->lasting))
        return IRLS_NO_MEMORY;
    recall_view(workspace, job);
    TRY(sample_take(job, &taken));
    job->answer->sample_ms = lap(&clock);
    if (job->answer->sample_edges == 0) {
        search_warn(
            job,
            job->view->filter
                ? "no layers: the seed has no edges among the records that the filter lets pass"
                : "no layers: the seed has no edges to other nodes");
        return IRLS_OK;
    }
    TRY(layering_init(job, &taken, query->layers ? query->layers : AUTO_LAYERS, &layers));
    job->answer->iterations = 1;
    TRY(methods[query->method](job, &layers, &found));
    job->answer->detect_ms = lap(&clock);
    TRY(describe_findings(job, &layers, &found));
    job->answer->describe_ms = lap(&clock);
    if (!job->view->rows_exact)
        search_warn(job, "a node has so many records that only some were filtered");
    explain_shortfall(job);
    explain_sizes(job);
    return IRLS_OK;
}

static search begin(irls_workspace *workspace, const irls_graph *graph, const irls_query *query,
                    irls_answer *answer)
{
    return (search){.graph = graph,
                    .query = query,
                    .params = &query->params,
                    .view = &workspace->view,
                    .memory = &workspace->memory,
                    .lasting = &workspace->lasting,
                    .rewirings = &workspace->rewired,
                    .random = {query->params.random_seed},
                    .answer = answer};
}

static irls_status put_in_words(const search *job, irls_status status, irls_error *error)
{
    if (irls_graph_is_damaged(job->graph))
        return FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged");
    if (status == IRLS_STOPPED)
        return FAIL(error, status, "the query was stopped before it finished");
    return status == IRLS_OK && !job->view->out_of_memory ? IRLS_OK : FAIL_MEMORY(error);
}

irls_status detect_under_study(irls_workspace *workspace, const irls_graph *graph,
                               const irls_query *query, const study *watcher, irls_answer *answer,
                               irls_error *error)
{
    *answer = (irls_answer){0};
    TRY(irls_query_check(graph, query, error));
    arena_reset(&workspace->memory);
    arena_reset(&workspace->lasting);
    search job = begin(workspace, graph, query, answer);
    job.study = watcher;
    irls_status status = put_in_words(&job, run(workspace, &job), error);
    if (status != IRLS_OK)
        *answer = (irls_answer){0};
    return status;
}

irls_status irls_detect(irls_workspace *workspace, const irls_graph *graph, const irls_query *query,
                        irls_answer *answer, irls_error *error)
{
    return detect_under_study(workspace, graph, query, NULL, answer, error);
}

irls_status irls_contacts(irls_workspace *workspace, const irls_graph *graph,
                          const irls_filter *filter, irls_node node, irls_edges *edges, bool *exact,
                          irls_error *error)
{
    enum { MOST_RECORDS = 1 << 24 };
    TRY(irls_filter_check(graph, filter, error));
    if (node >= graph->header.nodes)
        return FAIL(error, IRLS_BAD_QUERY, "the graph has no node %u", node);
    node = irls_filter_resolve(filter, node);
    *edges = graph_edges(graph, node);
    *exact = true;
    if (!filter_is_set(filter) && !aliases_touch(graph, filter, node))
        return IRLS_OK;
    arena_reset(&workspace->memory);
    *edges = aliases_row(graph, filter, node, MOST_RECORDS, &workspace->memory, exact);
    if (!edges->neighbours)
        return FAIL_MEMORY(error);
    return irls_graph_is_damaged(graph) ? FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged")
                                        : IRLS_OK;
}

irls_status irls_explain(irls_workspace *workspace, const irls_graph *graph,
                         const irls_query *query, const irls_answer *answer, irls_node node,
                         irls_evidence evidence[IRLS_MAX_LAYERS], irls_error *error)
{
    if (node >= graph->header.nodes)
        return FAIL(error, IRLS_BAD_QUERY, "member: the graph has no node %u", node);
    node = irls_filter_resolve(&query->filter, node);
    search job = begin(workspace, graph, query, NULL);
    job.view->filter = job.view->filter ? &query->filter : NULL; /* the query may be a copy */
    irls_status status = copy_sorted(&job, query->seeds, query->seed_count, &job.seeds);
    for (uint32_t i = 0; i < answer->layer_count && status == IRLS_OK; i++)
        status = explain_layer(&job, &answer->layers[i], node, &evidence[i]);
    return put_in_words(&job, status, error);
}
