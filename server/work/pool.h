/* A fixed pool of workers behind a bounded queue. */
#ifndef IRLSD_POOL_H
#define IRLSD_POOL_H

#include "irls.h"

typedef struct pool pool;
typedef struct task task;

/* Embedded in whatever it works on. From admission until `run` or `expire` is called it belongs
 * to the pool, which does not touch it afterwards. */
struct task {
    void (*admit)(task *self); /* called before any worker can see the task; may be NULL */
    void (*run)(task *self, irls_workspace *workspace);
    void (*expire)(task *self); /* instead of `run`, if the deadline passes in the queue */
    double deadline_ms;
    bool in_background; /* yields to other tasks, takes no place in the queue and never expires */
    task *next;
};

typedef enum { POOL_ADMITTED, POOL_FULL, POOL_DRAINING } admission;

typedef struct {
    uint32_t waiting, running;
    uint32_t waiting_in_background, running_in_background; /* the latter are among `running` */
} pool_load;

/* Returns NULL if memory or threads are lacking. */
pool *pool_start(uint32_t workers, uint32_t capacity);
admission pool_submit(pool *workers, task *item);

/* Expires the waiting tasks that are overdue. To be called every few milliseconds. */
void pool_expire(pool *workers);
pool_load pool_measure(pool *workers);

/* Admits no more tasks. Those already admitted still run. */
void pool_drain(pool *workers);

/* Drains, waits for the workers and frees the pool. */
void pool_stop(pool *workers);

#endif
