/* Who may ask: keys and their rates, the Host header, and which web pages may read answers. */
#ifndef IRLSD_ACCESS_H
#define IRLSD_ACCESS_H

#include "access/keys.h"
#include "setup/config.h"
#include "wire/problem.h"

/* For a daemon without keys. `host` may be NULL. */
bool access_by_host(const config *settings, const char *host, problem *failure);

/* Names the key in an Authorization header, which may be NULL, and charges it one request. */
bool access_by_key(key_ring *keys, const char *authorization, char name[KEY_NAME_BYTES],
                   unsigned *retry_seconds, problem *failure);

bool access_allows_origin(const config *settings, const char *origin);

#endif
