/* Shares the steps of an inquiry between its own thread and any that the caller offers.
 *
 * A step writes only its own result, so the order of steps changes nothing. A helper may leave at
 * any moment, and the step that it drops is taken up in the next round. */
#include "casework/inquiry.h"

#include <pthread.h>
#include <stdatomic.h>

struct irls_steps {
    inquiry *owner;
    step_function *take;
    void *context;
    uint32_t count;
    atomic_bool has_failed;
    pthread_mutex_t lock; /* guards what follows, the owner's count of steps, and its error */
    bool *is_done;
    uint32_t next, left;
    irls_status status;
};

typedef struct {
    irls_steps *steps;
    bool (*should_stop)(void *context);
    void *context;
    bool has_stopped;
} taker;

static bool taker_should_stop(void *context)
{
    taker *self = context;
    self->has_stopped = self->has_stopped || atomic_load(&self->steps->has_failed) ||
                        (self->should_stop && self->should_stop(self->context));
    return self->has_stopped;
}

static bool claim_step(irls_steps *steps, uint32_t *index)
{
    pthread_mutex_lock(&steps->lock);
    while (steps->next < steps->count && steps->is_done[steps->next])
        steps->next++;
    *index = steps->next;
    steps->next += *index < steps->count;
    pthread_mutex_unlock(&steps->lock);
    return *index < steps->count;
}

static void finish_step(irls_steps *steps, uint32_t index)
{
    inquiry *owner = steps->owner;
    pthread_mutex_lock(&steps->lock);
    steps->is_done[index] = true;
    steps->left--;
    owner->steps_done++;
    if (owner->asked->progress)
        owner->asked->progress(owner->asked->context, owner->steps_done, owner->step_count);
    pthread_mutex_unlock(&steps->lock);
}

static void fail(irls_steps *steps, irls_status status, const irls_error *error)
{
    pthread_mutex_lock(&steps->lock);
    if (!atomic_exchange(&steps->has_failed, true)) {
        steps->status = status;
        if (steps->owner->error)
            *steps->owner->error = *error;
    }
    pthread_mutex_unlock(&steps->lock);
}

bool irls_take_steps(irls_steps *steps, irls_workspace *workspace,
                     bool (*should_stop)(void *context), void *context)
{
    taker self = {steps, should_stop, context, false};
    irls_inquiry asked = {steps->owner->asked->filter, steps->owner->asked->profile,
                          taker_should_stop, .context = &self};
    irls_error error = {0};
    inquiry own = {workspace, steps->owner->graph, &asked, &workspace->casework, .error = &error};
    bool is_owner = workspace == steps->owner->workspace;
    for (uint32_t index; !taker_should_stop(&self) && claim_step(steps, &index);) {
        irls_status status = steps->take(&own, steps, steps->context, index);
        if (self.has_stopped)
            break;
        if (status == IRLS_OK)
            finish_step(steps, index);
        else
            fail(steps, status, &error);
    }
    if (is_owner && self.has_stopped)
        fail(steps, IRLS_STOPPED, &error);
    return !self.has_stopped || atomic_load(&steps->has_failed);
}

irls_node *steps_new_nodes(irls_steps *steps, size_t count)
{
    pthread_mutex_lock(&steps->lock);
    irls_node *nodes = ARENA_NEW(steps->owner->memory, irls_node, count);
    pthread_mutex_unlock(&steps->lock);
    return nodes;
}

irls_status steps_run(inquiry *job, uint32_t count, step_function *take, void *context)
{
    const irls_inquiry *asked = job->asked;
    irls_steps steps = {job,
                        take,
                        context,
                        count,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .is_done = ARENA_ZEROED(job->memory, bool, count),
                        .left = count};
    if (!steps.is_done)
        return IRLS_NO_MEMORY;
    for (; steps.left > 0 && steps.status == IRLS_OK; steps.next = 0)
        if (asked->spread && steps.left > 1)
            asked->spread(asked->context, &steps, job->workspace);
        else
            irls_take_steps(&steps, job->workspace, asked->should_stop, asked->context);
    pthread_mutex_destroy(&steps.lock);
    return steps.status;
}
