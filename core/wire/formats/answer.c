/* An answer as JSON. */
#include "base/base.h"
#include "wire/describe.h"
#include "wire/formats/render.h"
#include "wire/json_text.h"
#include "wire/reason.h"
#include "wire/records.h"
#include "wire/timing.h"
#include "wire/value.h"

enum { MEASURE_DIGITS = 9, SCORE_DIGITS = 4, P_DIGITS = 2 };

/* Keeps a bound from reading as certainty, and within what every JSON parser takes. */
#define LEAST_P 1e-300

static void write_member(json_text *out, const findings_view *view, const layer_averages *averages,
                         const irls_member *member)
{
    const char *label = irls_graph_label(view->graph, member->node);
    char reason[160];
    position_text(averages, member, reason, sizeof reason);
    json_text_raw(out, "{\"id\":");
    json_text_string(out, irls_graph_id(view->graph, member->node));
    if (label) {
        json_text_raw(out, ",\"label\":");
        json_text_string(out, label);
    }
    json_text_raw(out, ",\"score\":");
    json_text_rounded(out, member->score, SCORE_DIGITS);
    json_text_raw(out, ",\"links\":");
    json_text_count(out, member->links);
    json_text_raw(out, ",\"position\":");
    json_text_string(out, irls_position_name(member->position));
    json_text_raw(out, ",\"reason\":");
    json_text_string(out, reason);
    if (view->asked->include & INCLUDE_ATTRIBUTES) {
        json_text_raw(out, ",\"attributes\":{");
        json_text_fields(out, attributes_json(view->graph, member->node));
        json_text_raw(out, "}");
    }
    json_text_raw(out, "}");
}

static json_t *traits_json(const irls_graph *graph, const irls_layer *layer)
{
    json_t *traits = json_array();
    for (const irls_trait *trait = layer->traits; trait < layer->traits + layer->trait_count;
         trait++) {
        char text[256];
        trait_text(graph, layer, trait, text, sizeof text);
        json_t *object = value_with(json_object(), "attribute",
                                    value_text(irls_graph_attribute_name(graph, trait->attribute)));
        object = value_with(object, "value", value_text(trait->value.text));
        object = value_with(object, "share",
                            value_rounded((double)trait->members / layer->size, SCORE_DIGITS));
        object = value_with(
            object, "base_rate",
            value_rounded(trait->value.holders / (double)irls_graph_describe(graph)->nodes,
                          SCORE_DIGITS));
        traits = value_append(traits, value_with(object, "text", value_text(text)));
    }
    return traits;
}

/* The members, seeds aside, that the layer has in common with each other one. */
static json_t *overlaps_json(const findings_view *view, uint32_t index)
{
    json_t *overlaps = json_array();
    const roster *people = &view->people;
    for (uint32_t other = 0; other < view->answer->layer_count; other++) {
        json_t *ids = json_array();
        for (const roster_entry *entry = people->entries;
             other != index && entry < people->entries + people->count; entry++)
            if (entry->member[index] && entry->member[other] && !entry->is_seed)
                ids = value_append(ids, value_text(irls_graph_id(view->graph, entry->node)));
        if (ids && json_array_size(ids) == 0)
            json_decref(ids);
        else
            overlaps = value_append(
                overlaps, value_with(json_pack("{si}", "layer", (int)other + 1), "members", ids));
    }
    return overlaps;
}

/* Besides a layer's index: between members of different layers, or to a node of a wider scale. */
enum { ACROSS_LAYERS = IRLS_MAX_LAYERS, BEYOND_LAYERS };

static bool lies(const roster_edge *edge, unsigned where)
{
    unsigned common = edge->source->layers & edge->target->layers;
    if (!edge->source->layers || !edge->target->layers)
        return where == BEYOND_LAYERS;
    return where == ACROSS_LAYERS ? !common : common >> where & 1;
}

static json_t *edges_json(const findings_view *view, unsigned where)
{
    json_t *edges = json_array();
    for (size_t i = 0; roster_edge_at(&view->people, i); i++) {
        const roster_edge *edge = roster_edge_at(&view->people, i);
        if (!lies(edge, where))
            continue;
        json_t *object = value_with(json_object(), "source",
                                    value_text(irls_graph_id(view->graph, edge->source->node)));
        object = value_with(object, "target",
                            value_text(irls_graph_id(view->graph, edge->target->node)));
        object = with_directions(value_with(object, "weight", json_real(edge->weight)), edge);
        if (where < ACROSS_LAYERS)
            object = with_chance(object, &view->answer->layers[where], edge->source->node,
                                 edge->target->node);
        edges = value_append(edges, object);
    }
    return edges;
}

static json_t *scales_json(const irls_graph *graph, const irls_layer *layer)
{
    json_t *object = value_with(json_object(), "tighter",
                                ids_json(graph, layer->tighter.nodes, layer->tighter.size));
    return value_with(object, "wider", ids_json(graph, layer->wider.nodes, layer->wider.size));
}

/* The nodes that only a wider scale holds, so that a client can show them by name. */
static json_t *scale_nodes_json(const findings_view *view)
{
    json_t *nodes = json_array();
    const roster *people = &view->people;
    for (const roster_entry *entry = people->entries; entry < people->entries + people->count;
         entry++) {
        if (entry->layers)
            continue;
        json_t *object = node_json(view->graph, entry->node);
        if (view->asked->include & INCLUDE_ATTRIBUTES)
            object = value_with(object, "attributes", attributes_json(view->graph, entry->node));
        nodes = value_append(nodes, object);
    }
    return nodes;
}

