#include "operations/field.h"

#include "base/zone.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BAD(...) REFUSE(failure, PROBLEM_BAD_FIELD, __VA_ARGS__)

static bool is_word(const json_t *value, const char *word)
{
    return json_is_string(value) && !strcmp(json_string_value(value), word);
}

static bool is_switch(const json_t *value, bool *on)
{
    *on = json_is_true(value) || is_word(value, "true");
    return *on || json_is_false(value) || is_word(value, "false");
}

static bool whole_number(const json_t *value, const field *range, uint32_t *number)
{
    double given = json_number_value(value);
    if (!json_is_number(value) || given != floor(given) || given < range->least ||
        given > range->most)
        return false;
    *number = (uint32_t)given;
    return true;
}

/* A single value stands for a list of one. */
static const json_t *item_at(const json_t *list, size_t index)
{
    return json_is_array(list) ? json_array_get(list, index) : index ? NULL : list;
}

choice_list field_choices(const field *which, const char *last_joint)
{
    choice_list list = {""};
    for (const char *const *each = which->choices; *each; each++) {
        size_t used = strlen(list.text);
        snprintf(list.text + used, sizeof list.text - used, "%s%s",
                 !used     ? ""
                 : each[1] ? ", "
                           : last_joint,
                 *each);
    }
    return list;
}

static bool find_choice(const field *which, const json_t *value, uint32_t *index)
{
    for (*index = 0; which->choices[*index]; ++*index)
        if (is_word(value, which->choices[*index]))
            return true;
    return false;
}

static bool read_choices(const field *which, const json_t *list, uint32_t *bits, problem *failure)
{
    for (uint32_t i = 0, index; item_at(list, i); i++) {
        if (!find_choice(which, item_at(list, i), &index))
            return BAD("%s may list %s", which->name, field_choices(which, " and ").text);
        *bits |= 1U << index;
    }
    return true;
}

