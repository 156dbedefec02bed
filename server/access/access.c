#include "access/access.h"

#include "base/base.h"
#include "setup/address.h"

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
    size_t length = strcspn(host + bracketed, bracketed ? "]" : ":/");
    char name[ADDRESS_BYTES];
    struct in6_addr numeric;
    snprintf(name, sizeof name, "%.*s", (int)length, host + bracketed);
    return (length < sizeof name &&
            inet_pton(bracketed ? AF_INET6 : AF_INET, name, &numeric) == 1) ||
           is_listed("localhost", host, length) || is_listed(settings->allowed_hosts, host, length);
}

bool access_by_host(const config *settings, const char *host, problem *failure)
{
    return !host || host_is_ours(settings, host) ||
           REFUSE(failure, PROBLEM_FORBIDDEN_HOST,
                  "the Host header is not localhost, an address or one of allowed_hosts");
}

bool access_by_key(key_ring *keys, const char *authorization, char name[KEY_NAME_BYTES],
                   unsigned *retry_seconds, problem *failure)
{
    if (!authorization || strncasecmp(authorization, "Bearer ", 7) != 0)
        return REFUSE(failure, PROBLEM_UNAUTHORIZED,
                      "send an API key as `Authorization: Bearer KEY`");
    if (!keys_identify(keys, authorization + 7 + strspn(authorization + 7, " "), name))
        return REFUSE(failure, PROBLEM_UNAUTHORIZED, "the API key is not known");
    *retry_seconds = keys_charge(keys, name, 1, 0);
    return !*retry_seconds ||
           REFUSE(failure, PROBLEM_RATE_LIMITED, "this key has used up its requests for now");
}

bool access_allows_origin(const config *settings, const char *origin)
{
    return is_listed(settings->cors_origins, origin, strlen(origin));
}
