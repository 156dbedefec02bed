#include "wire/describe.h"

#include "base/zone.h"
#include "wire/value.h"

#include <string.h>

json_t *identity_json(const irls_graph *graph)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    json_t *object = value_with(json_object(), "name", value_text(info->name));
    return value_with(object, "fingerprint", json_string(info->fingerprint));
}

static json_t *with_records(json_t *object, const irls_graph *graph)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    json_t *kinds = json_array(), *counts = json_array(), *span = json_null(), *steps = json_null();
    for (uint32_t kind = 1; kind <= info->kinds; kind++) {
        uint64_t records = 0;
        kinds = value_append(kinds, value_text(irls_graph_kind(graph, kind, &records)));
        counts = value_append(counts, value_count(records));
    }
    if (info->first_time != IRLS_NO_TIME && info->has_steps)
        steps = value_with(
            value_with(json_object(), "first", json_integer(info->first_time / MS_PER_STEP)),
            "last", json_integer(info->last_time / MS_PER_STEP));
    else if (info->first_time != IRLS_NO_TIME)
        span = value_with(value_with(json_object(), "first", value_time(NULL, info->first_time)),
                          "last", value_time(NULL, info->last_time));
    object = value_with(object, "records", value_count(info->records));
    object = value_with(value_with(object, "kinds", kinds), "records_by_kind", counts);
    json_t *fields = json_array();
    for (uint32_t i = 0; i < info->fields; i++)
        fields = value_append(fields, value_text(irls_graph_field(graph, i)));
    object = value_with(object, "fields", fields);
    object = value_with(value_with(object, "span", span), "steps", steps);
    object =
        value_with(object, "date_order",
                   info->date_order ? json_string(date_order_name(info->date_order)) : json_null());
    object =
        value_with(object, "currency", info->currency ? value_text(info->currency) : json_null());
    return value_with(object, "timezone",
                      info->timezone ? value_text(info->timezone) : json_null());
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
    object = with_records(value_with(object, "attributes", attributes), graph);
    object = value_with(object, "format_version", value_count(info->format_version));
    return value_with(object, "file_bytes", value_count(info->file_bytes));
}

json_t *node_json(const irls_graph *graph, irls_node node)
{
    json_t *object = value_with(json_object(), "id", value_text(irls_graph_id(graph, node)));
    const char *label = irls_graph_label(graph, node);
    return label ? value_with(object, "label", value_text(label)) : object;
}

json_t *nodes_json(const irls_graph *graph, const irls_node *nodes, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        list = value_append(list, node_json(graph, nodes[i]));
    return list;
}

json_t *ids_json(const irls_graph *graph, const irls_node *nodes, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        list = value_append(list, value_text(irls_graph_id(graph, nodes[i])));
    return list;
}

json_t *with_chance(json_t *object, const irls_layer *layer, irls_node a, irls_node b)
{
    double chance;
    return irls_pair_chance(&layer->pairs, a, b, &chance)
               ? value_with(object, "chance", value_rounded(chance, 3))
               : object;
}

json_t *attributes_json(const irls_graph *graph, irls_node node)
{
    json_t *object = json_object();
    for (uint32_t i = 0; i < irls_graph_describe(graph)->attributes; i++) {
        const char *name = irls_graph_attribute_name(graph, i),
                   *value = irls_graph_attribute(graph, node, i).text;
        if (value && strcmp(name, "label") != 0)
            object = value_with(object, name, value_text(value));
    }
    return object;
}

void trait_text(const irls_graph *graph, const irls_layer *layer, const irls_trait *trait,
                char *text, size_t capacity)
{
    double base = 100.0 * trait->value.holders / (double)irls_graph_describe(graph)->nodes;
    snprintf(text, capacity, "%.0f%% %.100s %.100s, against %s%.*f%% overall",
             100.0 * trait->members / layer->size,
             irls_graph_attribute_name(graph, trait->attribute), trait->value.text,
             base < 0.1 ? "under " : "", base < 0.95, base < 0.1 ? 0.1 : base);
}

layer_averages layer_averages_of(const irls_layer *layer)
{
    layer_averages averages = {.others = layer->size - 1};
    snprintf(averages.links, sizeof averages.links, "%.1f", layer->mean_links);
    snprintf(averages.outside_links, sizeof averages.outside_links, "%.1f",
             layer->mean_outside_links);
    return averages;
}

void position_text(const layer_averages *averages, const irls_member *member, char *text,
                   size_t capacity)
{
    if (member->position == IRLS_POSITION_BROKER)
        snprintf(text, capacity,
                 "linked to %u of the other %u members, and to %u people outside the group, where "
                 "members average %s",
                 member->links, averages->others, member->outside_links, averages->outside_links);
    else
        snprintf(text, capacity, "linked to %s%u of the other %u members, where members average %s",
                 member->position == IRLS_POSITION_FRINGE ? "only " : "", member->links,
                 averages->others, averages->links);
}

json_t *profile_json(const irls_profile *profile)
{
    const irls_profile_info *info = irls_profile_describe(profile);
    json_t *object = value_with(json_object(), "name", value_text(info->name));
    return value_with(object, "fingerprint", json_string(info->fingerprint));
}
