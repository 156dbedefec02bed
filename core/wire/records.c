#include "wire/records.h"

#include "base/zone.h"
#include "wire/describe.h"
#include "wire/value.h"

#include <math.h>
#include <string.h>

enum { SHARE_DIGITS = 4, WEIGHT_DIGITS = 12 };

/* A list for each person, with the id that they go by first. */
static json_t *same_json(const irls_graph *graph, const irls_filter *filter)
{
    json_t *lists = json_array();
    const irls_alias *end = filter->same + filter->same_count;
    for (const irls_alias *first = filter->same; first < end; first++) {
        const irls_alias *each = filter->same;
        while (each->node != first->node)
            each++;
        if (each < first)
            continue;
        json_t *ids = ids_json(graph, &first->node, 1);
        for (; each < end; each++)
            if (each->node == first->node)
                ids = value_append(ids, value_text(irls_graph_id(graph, each->alias)));
        lists = value_append(lists, ids);
    }
    return lists;
}

static json_t *with_conditions(json_t *shown, const request *asked)
{
    if (asked->min_weight.given)
        shown = value_with(shown, "min_weight", json_real(asked->min_weight.number));
    if (asked->max_weight.given)
        shown = value_with(shown, "max_weight", json_real(asked->max_weight.number));
    if (asked->where.count == 0)
        return shown;
    json_t *where = json_array();
    for (size_t i = 0; i < asked->where.count; i++)
        where = value_append(where, value_text(asked->where.texts[i]));
    return value_with(shown, "where", where);
}

json_t *with_filter(json_t *object, const irls_graph *graph, const request *asked)
{
    const irls_filter *filter = &asked->query.filter;
    const irls_zone *zone = filter->zone;
    if (zone && !zone_has_steps(zone))
        object = value_with(object, "timezone", json_string(irls_zone_name(zone)));
    if (filter->same_count > 0)
        object = value_with(object, "same", same_json(graph, filter));
    if (!filter->has_from && !filter->has_to && !filter->has_kinds && !filter->has_min_weight &&
        !filter->has_max_weight && filter->where_count == 0)
        return object;
    json_t *shown = json_object(), *kinds = filter->has_kinds ? json_array() : json_null();
    for (uint32_t kind = 1; filter->has_kinds && irls_graph_kind(graph, kind, NULL); kind++)
        if (filter->kinds[kind / 64] >> kind % 64 & 1)
            kinds = value_append(kinds, value_text(irls_graph_kind(graph, kind, NULL)));
    shown =
        value_with(shown, "from", value_time(zone, filter->has_from ? filter->from : IRLS_NO_TIME));
    shown = value_with(shown, "to", value_time(zone, filter->has_to ? filter->to : IRLS_NO_TIME));
    return value_with(object, "filter", with_conditions(value_with(shown, "kinds", kinds), asked));
}

static json_t *flow_json(irls_flow flow)
{
    json_t *object =
        value_with(json_object(), "records", value_count((uint64_t)llround(flow.records)));
    return value_with(object, "weight", value_rounded(flow.weight, WEIGHT_DIGITS));
}

json_t *with_totals(json_t *object, const irls_graph *graph, const irls_filter *filter,
                    irls_node node, irls_node contact)
{
    if (irls_graph_describe(graph)->records == 0)
        return object;
    irls_totals totals = irls_graph_totals(graph, filter, node, contact);
    json_t *flows = value_with(json_object(), "in", flow_json(totals.in));
    object = value_with(object, "totals", value_with(flows, "out", flow_json(totals.out)));
    object = value_with(object, "first_time", value_time(filter->zone, totals.first_time));
    object = value_with(object, "last_time", value_time(filter->zone, totals.last_time));
    return totals.exact ? object : value_with(object, "estimated", json_true());
}

void record_trait_text(const irls_graph *graph, const irls_record_trait *trait, char *text,
                       size_t capacity)
{
    double base = 100 * trait->base_rate;
    snprintf(text, capacity, "%.0f%% through %.100s %.100s, against %s%.0f%%", 100 * trait->share,
             irls_graph_field(graph, trait->field), trait->value.text, base < 1 ? "under " : "",
             base < 1 ? 1 : base);
}

static json_t *record_trait_json(const irls_graph *graph, const irls_record_trait *trait)
{
    char text[256];
    record_trait_text(graph, trait, text, sizeof text);
    json_t *object =
        value_with(json_object(), "field", value_text(irls_graph_field(graph, trait->field)));
    object = value_with(object, "value", value_text(trait->value.text));
    object = value_with(object, "share", value_rounded(trait->share, SHARE_DIGITS));
    object = value_with(object, "base_rate", value_rounded(trait->base_rate, SHARE_DIGITS));
    return value_with(object, "text", value_text(text));
}

json_t *with_layer_records(json_t *object, const irls_graph *graph, const irls_layer *layer)
{
    json_t *traits = json_array();
    for (uint32_t i = 0; i < layer->record_trait_count; i++)
        traits = value_append(traits, record_trait_json(graph, &layer->record_traits[i]));
    object = value_with(object, "inner_weight", value_rounded(layer->inner_weight, WEIGHT_DIGITS));
    object = value_with(object, "leaving_share", value_rounded(layer->leaving_share, SHARE_DIGITS));
    return value_with(object, "record_traits", traits);
}

static json_t *record_fields_json(const irls_graph *graph, const irls_record *record)
{
    json_t *object = json_object();
    for (uint32_t i = 0; irls_graph_field(graph, i); i++) {
        const char *text = irls_record_field(graph, record, i).text;
        if (text)
            object = value_with(object, irls_graph_field(graph, i), value_text(text));
    }
    return object;
}

