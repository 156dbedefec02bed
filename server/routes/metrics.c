/* /metrics, in Prometheus's text format. */
#include "base/base.h"
#include "routes/routes.h"

#include <stdlib.h>

static void declare(FILE *out, const char *name, const char *type, const char *help)
{
    fprintf(out, "# HELP irlsd_%s %s\n# TYPE irlsd_%s %s\n", name, help, name, type);
}

static void print_single(FILE *out, const char *name, const char *help, unsigned long long value)
{
    declare(out, name, strstr(name, "_total") ? "counter" : "gauge", help);
    fprintf(out, "irlsd_%s %llu\n", name, value);
}

static void print_requests(FILE *out, server *daemon)
{
    metrics *counters = &daemon->counters;
    declare(out, "requests_total", "counter", "Requests answered.");
    for (size_t index = 0; index <= MAX_ROUTES; index++)
        for (problem_kind kind = 0; kind < PROBLEM_COUNT; kind++) {
            unsigned long long count = atomic_load(&counters->requests[index][kind]);
            if (count)
                fprintf(out, "irlsd_requests_total{route=\"%s\",status=\"%u\",code=\"%s\"} %llu\n",
                        index < daemon->route_count ? daemon->routes[index].path : "other",
                        problem_status(kind), problem_code(kind), count);
        }
}

static void print_stages(FILE *out, metrics *counters)
{
    static const char *const names[STAGE_COUNT] = {"queue",    "sample", "detect",
                                                   "describe", "encode", "total"};
    declare(out, "stage_seconds", "histogram", "Time that queries spend in each stage.");
    for (query_stage which = 0; which < STAGE_COUNT; which++) {
        unsigned long long count = 0;
        for (int bucket = 0; bucket <= METRIC_BUCKETS; bucket++) {
            char bound[16] = "+Inf";
            if (bucket < METRIC_BUCKETS)
                snprintf(bound, sizeof bound, "%g", metric_bounds_ms[bucket] / 1e3);
            count += atomic_load(&counters->buckets[which][bucket]);
            fprintf(out, "irlsd_stage_seconds_bucket{stage=\"%s\",le=\"%s\"} %llu\n", names[which],
                    bound, count);
        }
        fprintf(out, "irlsd_stage_seconds_sum{stage=\"%s\"} %.6f\n", names[which],
                (double)atomic_load(&counters->microseconds[which]) / 1e6);
        fprintf(out, "irlsd_stage_seconds_count{stage=\"%s\"} %llu\n", names[which], count);
    }
}

static void print_state(FILE *out, const exchange *call)
{
    server *daemon = call->daemon;
    pool_load load = pool_measure(daemon->workers);
    cache_counts cached = cache_measure(daemon->answers);
    print_single(out, "queue_waiting", "Queries waiting for a worker.", load.waiting);
    print_single(out, "queue_capacity", "Queries that may wait.", daemon->settings.queue);
    print_single(out, "workers_busy", "Workers running a query.", load.running);
    print_single(out, "workers", "Workers in all.", daemon->settings.workers);
    print_single(out, "connections", "Open connections.", connections_count(&daemon->connections));
    print_single(out, "cache_hits_total", "Answers taken from the cache.", cached.hits);
    print_single(out, "cache_misses_total", "Answers not found in the cache.", cached.misses);
    print_single(out, "cache_entries", "Answers in the cache.", cached.entries);
    print_single(out, "cache_bytes", "Memory that they take.", cached.bytes);
    print_single(out, "graph_sound", "0 if the graph file is damaged.",
                 dataset_is_sound(call->data));
    print_single(out, "audit_sound", "0 if the audit log cannot be written.",
                 audit_is_sound(&daemon->audit));
    declare(out, "graph_info", "gauge", "The graph in service.");
    fprintf(out, "irlsd_graph_info{fingerprint=\"%s\"} 1\n",
            irls_graph_describe(call->graph)->fingerprint);
    declare(out, "reloads_total", "counter", "Reloads, by whether they took effect.");
    fprintf(out, "irlsd_reloads_total{result=\"ok\"} %llu\n",
            atomic_load(&daemon->counters.reloads));
    fprintf(out, "irlsd_reloads_total{result=\"refused\"} %llu\n",
            atomic_load(&daemon->counters.failed_reloads));
}

void handle_metrics(exchange *call)
{
    char *text = NULL;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    bool written = out != NULL;
    if (out) {
        print_requests(out, call->daemon);
        print_stages(out, &call->daemon->counters);
        print_state(out, call);
        written = !ferror(out);
        written &= fclose(out) == 0;
    }
    exchange_reply_text(call, "text/plain; version=0.0.4; charset=utf-8", written ? text : NULL);
    if (!written)
        free(text);
}
