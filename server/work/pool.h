/* Runs a fixed number of tasks at once, behind a bounded queue. A running task is paused when
 * another has a better claim, so a cheap one never waits for a costly one to end. */
#ifndef IRLSD_POOL_H
#define IRLSD_POOL_H

#include "irls.h"
#include "work/schedule.h"

#include <sys/queue.h>

typedef struct pool pool;
typedef struct task task;

/* Embedded in whatever it works on. From admission until `finish` is called it belongs to the
 * pool, which does not touch it afterwards. */
struct task {
    void (*admit)(task *self); /* called before any worker can see the task; may be NULL */
    void (*run)(task *self, irls_workspace *workspace);
    void (*finish)(task *self); /* after `run`, or instead of it if dismissed before it began */
    double deadline_ms;
    bool in_background; /* takes no place in the queue, and is never dismissed */
    claim turn;

    /* Set by the pool. */
    enum { TASK_WANTED, TASK_OVERDUE, TASK_DISPLACED } dismissal;
    bool has_rivals; /* it has kept another task waiting */
    struct worker *runner;
    double charged_ms;
    TAILQ_ENTRY(task) link;
};

/* Work that a running task shares with idle workers. They are charged to no key, and are never
 * paused: they leave as soon as any task waits. */
typedef struct offer {
    /* Returns false if it left because of pool_is_wanted, and true if nothing is left to do. */
    bool (*help)(struct offer *self, irls_workspace *workspace);

    /* The pool's. */
    uint32_t helpers;
    bool is_open;
    TAILQ_ENTRY(offer) link;
} offer;

typedef enum { POOL_ADMITTED, POOL_FULL, POOL_DRAINING } admission;

typedef struct {
    uint32_t waiting, waiting_in_background; /* paused tasks are among these */
    uint32_t running;
} pool_load;

/* Returns NULL if memory or threads are lacking. */
pool *pool_start(uint32_t workers, uint32_t capacity);

/* In a full queue, a task of low cost displaces a costlier one. `key` may be empty. */
admission pool_submit(pool *workers, task *item, const char *key);

/* For a running task to call often, holding no lock. Waits while others have their turn, and
 * returns false if the task should end. */
bool pool_take_turns(pool *workers, task *item);

/* A task that opens an offer must close it, which waits until its helpers have left. */
void pool_open_offer(pool *workers, offer *shared);
void pool_close_offer(pool *workers, offer *shared);

/* For a helper to call often: whether a task waits for its place. *checked_ms starts at 0. */
bool pool_is_wanted(pool *workers, double *checked_ms);

/* Dismisses the waiting tasks that are overdue. To be called every few milliseconds. */
void pool_expire(pool *workers);
pool_load pool_measure(pool *workers);

/* Admits no more tasks. Those already admitted still run. */
void pool_drain(pool *workers);

/* Drains, waits for the workers and frees the pool. */
void pool_stop(pool *workers);

#endif
