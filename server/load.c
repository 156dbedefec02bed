/* Everything that SIGHUP replaces. */
#include "http/tls.h"
#include "lifecycle.h"

typedef struct {
    dataset *data;
    buffer keys;
    certificate *identity;
} loaded_files;

static bool read_files(server *daemon, bool (*while_verifying)(void *), loaded_files *next,
                       irls_error *error)
{
    const config *settings = &daemon->settings;
    if (settings->keys[0] && !keys_load(settings->keys, &next->keys, error))
        return false;
    if (settings->tls_cert[0]) {
        next->identity = tls_load(settings->tls_cert, settings->tls_key, error);
        if (!next->identity)
            return false;
    }
    next->data = dataset_open(settings->graph, settings->profile, error);
    return next->data && (!while_verifying ||
                          dataset_verify(next->data, while_verifying, daemon, error) == IRLS_OK);
}

bool server_load(server *daemon, bool (*while_verifying)(void *), irls_error *error)
{
    loaded_files next = {0};
    if (!read_files(daemon, while_verifying, &next, error)) {
        dataset_release(next.data);
        buffer_free(&next.keys);
        tls_discard(next.identity);
        return false;
    }
    keys_replace(&daemon->keys, &next.keys);
    if (next.identity)
        tls_install(next.identity);
    dataset_replace(&daemon->data, next.data);
    return true;
}

void server_unload(server *daemon)
{
    dataset_replace(&daemon->data, NULL);
    keys_replace(&daemon->keys, &(buffer){0});
    tls_discard_installed();
}
