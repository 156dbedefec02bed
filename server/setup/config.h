/* The daemon's settings. Each is a key of the config file and, with dashes, a flag. */
#ifndef IRLSD_CONFIG_H
#define IRLSD_CONFIG_H

#include "irls.h"

#include <limits.h>
#include <stdio.h>
#include <sys/socket.h>

typedef struct {
    char graph[PATH_MAX], profile[PATH_MAX], keys[PATH_MAX], audit_log[PATH_MAX],
        tls_cert[PATH_MAX], tls_key[PATH_MAX];
    char allowed_hosts[PATH_MAX], cors_origins[PATH_MAX];
    bool insecure_no_keys, audit_sync, verify_first, log_requests;
    struct sockaddr_storage listen;
    uint32_t workers, io_threads, queue, cache_mb;
    uint32_t timeout_ms, max_body_kb, max_connections, idle_seconds, max_batch, max_batches;

    /* From flags alone. */
    const char *path, *check_as; /* may be NULL */
    uint32_t reload_process;
} config;

typedef enum {
    COMMAND_SERVE,
    COMMAND_CHECK,
    COMMAND_RELOAD,
    COMMAND_HELP,
    COMMAND_VERSION,
    COMMAND_BAD_USAGE,
    COMMAND_BAD_FILE
} command;

/* The defaults, then the file that --config names, then the flags. */
command config_load(config *settings, int argc, char **argv, irls_error *error);
void config_print_help(FILE *out);

/* A request's timeout, 0 for none, held to the server's limit. */
static inline uint32_t config_timeout_ms(const config *settings, uint32_t asked)
{
    return asked && asked < settings->timeout_ms ? asked : settings->timeout_ms;
}

#endif
