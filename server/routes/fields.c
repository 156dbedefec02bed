#include "routes/fields.h"

#include "wire/value.h"

bool fields_read(exchange *call, const char *names)
{
    return exchange_read_fields(call) && request_has_only(call->fields, names, &call->failure);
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
