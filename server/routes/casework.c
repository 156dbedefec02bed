/* /v1/paths, /v1/similar, /v1/watchlist and /v1/overview. */
#include "wire/casework.h"
#include "routes/routes.h"

enum { SEEDS_PER_REQUEST = 10 }; /* what a watch list costs its key */

static void answer(exchange *call, irls_workspace *workspace, const case_question *question)
{
    case_request asked = {
        workspace,
        call->graph,
        {.profile = call->data->profile, .should_stop = exchange_should_stop, .context = call},
        call->fields,
        &call->failure};
    json_t *object = case_answer(question, &asked);
    if (object)
        exchange_reply_json(call, object);
}

#define CASE_WORK(name)                                                                            \
    static void answer_##name(exchange *call, irls_workspace *workspace)                           \
    {                                                                                              \
        answer(call, workspace, &name##_question);                                                 \
    }

CASE_WORK(paths)
CASE_WORK(similar)
CASE_WORK(watchlist)
CASE_WORK(overview)

void handle_paths(exchange *call)
{
    if (exchange_read_fields(call))
        exchange_defer(call, answer_paths, 0);
}

void handle_similar(exchange *call)
{
    if (exchange_read_fields(call))
        exchange_defer(call, answer_similar, 0);
}

void handle_overview(exchange *call)
{
    if (exchange_read_fields(call))
        exchange_defer(call, answer_overview, 0);
}

void handle_watchlist(exchange *call)
{
    if (!exchange_read_fields(call))
        return;
    size_t listed = json_array_size(json_object_get(call->fields, "seeds")) +
                    json_array_size(json_object_get(call->fields, "names"));
    size_t cost = listed > IRLS_MAX_WATCHED ? 1 : 1 + listed / SEEDS_PER_REQUEST;
    call->retry_seconds = keys_charge(&call->daemon->keys, call->key_name, (double)cost, 1);
    if (call->retry_seconds)
        problem_set(&call->failure, PROBLEM_RATE_LIMITED,
                    "this list counts as %zu requests, and the key has fewer left", cost);
    else
        exchange_defer(call, answer_watchlist, 0);
}
