/* GET and POST /v1/communities. */
#include "base/clock.h"
#include "routes/routes.h"
#include "wire/render.h"
#include "wire/report_style.h"

static void reply_with(exchange *call, char *text)
{
    download_disposition(call->graph, &call->asked, call->disposition);
    if (call->asked.format == FORMAT_HTML)
        call->content_policy = REPORT_POLICY "; frame-ancestors 'none'";
    exchange_reply_text(call, render_content_type(call->asked.format),
                        render_elapsed(&call->asked, text, clock_ms() - call->started_ms));
}

static void answer_query(exchange *call, irls_workspace *workspace)
{
    irls_answer answer;
    if (!exchange_detect(call, workspace, &answer))
        return;
    double start = clock_ms();
    char *text = render_answer(call->graph, &call->asked, &answer, &call->failure);
    if (!text)
        return;
    metrics_observe(&call->daemon->counters, STAGE_ENCODE, clock_ms() - start);
    if (dataset_is_sound(call->data))
        cache_put(call->daemon->answers, &call->cache_key, text);
    reply_with(call, text);
}

void handle_communities(exchange *call)
{
    if (!exchange_read_fields(call) ||
        !request_parse(call->fields, call->graph, call->data->profile, &call->asked,
                       &call->failure))
        return;
    call->asked.case_reference = exchange_case(call, call->fields);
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
