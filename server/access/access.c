/* Who may ask: keys and their rates, the Host header, and which web pages may read answers. */
#include "address.h"
#include "base/base.h"
#include "exchange.h"

#include <arpa/inet.h>

/* Whether a list separated by blanks or commas has the first `length` bytes of `item`. */
static bool is_listed(const char *list, const char *item, size_t length)
{
    for (size_t size; list += strspn(list, ", \t"), (size = strcspn(list, ", \t")); list += size)
        if (size == length && !strncasecmp(list, item, length))
            return true;
    return false;
}

/* Rebinding needs a name that the attacker controls, so numeric addresses are safe. */
static bool host_is_ours(const config *settings, const char *host)
{
    bool bracketed = host[0] == '[';
    size_t length = strcspn(host + bracketed, bracketed ? "]" : ":");
    char name[ADDRESS_BYTES];
    struct in6_addr numeric;
    snprintf(name, sizeof name, "%.*s", (int)length, host + bracketed);
    return (length < sizeof name &&
            inet_pton(bracketed ? AF_INET6 : AF_INET, name, &numeric) == 1) ||
           is_listed("localhost", host, length) || is_listed(settings->allowed_hosts, host, length);
}

static bool check_key(exchange *call)
{
    const char *given = exchange_header(call, "Authorization");
    if (!given || strncasecmp(given, "Bearer ", 7) != 0)
        return REFUSE(&call->failure, PROBLEM_UNAUTHORIZED,
                      "send an API key as `Authorization: Bearer KEY`");
    if (!keys_identify(&call->daemon->keys, given + 7 + strspn(given + 7, " "), call->key_name))
        return REFUSE(&call->failure, PROBLEM_UNAUTHORIZED, "the API key is not known");
    call->retry_seconds = keys_charge(&call->daemon->keys, call->key_name, 1, 0);
    return !call->retry_seconds || REFUSE(&call->failure, PROBLEM_RATE_LIMITED,
                                          "this key has used up its requests for now");
}

bool access_check(exchange *call)
{
    const config *settings = &call->daemon->settings;
    if (call->target && call->target->flags & ROUTE_OPEN)
        return true;
    if (settings->keys[0])
        return check_key(call);
    const char *host = exchange_header(call, "Host");
    return !host || host_is_ours(settings, host) ||
           REFUSE(&call->failure, PROBLEM_FORBIDDEN_HOST,
                  "the Host header is not localhost, an address or one of allowed_hosts");
}

const char *access_origin(const exchange *call)
{
    const char *origin = exchange_header(call, "Origin");
    return origin && is_listed(call->daemon->settings.cors_origins, origin, strlen(origin)) ? origin
                                                                                            : NULL;
}
