/* A graph in service. The server holds the current one and each request holds its own, so a
 * replaced graph stays mapped until its last query ends. */
#ifndef IRLSD_DATASET_H
#define IRLSD_DATASET_H

#include "irls.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    irls_graph *graph;
    irls_profile *profile; /* may be NULL */
    atomic_uint holders;
    atomic_llong trusted_change; /* the file's time of modification when last found sound */
} dataset;

typedef struct {
    pthread_mutex_t lock;
    dataset *current;
} dataset_slot;

/* `profile_path` may be empty. */
dataset *dataset_open(const char *path, const char *profile_path, irls_error *error);
dataset *dataset_hold(dataset_slot *slot);
void dataset_release(dataset *held);

/* Takes over `next`, which may be NULL. */
void dataset_replace(dataset_slot *slot, dataset *next);

/* Whether the file has been written to since it was last verified, or opened. */
bool dataset_has_changed(const dataset *held);

/* False for a damaged graph, and for a changed file until it verifies again. */
bool dataset_is_sound(const dataset *held);

irls_status dataset_verify(dataset *held, bool (*should_stop)(void *), void *context,
                           irls_error *error);

/* A thread names the graph that it is about to read. If the file then turns out to be cut short,
 * the graph reads as damaged instead of killing the process. */
void dataset_guard(const dataset *held);
void dataset_install_guard(void);

#endif
