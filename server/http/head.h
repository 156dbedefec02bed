/* A request's line and headers: their limits, and the target's two forms. */
#ifndef IRLSD_HEAD_H
#define IRLSD_HEAD_H

#include "wire/problem.h"

#include <microhttpd.h>

enum {
    MAX_HEAD_BYTES = 32 << 10,
    MAX_ARGUMENTS = 1200,
    MAX_HEADERS = 200, /* with each cookie counted as one */
    /* libmicrohttpd reads into half of this, and keeps 64 bytes of the rest for each argument,
     * header and cookie, and a copy of the cookies. */
    CONNECTION_MEMORY_BYTES = 256 << 10
};

/* For a target that libmicrohttpd has yet to parse. */
void head_limit_arguments(char *target);
bool head_fits(struct MHD_Connection *connection, problem *failure);

/* Of a target such as http://host/path, or NULL if it is only a path. Ends at the next slash. */
const char *head_authority(const char *target);
const char *head_path(const char *target);

#endif
