/* GET and POST /v1/communities. */
#include "base/clock.h"
#include "exchange.h"
#include "json/answer.h"
#include "json/value.h"

#include <stdlib.h>
#include <string.h>

/* The cache holds answers without elapsed_ms, which is spliced in before the closing brace. */
static void reply_with(exchange *call, char *answer)
{
    call->content_type = "application/json";
    if (!answer ||
        asprintf(&call->reply, "%.*s,\"elapsed_ms\":%.3f}\n", (int)(strrchr(answer, '}') - answer),
                 answer, clock_ms() - call->started_ms) < 0) {
        call->reply = NULL;
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
    }
    free(answer);
}

static void answer_query(exchange *call, irls_workspace *workspace)
{
    irls_query *query = &call->asked.query;
    query->should_stop = exchange_should_stop;
    query->context = call;
    irls_answer answer;
    irls_error error;
    irls_status status = irls_detect(workspace, call->graph, query, &answer, &error);
    if (!problem_check(&call->failure, status, &error))
        return;
    json_t *value = answer_json(call->graph, &call->asked, &answer);
    char *text = value_dump(value);
    json_decref(value);
    if (text)
        cache_put(call->daemon->answers, &call->cache_key, text);
    reply_with(call, text);
}

void handle_communities(exchange *call)
{
    if (!exchange_read_fields(call) ||
        !request_parse(call->fields, call->graph, &call->asked, &call->failure))
        return;
    if (!request_key(call->graph, &call->asked, &call->cache_key)) {
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
        return;
    }
    char *cached = cache_get(call->daemon->answers, &call->cache_key);
    call->from_cache = cached != NULL;
    if (cached)
        reply_with(call, cached);
    else
        exchange_defer(call, answer_query, call->asked.timeout_ms);
}
