#include "wire/request.h"

#include "wire/records.h"

#include <math.h>
#include <string.h>

typedef struct {
    const irls_graph *graph;
    request *parsed;
    problem *failure;
} parser;

bool request_whole_number(const json_t *value, double least, double most, uint32_t *number)
{
    double given = json_number_value(value);
    if (!json_is_number(value) || given != floor(given) || given < least || given > most)
        return false;
    *number = (uint32_t)given;
    return true;
}

bool request_find(const irls_graph *graph, const char *field, const char *id, irls_node *node,
                  problem *failure)
{
    if (irls_graph_find(graph, id, node))
        return true;
    /* In a URL, the + of a phone number reads as a space. */
    char meant[256];
    snprintf(meant, sizeof meant, "%s", id);
    meant[0] = id[0] == ' ' ? '+' : id[0];
    failure->graph = graph;
    failure->suggestion_count =
        irls_graph_suggest(graph, meant, failure->suggestions, MAX_SUGGESTIONS);
    bool suggests = failure->suggestion_count > 0;
    return REFUSE(
        failure, PROBLEM_UNKNOWN_ID, "%s: the graph has no node with the id \"%.200s\"%s%.200s%s",
        field, id, suggests ? "; did you mean \"" : "",
        suggests ? irls_graph_id(graph, failure->suggestions[0]) : "", suggests ? "\"?" : "");
}

