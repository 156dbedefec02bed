/* The route of every operation. */
#include "base/clock.h"
#include "routes/routes.h"
#include "wire/formats/render.h"
#include "wire/formats/report_style.h"

#include <string.h>

/* After its seeds, or else after the operation and whom it is about. */
static void name_download(exchange *call)
{
    const operation *which = call->target->serves;
    char subject[256];
    snprintf(subject, sizeof subject, "%s", call->asked.seeds.count ? "" : which->name);
    for (const field *each = which->fields; subject[0] && each && each->name; each++) {
        const char *id = json_string_value(json_object_get(call->fields, each->name));
        size_t used = strlen(subject);
        if (each->type == FIELD_ID && id)
            snprintf(subject + used, sizeof subject - used, " %s", id);
    }
    download_disposition(call->graph, &call->asked, subject, call->disposition);
}

static void reply_with(exchange *call, char *text)
{
    name_download(call);
    if (call->asked.format == FORMAT_HTML)
        call->content_policy = REPORT_POLICY "; frame-ancestors 'none'";
    if (call->target->serves->flags & IS_CACHED)
        text = render_elapsed(&call->asked, text, clock_ms() - call->started_ms);
    exchange_reply_text(call, render_content_type(call->asked.format), text);
}

static void answer(exchange *call, irls_workspace *workspace)
{
    operation_run run = {call->graph, workspace, &call->asked, .failure = &call->failure};
    char *text = operation_reply(call->target->serves, &run);
    if (run.has_answer)
        metrics_observe_answer(&call->daemon->counters, &run.answer);
    if (!text)
        return;
    bool is_cached = call->target->serves->flags & IS_CACHED;
    if (is_cached && run.has_answer)
        metrics_observe(&call->daemon->counters, STAGE_ENCODE, run.encode_ms);
    if (is_cached && dataset_is_sound(call->data))
        cache_put(call->daemon->answers, &call->cache_key, text);
    reply_with(call, text);
}

/* Being let in paid for one request. */
static bool charge_key(exchange *call, size_t cost)
{
    call->retry_seconds = keys_charge(&call->daemon->keys, call->key_name, (double)cost, 1);
    return !call->retry_seconds ||
           REFUSE(&call->failure, PROBLEM_RATE_LIMITED,
                  "this list counts as %zu requests, and the key has fewer left", cost);
}

static void answer_or_defer(exchange *call, const operation *which)
{
    char *cached = NULL;
    if (which->flags & IS_CACHED) {
        if (!operation_key(which, call->graph, &call->asked, &call->cache_key)) {
            problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
            return;
        }
        cached = cache_get(call->daemon->answers, &call->cache_key);
    }
    call->from_cache = cached != NULL;
    if (cached)
        reply_with(call, cached);
    else
        exchange_defer(call, answer);
}

void handle_operation(exchange *call)
{
    const operation *which = call->target->serves;
    if (which->flags & IS_IMMEDIATE) {
        answer(call, NULL);
    } else if (exchange_read_fields(call) &&
               operation_parse(which, call->fields, call->graph, call->data->profile, &call->asked,
                               &call->failure) &&
               (!which->cost || charge_key(call, which->cost(&call->asked)))) {
        call->asked.case_reference = exchange_case(call, call->fields);
        answer_or_defer(call, which);
    }
}
