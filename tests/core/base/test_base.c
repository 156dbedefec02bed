/* Matching and the external sort, each against a plain version. */
#include "../support.h"

#include "bench/truth.h"
#include "import/sort/sorter.h"

static void matching_beats_the_greedy_choice(void **state)
{
    (void)state;
    uint32_t found_for[IRLS_MAX_LAYERS];
    f1_match(&(f1_table){3, {{0.9, 0.8, 0}, {0.7, 0.1, 0}, {0, 0, 0.2}}}, found_for);
    assert_memory_equal(found_for, ((uint32_t[]){1, 0, 2}), 3 * sizeof(uint32_t));
    assert_near(f1_score(3, 4, 6), 0.6);
}

static int compare_arcs(const void *left, const void *right)
{
    const arc *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

static void spilled_runs_merge_as_qsort_would(void **state)
{
    enum { ARCS = 20000, NODES = 5000 };
    bench *test = *state;
    random_source *random = &test->job.random;
    arc *arcs = ARENA_NEW(&test->memory, arc, ARCS);
    arc_sorter sorter;
    irls_error error;
    assert_ok(sorter_open(&sorter, "/tmp/irls-test-sorter", ARCS, NODES, ARC_ALONE, 1, &error));
    for (int i = 0; i < ARCS; i++) {
        arcs[i] = (arc){random_below(random, 50) * 100, random_below(random, 50) * 99,
                        random_unit(random)};
        assert_ok(sorter_add(&sorter, &(stamped_arc){.link = arcs[i]}));
    }
    assert_ok(sorter_start_merge(&sorter));
    assert_true(sorter.run_ends.length / sizeof(uint64_t) > 100);
    qsort(arcs, ARCS, sizeof *arcs, compare_arcs);
    for (int i = 0; i < ARCS; i++) {
        assert_memory_equal(sorter_peek(&sorter), &arcs[i], sizeof *arcs);
        assert_ok(sorter_advance(&sorter));
    }
    assert_null(sorter_peek(&sorter));
    sorter_close(&sorter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(matching_beats_the_greedy_choice),
        BENCH_TEST(spilled_runs_merge_as_qsort_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
