#include "routes/fields.h"

#include "wire/value.h"

#include <string.h>

static bool is_among(const char *names, const char *name)
{
    for (size_t size; (size = strcspn(names, " ")); names += size + (names[size] == ' '))
        if (size == strlen(name) && !strncmp(names, name, size))
            return true;
    return false;
}

bool fields_read(exchange *call, const char *names)
{
    if (!exchange_read_fields(call))
        return false;
    if (!json_is_object(call->fields))
        return REFUSE(&call->failure, PROBLEM_BAD_JSON, "the body must be a JSON object");
    const char *name;
    json_t *value;
    json_object_foreach (call->fields, name, value)
        if (strcmp(name, "case") != 0 && !is_among(names, name))
            return REFUSE(&call->failure, PROBLEM_UNKNOWN_FIELD,
                          "\"%.100s\" is not a field of this route", name);
    return true;
}

bool fields_number(exchange *call, const char *name, uint32_t least, uint32_t most,
                   uint32_t *number)
{
    const json_t *value = json_object_get(call->fields, name);
    return !value || request_whole_number(value, least, most, number) ||
           REFUSE(&call->failure, PROBLEM_BAD_FIELD, "%s must be a whole number from %u to %u",
                  name, least, most);
}

bool fields_node(exchange *call, const char *name, irls_node *node)
{
    return request_find_value(call->graph, name, json_object_get(call->fields, name), node,
                              &call->failure);
}

bool fields_page(exchange *call, page *wanted)
{
    return fields_number(call, "offset", 0, UINT32_MAX, &wanted->offset) &&
           fields_number(call, "limit", 1, MOST_PER_PAGE, &wanted->limit);
}

void reply_with_page(exchange *call, json_t *object, page shown, bool more)
{
    object = value_with(object, "offset", value_count(shown.offset));
    object = value_with(object, "limit", value_count(shown.limit));
    exchange_reply_json(
        call, value_with(object, "next_offset",
                         more ? value_count((uint64_t)shown.offset + shown.limit) : json_null()));
}
