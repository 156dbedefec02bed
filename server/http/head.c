#include "http/head.h"

#include <string.h>

/* When its memory runs out among the arguments, libmicrohttpd closes the connection without a
 * status. So those past the limit are joined into one, which head_fits then refuses. */
void head_limit_arguments(char *target)
{
    unsigned separators = 0;
    for (char *at = strchr(target, '?'); at && (at = strchr(at + 1, '&'));)
        if (++separators > MAX_ARGUMENTS)
            *at = '+';
}

static enum MHD_Result add_header_bytes(void *context, enum MHD_ValueKind kind, const char *name,
                                        const char *value)
{
    (void)kind;
    *(size_t *)context += strlen(name) + strlen(value ? value : "");
    return MHD_YES;
}

bool head_fits(struct MHD_Connection *connection, problem *failure)
{
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE);
    size_t head_bytes = info ? info->header_size : 0, header_bytes = 0;
    int headers =
        MHD_get_connection_values(connection, MHD_HEADER_KIND, add_header_bytes, &header_bytes) +
        MHD_get_connection_values(connection, MHD_COOKIE_KIND, NULL, NULL);
    if (head_bytes > MAX_HEAD_BYTES)
        return REFUSE(failure,
                      2 * header_bytes > head_bytes ? PROBLEM_HEADERS_TOO_LARGE
                                                    : PROBLEM_URL_TOO_LONG,
                      "the URL and headers take more than %d KiB; a POST can hold more",
                      MAX_HEAD_BYTES >> 10);
    if (MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, NULL, NULL) > MAX_ARGUMENTS)
        return REFUSE(failure, PROBLEM_URL_TOO_LONG, "the URL has more than %d arguments",
                      MAX_ARGUMENTS);
    return headers <= MAX_HEADERS ||
           REFUSE(failure, PROBLEM_HEADERS_TOO_LARGE, "there are more than %d headers and cookies",
                  MAX_HEADERS);
}

const char *head_authority(const char *target)
{
    bool is_absolute = !strncasecmp(target, "http://", 7) || !strncasecmp(target, "https://", 8);
    return is_absolute ? strchr(target, '/') + 2 : NULL;
}

const char *head_path(const char *target)
{
    const char *authority = head_authority(target);
    if (!authority)
        return target;
    return strchr(authority, '/') ? strchr(authority, '/') : "/";
}
