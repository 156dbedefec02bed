#include "operations/operation.h"

#include "base/base.h"
#include "query/query.h"
#include "wire/json_text.h"

static const char *const include_names[] = {"edges", "attributes", "scales", "activity", NULL};

static const field query_fields[] = {
    FIELD("method", METHOD, query.method, "the algorithm", .choices = method_names),
    FIELD("sizes", SIZES, query.sizes, "the known size of each layer's community", .least = 2,
          .most = IRLS_MAX_COMMUNITY),
    FIELD("layers", LAYERS, query.layers, "how many, or auto for the significant ones", .least = 1,
          .most = IRLS_MAX_LAYERS, .usual = USUAL_LAYERS),
    FIELD("params", PARAMS, query.params, "a parameter of the method, such as max_size=500"),
    FIELD("include", CHOICES, include, "more detail", .choices = include_names),
    FIELD("seed", SEED, seeds, "a known member; repeat it for several"),
    FIELD("seeds", IDS, seeds, "several known members", .most = IRLS_MAX_SEEDS),
    FIELD("exclude", IDS, excluded, "nodes to treat as absent", .most = IRLS_MAX_EXCLUDED),
    {0}};

static const field filter_fields[] = {
    FIELD("from", TIME, from, "only records from this ISO 8601 date or time on"),
    FIELD("to", TIME, to, "only records before this one"),
    FIELD("kinds", KINDS, query.filter.kinds, "only records of these kinds"),
    FIELD("where", WHERE, where, "only records whose field has this value; may be repeated"),
    FIELD("min_weight", NUMBER, min_weight, "only records that weigh this much or more"),
    FIELD("max_weight", NUMBER, max_weight, "only records that weigh this much or less"),
    FIELD("same", SAME, query.filter.same, "take these ids for the first; may be repeated"),
    FIELD("timezone", ZONE, zone, "to read, count and write times in, such as Europe/Berlin (UTC)"),
    {0}};

static const field common_fields[] = {
    FIELD("timeout_ms", COUNT, timeout_ms, "give up after this long", .least = 1,
          .most = UINT32_MAX, .is_incidental = true),
    FIELD("case", TEXT, case_reference, "a reference for the audit log and for reports",
          .is_incidental = true),
    FIELD("format", CHOICE, format, "reply as the route does, in this format",
          .choices = format_names),
    {0}};

const field *operation_field(const operation *which, size_t index)
{
    enum { LISTS = 4 };
    const field *lists[LISTS] = {which->fields, which->flags & TAKES_QUERY ? query_fields : NULL,
                                 which->flags & IS_IMMEDIATE ? NULL : filter_fields, common_fields};
    for (size_t i = 0; i < LISTS; i++)
        for (const field *each = lists[i]; each && each->name; each++)
            if (index-- == 0)
                return each;
    return NULL;
}

const field *operation_field_named(const operation *which, const char *name)
{
    const field *each;
    for (size_t i = 0; (each = operation_field(which, i)) && strcmp(each->name, name) != 0;)
        i++;
    return each;
}

static bool check_names(const operation *which, json_t *fields, problem *failure)
{
    bool is_query = which->flags & TAKES_QUERY;
    if (!json_is_object(fields))
        return REFUSE(failure, PROBLEM_BAD_JSON, "%s a JSON object",
                      is_query ? "a query is" : "the body must be");
    const char *name;
    json_t *value;
    json_object_foreach (fields, name, value)
        if (!operation_field_named(which, name))
            return REFUSE(failure, PROBLEM_UNKNOWN_FIELD, "\"%.100s\" is not a field of %s", name,
                          is_query ? "a query" : "this route");
    if (is_query && !json_object_get(fields, "seed") == !json_object_get(fields, "seeds"))
        return REFUSE(failure, PROBLEM_BAD_FIELD, "give either seed or seeds");
    /* Released routes other than queries take any value as their case, and ignore all but text. */
    if (!is_query && !json_is_string(json_object_get(fields, "case")))
        json_object_del(fields, "case");
    return !which->check || which->check(fields, failure);
}

