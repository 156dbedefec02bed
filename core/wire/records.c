#include "wire/records.h"

#include "base/zone.h"
#include "wire/value.h"

#include <math.h>
#include <string.h>

enum { SHARE_DIGITS = 4 };

json_t *with_filter(json_t *object, const irls_graph *graph, const irls_filter *filter)
{
    const irls_zone *zone = filter->zone;
    if (zone && !zone_has_steps(zone))
        object = value_with(object, "timezone", json_string(irls_zone_name(zone)));
    if (!filter->has_from && !filter->has_to && !filter->has_kinds)
        return object;
    json_t *shown = json_object(), *kinds = filter->has_kinds ? json_array() : json_null();
    for (uint32_t kind = 1; filter->has_kinds && irls_graph_kind(graph, kind, NULL); kind++)
        if (filter->kinds[kind / 64] >> kind % 64 & 1)
            kinds = value_append(kinds, value_text(irls_graph_kind(graph, kind, NULL)));
    shown =
        value_with(shown, "from", value_time(zone, filter->has_from ? filter->from : IRLS_NO_TIME));
    shown = value_with(shown, "to", value_time(zone, filter->has_to ? filter->to : IRLS_NO_TIME));
    return value_with(object, "filter", value_with(shown, "kinds", kinds));
}

json_t *record_json(const irls_graph *graph, const irls_zone *zone, const irls_record *record)
{
    json_t *object =
        value_with(json_object(), "source", value_text(irls_graph_id(graph, record->source)));
    object = value_with(object, "target", value_text(irls_graph_id(graph, record->target)));
    object = value_with(object, "time", value_time(zone, record->time));
    object = value_with(object, "kind", record->kind ? value_text(record->kind) : json_null());
    return value_with(object, "weight", json_real(record->weight));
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
