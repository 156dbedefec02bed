#include "http/exchange.h"

#include "access/access.h"
#include "base/base.h"
#include "wire/json_text.h"

#include <stdlib.h>

const char *exchange_header(const exchange *call, const char *name)
{
    return MHD_lookup_connection_value(call->connection, MHD_HEADER_KIND, name);
}

const char *exchange_case(const exchange *call, const json_t *fields)
{
    const char *header = exchange_header(call, "X-Case-Reference");
    return header && header[0] ? header : json_string_value(json_object_get(fields, "case"));
}

const char *exchange_origin(const exchange *call)
{
    const char *origin = exchange_header(call, "Origin");
    return origin && access_allows_origin(&call->daemon->settings, origin) ? origin : NULL;
}

static enum MHD_Result read_argument(void *context, enum MHD_ValueKind kind, const char *name,
                                     const char *text)
{
    (void)kind;
    exchange *call = context;
    return (!name[0] && !text) || fields_add_text(call->fields, call->target->serves, call->graph,
                                                  name, text ? text : "", &call->failure);
}

bool exchange_read_fields(exchange *call)
{
    if (call->is_post) {
        if (MHD_get_connection_values(call->connection, MHD_GET_ARGUMENT_KIND, NULL, NULL) > 0)
            return REFUSE(&call->failure, PROBLEM_BAD_REQUEST,
                          "a POST takes its fields from the body, not from the URL");
        call->fields = fields_load(buffer_text(&call->body), call->body.length, &call->failure);
        return call->fields != NULL;
    }
    call->fields = json_object();
    if (!call->fields)
        return REFUSE_MEMORY(&call->failure);
    const char *pattern = strchr(call->target->path, '{');
    char name[32];
    if (pattern && sscanf(pattern, "{%31[^}]", name) == 1)
        read_argument(call, MHD_GET_ARGUMENT_KIND, name,
                      call->path + (pattern - call->target->path));
    MHD_get_connection_values(call->connection, MHD_GET_ARGUMENT_KIND, read_argument, call);
    return call->failure.kind == PROBLEM_NONE;
}

void exchange_reply(exchange *call, const char *content_type, struct MHD_Response *reply)
{
    if (call->reply)
        MHD_destroy_response(call->reply);
    call->reply = reply;
    call->content_type = content_type;
    if (!reply)
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
}

void exchange_reply_text(exchange *call, const char *content_type, char *text)
{
    struct MHD_Response *reply =
        text ? MHD_create_response_from_buffer(strlen(text), text, MHD_RESPMEM_MUST_FREE) : NULL;
    if (!reply)
        free(text);
    exchange_reply(call, content_type, reply);
}

void exchange_reply_json(exchange *call, json_t *value)
{
    exchange_reply_text(call, "application/json", value_dump(value));
    json_decref(value);
}

void exchange_free(exchange *call)
{
    if (call->reply)
        MHD_destroy_response(call->reply);
    dataset_release(call->data);
    buffer_free(&call->body);
    buffer_free(&call->cache_key);
    request_free(&call->asked);
    json_decref(call->fields);
    free(call);
}
