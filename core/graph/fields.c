/* The further columns that records keep, and conditions on them. */
#include "base/base.h"
#include "graph/records.h"

#include <stdio.h>

#define NO_SUCH_VALUE UINT32_MAX

const char *irls_graph_field(const irls_graph *graph, uint32_t field)
{
    return field < graph->info.fields ? graph_string(graph, &graph->fields.names, field) : NULL;
}

uint32_t record_code(const irls_graph *graph, uint64_t record, uint32_t field)
{
    const record_fields *fields = &graph->fields;
    uint64_t combination = fields->of_records[record];
    if (combination < fields->combination_count) {
        uint32_t code = fields->combinations[combination * fields->names.count + field];
        if (code <= fields->values.count)
            return code;
    }
    graph_mark_damaged(graph);
    return 0;
}

irls_value field_value(const irls_graph *graph, uint32_t code)
{
    if (code == 0 || code > graph->fields.values.count)
        return (irls_value){0};
    return (irls_value){graph_string(graph, &graph->fields.values, code - 1), code,
                        graph->fields.holders[code - 1]};
}

irls_value irls_record_field(const irls_graph *graph, const irls_record *record, uint32_t field)
{
    if (field >= graph->info.fields || record->place >= graph->record_count)
        return (irls_value){0};
    return field_value(graph, record_code(graph, record->place, field));
}

bool filter_passes_content(const irls_graph *graph, const irls_filter *filter, uint64_t record)
{
    double weight = record_weight(graph, record);
    if ((filter->has_min_weight && weight < filter->min_weight) ||
        (filter->has_max_weight && weight > filter->max_weight))
        return false;
    uint64_t asked = 0, met = 0; /* a bit for each field */
    for (uint32_t i = 0; i < filter->where_count; i++) {
        irls_condition condition = filter->where[i];
        if (condition.field >= graph->info.fields)
            return false;
        asked |= UINT64_C(1) << condition.field;
        met |= (uint64_t)(record_code(graph, record, condition.field) == condition.code)
               << condition.field;
    }
    return met == asked;
}

/* Empty text stands for having no value. */
static uint32_t find_code(const irls_graph *graph, uint32_t field, const char *text)
{
    const record_fields *fields = &graph->fields;
    uint32_t first = fields->starts[field], end = fields->starts[field + 1];
    if (!text[0])
        return 0;
    if (first >= end || end > fields->values.count)
        return NO_SUCH_VALUE;
    string_table own = field_values(fields, first, end);
    uint64_t position = graph_string_position(graph, &own, text);
    return position < own.count && !strcmp(graph_string(graph, &own, position), text)
               ? first + (uint32_t)position + 1
               : NO_SUCH_VALUE;
}

/* In any case of letters, as columns are named. Returns info.fields if there is none. */
static uint32_t find_field(const irls_graph *graph, const char *name)
{
    uint32_t field = 0;
    while (field < graph->info.fields && strcasecmp(irls_graph_field(graph, field), name) != 0)
        field++;
    return field;
}

static irls_status refuse_field(const irls_graph *graph, const char *name, irls_error *error)
{
    if (graph->info.fields == 0)
        return FAIL(error, IRLS_BAD_QUERY,
                    "where: the graph's records keep no fields; import it with --keep");
    char names[200] = "";
    size_t used = 0;
    for (uint32_t field = 0; field < graph->info.fields && used < sizeof names; field++)
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", field ? ", " : "",
                                 irls_graph_field(graph, field));
    if (used >= sizeof names)
        *(strrchr(names, ',') ? strrchr(names, ',') : names) = '\0';
    return FAIL(error, IRLS_BAD_QUERY,
                "where: the records have no field \"%.100s\"; they have %s%s", name, names,
                used >= sizeof names ? " and more" : "");
}

irls_status irls_filter_add_where(const irls_graph *graph, irls_filter *filter, const char *field,
                                  const char *value, irls_error *error)
{
    uint32_t number = find_field(graph, field);
    if (number == graph->info.fields)
        return refuse_field(graph, field, error);
    if (filter->where_count >= IRLS_MAX_CONDITIONS)
        return FAIL(error, IRLS_BAD_QUERY, "where: the limit is %d conditions",
                    IRLS_MAX_CONDITIONS);
    filter->where[filter->where_count++] =
        (irls_condition){number, find_code(graph, number, value)};
    return IRLS_OK;
}