json_t *record_json(const irls_graph *graph, const irls_zone *zone, const irls_record *record)
{
    json_t *object =
        value_with(json_object(), "source", value_text(irls_graph_id(graph, record->source)));
    object = value_with(object, "target", value_text(irls_graph_id(graph, record->target)));
    object = value_with(object, "time", value_time(zone, record->time));
    object = value_with(object, "kind", record->kind ? value_text(record->kind) : json_null());
    object = value_with(object, "weight", json_real(record->weight));
    return irls_graph_describe(graph)->fields > 0
               ? value_with(object, "fields", record_fields_json(graph, record))
               : object;
}

void pattern_text(const irls_graph *graph, const irls_zone *zone, const irls_activity *activity,
                  const irls_pattern *pattern, char *text, size_t capacity)
{
    static const char *const days[] = {"Mondays", "Tuesdays",  "Wednesdays", "Thursdays",
                                       "Fridays", "Saturdays", "Sundays"};
    char what[160];
    uint32_t first = pattern->first, end = first + pattern->length;
    if (pattern->type == IRLS_PATTERN_KIND) {
        const char *kind = irls_graph_kind(graph, first, NULL);
        snprintf(what, sizeof what, "of the kind \"%.100s\"", kind ? kind : "");
    } else if (pattern->type == IRLS_PATTERN_WEEKDAYS) {
        snprintf(what, sizeof what, pattern->length > 1 ? "on %s and %s" : "on %s", days[first],
                 days[(end - 1) % 7]);
    } else if (pattern->type == IRLS_PATTERN_HOURS) {
        snprintf(what, sizeof what, "between %02u:00 and %02u:00 %s", first,
                 end == 24 ? end : end % 24, irls_zone_name(zone));
    } else if (zone_has_steps(zone)) {
        irls_time_text from = irls_time_format_in(zone, activity->bin_edges[first]),
                       to = irls_time_format_in(zone, activity->bin_edges[end] - 1);
        snprintf(what, sizeof what, strcmp(from.text, to.text) ? "from %s to %s" : "at %s",
                 from.text, to.text);
    } else {
        bool in_days = activity->bin_ms >= 86400000;
        int shown = (int)strlen(in_days ? "2024-03-01" : "2024-03-01T18:30");
        snprintf(what, sizeof what, "from %.*s to %.*s%s%s", shown,
                 irls_time_format_in(zone, activity->bin_edges[first]).text, shown,
                 irls_time_format_in(zone, activity->bin_edges[end] - in_days).text,
                 in_days ? "" : " ", in_days ? "" : irls_zone_name(zone));
    }
    double base = 100 * pattern->base_rate;
    snprintf(text, capacity, "%.0f%% of their contacts are %s, against %s%.0f%% overall",
             100 * pattern->share, what, base < 1 ? "under " : "", base < 1 ? 1 : base);
}

static json_t *counts_json(const double *counts, uint32_t count)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < count; i++)
        list = value_append(list, value_count((uint64_t)llround(counts[i])));
    return list;
}

static json_t *kinds_json(const irls_graph *graph, const irls_activity *activity,
                          const irls_activity *overall)
{
    json_t *kinds = json_array();
    for (uint32_t kind = 1; irls_graph_kind(graph, kind, NULL); kind++) {
        if (activity->by_kind[kind] == 0)
            continue;
        json_t *object =
            value_with(json_object(), "kind", value_text(irls_graph_kind(graph, kind, NULL)));
        object =
            value_with(object, "records", value_count((uint64_t)llround(activity->by_kind[kind])));
        object =
            value_with(object, "share",
                       value_rounded(activity->by_kind[kind] / activity->records, SHARE_DIGITS));
        if (overall)
            object =
                value_with(object, "base_rate",
                           value_rounded(overall->by_kind[kind] / overall->records, SHARE_DIGITS));
        kinds = value_append(kinds, object);
    }
    return kinds;
}

static json_t *histogram_json(const irls_zone *zone, const irls_activity *activity)
{
    if (activity->bin_count == 0)
        return json_null();
    json_t *object = value_with(json_object(), "start", value_time(zone, activity->bins_start));
    object = value_with(object, "bin_seconds", value_count((uint64_t)activity->bin_ms / 1000));
    object = value_with(object, "counts", counts_json(activity->by_bin, activity->bin_count));
    if (!zone)
        return object;
    /* A bin in which the clocks change is longer or shorter than the others. */
    json_t *edges = json_array();
    for (uint32_t i = 0; i <= activity->bin_count; i++)
        edges = value_append(edges, value_time(zone, activity->bin_edges[i]));
    return value_with(object, "edges", edges);
}

json_t *activity_json(const irls_graph *graph, const irls_zone *zone, const irls_activity *activity,
                      const irls_activity *overall)
{
    json_t *object =
        value_with(json_object(), "records", value_count((uint64_t)llround(activity->records)));
    object = value_with(object, "exact", json_boolean(activity->exact));
    object = value_with(object, "first", value_time(zone, activity->first_time));
    object = value_with(object, "last", value_time(zone, activity->last_time));
    object = value_with(object, "kinds", kinds_json(graph, activity, overall));
    object = value_with(object, "histogram", histogram_json(zone, activity));
    bool has_clock = !zone_has_steps(zone);
    object = value_with(object, "weekdays", counts_json(activity->by_weekday, has_clock ? 7 : 0));
    object = value_with(object, "hours", counts_json(activity->by_hour, has_clock ? 24 : 0));
    if (!overall)
        return object;
    json_t *sentences = json_array();
    for (uint32_t i = 0; i < activity->pattern_count; i++) {
        char text[256];
        pattern_text(graph, zone, activity, &activity->patterns[i], text, sizeof text);
        sentences = value_append(sentences, value_text(text));
    }
    return value_with(object, "sentences", sentences);
}
