/* Louvain, aggregation and ReduceWeight. */
#include "../support.h"

static void weakening_follows_eq_2_to_4(void **state)
{
    /* p = 3 / 3 and q = 1 / (3 * 3). */
    bench *test = *state;
    cs *matrix = two_triangles(test);
    assert_ok(weaken(&test->job, matrix, &(partition){(uint32_t[]){0, 0, 0, 1, 1, 1}, 2}));
    assert_near(weight_between(matrix, 0, 1), 1. / 9);
    assert_near(weight_between(matrix, 5, 4), 1. / 9);
    assert_near(weight_between(matrix, 2, 3), 1);
}

static void weakening_never_strengthens(void **state)
{
    /* In {0, 1, 4}, p = 1/3 is below q = 4/9. */
    bench *test = *state;
    cs *matrix = two_triangles(test);
    assert_ok(weaken(&test->job, matrix, &(partition){(uint32_t[]){0, 0, 1, 2, 0, 3}, 4}));
    assert_ok(weaken(&test->job, matrix, &(partition){(uint32_t[6]){0}, 1}));
    for (int entry = 0; entry < matrix->p[6]; entry++)
        assert_near(matrix->x[entry], 1);
}

static void aggregation_equals_the_plain_triple_product(void **state)
{
    enum { NODES = 80, PARTS = 7 };
    bench *test = *state;
    cs *matrix = random_groups(test, NODES, 20);
    uint32_t labels[NODES];
    double expected[PARTS][PARTS] = {0};
    for (int node = 0; node < NODES; node++)
        labels[node] = random_below(&test->job.random, PARTS);
    for (int a = 0; a < NODES; a++)
        for (int b = 0; b < NODES; b++)
            expected[labels[a]][labels[b]] += weight_between(matrix, a, b);
    cs *merged = matrix_aggregate(&test->memory, matrix, labels, PARTS);
    for (int a = 0; a < PARTS; a++)
        for (int b = 0; b < PARTS; b++)
            assert_near(weight_between(merged, a, b), expected[a][b]);
}

static void induced_matrix_keeps_exactly_the_inner_edges(void **state)
{
    bench *test = *state;
    cs *matrix = random_groups(test, 40, 20);
    const uint32_t nodes[] = {31, 2, 3, 39, 7, 22, 0, 25};
    cs *induced = matrix_induce(&test->memory, matrix, nodes, COUNT_OF(nodes));
    for (int a = 0; a < (int)COUNT_OF(nodes); a++)
        for (int b = 0; b < (int)COUNT_OF(nodes); b++)
            assert_near(weight_between(induced, a, b), weight_between(matrix, nodes[a], nodes[b]));
}

static void louvain_finds_planted_groups(void **state)
{
    bench *test = *state;
    partition parts = {(uint32_t[200]){0}, 0};
    assert_ok(louvain(&test->job, random_groups(test, 200, 40), 1, &parts));
    for (uint32_t node = 0; node < 200; node++)
        assert_int_equal(parts.labels[node], node / 40);
}

static void louvain_ends_when_every_move_ties(void **state)
{
    enum { NODES = 400 };
    bench *test = *state;
    test_edge ring[NODES];
    for (int node = 0; node < NODES; node++)
        ring[node] = (test_edge){node, (node + 1) % NODES, 0.1};
    partition parts = {(uint32_t[NODES]){0}, 0};
    assert_ok(louvain(&test->job, matrix_of(test, NODES, ring, NODES), 1, &parts));
    uint32_t borders = 0;
    for (int node = 0; node < NODES; node++)
        borders += parts.labels[node] != parts.labels[(node + 1) % NODES];
    assert_int_equal(borders, parts.count); /* each part is one arc */
    assert_in_range(parts.count, 14, 28);   /* the best count is the square root of 400 */
}

static void the_local_community_is_kept_out_of_louvain(void **state)
{
    bench *test = *state;
    partition parts = {(uint32_t[6]){0}, 0};
    node_set community = {(uint32_t[]){2, 3}, 2};
    assert_ok(partition_around(&test->job, two_triangles(test), community, louvain, 1, &parts));
    assert_memory_equal(parts.labels, ((uint32_t[]){1, 1, 0, 0, 2, 2}), 6 * sizeof(uint32_t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(weakening_follows_eq_2_to_4),
        BENCH_TEST(weakening_never_strengthens),
        BENCH_TEST(aggregation_equals_the_plain_triple_product),
        BENCH_TEST(induced_matrix_keeps_exactly_the_inner_edges),
        BENCH_TEST(louvain_finds_planted_groups),
        BENCH_TEST(louvain_ends_when_every_move_ties),
        BENCH_TEST(the_local_community_is_kept_out_of_louvain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
