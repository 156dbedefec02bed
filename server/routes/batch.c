/* POST /v1/batch: many queries, answered in order as a stream of JSON lines.
 *
 * A few queries at a time go to the pool as background tasks. The I/O thread pulls finished lines;
 * when the next is not ready it suspends the connection, and the worker that finishes it resumes.
 * New queries start only as lines are taken, so a slow reader holds little memory and no worker.
 * The response and each task hold a reference to the batch. `lock` guards the fields below it. */
#include "base/base.h"
#include "base/clock.h"
#include "routes/recurrence.h"
#include "routes/routes.h"
#include "wire/formats/render.h"
#include "wire/json_text.h"
#include "wire/value.h"

#include <stdlib.h>

enum { WINDOW = 16, BLOCK_BYTES = 32768 };

typedef struct batch batch;

typedef struct {
    task work; /* first, so that the pool's callback can cast back */
    batch *owner;
    uint32_t index;
    double deadline_ms;
    bool failed, finished; /* until it is finished, the item is its task's alone */
    char *line;            /* NULL if there was no memory even for an error */
} batch_item;

struct batch {
    server *daemon;
    struct MHD_Connection *connection;
    dataset *data;
    json_t *queries;
    char key_name[KEY_NAME_BYTES], key_hash[KEY_HASH_BYTES];
    atomic_uint holders;
    atomic_bool cancelled;
    uint32_t started, taken; /* these three are the I/O thread's */
    buffer unsent;
    size_t sent;
    pthread_mutex_t lock;
    batch_item items[WINDOW];
    bool suspended;
    uint32_t failed;
    recurrence seen;
};

static void release(batch *job)
{
    if (atomic_fetch_sub(&job->holders, 1) > 1)
        return;
    for (size_t i = 0; i < WINDOW; i++)
        free(job->items[i].line);
    buffer_free(&job->unsent);
    buffer_free(&job->seen.sightings);
    json_decref(job->queries);
    dataset_release(job->data);
    atomic_fetch_sub(&job->daemon->batches, 1);
    pthread_mutex_destroy(&job->lock);
    free(job);
}

static bool is_revoked(const batch *job)
{
    char hash[KEY_HASH_BYTES];
    keys_hash_of(&job->daemon->keys, job->key_name, hash);
    return job->key_name[0] && (!hash[0] || strcmp(hash, job->key_hash) != 0);
}

static bool should_stop(void *context)
{
    batch_item *item = context;
    const batch *job = item->owner;
    return !pool_take_turns(job->daemon->workers, &item->work) || atomic_load(&job->cancelled) ||
           clock_ms() >= item->deadline_ms || is_revoked(job);
}

static char *error_line(uint32_t index, const problem *failure)
{
    json_t *value =
        value_with(json_pack("{si}", "index", (int)index), "error", problem_json(failure));
    char *line = value_dump(value);
    json_decref(value);
    return line;
}

static char *answer_line(batch_item *item, irls_workspace *workspace, request *asked,
                         problem *failure)
{
    batch *job = item->owner;
    const irls_graph *graph = job->data->graph;
    double start = clock_ms();
    if (!operation_parse(&communities_operation, json_array_get(job->queries, item->index), graph,
                         job->data->profile, asked, failure) ||
        !request_is_json(asked, failure))
        return NULL;
    item->deadline_ms = start + config_timeout_ms(&job->daemon->settings, asked->timeout_ms);
    asked->query.should_stop = should_stop;
    asked->query.context = item;
    operation_run run = {graph, workspace, asked, .failure = failure};
    char *text = operation_reply(&communities_operation, &run), *line = NULL;
    if (run.has_answer)
        metrics_observe_answer(&job->daemon->counters, &run.answer);
    text = render_elapsed(asked, text, clock_ms() - start);
    if (!text || asprintf(&line, "{\"index\":%u,\"answer\":%.*s}\n", item->index,
                          (int)strlen(text) - 1, text) < 0)
        line = NULL;
    free(text);
    pthread_mutex_lock(&job->lock);
    if (line)
        recurrence_note(&job->seen, item->index, &asked->query, &run.answer);
    pthread_mutex_unlock(&job->lock);
    return line;
}

static void run_item(task *work, irls_workspace *workspace)
{
    batch_item *item = (batch_item *)work;
    batch *job = item->owner;
    problem failure = {.kind = PROBLEM_NO_MEMORY, .detail = "out of memory"};
    dataset_guard(job->data);
    request asked;
    char *line = answer_line(item, workspace, &asked, &failure);
    request_free(&asked);
    if (!dataset_is_sound(job->data)) {
        free(line);
        line = NULL;
        problem_set(&failure, PROBLEM_GRAPH_DAMAGED, "the graph file is damaged");
    }
    item->failed = !line;
    item->line = line ? line : error_line(item->index, &failure);
    dataset_guard(NULL);
}

static void hand_over(batch_item *item)
{
    batch *job = item->owner;
    pthread_mutex_lock(&job->lock);
    item->finished = true;
    job->failed += item->failed;
    if (job->suspended)
        MHD_resume_connection(job->connection);
    job->suspended = false;
    pthread_mutex_unlock(&job->lock);
}

static void finish_item(task *work)
{
    batch_item *item = (batch_item *)work;
    batch *job = item->owner;
    hand_over(item);
    release(job);
}

