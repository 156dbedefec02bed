/* An exchange's trip through the pool. */
#include "base/clock.h"
#include "http/exchange.h"

#include <poll.h>

enum { CLIENT_CHECK_MS = 20, COSTLY_MS = 300 };

static void suspend(task *work)
{
    MHD_suspend_connection(((exchange *)work)->connection);
}

static void run(task *work, irls_workspace *workspace)
{
    exchange *call = (exchange *)work;
    metrics_observe(&call->daemon->counters, STAGE_QUEUE, clock_ms() - call->started_ms);
    dataset_guard(call->data);
    call->deferred(call, workspace);
    dataset_guard(NULL);
}

static void resume(task *work)
{
    exchange *call = (exchange *)work;
    jobs_remove(&call->daemon->jobs, &call->job);
    if (call->client_gone)
        problem_set(&call->failure, PROBLEM_CLIENT_GONE, "the client closed the connection");
    else if (work->dismissal == TASK_OVERDUE)
        problem_set(&call->failure, PROBLEM_DEADLINE,
                    "timeout_ms passed while others had the workers");
    else if (work->dismissal == TASK_DISPLACED)
        problem_set(&call->failure, PROBLEM_QUEUE_FULL,
                    "the queue is full, and cheaper requests go first");
    MHD_resume_connection(call->connection);
}

/* libmicrohttpd does not watch a suspended connection. A client that has closed its side may still
 * be reading, so that counts as leaving only for a named job, or for a costly request that others
 * wait behind. */
static bool should_stop(void *context)
{
    exchange *call = context;
    if (!pool_take_turns(call->daemon->workers, &call->work))
        return true;
    double now = clock_ms();
    if ((call->job.name || (call->work.has_rivals && call->work.turn.used_ms > COSTLY_MS)) &&
        now - call->checked_client_ms >= CLIENT_CHECK_MS) {
        struct pollfd client = {.fd = connection_socket(call->connection), .events = POLLRDHUP};
        call->checked_client_ms = now;
        call->client_gone = poll(&client, 1, 0) > 0;
    }
    return call->client_gone || now >= call->work.deadline_ms;
}

typedef struct {
    offer shared; /* first, so that the pool's callback can cast back */
    const exchange *call;
    irls_steps *steps;
} step_offer;

typedef struct {
    const exchange *call;
    double checked_ms;
} helper;

static bool helper_should_stop(void *context)
{
    helper *self = context;
    return pool_is_wanted(self->call->daemon->workers, &self->checked_ms) ||
           clock_ms() >= self->call->work.deadline_ms;
}

static bool help(offer *shared, irls_workspace *workspace)
{
    const step_offer *work = (step_offer *)shared;
    dataset_guard(work->call->data);
    bool is_exhausted =
        irls_take_steps(work->steps, workspace, helper_should_stop, &(helper){work->call, 0});
    dataset_guard(NULL);
    return is_exhausted || clock_ms() >= work->call->work.deadline_ms;
}

static void spread(void *context, irls_steps *steps, irls_workspace *workspace)
{
    exchange *call = context;
    step_offer work = {{.help = help}, call, steps};
    pool_open_offer(call->daemon->workers, &work.shared);
    irls_take_steps(steps, workspace, should_stop, call);
    pool_close_offer(call->daemon->workers, &work.shared);
}

static void note_progress(void *context, uint32_t done, uint32_t total)
{
    exchange *call = context;
    jobs_report(&call->daemon->jobs, &call->job, (job_progress){done, total});
}

void exchange_defer(exchange *call, deferred_work *work)
{
    const char *name = exchange_header(call, "X-Job");
    if (name && !jobs_add(&call->daemon->jobs, &call->job, call->key_name, name, &call->failure))
        return;
    call->asked.spread = spread;
    call->asked.progress = note_progress;
    call->asked.query.should_stop = should_stop;
    call->asked.query.context = call;
    call->deferred = work;
    call->work = (task){.admit = suspend, .run = run, .finish = resume};
    if (call->asked.query.method != IRLS_METHOD_IRLS)
        call->work.turn.cost = COST_MIDDLE;
    call->work.deadline_ms =
        call->started_ms + config_timeout_ms(&call->daemon->settings, call->asked.timeout_ms);
    admission outcome = pool_submit(call->daemon->workers, &call->work, call->key_name);
    if (outcome == POOL_ADMITTED)
        return;
    call->deferred = NULL;
    jobs_remove(&call->daemon->jobs, &call->job);
    if (outcome == POOL_FULL)
        problem_set(&call->failure, PROBLEM_QUEUE_FULL,
                    "every worker is busy and the queue is full");
    else
        problem_set(&call->failure, PROBLEM_STOPPING, "the server is shutting down");
}