bool request_find_value(const irls_graph *graph, const char *field, const json_t *value,
                        irls_node *node, problem *failure)
{
    char digits[24];
    const char *id = json_string_value(value);
    if (json_is_integer(value)) {
        snprintf(digits, sizeof digits, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
        id = digits;
    }
    if (!id || !id[0])
        return REFUSE(failure, PROBLEM_BAD_FIELD,
                      "%s must be an id: a string that is not empty, or an integer", field);
    return request_find(graph, field, id, node, failure);
}

static bool find_ids(parser *state, const char *field, const json_t *list, size_t limit,
                     irls_node *nodes, size_t *count)
{
    if (!json_is_array(list) || json_array_size(list) > limit)
        return REFUSE(state->failure, PROBLEM_BAD_FIELD, "%s must be a list of at most %zu ids",
                      field, limit);
    for (*count = 0; *count < json_array_size(list); ++*count)
        if (!request_find_value(state->graph, field, json_array_get(list, *count), &nodes[*count],
                                state->failure))
            return false;
    return true;
}

static bool read_method(parser *state, json_t *value)
{
    irls_method method;
    if (!json_is_string(value) || !irls_method_named(json_string_value(value), &method))
        return REFUSE(state->failure, PROBLEM_BAD_FIELD,
                      "method must be irls, irls-paper, hicode, mlosp or losp");
    irls_query_init(&state->parsed->query, method);
    return true;
}

static bool read_sizes(parser *state, json_t *list)
{
    irls_query *query = &state->parsed->query;
    size_t count = json_array_size(list);
    bool valid = count >= 1 && count <= IRLS_MAX_LAYERS;
    for (size_t i = 0; valid && i < count; i++)
        valid =
            request_whole_number(json_array_get(list, i), 2, IRLS_MAX_COMMUNITY, &query->sizes[i]);
    query->layers = (uint32_t)count;
    return valid || REFUSE(state->failure, PROBLEM_BAD_FIELD,
                           "sizes must list, for each layer, a whole number from 2 to %d",
                           IRLS_MAX_COMMUNITY);
}

static bool read_layers(parser *state, json_t *value)
{
    uint32_t *layers = &state->parsed->query.layers;
    if (json_is_string(value) && !strcmp(json_string_value(value), "auto")) {
        *layers = IRLS_LAYERS_AUTO;
        return true;
    }
    return request_whole_number(value, 1, IRLS_MAX_LAYERS, layers) ||
           REFUSE(state->failure, PROBLEM_BAD_FIELD,
                  "layers must be a whole number from 1 to %d, or \"auto\"", IRLS_MAX_LAYERS);
}

bool request_parse_params(json_t *object, irls_params *params, problem *failure)
{
    if (!json_is_object(object))
        return REFUSE(failure, PROBLEM_BAD_FIELD, "params must be an object");
    const char *name;
    json_t *value;
    json_object_foreach (object, name, value) {
        const irls_param *param = irls_param_at(0);
        for (size_t i = 1; param && strcmp(param->name, name) != 0; i++)
            param = irls_param_at(i);
        if (!param)
            return REFUSE(failure, PROBLEM_UNKNOWN_FIELD, "params.%.100s is not a parameter", name);
        irls_error error;
        double number = json_is_number(value) ? json_number_value(value) : NAN;
        irls_status status = irls_param_set(params, param, number, &error);
        if (!problem_check(failure, status, &error))
            return false;
    }
    return true;
}

static bool read_params(parser *state, json_t *object)
{
    return request_parse_params(object, &state->parsed->query.params, state->failure);
}

static bool read_timeout(parser *state, json_t *value)
{
    return request_whole_number(value, 1, UINT32_MAX, &state->parsed->timeout_ms) ||
           REFUSE(state->failure, PROBLEM_BAD_FIELD,
                  "timeout_ms must be a whole number from 1 to %u", UINT32_MAX);
}

static bool is_word(const json_t *value, const char *word)
{
    return json_is_string(value) && !strcmp(json_string_value(value), word);
}

const char *request_format_name(answer_format format)
{
    static const char *const names[] = {[FORMAT_JSON] = "json",
                                        [FORMAT_CSV] = "csv",
                                        [FORMAT_GRAPHML] = "graphml",
                                        [FORMAT_GEXF] = "gexf",
                                        [FORMAT_HTML] = "html"};
    return names[format];
}

static bool read_format(parser *state, json_t *value)
{
    for (answer_format format = FORMAT_JSON; format <= FORMAT_HTML; format++)
        if (is_word(value, request_format_name(format))) {
            state->parsed->format = format;
            return true;
        }
    return REFUSE(state->failure, PROBLEM_BAD_FIELD,
                  "format must be json, csv, graphml, gexf or html");
}

static bool read_include(parser *state, json_t *list)
{
    bool is_list = json_is_array(list);
    for (size_t i = 0; i < (is_list ? json_array_size(list) : 1); i++) {
        const json_t *item = is_list ? json_array_get(list, i) : list;
        if (is_word(item, "edges"))
            state->parsed->include_edges = true;
        else if (is_word(item, "attributes"))
            state->parsed->include_attributes = true;
        else if (is_word(item, "scales"))
            state->parsed->query.scales = true;
        else if (is_word(item, "activity"))
            state->parsed->query.activity = true;
        else
            return REFUSE(state->failure, PROBLEM_BAD_FIELD,
                          "include may list edges, attributes, scales and activity");
    }
    return true;
}

static bool read_case(parser *state, json_t *value)
{
    state->parsed->case_reference = json_string_value(value);
    return json_is_string(value) ||
           REFUSE(state->failure, PROBLEM_BAD_FIELD, "case must be a string");
}

static bool read_seed(parser *state, json_t *value)
{
    state->parsed->query.seed_count = 1;
    return request_find_value(state->graph, "seed", value, state->parsed->seeds, state->failure);
}

static bool read_seeds(parser *state, json_t *list)
{
    return find_ids(state, "seeds", list, IRLS_MAX_SEEDS, state->parsed->seeds,
                    &state->parsed->query.seed_count);
}

static bool read_exclude(parser *state, json_t *list)
{
    return find_ids(state, "exclude", list, IRLS_MAX_EXCLUDED, state->parsed->excluded,
                    &state->parsed->query.excluded_count);
}

/* Read in this order: the method sets the defaults, sizes imply a count of layers, and a malformed
 * request is refused as such before any id is looked up. The filter's fields are read together. */
static const struct {
    const char *name;
    bool (*read)(parser *state, json_t *value);
} known_fields[] = {
    {"method", read_method},
    {"sizes", read_sizes},
    {"layers", read_layers},
    {"params", read_params},
    {"timeout_ms", read_timeout},
    {"format", read_format},
    {"include", read_include},
    {"case", read_case},
    {"seed", read_seed},
    {"seeds", read_seeds},
    {"exclude", read_exclude},
    {"from", NULL},
    {"to", NULL},
    {"kinds", NULL},
};

enum { FIELD_COUNT = sizeof known_fields / sizeof *known_fields };

static bool check_names(json_t *fields, problem *failure)
{
    if (!json_is_object(fields))
        return REFUSE(failure, PROBLEM_BAD_JSON, "a query is a JSON object");
    const char *name;
    json_t *value;
    json_object_foreach (fields, name, value) {
        size_t i = 0;
        while (i < FIELD_COUNT && strcmp(known_fields[i].name, name) != 0)
            i++;
        if (i == FIELD_COUNT)
            return REFUSE(failure, PROBLEM_UNKNOWN_FIELD, "\"%.100s\" is not a field of a query",
                          name);
    }
    if (!json_object_get(fields, "seed") == !json_object_get(fields, "seeds"))
        return REFUSE(failure, PROBLEM_BAD_FIELD, "give either seed or seeds");
    return true;
}

bool request_parse(json_t *fields, const irls_graph *graph, const irls_profile *profile,
                   request *parsed, problem *failure)
{
    *parsed = (request){0};
    irls_query_init(&parsed->query, IRLS_METHOD_IRLS);
    if (!check_names(fields, failure))
        return false;
    parser state = {graph, parsed, failure};
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        json_t *value = json_object_get(fields, known_fields[i].name);
        if (value && known_fields[i].read && !known_fields[i].read(&state, value))
            return false;
    }
    parsed->query.profile = parsed->query.method == IRLS_METHOD_IRLS ? profile : NULL;
    parsed->query.seeds = parsed->seeds;
    parsed->query.excluded = parsed->excluded;
    irls_error error;
    return filter_parse(fields, graph, &parsed->query.filter, failure) &&
           problem_check(failure, irls_query_check(graph, &parsed->query, &error), &error);
}

