/* What the audit log says of a request. */
#include "base/base.h"
#include "http/exchange.h"
#include "setup/address.h"
#include "wire/describe.h"
#include "wire/json_text.h"
#include "wire/value.h"

#include <stdlib.h>
#include <time.h>

/* Of a body that is not JSON, or comes from a caller who was not let in. */
enum { EXCERPT_BYTES = 4096 };
enum { STRANGER_FIELD_BYTES = 160, STRANGER_QUERY_BYTES = 1024 };

static json_t *text_or_null(const char *text)
{
    return text && text[0] ? value_text(text) : json_null();
}

/* A repeated name collects its values in a list. */
static enum MHD_Result add_argument(void *context, enum MHD_ValueKind kind, const char *name,
                                    const char *text)
{
    (void)kind;
    json_t **arguments = context, *key = value_text(name), *value = value_text(text ? text : "");
    json_t *earlier = json_incref(json_object_get(*arguments, json_string_value(key)));
    if (earlier)
        value = value_append(json_is_array(earlier) ? earlier : value_append(json_array(), earlier),
                             value);
    *arguments = value_with(*arguments, json_string_value(key), value);
    json_decref(key);
    return MHD_YES;
}

/* From where the answer takes it: a body sent with a GET must not stand in for the URL. */
static json_t *query_json(const exchange *call)
{
    if (!call->is_post || call->body.length == 0) {
        json_t *arguments = json_object();
        MHD_get_connection_values(call->connection, MHD_GET_ARGUMENT_KIND, add_argument,
                                  &arguments);
        return arguments;
    }
    problem ignored;
    json_t *body = call->admitted || call->body.length <= EXCERPT_BYTES
                       ? fields_load(call->body.bytes, call->body.length, &ignored)
                       : NULL;
    if (body || call->failure.kind == PROBLEM_NONE)
        return body;
    char excerpt[EXCERPT_BYTES];
    snprintf(excerpt, sizeof excerpt, "%s", call->body.bytes);
    return value_text(excerpt);
}

static json_t *time_json(void)
{
    struct timespec now;
    struct tm utc;
    char seconds[32];
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(seconds, sizeof seconds, "%FT%T", gmtime_r(&now.tv_sec, &utc));
    return json_sprintf("%s.%03ldZ", seconds, now.tv_nsec / 1000000);
}

static json_t *entry_json(const exchange *call, unsigned status)
{
    char client[ADDRESS_BYTES];
    address_format(
        MHD_get_connection_info(call->connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
        client);
    json_t *query = query_json(call);
    const char *reference = exchange_case(call, query);

    json_t *entry = value_with(json_object(), "time", time_json());
    entry = value_with(entry, "request_id", json_string(call->id));
    entry = value_with(entry, "key", text_or_null(call->key_name));
    entry = value_with(entry, "client", json_string(client));
    entry =
        value_with(entry, "forwarded_for", text_or_null(exchange_header(call, "X-Forwarded-For")));
    entry = value_with(entry, "method", value_text(call->method));
    entry = value_with(entry, "path", value_text(call->path));
    entry = value_with(entry, "case", text_or_null(reference));
    entry = value_with(entry, "query", query);
    entry = value_with(entry, "fingerprint",
                       json_string(irls_graph_describe(call->graph)->fingerprint));
    if (call->data->profile)
        entry = value_with(entry, "profile", profile_json(call->data->profile));
    entry = value_with(entry, "cached", json_boolean(call->from_cache));
    return value_with(entry, "status", value_count(status));
}

/* Replaces a long value with the start of its JSON, which escaping can at most double. */
static json_t *with_clipped(json_t *entry, const char *name, size_t most)
{
    json_t *list = json_pack("[O]", json_object_get(entry, name));
    char *text = value_dump_ascii(list);
    json_decref(list);
    if (!text) {
        json_decref(entry);
        return NULL;
    }
    if (strlen(text) > most)
        entry = value_with(value_with(entry, name, json_stringn(text + 1, most - 1)), "truncated",
                           json_true());
    free(text);
    return entry;
}

/* A stranger must not be able to fill the disk with a few requests. */
static json_t *clipped(json_t *entry)
{
    static const char *const names[] = {"method", "path", "case", "forwarded_for"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        entry = with_clipped(entry, names[i], STRANGER_FIELD_BYTES);
    return with_clipped(entry, "query", STRANGER_QUERY_BYTES);
}

bool exchange_audit(const exchange *call, unsigned status)
{
    server *daemon = call->daemon;
    json_t *entry = entry_json(call, status);
    problem_kind kind = call->failure.kind;
    if (!call->admitted || kind == PROBLEM_URL_TOO_LONG || kind == PROBLEM_HEADERS_TOO_LARGE ||
        kind == PROBLEM_BAD_METHOD)
        entry = clipped(entry);
    char *line = value_dump_ascii(entry);
    json_decref(entry);
    bool recorded = line && audit_append(&daemon->audit, line, daemon->settings.audit_sync);
    free(line);
    return recorded;
}
