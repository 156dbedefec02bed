/* An exchange's trip through the pool. */
#include "base/clock.h"
#include "http/exchange.h"

#include <poll.h>

enum { CLIENT_CHECK_MS = 20 };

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
    MHD_resume_connection(call->connection);
}

static void expire(task *work)
{
    exchange *call = (exchange *)work;
    problem_set(&call->failure, PROBLEM_DEADLINE, "timeout_ms passed before a worker was free");
    MHD_resume_connection(call->connection);
}

void exchange_defer(exchange *call, deferred_work *work, uint32_t timeout_ms)
{
    call->deferred = work;
    call->work = (task){.admit = suspend, .run = run, .expire = expire};
    call->work.deadline_ms =
        call->started_ms + config_timeout_ms(&call->daemon->settings, timeout_ms);
    admission outcome = pool_submit(call->daemon->workers, &call->work);
    if (outcome == POOL_ADMITTED)
        return;
    call->deferred = NULL;
    if (outcome == POOL_FULL)
        problem_set(&call->failure, PROBLEM_QUEUE_FULL,
                    "every worker is busy and the queue is full");
    else
        problem_set(&call->failure, PROBLEM_STOPPING, "the server is shutting down");
}

/* libmicrohttpd does not watch a suspended connection. A client that has closed its side may still
 * be reading, so that counts as leaving only when someone else needs the worker. */
bool exchange_should_stop(void *context)
{
    exchange *call = context;
    double now = clock_ms();
    if (now - call->checked_client_ms >= CLIENT_CHECK_MS) {
        struct pollfd client = {.fd = connection_socket(call->connection), .events = POLLRDHUP};
        call->checked_client_ms = now;
        call->client_gone =
            poll(&client, 1, 0) > 0 && pool_measure(call->daemon->workers).waiting > 0;
    }
    return call->client_gone || now >= call->work.deadline_ms;
}

bool exchange_detect(exchange *call, irls_workspace *workspace, irls_answer *answer)
{
    irls_query *query = &call->asked.query;
    query->should_stop = exchange_should_stop;
    query->context = call;
    irls_error error;
    irls_status status = irls_detect(workspace, call->graph, query, answer, &error);
    if (call->client_gone)
        return REFUSE(&call->failure, PROBLEM_CLIENT_GONE, "the client closed the connection");
    if (!problem_check(&call->failure, status, &error))
        return false;
    metrics_observe_answer(&call->daemon->counters, answer);
    return true;
}
