/* From a body, or from name=text pairs, to the JSON object of a request. */
#include "wire/request.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* jansson recurses to a depth of 2,048, so the limit is applied first. */
static bool nests_too_deeply(const char *body, size_t length)
{
    int depth = 0;
    bool quoted = false;
    for (size_t i = 0; i < length && depth <= MAX_JSON_DEPTH; i++) {
        if (quoted && body[i] == '\\')
            i++;
        else if (body[i] == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += (body[i] == '[' || body[i] == '{') - (body[i] == ']' || body[i] == '}');
    }
    return depth > MAX_JSON_DEPTH;
}

json_t *request_load(const char *body, size_t length, problem *failure)
{
    if (nests_too_deeply(body, length)) {
        problem_set(failure, PROBLEM_BAD_JSON, "the body nests deeper than %d levels",
                    MAX_JSON_DEPTH);
        return NULL;
    }
    size_t mark = length >= 3 && !memcmp(body, "\xef\xbb\xbf", 3) ? 3 : 0; /* PowerShell's */
    json_error_t error = {0};
    json_t *fields = json_loadb(body + mark, length - mark, JSON_REJECT_DUPLICATES, &error);
    if (fields)
        return fields;
    if (!error.text[0] || json_error_code(&error) == json_error_out_of_memory)
        problem_set(failure, PROBLEM_NO_MEMORY, "out of memory");
    else
        problem_set(failure, PROBLEM_BAD_JSON, "the body is not JSON: %s, at line %d column %d%s",
                    error.text, error.line, error.column,
                    json_error_code(&error) == json_error_numeric_overflow
                        ? "; send a long id as a string"
                        : "");
    return NULL;
}

static bool is_one_of(const char *name, const char *const *names)
{
    while (*names && strcmp(name, *names) != 0)
        names++;
    return *names != NULL;
}

static const char *param_named(const char *name)
{
    if (!strncmp(name, "params.", strlen("params.")))
        return name + strlen("params.");
    for (size_t i = 0; irls_param_at(i); i++)
        if (!strcmp(name, irls_param_at(i)->name))
            return name;
    return NULL;
}

/* What is not a number stays text, for request_parse to refuse by name. */
static json_t *scalar(const char *text, size_t length, bool numeric)
{
    char *end = NULL;
    double number = numeric && !isspace((unsigned char)text[0]) ? strtod(text, &end) : 0;
    bool is_number = length > 0 && end == text + length && isfinite(number);
    return is_number ? json_real(number) : json_stringn_nocheck(text, length);
}

static json_t *child(json_t *fields, const char *name, json_t *(*make)(void))
{
    if (!json_object_get(fields, name))
        json_object_set_new_nocheck(fields, name, make());
    return json_object_get(fields, name);
}

static bool add_items(json_t *list, const char *text, const char *separators, bool numeric,
                      problem *failure)
{
    for (;; text++) {
        size_t length = strcspn(text, separators);
        if (json_array_append_new(list, scalar(text, length, numeric)) != 0)
            return REFUSE_MEMORY(failure);
        text += length;
        if (!*text)
            return true;
    }
}

static bool add_once(json_t *object, const char *name, const char *text, bool numeric,
                     problem *failure)
{
    if (json_object_get(object, name))
        return REFUSE(failure, PROBLEM_BAD_FIELD, "%.100s is given twice", name);
    return json_object_set_new_nocheck(object, name, scalar(text, strlen(text), numeric)) == 0 ||
           REFUSE_MEMORY(failure);
}

bool request_add_text(json_t *fields, const irls_graph *graph, const char *name, const char *text,
                      problem *failure)
{
    static const char *const lists[] = {"seed",  "seeds", "exclude", "include",
                                        "sizes", "kinds", NULL};
    static const char *const numbers[] = {"layers", "sizes", "timeout_ms", "limit", "offset", NULL};
    bool numeric = is_one_of(name, numbers);
    if (!strcmp(name, "params"))
        return REFUSE(failure, PROBLEM_BAD_FIELD, "params are given one by one: params.beta=0.3");
    if (param_named(name))
        return add_once(child(fields, "params", json_object), param_named(name), text, true,
                        failure);
    if (!is_one_of(name, lists))
        return add_once(fields, name, text, numeric, failure);

    irls_node node;
    bool is_seed = !strcmp(name, "seed");
    bool holds_ids = !strcmp(name, "seeds") || !strcmp(name, "exclude");
    bool whole = is_seed || (holds_ids && irls_graph_find(graph, text, &node)) ||
                 (!strcmp(name, "kinds") && irls_filter_add_kind(graph, &(irls_filter){0}, text));
    json_t *list = child(fields, is_seed ? "seeds" : name, json_array);
    return (!text[0] && !whole && list) ||
           add_items(list, text, whole ? "" : ",", numeric, failure);
}

static bool is_among(const char *names, const char *name)
{
    for (size_t size; (size = strcspn(names, " ")); names += size + (names[size] == ' '))
        if (size == strlen(name) && !strncmp(names, name, size))
            return true;
    return false;
}

bool request_has_only(json_t *fields, const char *names, problem *failure)
{
    if (!json_is_object(fields))
        return REFUSE(failure, PROBLEM_BAD_JSON, "the body must be a JSON object");
    const char *name;
    json_t *value;
    json_object_foreach (fields, name, value)
        if (strcmp(name, "case") != 0 && !is_among(names, name))
            return REFUSE(failure, PROBLEM_UNKNOWN_FIELD, "\"%.100s\" is not a field of this route",
                          name);
    return true;
}
