/* Fails each allocation of a query in turn, up to its JSON text. Under the address
 * sanitizer every request to the arena is an allocation of its own, and leaks are reported. */
#include "../support.h"

#include "evidence/rewirings.h"
#include "operations/operation.h"
#include "wire/formats/render.h"

static long allocations, doomed = -1;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size), *__wrap_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size)
{
    return allocations++ == doomed ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocations++ == doomed ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    return allocations++ == doomed ? NULL : __real_realloc(old, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* The answer's text, or NULL after an error that says what it was. */
static char *answer_text(irls_workspace *workspace, const irls_graph *graph, json_t *fields)
{
    request asked;
    problem failure = {0};
    irls_answer answer;
    irls_error error;
    assert_true(operation_parse(&communities_operation, fields, graph, NULL, &asked, &failure));
    irls_status status = irls_detect(workspace, graph, &asked.query, &answer, &error);
    if (status != IRLS_OK) {
        assert_int_equal(status, IRLS_NO_MEMORY);
        assert_string_equal(error.message, "out of memory");
        return NULL;
    }
    char *text = render_answer(graph, &asked, &answer, &failure);
    assert_true(text || failure.kind == PROBLEM_NO_MEMORY);
    return text;
}

static void fail_each_allocation(const char *method)
{
    irls_graph *graph = generated_graph("demo", REWIRED_NODES + 8); /* rewiring has its own test */
    json_t *fields = json_pack("{ss s[s] s[s] ss s{si si si}}", "seed", "ada.quillby", "exclude",
                               "bruno.ashmere", "include", "scales", "method", method, "params",
                               "iterations", 1, "sample_size", 40, "max_seed_set", 3);
    char *expected = NULL;
    for (long turn = -1, total = 0; turn < total; turn++) {
        irls_workspace *workspace = irls_workspace_new();
        allocations = 0;
        doomed = turn;
        char *text = answer_text(workspace, graph, fields);
        doomed = -1;
        if (turn < 0) {
            total = allocations;
            expected = text;
            assert_true(expected && total > 50);
        } else {
            /* A failure that did no harm is allowed; a different answer is not. */
            text = text ? text : answer_text(workspace, graph, fields);
            assert_non_null(text);
            assert_string_equal(text, expected);
            free(text);
        }
        irls_workspace_free(workspace);
    }
    free(expected);
    json_decref(fields);
    irls_graph_close(graph);
}

static void every_method_survives_every_failed_allocation(void **state)
{
    (void)state;
    json_set_alloc_funcs(malloc, free);
    for (irls_method method = 0; method < IRLS_METHOD_COUNT; method++)
        fail_each_allocation(irls_method_name(method));
}

static void rewiring_survives_every_failed_allocation(void **state)
{
    bench *test = *state;
    search *job = &test->job;
    irls_graph *graph = generated_graph("demo", 100);
    job->graph = graph;
    job->view = &(graph_view){0};
    job->rewirings = &(rewirings){0};
    arena lasting = {0};
    assert_true(view_open(job->view, graph, (node_set){0}, NULL, &lasting));
    double p = 0;
    irls_status status = IRLS_NO_MEMORY;
    for (doomed = 0; status == IRLS_NO_MEMORY; doomed++) {
        arena_free(job->memory);
        allocations = 0;
        status = rewirings_p(job, 0, 30, 500, 450, &p);
    }
    assert_true(doomed > 1);
    doomed = -1;
    assert_ok(status);
    assert_near(p, 1.0 / (REWIRED_SEARCHES + 1));
    arena_free(&lasting);
    irls_graph_close(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(rewiring_survives_every_failed_allocation),
        cmocka_unit_test(every_method_survives_every_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