bool request_is_json(const request *parsed, problem *failure)
{
    return parsed->format == FORMAT_JSON ||
           REFUSE(failure, PROBLEM_BAD_FIELD, "format must be json on this route");
}

bool request_key(const irls_graph *graph, const request *parsed, buffer *key)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    const irls_query *query = &parsed->query;
    const size_t scalars[] = {query->method,
                              query->layers,
                              query->seed_count,
                              query->excluded_count,
                              parsed->format,
                              parsed->include_edges,
                              parsed->include_attributes,
                              query->scales,
                              query->profile != NULL,
                              query->activity,
                              query->filter.has_from,
                              query->filter.has_to,
                              query->filter.has_kinds,
                              (size_t)query->filter.from,
                              (size_t)query->filter.to};
    bool ok = buffer_append(key, info->fingerprint, sizeof info->fingerprint) &&
              buffer_append(key, info->name, strlen(info->name) + 1) &&
              buffer_append(key, scalars, sizeof scalars) &&
              buffer_append(key, query->filter.kinds,
                            query->filter.has_kinds * sizeof query->filter.kinds) &&
              buffer_append(key, query->sizes, sizeof query->sizes) &&
              buffer_append(key, query->seeds, query->seed_count * sizeof(irls_node)) &&
              buffer_append(key, query->excluded, query->excluded_count * sizeof(irls_node));
    /* JSON and CSV do not state the case, so all cases share them. */
    if (ok && parsed->format != FORMAT_JSON && parsed->format != FORMAT_CSV)
        ok = buffer_append(key, request_case(parsed), strlen(request_case(parsed)) + 1);
    if (ok && query->profile) {
        const irls_profile_info *profile = irls_profile_describe(query->profile);
        ok = buffer_append(key, profile->fingerprint, sizeof profile->fingerprint) &&
             buffer_append(key, profile->name, strlen(profile->name) + 1);
    }
    for (size_t i = 0; ok && irls_param_at(i); i++) {
        double value = irls_param_get(&query->params, irls_param_at(i));
        ok = buffer_append(key, &value, sizeof value);
    }
    return ok;
}
