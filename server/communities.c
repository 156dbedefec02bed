/* GET and POST /v1/communities. */
#include "base/clock.h"
#include "exchange.h"
#include "json/answer.h"
#include "json/value.h"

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
    json_t *reply = answer_json(call->graph, &call->asked, &answer);
    exchange_reply_json(
        call, value_with(reply, "elapsed_ms", value_rounded(clock_ms() - call->started_ms, 4)));
}

void handle_communities(exchange *call)
{
    if (exchange_read_fields(call) &&
        request_parse(call->fields, call->graph, &call->asked, &call->failure))
        exchange_defer(call, answer_query, call->asked.timeout_ms);
}
