/* irlsd: start, wait for signals, drain. Only this thread takes signals, and takes them
 * synchronously. */
#include "address.h"
#include "base/base.h"
#include "base/clock.h"
#include "log.h"
#include "server.h"

#include <inttypes.h>
#include <jansson.h>
#include <signal.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2, TICK_MS = 10, SEND_GRACE_MS = 2000 };

/* Returns the signal that ended the wait, or -1. */
static int tick(server *daemon, const sigset_t *signals)
{
    pool_expire(daemon->workers);
    return sigtimedwait(signals, NULL, &(struct timespec){.tv_nsec = TICK_MS * 1000000L});
}

static void drain(server *daemon, const sigset_t *signals)
{
    log_line("stopping");
    atomic_store(&daemon->stopping, true);
    http_stop_accepting(daemon);
    pool_drain(daemon->workers);
    for (pool_load load; load = pool_measure(daemon->workers), load.waiting || load.running;)
        tick(daemon, signals);
    for (double end = clock_ms() + SEND_GRACE_MS;
         atomic_load(&daemon->exchanges) && clock_ms() < end;)
        tick(daemon, signals);
    http_stop(daemon);
}

static bool serve(server *daemon, irls_error *error)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    json_object_seed(0);

    config *settings = &daemon->settings;
    char address[ADDRESS_BYTES];
    int listener = address_listen(&settings->listen), cause = errno;
    address_format((struct sockaddr *)&settings->listen, address);
    if (listener < 0)
        return FAIL(error, false, "cannot listen on %s: %s", address, strerror(cause));
    daemon->answers = settings->cache_mb ? cache_new((size_t)settings->cache_mb << 20) : NULL;
    if (settings->cache_mb && !daemon->answers)
        return FAIL(error, false, "out of memory");
    daemon->workers = pool_start(settings->workers, settings->queue);
    if (!daemon->workers || !http_start(daemon, listener))
        return FAIL(error, false, "cannot start the server's threads");
    const irls_graph_info *info = irls_graph_describe(daemon->graph);
    log_line("serving %s (%" PRIu64 " nodes, %" PRIu64 " edges) on http://%s", info->name,
             info->nodes, info->edges, address);
    while (tick(daemon, &signals) < 0)
        continue;
    drain(daemon, &signals);
    return true;
}

int main(int argc, char **argv)
{
    static server daemon;
    irls_error error;
    command wanted = config_load(&daemon.settings, argc, argv, &error);
    if (wanted == COMMAND_HELP || wanted == COMMAND_VERSION) {
        if (wanted == COMMAND_HELP)
            config_print_help(stdout);
        else
            puts("irlsd " IRLS_VERSION);
        return EXIT_SUCCESS;
    }
    if (wanted == COMMAND_BAD_USAGE) {
        log_line("%s; see irlsd --help", error.message);
        return EXIT_USAGE;
    }
    bool ok = wanted != COMMAND_BAD_FILE &&
              irls_graph_open(daemon.settings.graph, &daemon.graph, &error) == IRLS_OK &&
              (wanted == COMMAND_CHECK ? irls_graph_verify(daemon.graph, &error) == IRLS_OK
                                       : serve(&daemon, &error));
    if (!ok)
        log_line("%s", error.message);
    pool_stop(daemon.workers);
    cache_free(daemon.answers);
    irls_graph_close(daemon.graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