static void start_items(batch *job)
{
    uint32_t window = MIN(WINDOW, job->daemon->settings.workers + 1);
    for (; job->started < json_array_size(job->queries) && job->started < job->taken + window;
         job->started++) {
        batch_item *item = &job->items[job->started % WINDOW];
        *item = (batch_item){.work = {.run = run_item,
                                      .finish = finish_item,
                                      .in_background = true,
                                      .turn.cost = COST_MIDDLE},
                             .owner = job,
                             .index = job->started};
        atomic_fetch_add(&job->holders, 1);
        if (pool_submit(job->daemon->workers, &item->work, job->key_name) == POOL_ADMITTED)
            continue;
        atomic_fetch_sub(&job->holders, 1);
        item->failed = true;
        item->line = error_line(item->index, &(problem){.kind = PROBLEM_STOPPING,
                                                        .detail = "the server is shutting down"});
        hand_over(item);
    }
}

/* Every task has finished by now, so nothing needs the lock. */
static char *summary_line(batch *job)
{
    dataset_guard(job->data);
    json_t *summary =
        value_with(json_object(), "queries", value_count(json_array_size(job->queries)));
    summary = value_with(summary, "failed", value_count(job->failed));
    summary = value_with(summary, "recurring", recurrence_json(&job->seen, job->data->graph));
    summary = value_with(summary, "truncated", json_boolean(job->seen.incomplete));
    dataset_guard(NULL);
    json_t *value = value_with(json_object(), "summary", summary);
    char *line = value_dump(value);
    json_decref(value);
    return line;
}

/* Returns false after suspending the connection. */
static bool take_line(batch *job, char **line)
{
    if (is_revoked(job)) {
        *line = error_line(job->taken, &(problem){.kind = PROBLEM_UNAUTHORIZED,
                                                  .detail = "the API key has been revoked"});
        job->taken = (uint32_t)json_array_size(job->queries);
        return true;
    }
    if (job->taken == json_array_size(job->queries)) {
        *line = summary_line(job);
        return true;
    }
    start_items(job);
    batch_item *item = &job->items[job->taken % WINDOW];
    pthread_mutex_lock(&job->lock);
    bool ready = item->finished;
    connections_turn(&job->daemon->connections, job->connection, ready);
    if (ready) {
        *line = item->line;
        item->line = NULL;
    }
    job->suspended = !ready;
    if (!ready)
        MHD_suspend_connection(job->connection);
    pthread_mutex_unlock(&job->lock);
    return ready;
}

static ssize_t read_stream(void *context, uint64_t position, char *block, size_t capacity)
{
    (void)position;
    batch *job = context;
    if (job->sent == job->unsent.length) {
        char *line;
        if (job->taken > json_array_size(job->queries))
            return MHD_CONTENT_READER_END_OF_STREAM;
        if (!take_line(job, &line))
            return 0;
        bool kept = line && buffer_set_text(&job->unsent, line);
        free(line);
        if (!kept)
            return MHD_CONTENT_READER_END_WITH_ERROR;
        job->taken++;
        job->sent = 0;
    }
    size_t length = MIN(capacity, job->unsent.length - job->sent);
    memcpy(block, job->unsent.bytes + job->sent, length);
    job->sent += length;
    return (ssize_t)length;
}

static void end_stream(void *context)
{
    batch *job = context;
    atomic_store(&job->cancelled, true);
    release(job);
}

static json_t *read_queries(exchange *call)
{
    json_t *fields = call->fields,
           *queries = json_is_array(fields) ? fields : json_object_get(fields, "queries"), *value;
    const char *name;
    json_object_foreach (fields, name, value)
        if (strcmp(name, "queries") != 0 && strcmp(name, "case") != 0) {
            problem_set(&call->failure, PROBLEM_UNKNOWN_FIELD,
                        "\"%.100s\" is not a field of a batch, which is {\"queries\": [...]}",
                        name);
            return NULL;
        }
    uint32_t most = call->daemon->settings.max_batch;
    if (json_array_size(queries) >= 1 && json_array_size(queries) <= most)
        return queries;
    problem_set(&call->failure, PROBLEM_BAD_FIELD, "queries must be a list of 1 to %u queries",
                most);
    return NULL;
}

/* Being let in paid for the first query. */
static bool charge_key(exchange *call, size_t queries)
{
    call->retry_seconds = keys_charge(&call->daemon->keys, call->key_name, (double)queries, 1);
    return !call->retry_seconds ||
           REFUSE(&call->failure, PROBLEM_RATE_LIMITED,
                  "this key has fewer than %zu requests left; a batch can hold no more queries "
                  "than the key may make in a minute",
                  queries);
}

void handle_batch(exchange *call)
{
    server *daemon = call->daemon;
    json_t *queries = exchange_read_fields(call) ? read_queries(call) : NULL;
    if (!queries)
        return;
    bool has_room = atomic_fetch_add(&daemon->batches, 1) < daemon->settings.max_batches;
    bool is_paid = has_room && charge_key(call, json_array_size(queries));
    batch *job = is_paid ? malloc(sizeof *job) : NULL;
    if (!job) {
        atomic_fetch_sub(&daemon->batches, 1);
        if (call->failure.kind == PROBLEM_NONE)
            problem_set(&call->failure, PROBLEM_QUEUE_FULL,
                        "the server has no room for another batch");
        return;
    }
    *job = (batch){.daemon = daemon,
                   .connection = call->connection,
                   .data = call->data,
                   .queries = json_incref(queries),
                   .holders = 1,
                   .lock = PTHREAD_MUTEX_INITIALIZER};
    memcpy(job->key_name, call->key_name, KEY_NAME_BYTES);
    keys_hash_of(&daemon->keys, job->key_name, job->key_hash);
    atomic_fetch_add(&call->data->holders, 1);
    struct MHD_Response *reply = MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES,
                                                                   read_stream, job, end_stream);
    if (!reply)
        release(job);
    exchange_reply(call, "application/x-ndjson", reply);
}
