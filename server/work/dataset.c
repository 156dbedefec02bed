#include "work/dataset.h"

#include "base/base.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>

static _Thread_local _Atomic(const irls_graph *) guarded;

/* The file's time of modification, or -1 if it no longer has its size. */
static long long last_change(const dataset *held)
{
    struct stat file;
    if (fstat(irls_graph_descriptor(held->graph), &file) != 0 ||
        (uint64_t)file.st_size != irls_graph_describe(held->graph)->file_bytes)
        return -1;
    return file.st_mtim.tv_sec * 1000000000LL + file.st_mtim.tv_nsec;
}

dataset *dataset_open(const char *path, const char *profile_path, irls_error *error)
{
    dataset *opened = calloc(1, sizeof *opened);
    if (!opened)
        return FAIL(error, NULL, "out of memory");
    if ((profile_path[0] && irls_profile_open(profile_path, &opened->profile, error) != IRLS_OK) ||
        irls_graph_open(path, &opened->graph, error) != IRLS_OK) {
        irls_profile_close(opened->profile);
        free(opened);
        return NULL;
    }
    atomic_init(&opened->holders, 1);
    atomic_init(&opened->trusted_change, last_change(opened));
    return opened;
}

dataset *dataset_hold(dataset_slot *slot)
{
    pthread_mutex_lock(&slot->lock);
    dataset *held = slot->current;
    atomic_fetch_add(&held->holders, 1);
    pthread_mutex_unlock(&slot->lock);
    return held;
}

void dataset_release(dataset *held)
{
    dataset_guard(NULL);
    if (!held || atomic_fetch_sub(&held->holders, 1) > 1)
        return;
    irls_graph_close(held->graph);
    irls_profile_close(held->profile);
    free(held);
}

void dataset_replace(dataset_slot *slot, dataset *next)
{
    pthread_mutex_lock(&slot->lock);
    dataset *old = slot->current;
    slot->current = next;
    pthread_mutex_unlock(&slot->lock);
    dataset_release(old);
}

bool dataset_has_changed(const dataset *held)
{
    return last_change(held) != atomic_load(&held->trusted_change);
}

bool dataset_is_sound(const dataset *held)
{
    return !irls_graph_is_damaged(held->graph) && !dataset_has_changed(held);
}

irls_status dataset_verify(dataset *held, bool (*should_stop)(void *), void *context,
                           irls_error *error)
{
    long long change = last_change(held);
    dataset_guard(held);
    TRY(irls_graph_verify_checksums(held->graph, should_stop, context, error));
    atomic_store(&held->trusted_change, change);
    return IRLS_OK;
}

void dataset_guard(const dataset *held)
{
    atomic_store(&guarded, held ? held->graph : NULL);
}

static void on_bus_error(int number, siginfo_t *fault, void *context)
{
    (void)context;
    const irls_graph *graph = atomic_load(&guarded);
    if (graph && irls_graph_survive_fault(graph, fault->si_addr))
        return;
    signal(number, SIG_DFL);
    raise(number);
}

void dataset_install_guard(void)
{
    sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO},
              NULL);
}
