#include "wire/records.h"

#include "wire/value.h"

#include <math.h>
#include <string.h>

enum { SHARE_DIGITS = 4 };

bool filter_parse_time(const json_t *fields, const char *name, bool *given, int64_t *time,
                       problem *failure)
{
    const json_t *value = json_object_get(fields, name);
    if (!value)
        return true;
    char text[64];
    snprintf(text, sizeof text, "%s", json_is_string(value) ? json_string_value(value) : "");
    /* In a URL, the + of an offset reads as a space. */
    char *space = strrchr(text, ' ');
    if (space && space > text + strlen("2024-03-01"))
        *space = '+';
    *given = true;
    return irls_time_parse(text, time) ||
           REFUSE(failure, PROBLEM_BAD_FIELD,
                  "%s must be an ISO 8601 date or time, such as 2024-03-01 or 2024-03-01T18:30:00Z",
                  name);
}

static bool parse_kinds(const json_t *kinds, const irls_graph *graph, irls_filter *filter,
                        problem *failure)
{
    bool is_list = json_is_array(kinds);
    if (is_list && json_array_size(kinds) == 0)
        return REFUSE(failure, PROBLEM_BAD_FIELD,
                      "kinds must list a kind or more; leave it out for all");
    for (size_t i = 0; i < (is_list ? json_array_size(kinds) : 1); i++) {
        const char *name = json_string_value(is_list ? json_array_get(kinds, i) : kinds);
        if (!name)
            return REFUSE(failure, PROBLEM_BAD_FIELD, "kinds must be a list of strings");
        filter->has_kinds = true;
        if (!irls_filter_add_kind(graph, filter, name) && irls_graph_describe(graph)->records > 0)
            return REFUSE(failure, PROBLEM_BAD_FIELD,
                          "kinds: no record is of the kind \"%.100s\"; /v1/graph and `irls info` "
                          "list the kinds",
                          name);
    }
    return true;
}

bool filter_parse(const json_t *fields, const irls_graph *graph, irls_filter *filter,
                  problem *failure)
{
    const json_t *kinds = json_object_get(fields, "kinds");
    irls_error error;
    *filter = (irls_filter){0};
    return filter_parse_time(fields, "from", &filter->has_from, &filter->from, failure) &&
           filter_parse_time(fields, "to", &filter->has_to, &filter->to, failure) &&
           (!kinds || parse_kinds(kinds, graph, filter, failure)) &&
           problem_check(failure, irls_filter_check(graph, filter, &error), &error);
}

json_t *with_filter(json_t *object, const irls_graph *graph, const irls_filter *filter)
{
    if (!filter->has_from && !filter->has_to && !filter->has_kinds)
        return object;
    json_t *shown = json_object(), *kinds = filter->has_kinds ? json_array() : json_null();
    for (uint32_t kind = 1; filter->has_kinds && irls_graph_kind(graph, kind, NULL); kind++)
        if (filter->kinds[kind / 64] >> kind % 64 & 1)
            kinds = value_append(kinds, value_text(irls_graph_kind(graph, kind, NULL)));
    shown = value_with(shown, "from", value_time(filter->has_from ? filter->from : IRLS_NO_TIME));
    shown = value_with(shown, "to", value_time(filter->has_to ? filter->to : IRLS_NO_TIME));
    return value_with(object, "filter", value_with(shown, "kinds", kinds));
}

json_t *record_json(const irls_graph *graph, const irls_record *record)
{
    json_t *object =
        value_with(json_object(), "source", value_text(irls_graph_id(graph, record->source)));
    object = value_with(object, "target", value_text(irls_graph_id(graph, record->target)));
    object = value_with(object, "time", value_time(record->time));
    object = value_with(object, "kind", record->kind ? value_text(record->kind) : json_null());
    return value_with(object, "weight", json_real(record->weight));
}

void pattern_text(const irls_graph *graph, const irls_activity *activity,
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
        snprintf(what, sizeof what, "between %02u:00 and %02u:00 UTC", first,
                 end == 24 ? end : end % 24);
    } else {
        bool in_days = activity->bin_ms >= 86400000;
        int shown = (int)strlen(in_days ? "2024-03-01" : "2024-03-01T18:30");
        snprintf(what, sizeof what, "from %.*s to %.*s%s", shown,
                 irls_time_format(activity->bins_start + first * activity->bin_ms).text, shown,
                 irls_time_format(activity->bins_start + end * activity->bin_ms - in_days).text,
                 in_days ? "" : " UTC");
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

static json_t *histogram_json(const irls_activity *activity)
{
    if (activity->bin_count == 0)
        return json_null();
    json_t *object = value_with(json_object(), "start", value_time(activity->bins_start));
    object = value_with(object, "bin_seconds", value_count((uint64_t)activity->bin_ms / 1000));
    return value_with(object, "counts", counts_json(activity->by_bin, activity->bin_count));
}

json_t *activity_json(const irls_graph *graph, const irls_activity *activity,
                      const irls_activity *overall)
{
    json_t *object =
        value_with(json_object(), "records", value_count((uint64_t)llround(activity->records)));
    object = value_with(object, "exact", json_boolean(activity->exact));
    object = value_with(object, "first", value_time(activity->first_time));
    object = value_with(object, "last", value_time(activity->last_time));
    object = value_with(object, "kinds", kinds_json(graph, activity, overall));
    object = value_with(object, "histogram", histogram_json(activity));
    object = value_with(object, "weekdays", counts_json(activity->by_weekday, 7));
    object = value_with(object, "hours", counts_json(activity->by_hour, 24));
    if (!overall)
        return object;
    json_t *sentences = json_array();
    for (uint32_t i = 0; i < activity->pattern_count; i++) {
        char text[256];
        pattern_text(graph, activity, &activity->patterns[i], text, sizeof text);
        sentences = value_append(sentences, value_text(text));
    }
    return value_with(object, "sentences", sentences);
}
