/* The main thread: start, keep house, reload, drain. Only it takes signals, and synchronously. */
#include "base/base.h"
#include "base/clock.h"
#include "lifecycle.h"
#include "routes/routes.h"
#include "setup/address.h"
#include "setup/log.h"
#include "setup/reload.h"

#include <inttypes.h>
#include <signal.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <systemd/sd-daemon.h>

enum {
    TICK_MS = 10,
    SIGN_OF_LIFE_MS = 10000,
    EXTENSION_SECONDS = 90,
    SEND_GRACE_MS = 2000,
    QUICK_TO_VERIFY_BYTES = 64 << 20 /* a larger graph is verified while it is already served */
};

static sigset_t handled_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGHUP);
    sigaddset(&signals, SIGUSR1);
    return signals;
}

/* The main thread's chores, which go on while it verifies a graph. Returns true, as a should_stop,
 * when the daemon has been told to end. */
static bool keep_house(void *context)
{
    server *daemon = context;
    if (daemon->http) {
        pool_expire(daemon->workers);
        connections_drop_slow(&daemon->connections, daemon->settings.idle_seconds * 1e3);
    }
    if (clock_ms() >= daemon->watchdog_due_ms) {
        /* Verifying a large graph can outlast systemd's limit for starting or reloading. */
        sd_notifyf(0, "WATCHDOG=1\nEXTEND_TIMEOUT_USEC=%d", EXTENSION_SECONDS * 1000000);
        daemon->watchdog_due_ms = clock_ms() + daemon->watchdog_period_ms;
    }
    sigset_t pending;
    sigpending(&pending);
    if (sigismember(&pending, SIGHUP)) /* a revoked key must not wait for a graph to be verified */
        server_load_keys(daemon, &(irls_error){0});
    return sigismember(&pending, SIGTERM) || sigismember(&pending, SIGINT);
}

/* Returns the signal that ended the wait, or -1. */
static int tick(server *daemon, siginfo_t *sender)
{
    sigset_t signals = handled_signals();
    keep_house(daemon);
    return sigtimedwait(&signals, sender, &(struct timespec){.tv_nsec = TICK_MS * 1000000L});
}

static void verify_current(server *daemon)
{
    irls_error error;
    if (dataset_verify(daemon->data.current, keep_house, daemon, &error) == IRLS_BAD_GRAPH)
        log_line("%s; queries will fail until a sound one is loaded", error.message);
}

static bool reopen_audit_log(server *daemon, irls_error *error)
{
    const char *path = daemon->settings.audit_log;
    bool opened = !path[0] || audit_open(&daemon->audit, path, error);
    if (!opened)
        log_line("%s; queries will fail until it can be written", error->message);
    return opened;
}

static void reload(server *daemon, const siginfo_t *sender)
{
    irls_error error, outcome;
    sd_notify(0, "RELOADING=1");
    reload_tell(sender, RELOAD_BEGUN, "");
    bool loaded = server_load(daemon, keep_house, &error);
    if (loaded)
        error_format(&outcome, "reloaded: fingerprint %s",
                     irls_graph_describe(daemon->data.current->graph)->fingerprint);
    else
        error_format(&outcome, "reload refused, and the old graph stays: %s", error.message);
    if (!reopen_audit_log(daemon, &error) && loaded)
        loaded = FAIL(&outcome, false, "reloaded, but %s", error.message);
    atomic_fetch_add(loaded ? &daemon->counters.reloads : &daemon->counters.failed_reloads, 1);
    log_line("%s", outcome.message);
    sd_notifyf(0, "READY=1\nSTATUS=%s", loaded ? "serving" : "serving; the last reload failed");
    reload_tell(sender, loaded ? RELOAD_DONE : RELOAD_REFUSED, outcome.message);
}

static void wait_for_none(server *daemon, atomic_uint *count, double most_ms)
{
    for (double end = clock_ms() + most_ms; atomic_load(count) && clock_ms() < end;)
        tick(daemon, NULL);
}

static void drain(server *daemon)
{
    log_line("stopping");
    sd_notify(0, "STOPPING=1");
    atomic_store(&daemon->stopping, true);
    http_stop_accepting(daemon);
    /* A batch feeds the pool bit by bit. It may go on for as long as one query may. */
    wait_for_none(daemon, &daemon->batches, daemon->settings.timeout_ms);
    pool_drain(daemon->workers);
    for (pool_load load; load = pool_measure(daemon->workers),
                         load.waiting || load.waiting_in_background || load.running;)
        tick(daemon, NULL);
    wait_for_none(daemon, &daemon->exchanges, SEND_GRACE_MS);
    http_stop(daemon);
}

static void prepare_process(server *daemon)
{
    sigset_t signals = handled_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    json_object_seed(0);
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) == 0)
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max});
    uint64_t watchdog_us;
    daemon->watchdog_period_ms = SIGN_OF_LIFE_MS;
    if (sd_watchdog_enabled(0, &watchdog_us) > 0)
        daemon->watchdog_period_ms = MIN((double)watchdog_us / 1e3 / 3, SIGN_OF_LIFE_MS);
    if (getrandom(&daemon->first_id, sizeof daemon->first_id, 0) < 0)
        daemon->first_id = (uint64_t)time(NULL) << 32;
}

static bool start(server *daemon, irls_error *error)
{
    config *settings = &daemon->settings;
    if (settings->audit_log[0] && !audit_open(&daemon->audit, settings->audit_log, error))
        return false;
    daemon->answers = settings->cache_mb ? cache_new((size_t)settings->cache_mb << 20) : NULL;
    if (settings->cache_mb && !daemon->answers)
        return FAIL(error, false, "out of memory");
    char address[ADDRESS_BYTES];
    int listener = address_listen(&settings->listen), cause = errno;
    address_format((struct sockaddr *)&settings->listen, address);
    if (listener < 0)
        return FAIL(error, false, "cannot listen on %s: %s", address, strerror(cause));
    routes_install(daemon);
    connections_init(&daemon->connections, settings->max_connections);
    daemon->workers = pool_start(settings->workers, settings->queue);
    if (!daemon->workers || !http_start(daemon, listener))
        return FAIL(error, false, "cannot start the server's threads");
    if (!address_is_loopback(&settings->listen) && !settings->tls_cert[0])
        log_line("warning: listening beyond loopback without TLS");
    const irls_graph_info *info = irls_graph_describe(daemon->data.current->graph);
    log_line("serving %s (%" PRIu64 " nodes, %" PRIu64 " edges) on http%s://%s", info->name,
             info->nodes, info->edges, settings->tls_cert[0] ? "s" : "", address);
    sd_notify(0, "READY=1\nSTATUS=serving");
    return true;
}

bool server_run(server *daemon, irls_error *error)
{
    prepare_process(daemon);
    if (!server_load(daemon, NULL, error))
        return false;
    bool verified =
        daemon->settings.verify_first ||
        irls_graph_describe(daemon->data.current->graph)->file_bytes <= QUICK_TO_VERIFY_BYTES;
    if (verified)
        verify_current(daemon);
    if (!start(daemon, error))
        return false;
    if (!verified)
        verify_current(daemon);
    siginfo_t sender;
    for (int received; (received = tick(daemon, &sender)) != SIGTERM && received != SIGINT;) {
        if (received == SIGHUP)
            reload(daemon, &sender);
        else if (received == SIGUSR1)
            reopen_audit_log(daemon, error);
        else if (!irls_graph_is_damaged(daemon->data.current->graph) &&
                 dataset_has_changed(daemon->data.current))
            verify_current(daemon);
    }
    drain(daemon);
    return true;
}
