/* One mutex guards the queue, the offers, the schedule and the counts. Tasks run and finish outside
 * it; only `admit` runs under it, so that once pool_drain returns no task can be half admitted.
 *
 * A paused task keeps its thread and its workspace, so threads are hired as needed, at most one for
 * each admitted task. No more than `places` of them run at once. */
#include "work/pool.h"

#include "base/clock.h"

#include <pthread.h>
#include <stdlib.h>

#define LOOK_UP_MS 0.25 /* how often a running task looks for a better claim */

enum { IDLE_THREADS_PER_PLACE = 2 };

typedef struct worker {
    pool *owner;
    irls_workspace *workspace;
    pthread_cond_t woken;
    task *current;  /* NULL while idle or paused */
    offer *helping; /* instead of a task */
    struct worker *next_idle;
} worker;

struct pool {
    pthread_mutex_t lock;
    pthread_cond_t thread_left, helper_left;
    TAILQ_HEAD(, task) queue;
    TAILQ_HEAD(, offer) offers; /* the open ones */
    schedule turns;
    pool_load load;
    worker *idle; /* the latest first, whose memory is warm */
    uint32_t places, capacity, threads, idle_threads, running_in_background;
    uint32_t admitted; /* in the foreground, running or not */
    bool draining, stopping;
};

static uint32_t *waiting_like(pool *workers, const task *item)
{
    return item->in_background ? &workers->load.waiting_in_background : &workers->load.waiting;
}

static void enqueue(pool *workers, task *item)
{
    TAILQ_INSERT_TAIL(&workers->queue, item, link);
    ++*waiting_like(workers, item);
}

static void dequeue(pool *workers, task *item)
{
    TAILQ_REMOVE(&workers->queue, item, link);
    --*waiting_like(workers, item);
}

/* A dismissed task has only to clear up. */
static bool precedes(const task *a, const task *b)
{
    if (a->dismissal || b->dismissal)
        return !b->dismissal;
    return schedule_precedes(&a->turn, &b->turn);
}

/* Unless there is only one, a place is kept out of background work. */
static task *first_in_line(pool *workers, bool paused_only)
{
    uint32_t busy = workers->running_in_background;
    bool foreground_only = busy > 0 && busy + 1 >= workers->places;
    task *first = NULL, *each;
    TAILQ_FOREACH (each, &workers->queue, link)
        if ((each->runner || !paused_only) && !(each->in_background && foreground_only) &&
            (!first || precedes(each, first)))
            first = each;
    return first;
}

static void charge(pool *workers, task *item)
{
    bool overtook = false;
    const task *each;
    TAILQ_FOREACH (each, &workers->queue, link)
        overtook |=
            each->turn.account == item->turn.account && each->turn.arrival < item->turn.arrival;
    double now = clock_ms();
    schedule_charge(&workers->turns, &item->turn, now - item->charged_ms, overtook);
    item->charged_ms = now;
}

static void set_idle(pool *workers, worker *self)
{
    self->current = NULL;
    self->helping = NULL;
    self->next_idle = workers->idle;
    workers->idle = self;
    workers->idle_threads++;
}

static void *work(void *context);

static bool hire(pool *workers)
{
    worker *hired = malloc(sizeof *hired);
    if (!hired)
        return false;
    *hired = (worker){workers, irls_workspace_new(), .woken = PTHREAD_COND_INITIALIZER};
    pthread_t thread;
    if (!hired->workspace || pthread_create(&thread, NULL, work, hired) != 0) {
        irls_workspace_free(hired->workspace);
        free(hired);
        return false;
    }
    pthread_detach(thread);
    workers->threads++;
    set_idle(workers, hired);
    return true;
}

static worker *take_idle(pool *workers)
{
    worker *taken = workers->idle;
    workers->idle = taken->next_idle;
    workers->idle_threads--;
    return taken;
}

