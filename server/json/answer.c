#include "json/answer.h"

#include "base/base.h"
#include "json/value.h"

enum { MEASURE_DIGITS = 9, SCORE_DIGITS = 4, P_DIGITS = 2 };

/* Keeps a bound from reading as certainty, and within what every JSON parser takes. */
#define LEAST_P 1e-300

static json_t *identity_json(const irls_graph *graph)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    json_t *object = value_with(json_object(), "name", value_text(info->name));
    return value_with(object, "fingerprint", json_string(info->fingerprint));
}

json_t *graph_json(const irls_graph *graph)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    json_t *attributes = json_array();
    for (uint32_t i = 0; i < info->attributes; i++)
        attributes = value_append(attributes, value_text(irls_graph_attribute_name(graph, i)));
    json_t *object = value_with(identity_json(graph), "nodes", value_count(info->nodes));
    object = value_with(object, "edges", value_count(info->edges));
    object = value_with(object, "total_weight", json_real(info->total_weight));
    object = value_with(object, "weighted", json_boolean(info->weighted));
    object = value_with(object, "attributes", attributes);
    object = value_with(object, "format_version", value_count(info->format_version));
    return value_with(object, "file_bytes", value_count(info->file_bytes));
}

json_t *node_json(const irls_graph *graph, irls_node node)
{
    json_t *object = value_with(json_object(), "id", value_text(irls_graph_id(graph, node)));
    const char *label = irls_graph_label(graph, node);
    return label ? value_with(object, "label", value_text(label)) : object;
}

static json_t *members_json(const irls_graph *graph, const irls_layer *layer)
{
    json_t *members = json_array();
    for (uint32_t i = 0; i < layer->size; i++) {
        const irls_member *member = &layer->members[i];
        json_t *object = node_json(graph, member->node);
        object = value_with(object, "score", value_rounded(member->score, SCORE_DIGITS));
        object = value_with(object, "links", value_count(member->links));
        members = value_append(members, object);
    }
    return members;
}

static json_t *layer_json(const irls_graph *graph, const irls_answer *answer, uint32_t index)
{
    const irls_layer *layer = &answer->layers[index];
    json_t *object = value_with(json_object(), "layer", value_count(index + 1));
    object = value_with(object, "role", json_string(index == 0 ? "dominant" : "hidden"));
    object = value_with(object, "size", value_count(layer->size));
    object = value_with(object, "significant", json_boolean(layer->significant));
    object = value_with(object, "group_p", value_rounded(MAX(layer->group_p, LEAST_P), P_DIGITS));
    object = value_with(object, "seed_p", value_rounded(MAX(layer->seed_p, LEAST_P), P_DIGITS));
    object = value_with(object, "local_modularity",
                        value_rounded(layer->local_modularity, MEASURE_DIGITS));
    object = value_with(object, "conductance", value_rounded(layer->conductance, MEASURE_DIGITS));
    object = value_with(object, "hiddenness", value_rounded(layer->hiddenness, SCORE_DIGITS));
    return value_with(object, "members", members_json(graph, layer));
}

static json_t *params_json(const irls_params *params)
{
    json_t *object = json_object();
    for (size_t i = 0; irls_param_at(i); i++) {
        const irls_param *param = irls_param_at(i);
        double value = irls_param_get(params, param);
        object = value_with(object, param->name,
                            param->whole ? value_count((uint64_t)value) : json_real(value));
    }
    return object;
}

static json_t *sample_json(const irls_answer *answer)
{
    json_t *object = value_with(json_object(), "nodes", value_count(answer->sample_nodes));
    object = value_with(object, "edges", value_count(answer->sample_edges));
    return value_with(object, "truncated", json_boolean(answer->sample_truncated));
}

json_t *answer_json(const irls_graph *graph, const request *asked, const irls_answer *answer)
{
    const irls_query *query = &asked->query;
    json_t *seeds = json_array(), *layers = json_array(), *warnings = json_array();
    for (size_t i = 0; i < query->seed_count; i++)
        seeds = value_append(seeds, value_text(irls_graph_id(graph, query->seeds[i])));
    for (uint32_t i = 0; i < answer->layer_count; i++)
        layers = value_append(layers, layer_json(graph, answer, i));
    for (uint32_t i = 0; i < answer->warning_count; i++)
        warnings = value_append(warnings, json_string(answer->warnings[i]));

    json_t *object = value_with(json_object(), "seeds", seeds);
    object = value_with(object, "method", json_string(irls_method_name(query->method)));
    object = value_with(object, "graph", identity_json(graph));
    object = value_with(object, "layers", layers);
    object = value_with(object, "sample", sample_json(answer));
    object = value_with(object, "params", params_json(&query->params));
    object = value_with(object, "iterations", value_count(answer->iterations));
    return value_with(object, "warnings", warnings);
}
