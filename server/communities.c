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
    char *text = NULL;
    if (answer &&
        asprintf(&text, "%.*s,\"elapsed_ms\":%.3f}\n", (int)(strrchr(answer, '}') - answer), answer,
                 clock_ms() - call->started_ms) < 0)
        text = NULL;
    free(answer);
    exchange_reply_text(call, "application/json", text);
}

static void answer_query(exchange *call, irls_workspace *workspace)
{
    irls_answer answer;
    if (!exchange_detect(call, workspace, &answer))
        return;
    double start = clock_ms();
    json_t *value = answer_json(call->graph, &call->asked, &answer);
    char *text = value_dump(value);
    json_decref(value);
    metrics_observe(&call->daemon->counters, STAGE_ENCODE, clock_ms() - start);
    if (text && dataset_is_sound(call->data))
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