/* Those whose type is from `first` to `last`. */
static bool read_fields(const operation *which, field_type first, field_type last,
                        const json_t *fields, const irls_graph *graph, request *asked,
                        problem *failure)
{
    const field *each;
    for (size_t i = 0; (each = operation_field(which, i)); i++)
        if (each->type >= first && each->type <= last &&
            !field_read(each, json_object_get(fields, each->name), graph, asked, failure))
            return false;
    return true;
}

bool request_is_json(const request *asked, problem *failure)
{
    return asked->format == FORMAT_JSON ||
           REFUSE(failure, PROBLEM_BAD_FIELD, "format must be json on this route");
}

const char *operation_formats(const operation *which)
{
    return !which->write                ? "json"
           : which->flags & TAKES_QUERY ? "json, csv, graphml, gexf or html"
                                        : "json, csv or html";
}

static bool check_format(const operation *which, const request *asked, problem *failure)
{
    return strstr(operation_formats(which), format_names[asked->format]) ||
           REFUSE(failure, PROBLEM_BAD_FIELD, "format must be %s on this route",
                  operation_formats(which));
}

static void complete_filter(request *asked)
{
    irls_filter *filter = &asked->query.filter;
    filter_set_period(filter, asked->from, asked->to);
    filter->has_min_weight = asked->min_weight.given;
    filter->min_weight = asked->min_weight.number;
    filter->has_max_weight = asked->max_weight.given;
    filter->max_weight = asked->max_weight.number;
    filter->zone = asked->zone;
}

bool operation_parse(const operation *which, json_t *fields, const irls_graph *graph,
                     const irls_profile *profile, request *asked, problem *failure)
{
    *asked = (request){0};
    irls_query *query = &asked->query;
    irls_query_init(query, IRLS_METHOD_IRLS);
    if (!check_names(which, fields, failure) ||
        !read_fields(which, FIELD_COUNT, FIELD_NAMES, fields, graph, asked, failure) ||
        !read_fields(which, FIELD_ZONE, FIELD_ZONE, fields, graph, asked, failure) ||
        !read_fields(which, FIELD_TIME, FIELD_TIME, fields, graph, asked, failure) ||
        !check_format(which, asked, failure))
        return false;
    complete_filter(asked);
    irls_error error;
    if (!problem_check(failure, irls_filter_check(graph, &query->filter, &error), &error) ||
        !read_fields(which, FIELD_SAME, FIELD_SAME, fields, graph, asked, failure) ||
        !read_fields(which, FIELD_ID, FIELD_IDS, fields, graph, asked, failure))
        return false;
    query->profile = query->method == IRLS_METHOD_IRLS ? profile : NULL;
    query->seeds = asked->seeds.nodes;
    query->seed_count = asked->seeds.count;
    query->excluded = asked->excluded.nodes;
    query->excluded_count = asked->excluded.count;
    query->scales = asked->include & INCLUDE_SCALES;
    query->activity = asked->include & INCLUDE_ACTIVITY;
    return !(which->flags & TAKES_QUERY) ||
           problem_check(failure, irls_query_check(graph, query, &error), &error);
}

bool operation_key(const operation *which, const irls_graph *graph, const request *asked,
                   buffer *key)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    const irls_profile_info *profile = asked->query.profile
                                           ? irls_profile_describe(asked->query.profile)
                                           : &(irls_profile_info){.name = ""};
    /* JSON and CSV do not state the case, so all cases share them. */
    bool states_case = asked->format != FORMAT_JSON && asked->format != FORMAT_CSV;
    bool ok = text_key(which->name, key) && text_key(info->fingerprint, key) &&
              text_key(info->name, key) && text_key(profile->fingerprint, key) &&
              text_key(profile->name, key) && text_key(states_case ? request_case(asked) : "", key);
    const field *each;
    for (size_t i = 0; ok && (each = operation_field(which, i)); i++)
        ok = each->is_incidental || field_key(each, asked, key);
    return ok;
}

char *operation_reply(const operation *which, operation_run *run)
{
    bool is_value = which->answer && run->asked->format == FORMAT_JSON;
    json_t *value = is_value ? which->answer(run) : NULL;
    char *text = is_value ? value_dump(value) : which->write(run);
    json_decref(value);
    if (!text && run->failure->kind == PROBLEM_NONE)
        problem_set(run->failure, PROBLEM_NO_MEMORY, "out of memory");
    return text;
}