/* To the offer that has fewest. */
static bool send_helper(pool *workers)
{
    offer *neediest = NULL, *each;
    TAILQ_FOREACH (each, &workers->offers, link)
        if (!neediest || each->helpers < neediest->helpers)
            neediest = each;
    if (!neediest || workers->stopping || (!workers->idle && !hire(workers)))
        return false;
    worker *helper = take_idle(workers);
    helper->helping = neediest;
    neediest->helpers++;
    workers->load.running++;
    pthread_cond_signal(&helper->woken);
    return true;
}

/* If no thread is to be had, paused tasks go on and free theirs. */
static void fill_places(pool *workers)
{
    while (workers->load.running < workers->places) {
        task *item = first_in_line(workers, false);
        if (item && !item->runner && !workers->idle && !hire(workers))
            item = first_in_line(workers, true);
        if (!item && send_helper(workers))
            continue;
        if (!item)
            return;
        if (!item->runner)
            item->runner = take_idle(workers);
        dequeue(workers, item);
        workers->load.running++;
        workers->running_in_background += item->in_background;
        item->charged_ms = clock_ms();
        item->runner->current = item;
        pthread_cond_signal(&item->runner->woken);
    }
}

static void withdraw(pool *workers, offer *shared)
{
    if (shared->is_open)
        TAILQ_REMOVE(&workers->offers, shared, link);
    shared->is_open = false;
}

/* This and run_current are entered and left with the lock held. */
static void help(worker *self)
{
    pool *workers = self->owner;
    offer *shared = self->helping;
    pthread_mutex_unlock(&workers->lock);
    bool is_exhausted = shared->help(shared, self->workspace);
    pthread_mutex_lock(&workers->lock);
    if (is_exhausted)
        withdraw(workers, shared);
    if (--shared->helpers == 0)
        pthread_cond_broadcast(&workers->helper_left);
}

static void run_current(worker *self)
{
    pool *workers = self->owner;
    task *item = self->current;
    bool wanted = !item->dismissal, in_background = item->in_background;
    pthread_mutex_unlock(&workers->lock);
    if (wanted)
        item->run(item, self->workspace);
    pthread_mutex_lock(&workers->lock);
    charge(workers, item);
    schedule_leave(&item->turn);
    workers->admitted -= !item->in_background && !item->dismissal;
    pthread_mutex_unlock(&workers->lock);
    item->finish(item);
    pthread_mutex_lock(&workers->lock);
    workers->running_in_background -= in_background;
}

/* Returns whether the thread is still wanted. */
static bool use_place(worker *self)
{
    pool *workers = self->owner;
    if (self->helping)
        help(self);
    else
        run_current(self);
    workers->load.running--;
    bool stays =
        !workers->stopping && workers->idle_threads < IDLE_THREADS_PER_PLACE * workers->places;
    if (stays)
        set_idle(workers, self);
    fill_places(workers);
    return stays;
}

