#include "operations/text_fields.h"

#include "wire/value.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_JSON_DEPTH = 8 };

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

json_t *fields_load(const char *body, size_t length, problem *failure)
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

static const char *param_named(const char *name)
{
    if (!strncmp(name, "params.", strlen("params.")))
        return name + strlen("params.");
    for (size_t i = 0; irls_param_at(i); i++)
        if (!strcmp(name, irls_param_at(i)->name))
            return name;
    return NULL;
}

/* What is not a number stays text, for operation_parse to refuse by name. */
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

/* The length of the longest id that starts the text and ends at a comma or with it; failing that,
 * the length up to the first comma. */
static size_t leading_id(const irls_graph *graph, const char *text)
{
    char id[256];
    size_t length = strcspn(text, ",");
    for (size_t end = length; text[end];) {
        end += 1 + strcspn(text + end + 1, ",");
        if (end >= sizeof id)
            break;
        snprintf(id, sizeof id, "%.*s", (int)end, text);
        length = irls_graph_find(graph, id, &(irls_node){0}) ? end : length;
    }
    return length;
}

/* One person's ids, which may themselves hold commas. Any beyond the limit stay unsplit, for
 * operation_parse to refuse. */
static json_t *same_ids(const irls_graph *graph, const char *text)
{
    for (json_t *ids = json_array();; text++) {
        size_t length =
            json_array_size(ids) > IRLS_MAX_ALIASES ? strlen(text) : leading_id(graph, text);
        ids = value_append(ids, scalar(text, length, false));
        text += length;
        if (!*text || !ids)
            return ids;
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

bool fields_add_text(json_t *fields, const operation *which, const irls_graph *graph,
                     const char *name, const char *text, problem *failure)
{
    const field *known = operation_field_named(which, name);
    field_type type = known ? known->type : FIELD_TEXT;
    if (type == FIELD_PARAMS)
        return REFUSE(failure, PROBLEM_BAD_FIELD, "params are given one by one: params.beta=0.3");
    if (which->flags & TAKES_QUERY && param_named(name))
        return add_once(child(fields, "params", json_object), param_named(name), text, true,
                        failure);
    bool numeric =
        type == FIELD_COUNT || type == FIELD_NUMBER || type == FIELD_LAYERS || type == FIELD_SIZES;
    if (!known) /* operation_parse refuses it by name */
        return json_object_set_new_nocheck(fields, name, json_null()) == 0 ||
               REFUSE_MEMORY(failure);
    if (type == FIELD_SAME || type == FIELD_WHERE)
        return json_array_append_new(child(fields, name, json_array),
                                     type == FIELD_SAME ? same_ids(graph, text)
                                                        : scalar(text, strlen(text), false)) == 0 ||
               REFUSE_MEMORY(failure);
    if (!(type == FIELD_SEED || type == FIELD_IDS || type == FIELD_KINDS || type == FIELD_CHOICES ||
          type == FIELD_SIZES))
        return add_once(fields, name, text, numeric, failure);

    bool whole = type == FIELD_SEED ||
                 (type == FIELD_IDS && irls_graph_find(graph, text, &(irls_node){0})) ||
                 (type == FIELD_KINDS && irls_filter_add_kind(graph, &(irls_filter){0}, text));
    json_t *list = child(fields, type == FIELD_SEED ? "seeds" : name, json_array);
    return (!text[0] && !whole && list) ||
           add_items(list, text, whole ? "" : ",", numeric, failure);
}
