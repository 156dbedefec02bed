/* Everything that SIGHUP replaces. */
#include "http/tls.h"
#include "lifecycle.h"

typedef struct {
    dataset *data;
    certificate *identity;
} loaded_files;

bool server_load_keys(server *daemon, irls_error *error)
{
    buffer table = {0};
    bool loaded = !daemon->settings.keys[0] || keys_load(daemon->settings.keys, &table, error);
    if (loaded)
        keys_replace(&daemon->keys, &table);
    buffer_free(&table);
    return loaded;
}

static bool read_files(server *daemon, bool (*while_verifying)(void *), loaded_files *next,
                       irls_error *error)
{
    const config *settings = &daemon->settings;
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
    if (!server_load_keys(daemon, error) || !read_files(daemon, while_verifying, &next, error)) {
        dataset_release(next.data);
        tls_discard(next.identity);
        return false;
    }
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