static json_t *with_basis(json_t *object, const findings_view *view, const irls_layer *layer)
{
    const irls_graph *graph = view->graph;
    object = value_with(object, "basis", json_string(irls_basis_name(layer->basis)));
    object =
        value_with(object, "reason", value_text(reason_of(graph, view->asked->zone, layer).text));
    object = value_with(object, "links", value_count(layer->links));
    if (layer->basis == IRLS_BASIS_UNEXPECTED_LINKS)
        object = value_with(object, "expected_links",
                            value_rounded(layer->expected_links, SCORE_DIGITS));
    object = with_timing(object, graph, view->asked->zone, layer);
    if (layer->sides[0].size == 0)
        return object;
    json_t *sides = json_array();
    for (size_t i = 0; i < COUNT_OF(layer->sides); i++)
        sides = value_append(sides, ids_json(graph, layer->sides[i].nodes, layer->sides[i].size));
    return value_with(object, "sides", sides);
}

static json_t *layer_measures(const findings_view *view, uint32_t index)
{
    const irls_layer *layer = &view->answer->layers[index];
    json_t *object = value_with(json_object(), "layer", value_count(index + 1));
    object = value_with(object, "role", json_string(index == 0 ? "dominant" : "hidden"));
    object = value_with(object, "size", value_count(layer->size));
    object = value_with(object, "significant", json_boolean(layer->significant));
    object = value_with(object, "group_p", value_rounded(MAX(layer->group_p, LEAST_P), P_DIGITS));
    object = value_with(object, "seed_p", value_rounded(MAX(layer->seed_p, LEAST_P), P_DIGITS));
    object = value_with(object, "tested_above", value_rounded(layer->tested_above, SCORE_DIGITS));
    object = value_with(object, "local_modularity",
                        value_rounded(layer->local_modularity, MEASURE_DIGITS));
    object = value_with(object, "conductance", value_rounded(layer->conductance, MEASURE_DIGITS));
    object = value_with(object, "hiddenness", value_rounded(layer->hiddenness, SCORE_DIGITS));
    object = with_layer_records(with_basis(object, view, layer), view->graph, layer);
    object = value_with(object, "traits", traits_json(view->graph, layer));
    return value_with(object, "overlaps", overlaps_json(view, index));
}

/* What `include` adds to a layer. */
static json_t *layer_extras(const findings_view *view, uint32_t index)
{
    const irls_layer *layer = &view->answer->layers[index];
    json_t *object = json_object();
    if (layer->activity)
        object = value_with(
            object, "activity",
            activity_json(view->graph, view->asked->zone, layer->activity, view->answer->overall));
    if (view->asked->query.scales)
        object = value_with(object, "scales", scales_json(view->graph, layer));
    return view->asked->include & INCLUDE_EDGES
               ? value_with(object, "edges", edges_json(view, index))
               : object;
}

static void write_layer(json_text *out, const findings_view *view, uint32_t index)
{
    const irls_layer *layer = &view->answer->layers[index];
    layer_averages averages = layer_averages_of(layer);
    json_text_raw(out, "{");
    json_text_fields(out, layer_measures(view, index));
    json_text_raw(out, ",\"members\":[");
    for (uint32_t i = 0; i < layer->size; i++) {
        json_text_raw(out, i ? "," : "");
        write_member(out, view, &averages, &layer->members[i]);
    }
    json_t *extras = layer_extras(view, index);
    json_text_raw(out, json_object_size(extras) ? "]," : "]");
    json_text_fields(out, extras);
    json_text_raw(out, "}");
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

static json_t *before_layers(const irls_graph *graph, const request *asked)
{
    const irls_query *query = &asked->query;
    json_t *object =
        value_with(json_object(), "seeds", ids_json(graph, query->seeds, query->seed_count));
    object = value_with(object, "method", json_string(irls_method_name(query->method)));
    object = value_with(object, "graph", identity_json(graph));
    if (query->profile)
        object = value_with(object, "profile", profile_json(query->profile));
    return with_filter(object, graph, asked);
}

static json_t *after_layers(const findings_view *view)
{
    const irls_graph *graph = view->graph;
    const irls_query *query = &view->asked->query;
    const irls_answer *answer = view->answer;
    json_t *object = json_object(), *warnings = json_array();
    for (uint32_t i = 0; i < answer->warning_count; i++)
        warnings = value_append(warnings, json_string(answer->warnings[i]));
    if (answer->overall)
        object = value_with(object, "activity",
                            activity_json(graph, view->asked->zone, answer->overall, NULL));
    if (view->asked->include & INCLUDE_EDGES)
        object = value_with(object, "cross_edges", edges_json(view, ACROSS_LAYERS));
    if (query->scales)
        object = value_with(object, "scale_nodes", scale_nodes_json(view));
    if (query->scales && view->asked->include & INCLUDE_EDGES)
        object = value_with(object, "scale_edges", edges_json(view, BEYOND_LAYERS));
    object = value_with(object, "sample", sample_json(answer));
    object = value_with(object, "params", params_json(&query->params));
    object = value_with(object, "iterations", value_count(answer->iterations));
    return value_with(object, "warnings", warnings);
}

char *answer_as_json(const findings_view *view)
{
    json_text out = {0};
    json_text_raw(&out, "{");
    json_text_fields(&out, before_layers(view->graph, view->asked));
    json_text_raw(&out, ",\"layers\":[");
    for (uint32_t i = 0; i < view->answer->layer_count; i++) {
        json_text_raw(&out, i ? "," : "");
        write_layer(&out, view, i);
    }
    json_text_raw(&out, "],");
    json_text_fields(&out, after_layers(view));
    json_text_raw(&out, "}");
    return json_text_finish(&out);
}
