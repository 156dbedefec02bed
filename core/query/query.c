#include "query/query.h"

#include "paper/spectral.h"

#define PARAM(field, whole, least, most)                                                           \
    {                                                                                              \
#field, whole, least, most, offsetof(irls_params, field)                                   \
    }

static const irls_param params[] = {
    PARAM(sample_size, true, 10, 100000),
    PARAM(bfs_steps, true, 1, 6),
    PARAM(iterations, true, 1, 100),
    PARAM(max_size, true, 3, IRLS_MAX_COMMUNITY),
    PARAM(max_seed_set, true, 1, 1000),
    PARAM(beta, false, 0, 1000),
    PARAM(gamma, false, 1, 1000),
    PARAM(walk_steps, true, 1, 10),
    PARAM(dimension, true, 1, MAX_DIMENSION),
    PARAM(random_seed, true, 0, UINT32_MAX),
    PARAM(use_times, true, 0, 1),
};

const char *const method_names[IRLS_METHOD_COUNT + 1] = {
    [IRLS_METHOD_IRLS] = "irls",     [IRLS_METHOD_PAPER] = "irls-paper",
    [IRLS_METHOD_HICODE] = "hicode", [IRLS_METHOD_MLOSP] = "mlosp",
    [IRLS_METHOD_LOSP] = "losp",
};

const irls_param *irls_param_at(size_t index)
{
    return index < COUNT_OF(params) ? &params[index] : NULL;
}

double irls_param_get(const irls_params *values, const irls_param *param)
{
    const void *field = (const char *)values + param->offset;
    return param->whole ? *(const uint32_t *)field : *(const double *)field;
}

static irls_status check_param(const irls_param *param, double value, irls_error *error)
{
    if (value >= param->least && value <= param->most && (!param->whole || value == floor(value)))
        return IRLS_OK;
    return FAIL(error, IRLS_BAD_QUERY, "params.%s must be a %snumber from %.0f to %.0f",
                param->name, param->whole ? "whole " : "", param->least, param->most);
}

irls_status irls_param_set(irls_params *values, const irls_param *param, double value,
                           irls_error *error)
{
    TRY(check_param(param, value, error));
    void *field = (char *)values + param->offset;
    if (param->whole)
        *(uint32_t *)field = (uint32_t)value;
    else
        *(double *)field = value;
    return IRLS_OK;
}

const char *irls_method_name(irls_method method)
{
    return (unsigned)method < IRLS_METHOD_COUNT ? method_names[method] : NULL;
}

bool irls_method_named(const char *name, irls_method *method)
{
    for (int i = 0; i < IRLS_METHOD_COUNT; i++)
        if (!strcmp(name, method_names[i])) {
            *method = (irls_method)i;
            return true;
        }
    return false;
}

void irls_query_init(irls_query *query, irls_method method)
{
    *query = (irls_query){.layers = USUAL_LAYERS, .method = method};
    query->params = (irls_params){.sample_size = 10000,
                                  .bfs_steps = 3,
                                  .iterations = 10,
                                  .max_size = 150,
                                  .max_seed_set = 18,
                                  .beta = 0.3,
                                  .gamma = 1.05,
                                  .walk_steps = 2,
                                  .dimension = 2,
                                  .use_times = 1};
    if (method == IRLS_METHOD_IRLS) {
        query->params.sample_size = 700;
        query->params.iterations = 1;
        query->params.max_size = 600;
        query->params.max_seed_set = 9;
    }
}

static irls_status check_nodes(const irls_graph *graph, const irls_query *query, irls_error *error)
{
    if (query->seed_count < 1 || query->seed_count > IRLS_MAX_SEEDS)
        return FAIL(error, IRLS_BAD_QUERY, "seeds must list 1 to %d ids", IRLS_MAX_SEEDS);
    if (query->excluded_count > IRLS_MAX_EXCLUDED)
        return FAIL(error, IRLS_BAD_QUERY, "exclude may list at most %d ids", IRLS_MAX_EXCLUDED);
    for (size_t i = 0; i < query->seed_count; i++)
        if (query->seeds[i] >= graph->header.nodes)
            return FAIL(error, IRLS_BAD_QUERY, "seeds: the graph has no node %u", query->seeds[i]);
    for (size_t i = 0; i < query->excluded_count; i++) {
        if (query->excluded[i] >= graph->header.nodes)
            return FAIL(error, IRLS_BAD_QUERY, "exclude: the graph has no node %u",
                        query->excluded[i]);
        for (size_t j = 0; j < query->seed_count; j++)
            if (irls_filter_resolve(&query->filter, query->excluded[i]) ==
                irls_filter_resolve(&query->filter, query->seeds[j]))
                return FAIL(error, IRLS_BAD_QUERY, "exclude must not list a seed");
    }
    return IRLS_OK;
}

static irls_status check_sizes(const irls_query *query, irls_error *error)
{
    if (query->sizes[0] && query->method == IRLS_METHOD_HICODE)
        return FAIL(error, IRLS_BAD_QUERY, "sizes does not apply to the method hicode");
    for (uint32_t layer = 0; layer < IRLS_MAX_LAYERS; layer++) {
        uint32_t size = query->sizes[layer];
        if ((size > 0) != (query->sizes[0] && layer < query->layers))
            return FAIL(error, IRLS_BAD_QUERY, "sizes must give one size for each of the layers");
        if (size && (size < MAX(2, query->seed_count) || size > IRLS_MAX_COMMUNITY))
            return FAIL(error, IRLS_BAD_QUERY, "sizes must each be from %zu to %d",
                        MAX(2, query->seed_count), IRLS_MAX_COMMUNITY);
    }
    return IRLS_OK;
}

irls_status irls_query_check(const irls_graph *graph, const irls_query *query, irls_error *error)
{
    if (!irls_method_name(query->method))
        return FAIL(error, IRLS_BAD_QUERY, "method is unknown");
    if (query->layers > IRLS_MAX_LAYERS)
        return FAIL(error, IRLS_BAD_QUERY, "layers must be 1 to %d, or auto", IRLS_MAX_LAYERS);
    for (size_t i = 0; i < COUNT_OF(params); i++)
        TRY(check_param(&params[i], irls_param_get(&query->params, &params[i]), error));
    TRY(irls_filter_check(graph, &query->filter, error));
    if (query->activity && graph->record_count == 0)
        return FAIL(error, IRLS_BAD_QUERY, "include=activity: " NO_RECORDS);
    TRY(check_nodes(graph, query, error));
    return check_sizes(query, error);
}