static void *work(void *context)
{
    worker *self = context;
    pool *workers = self->owner;
    pthread_mutex_lock(&workers->lock);
    do {
        while (!self->current && !self->helping && !workers->stopping)
            pthread_cond_wait(&self->woken, &workers->lock);
    } while ((self->current || self->helping) && use_place(self));
    irls_workspace_free(self->workspace);
    pthread_cond_destroy(&self->woken);
    free(self);
    workers->threads--;
    pthread_cond_signal(&workers->thread_left);
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

pool *pool_start(uint32_t workers, uint32_t capacity)
{
    pool *started = malloc(sizeof *started);
    if (!started)
        return NULL;
    *started = (pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                      .thread_left = PTHREAD_COND_INITIALIZER,
                      .helper_left = PTHREAD_COND_INITIALIZER,
                      .places = workers,
                      .capacity = capacity};
    TAILQ_INIT(&started->queue);
    TAILQ_INIT(&started->offers);
    bool staffed = true;
    pthread_mutex_lock(&started->lock);
    while (staffed && started->threads < workers)
        staffed = hire(started);
    pthread_mutex_unlock(&started->lock);
    if (staffed)
        return started;
    pool_stop(started);
    return NULL;
}

static bool may_be_dismissed(const task *item)
{
    return !item->in_background && !item->dismissal;
}

static bool make_room(pool *workers, const task *item)
{
    if (item->in_background || workers->admitted < workers->capacity + workers->places)
        return true;
    task *last = NULL, *each;
    TAILQ_FOREACH (each, &workers->queue, link)
        if (may_be_dismissed(each) && each->turn.cost > COST_LOW && (!last || precedes(last, each)))
            last = each;
    if (!last || item->turn.cost > COST_LOW)
        return false;
    last->dismissal = TASK_DISPLACED;
    workers->admitted--;
    return true;
}

admission pool_submit(pool *workers, task *item, const char *key)
{
    pthread_mutex_lock(&workers->lock);
    admission outcome = workers->draining          ? POOL_DRAINING
                        : make_room(workers, item) ? POOL_ADMITTED
                                                   : POOL_FULL;
    if (outcome == POOL_ADMITTED) {
        if (item->admit)
            item->admit(item);
        workers->admitted += !item->in_background;
        schedule_enter(&workers->turns, &item->turn, key);
        enqueue(workers, item);
        fill_places(workers);
    }
    pthread_mutex_unlock(&workers->lock);
    return outcome;
}

bool pool_take_turns(pool *workers, task *item)
{
    if (item->dismissal || clock_ms() - item->charged_ms < LOOK_UP_MS)
        return !item->dismissal;
    pthread_mutex_lock(&workers->lock);
    charge(workers, item);
    workers->running_in_background -= item->in_background; /* its own place is on offer */
    const task *rival = first_in_line(workers, false);
    item->has_rivals |= rival != NULL;
    if (rival && precedes(rival, item)) {
        worker *self = item->runner;
        self->current = NULL;
        workers->load.running--;
        enqueue(workers, item);
        fill_places(workers);
        while (!self->current)
            pthread_cond_wait(&self->woken, &workers->lock);
    } else {
        workers->running_in_background += item->in_background;
    }
    pthread_mutex_unlock(&workers->lock);
    return !item->dismissal;
}

void pool_open_offer(pool *workers, offer *shared)
{
    pthread_mutex_lock(&workers->lock);
    shared->helpers = 0;
    shared->is_open = true;
    TAILQ_INSERT_TAIL(&workers->offers, shared, link);
    fill_places(workers);
    pthread_mutex_unlock(&workers->lock);
}

/* The task keeps its place meanwhile, but its helpers give up theirs to whoever waits. */
void pool_close_offer(pool *workers, offer *shared)
{
    pthread_mutex_lock(&workers->lock);
    withdraw(workers, shared);
    while (shared->helpers > 0)
        pthread_cond_wait(&workers->helper_left, &workers->lock);
    pthread_mutex_unlock(&workers->lock);
}

bool pool_is_wanted(pool *workers, double *checked_ms)
{
    double now = clock_ms();
    if (now - *checked_ms < LOOK_UP_MS)
        return false;
    *checked_ms = now;
    pthread_mutex_lock(&workers->lock);
    bool is_wanted = first_in_line(workers, false) != NULL;
    pthread_mutex_unlock(&workers->lock);
    return is_wanted;
}

void pool_expire(pool *workers)
{
    double now = clock_ms();
    task *each;
    pthread_mutex_lock(&workers->lock);
    TAILQ_FOREACH (each, &workers->queue, link)
        if (may_be_dismissed(each) && each->deadline_ms <= now) {
            each->dismissal = TASK_OVERDUE;
            workers->admitted--;
        }
    fill_places(workers);
    pthread_mutex_unlock(&workers->lock);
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
    pthread_mutex_unlock(&workers->lock);
}

void pool_stop(pool *workers)
{
    if (!workers)
        return;
    pthread_mutex_lock(&workers->lock);
    workers->draining = workers->stopping = true;
    for (; workers->idle; workers->idle = workers->idle->next_idle)
        pthread_cond_signal(&workers->idle->woken);
    while (workers->threads > 0)
        pthread_cond_wait(&workers->thread_left, &workers->lock);
    pthread_mutex_unlock(&workers->lock);
    pthread_cond_destroy(&workers->thread_left);
    pthread_cond_destroy(&workers->helper_left);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}
