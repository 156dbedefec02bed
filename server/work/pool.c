/* One mutex guards the queue and the counts. Tasks run, and expire, outside it; only `admit` runs
 * under it, so that once pool_drain returns no task can be half admitted. Each worker owns its
 * workspace. */
#include "work/pool.h"

#include "base/clock.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct {
    pool *owner;
    pthread_t thread;
    irls_workspace *workspace;
} worker;

typedef struct {
    task *first, **last;
} task_queue;

/* Background work gets one turn in so many while others wait, so that it cannot starve either. */
enum { BACKGROUND_TURN = 8 };

struct pool {
    pthread_mutex_t lock;
    pthread_cond_t work_or_drain;
    task_queue foreground, background;
    pool_load load;
    uint32_t capacity, worker_count, turn;
    bool draining;
    worker workers[];
};

static task *unlink_task(pool *workers, task **link)
{
    task *item = *link;
    *link = item->next;
    if (!*link)
        (item->in_background ? &workers->background : &workers->foreground)->last = link;
    --*(item->in_background ? &workers->load.waiting_in_background : &workers->load.waiting);
    return item;
}

/* Unless there is only one, a worker is always kept out of background work. */
static task *next_task(pool *workers)
{
    uint32_t busy = workers->load.running_in_background;
    bool may_start = workers->background.first && (busy == 0 || busy + 1 < workers->worker_count);
    if (may_start && (!workers->foreground.first || ++workers->turn % BACKGROUND_TURN == 0))
        return unlink_task(workers, &workers->background.first);
    return workers->foreground.first ? unlink_task(workers, &workers->foreground.first) : NULL;
}

static void *work(void *context)
{
    worker *self = context;
    pool *workers = self->owner;
    pthread_mutex_lock(&workers->lock);
    for (task *item; (item = next_task(workers)) || !workers->draining;) {
        if (!item) {
            pthread_cond_wait(&workers->work_or_drain, &workers->lock);
            continue;
        }
        bool in_background = item->in_background;
        workers->load.running++;
        workers->load.running_in_background += in_background;
        pthread_mutex_unlock(&workers->lock);
        item->run(item, self->workspace);
        pthread_mutex_lock(&workers->lock);
        workers->load.running--;
        workers->load.running_in_background -= in_background;
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

pool *pool_start(uint32_t workers, uint32_t capacity)
{
    pool *started = calloc(1, sizeof *started + workers * sizeof(worker));
    if (!started)
        return NULL;
    pthread_mutex_init(&started->lock, NULL);
    pthread_cond_init(&started->work_or_drain, NULL);
    started->foreground.last = &started->foreground.first;
    started->background.last = &started->background.first;
    started->capacity = capacity;
    for (uint32_t i = 0; i < workers; i++) {
        worker *hired = &started->workers[i];
        *hired = (worker){.owner = started, .workspace = irls_workspace_new()};
        if (!hired->workspace || pthread_create(&hired->thread, NULL, work, hired) != 0) {
            irls_workspace_free(hired->workspace);
            pool_stop(started);
            return NULL;
        }
        pthread_mutex_lock(&started->lock);
        started->worker_count++;
        pthread_mutex_unlock(&started->lock);
    }
    return started;
}

admission pool_submit(pool *workers, task *item)
{
    pthread_mutex_lock(&workers->lock);
    pool_load load = workers->load;
    bool full = !item->in_background &&
                load.waiting + load.running >= workers->capacity + workers->worker_count;
    admission outcome = workers->draining ? POOL_DRAINING : full ? POOL_FULL : POOL_ADMITTED;
    if (outcome == POOL_ADMITTED) {
        if (item->admit)
            item->admit(item);
        item->next = NULL;
        task_queue *queue = item->in_background ? &workers->background : &workers->foreground;
        *queue->last = item;
        queue->last = &item->next;
        ++*(item->in_background ? &workers->load.waiting_in_background : &workers->load.waiting);
        pthread_cond_signal(&workers->work_or_drain);
    }
    pthread_mutex_unlock(&workers->lock);
    return outcome;
}

void pool_expire(pool *workers)
{
    task *overdue = NULL;
    double now = clock_ms();
    pthread_mutex_lock(&workers->lock);
    for (task **link = &workers->foreground.first; *link;) {
        if ((*link)->deadline_ms > now) {
            link = &(*link)->next;
            continue;
        }
        task *item = unlink_task(workers, link);
        item->next = overdue;
        overdue = item;
    }
    pthread_mutex_unlock(&workers->lock);
    for (task *next; overdue; overdue = next) {
        next = overdue->next;
        overdue->expire(overdue);
    }
}

pool_load pool_measure(pool *workers)
{
    pthread_mutex_lock(&workers->lock);
    pool_load load = workers->load;
    pthread_mutex_unlock(&workers->lock);
    return load;
}

void pool_drain(pool *workers)
{
    pthread_mutex_lock(&workers->lock);
    workers->draining = true;
    pthread_cond_broadcast(&workers->work_or_drain);
    pthread_mutex_unlock(&workers->lock);
}

void pool_stop(pool *workers)
{
    if (!workers)
        return;
    pool_drain(workers);
    for (uint32_t i = 0; i < workers->worker_count; i++) {
        pthread_join(workers->workers[i].thread, NULL);
        irls_workspace_free(workers->workers[i].workspace);
    }
    pthread_cond_destroy(&workers->work_or_drain);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}