static bool read_time(const char *name, const json_t *value, const irls_zone *zone,
                      optional_time *moment, problem *failure)
{
    char text[64];
    snprintf(text, sizeof text, "%s", json_is_string(value) ? json_string_value(value) : "");
    moment->given = true;
    if (zone_has_steps(zone)) {
        if (json_is_integer(value))
            snprintf(text, sizeof text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        return irls_time_parse_in(zone, text, &moment->time) ||
               BAD("%s must be the number of a step, as this graph has steps for times", name);
    }
    /* In a URL, the + of an offset reads as a space. */
    char *space = strrchr(text, ' ');
    if (space && space > text + strlen("2024-03-01"))
        *space = '+';
    return irls_time_parse_in(zone, text, &moment->time) ||
           BAD("%s must be an ISO 8601 date or time, such as 2024-03-01 or 2024-03-01T18:30:00Z",
               name);
}

static bool read_zone(const char *name, const json_t *value, irls_zone **zone, problem *failure)
{
    if (!json_is_string(value))
        return BAD("%s must be a string, such as Europe/Berlin, UTC or +05:30", name);
    char text[128];
    snprintf(text, sizeof text, "%s", json_string_value(value));
    /* In a URL, the + of an offset reads as a space. */
    char *space = strchr(text, ' ');
    if (space && isdigit((unsigned char)space[1]))
        *space = '+';
    irls_error error;
    irls_status status = irls_zone_open(text, zone, &error);
    return status == IRLS_BAD_INPUT ? BAD("%s: %s", name, error.message)
                                    : problem_check(failure, status, &error);
}

/* The report is for people, who live by the clocks of the records. If this system lacks that zone,
 * the report is in UTC, and says so. */
static bool default_zone(const irls_graph *graph, request *asked, problem *failure)
{
    const char *imported = irls_graph_describe(graph)->timezone;
    return asked->format != FORMAT_HTML || !imported ||
           irls_zone_open(imported, &asked->zone, &(irls_error){""}) != IRLS_NO_MEMORY ||
           REFUSE_MEMORY(failure);
}

static bool read_sizes(const field *which, const json_t *list, irls_query *query, problem *failure)
{
    size_t count = json_array_size(list);
    bool valid = count >= 1 && count <= IRLS_MAX_LAYERS;
    for (size_t i = 0; valid && i < count; i++)
        valid = whole_number(json_array_get(list, i), which, &query->sizes[i]);
    query->layers = (uint32_t)count;
    return valid || BAD("sizes must list, for each layer, a whole number from %u to %u",
                        which->least, which->most);
}

/* A parameter that is 0 or 1 is also false or true. */
static double param_value(const irls_param *param, const json_t *value)
{
    bool on;
    if (param->whole && param->least == 0 && param->most == 1 && is_switch(value, &on))
        return on;
    return json_is_number(value) ? json_number_value(value) : NAN;
}

bool params_read(json_t *object, irls_params *params, problem *failure)
{
    if (!json_is_object(object))
        return BAD("params must be an object");
    const char *name;
    json_t *value;
    json_object_foreach (object, name, value) {
        const irls_param *param = irls_param_at(0);
        for (size_t i = 1; param && strcmp(param->name, name) != 0; i++)
            param = irls_param_at(i);
        if (!param)
            return REFUSE(failure, PROBLEM_UNKNOWN_FIELD, "params.%.100s is not a parameter", name);
        irls_error error;
        double number = param_value(param, value);
        if (!problem_check(failure, irls_param_set(params, param, number, &error), &error))
            return false;
    }
    return true;
}

static bool read_kinds(const json_t *kinds, const irls_graph *graph, irls_filter *filter,
                       problem *failure)
{
    for (size_t i = 0; item_at(kinds, i); i++) {
        const char *name = json_string_value(item_at(kinds, i));
        if (!name)
            return BAD("kinds must be a list of strings");
        filter->has_kinds = true;
        if (!irls_filter_add_kind(graph, filter, name) && irls_graph_describe(graph)->records > 0)
            return BAD("kinds: no record is of the kind \"%.100s\"; /v1/graph and `irls info` "
                       "list the kinds",
                       name);
    }
    return filter->has_kinds || BAD("kinds must list a kind or more; leave it out for all");
}

/* Where FIELD:VALUE parts: after the longest name of a field, since either may hold a colon. */
static const char *condition_colon(const irls_graph *graph, const char *text)
{
    const char *colon = strchr(text, ':'), *name;
    for (uint32_t i = 0; colon && (name = irls_graph_field(graph, i)); i++) {
        size_t length = strlen(name);
        if (!strncasecmp(text, name, length) && text[length] == ':' && text + length > colon)
            colon = text + length;
    }
    return colon;
}

static bool read_where(const json_t *list, const irls_graph *graph, request *asked,
                       problem *failure)
{
    if (json_array_size(list) > IRLS_MAX_CONDITIONS)
        return BAD("where may list at most %d conditions", IRLS_MAX_CONDITIONS);
    for (size_t i = 0; item_at(list, i); i++) {
        const char *text = json_string_value(item_at(list, i));
        const char *colon = text ? condition_colon(graph, text) : NULL;
        if (!colon)
            return BAD("where must list conditions of the form FIELD:VALUE, such as Tower:29");
        char *name = strndup(text, (size_t)(colon - text));
        if (!name)
            return REFUSE_MEMORY(failure);
        irls_error error;
        irls_status status =
            irls_filter_add_where(graph, &asked->query.filter, name, colon + 1, &error);
        free(name);
        if (!problem_check(failure, status, &error))
            return false;
        asked->where.texts[asked->where.count++] = text;
    }
    return true;
}

static bool find_id(const char *name, const json_t *value, const irls_graph *graph, irls_node *node,
                    problem *failure)
{
    char text[256];
    const char *id = json_string_value(value);
    if (json_is_integer(value)) {
        snprintf(text, sizeof text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        id = text;
    }
    if (!id || !id[0])
        return BAD("%s must be an id: a string that is not empty, or an integer", name);
    if (irls_graph_find(graph, id, node))
        return true;
    /* In a URL, the + of a phone number reads as a space. */
    char meant[256];
    snprintf(meant, sizeof meant, "%c%.254s", id[0] == ' ' ? '+' : id[0], id + 1);
    failure->graph = graph;
    failure->suggestion_count =
        irls_graph_suggest(graph, meant, failure->suggestions, MAX_SUGGESTIONS);
    bool suggests = failure->suggestion_count > 0;
    return REFUSE(
        failure, PROBLEM_UNKNOWN_ID, "%s: the graph has no node with the id \"%.200s\"%s%.200s%s",
        name, id, suggests ? "; did you mean \"" : "",
        suggests ? irls_graph_id(graph, failure->suggestions[0]) : "", suggests ? "\"?" : "");
}

static bool read_same(const json_t *lists, const irls_graph *graph, irls_filter *filter,
                      problem *failure)
{
    bool valid = json_is_array(lists);
    size_t aliases = 0;
    for (size_t i = 0; i < json_array_size(lists); i++) {
        const json_t *ids = json_array_get(lists, i);
        irls_node first, alias;
        irls_error error;
        valid = json_array_size(ids) >= 2;
        if (!valid)
            break;
        if (!find_id("same", json_array_get(ids, 0), graph, &first, failure))
            return false;
        for (size_t j = 1; j < json_array_size(ids); j++) {
            if (++aliases > IRLS_MAX_ALIASES)
                return BAD("same may take at most %d ids for others", IRLS_MAX_ALIASES);
            if (!find_id("same", json_array_get(ids, j), graph, &alias, failure) ||
                !problem_check(failure, irls_filter_add_alias(graph, filter, first, alias, &error),
                               &error))
                return false;
        }
    }
    return valid || BAD("same must be lists of two ids or more: [[\"1\", \"309\"]] in a body, and "
                        "1,309 in a URL or a flag");
}

/* An alias stands for whomever it is taken for. */
static bool read_id(const char *name, const json_t *value, const irls_graph *graph,
                    const irls_filter *filter, irls_node *node, problem *failure)
{
    if (!find_id(name, value, graph, node, failure))
        return false;
    *node = irls_filter_resolve(filter, *node);
    return true;
}

/* Two ids of one person are listed once. */
static void drop_repeats(node_list *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        size_t earlier = 0;
        while (earlier < kept && list->nodes[earlier] != list->nodes[i])
            earlier++;
        if (earlier == kept)
            list->nodes[kept++] = list->nodes[i];
    }
    list->count = kept;
}

static bool read_ids(const field *which, const json_t *list, const irls_graph *graph,
                     const irls_filter *filter, node_list *found, problem *failure)
{
    if (!json_is_array(list) || json_array_size(list) > which->most)
        return BAD("%s must be a list of at most %u ids", which->name, which->most);
    for (; found->count < json_array_size(list); found->count++)
        if (!read_id(which->name, json_array_get(list, found->count), graph, filter,
                     &found->nodes[found->count], failure))
            return false;
    if (filter->same_count > 0)
        drop_repeats(found);
    return true;
}

bool field_read(const field *which, json_t *value, const irls_graph *graph, request *asked,
                problem *failure)
{
    const char *name = which->name;
    void *place = (char *)asked + which->offset;
    uint32_t *number = place;
    irls_filter *filter = &asked->query.filter;
    if (!value && which->type == FIELD_COUNT)
        *number = which->usual;
    if (which->type == FIELD_ZONE && irls_graph_describe(graph)->has_steps) {
        asked->zone = zone_of_steps(); /* which no zone changes */
        return asked->zone || REFUSE_MEMORY(failure);
    }
    if (which->type == FIELD_ZONE)
        return value ? read_zone(name, value, place, failure) : default_zone(graph, asked, failure);
    if (!value && which->is_optional)
        *(irls_node *)place = IRLS_ANYONE;
    if (!value && (which->type != FIELD_ID || which->is_optional))
        return true;
    switch (which->type) {
    case FIELD_COUNT:
        return whole_number(value, which, number) ||
               BAD("%s must be a whole number from %u to %u", name, which->least, which->most);
    case FIELD_NUMBER:
        *(optional_number *)place = (optional_number){true, json_number_value(value)};
        return json_is_number(value) || BAD("%s must be a number", name);
    case FIELD_SWITCH:
        return is_switch(value, place) || BAD("%s must be true or false", name);
    case FIELD_TEXT:
        *(const char **)place = json_string_value(value);
        return json_is_string(value) || BAD("%s must be a string", name);
    case FIELD_TIME:
        return read_time(name, value, asked->zone, place, failure);
    case FIELD_CHOICE:
    case FIELD_METHOD:
        if (!find_choice(which, value, number))
            return BAD("%s must be %s", name, field_choices(which, " or ").text);
        if (which->type == FIELD_METHOD)
            irls_query_init(&asked->query, asked->query.method);
        return true;
    case FIELD_CHOICES:
        return read_choices(which, value, number, failure);
    case FIELD_LAYERS:
        *number = IRLS_LAYERS_AUTO;
        return is_word(value, "auto") || whole_number(value, which, number) ||
               BAD("layers must be a whole number from 1 to %u, or \"auto\"", which->most);
    case FIELD_SIZES:
        return read_sizes(which, value, &asked->query, failure);
    case FIELD_PARAMS:
        return params_read(value, place, failure);
    case FIELD_KINDS:
        return read_kinds(value, graph, filter, failure);
    case FIELD_WHERE:
        return read_where(value, graph, asked, failure);
    case FIELD_SAME:
        return read_same(value, graph, filter, failure);
    case FIELD_NAMES:
        asked->names = value;
        return true;
    case FIELD_ID:
        return read_id(name, value, graph, filter, place, failure);
    case FIELD_SEED:
        asked->seeds.count = 1;
        return read_id(name, value, graph, filter, asked->seeds.nodes, failure);
    default:
        return read_ids(which, value, graph, filter, place, failure);
    }
}

bool text_key(const char *text, buffer *key)
{
    return buffer_append(key, text ? text : "", text ? strlen(text) + 1 : 1);
}

bool field_key(const field *which, const request *asked, buffer *key)
{
    const void *place = (const char *)asked + which->offset;
    const node_list *list = place;
    const optional_time *moment = place;
    const optional_number *bound = place;
    const irls_filter *filter = &asked->query.filter;
    bool ok = true;
    switch (which->type) {
    case FIELD_NUMBER:
        return buffer_append(key, (double[]){bound->given, bound->number}, sizeof(double[2]));
    case FIELD_WHERE:
        for (size_t i = 0; ok && i < asked->where.count; i++)
            ok = text_key(asked->where.texts[i], key);
        return ok && text_key(NULL, key);
    case FIELD_SAME:
        return buffer_append(key, &filter->same_count, sizeof filter->same_count) &&
               buffer_append(key, filter->same, filter->same_count * sizeof *filter->same);
    case FIELD_TEXT:
        return text_key(*(const char *const *)place, key);
    case FIELD_ZONE:
        return text_key(asked->zone ? irls_zone_name(asked->zone) : NULL, key);
    case FIELD_TIME:
        return buffer_append(key, (int64_t[]){moment->given, moment->time}, sizeof(int64_t[2]));
    case FIELD_PARAMS:
        for (size_t i = 0; ok && irls_param_at(i); i++)
            ok = buffer_append(key, &(double){irls_param_get(place, irls_param_at(i))},
                               sizeof(double));
        return ok;
    case FIELD_SEED:
    case FIELD_IDS:
        return buffer_append(key, list,
                             offsetof(node_list, nodes) + list->count * sizeof(irls_node));
    default:
        return buffer_append(key, place, which->size);
    }
}
