/* The local spectral method, against values worked out from the paper's equations. */
#include "../support.h"

static void walk_pushes_mass_with_a_unit_loop(void **state)
{
    bench *test = *state;
    network path = network_of(test, matrix_of(test, 3, (test_edge[]){{0, 1, 1}, {1, 2, 1}}, 2));
    subspace basis;
    assert_ok(walk_subspace(&test->job, &path, (node_set){(uint32_t[]){0}, 1}, &basis));
    /* p1 = (1/2, 1/2, 0); the ends then share their mass two ways, and the middle three. */
    const double p2_and_p3[] = {5. / 12, 5. / 12, 1. / 6, 25. / 72, 31. / 72, 16. / 72};
    for (size_t i = 0; i < COUNT_OF(p2_and_p3); i++)
        assert_near(basis.entries[i], p2_and_p3[i]);
}

static void walk_step_equals_csparse_product(void **state)
{
    enum { NODES = 90 };
    bench *test = *state;
    network graph = network_of(test, random_groups(test, NODES, 30));
    double mass[NODES], share[NODES], expected[NODES], next[NODES];
    for (int node = 0; node < NODES; node++) {
        mass[node] = node % 3 ? random_unit(&test->job.random) : 0;
        expected[node] = share[node] = mass[node] / (graph.strengths[node] + 1);
    }
    assert_true(cs_gaxpy(graph.matrix, share, expected));
    walk_step(&graph, mass, next);
    for (int node = 0; node < NODES; node++)
        assert_near(next[node], expected[node]);
}

static void lp_finds_the_sparsest_vector(void **state)
{
    /* y0 >= 1 and y2 >= 0 bind: u = (4, -2). */
    bench *test = *state;
    subspace basis = {(double[]){0.4, 0.35, 0.2, 0.3, 0.3, 0.4}, 3, 2};
    double y[3];
    bool solved;
    assert_ok(lp_sparsest(&test->job, &basis, (node_set){(uint32_t[]){0}, 1}, y, &solved));
    assert_true(solved);
    assert_near(y[0], 1);
    assert_near(y[1], 0.8);
    assert_near(y[2], 0);
}

static void lp_on_reduced_rows_equals_lp_on_all_rows(void **state)
{
    enum { NODES = 300 };
    bench *test = *state;
    for (uint32_t trial = 0; trial < 24; trial++) {
        test->query.params.dimension = 1 + trial % 4;
        network graph = network_of(test, random_groups(test, NODES, 30));
        node_set seeds = {(uint32_t[]){0, 5, 9}, 1 + trial % 3};
        subspace basis;
        double reduced[NODES], full[NODES];
        bool solved_reduced, solved_full;
        assert_ok(walk_subspace(&test->job, &graph, seeds, &basis));
        assert_ok(lp_sparsest(&test->job, &basis, seeds, reduced, &solved_reduced));
        assert_ok(lp_sparsest_all_rows(&test->job, &basis, seeds, full, &solved_full));
        assert_true(solved_reduced && solved_full);
        for (int node = 0; node < NODES; node++)
            assert_within(reduced[node], full[node], 1e-4);
    }
}

static void local_modularity_follows_eq_6(void **state)
{
    (void)state;
    assert_near(local_modularity(3, 7, 3, 7), (3. / 7 - 0.25) / 3);
}

static void every_boundary_cuts_where_it_should(void **state)
{
    bench *test = *state;
    network graph = network_of(test, two_triangles(test));
    const double y[] = {1, 0.9, 0.8, 0.3, 0.2, 0.1};
    node_set community = {(uint32_t[6]){0}, 0};
    assert_ok(sweep_community(&test->job, &graph, y, BOUNDARY_MODULARITY, 0, &community));
    assert_int_equal(community.size, 3);
    assert_ok(sweep_community(&test->job, &graph, y, BOUNDARY_CONDUCTANCE, 0, &community));
    assert_int_equal(community.size, 3);
    assert_ok(sweep_community(&test->job, &graph, y, BOUNDARY_MODULARITY, 5, &community));
    assert_memory_equal(community.nodes, ((uint32_t[]){0, 1, 2, 3, 4}), 5 * sizeof(uint32_t));
}

static void the_seed_stays_however_low_it_ranks(void **state)
{
    bench *test = *state;
    network graph = network_of(test, two_triangles(test));
    node_set community = {(uint32_t[6]){0}, 0};
    const double y[] = {0, 0.1, 0.2, 0.9, 0.8, 0.7};
    assert_ok(sweep_community(&test->job, &graph, y, BOUNDARY_MODULARITY, 3, &community));
    assert_int_equal(community.size, 3);
    assert_memory_equal(community.nodes, ((uint32_t[]){0, 3, 4}), 3 * sizeof(uint32_t));
}

static uint32_t grown_size(bench *test, const double *y)
{
    network graph = network_of(test, two_triangles(test));
    node_set seeds = {(uint32_t[8]){0}, 1};
    bool grown;
    assert_ok(seed_set_grow(&test->job, &graph, y, &seeds, &grown));
    assert_int_equal(grown, seeds.size > 1);
    return seeds.size;
}

static void seed_set_grows_by_beta_or_gamma(void **state)
{
    bench *test = *state;
    test->query.params.max_seed_set = 4;
    assert_int_equal(grown_size(test, (double[]){1, .31, .30, .299, .298, .297}), 3);
    assert_int_equal(grown_size(test, (double[]){1, .2, .1, .099, .098, .097}), 2);
    assert_int_equal(grown_size(test, (double[]){1, .1, .1, .1, .1, .1}), 1);
    assert_int_equal(grown_size(test, (double[]){1, 1, 1, 1, 1, 1}), 4);
}

static void revocation_starts_at_a_factor_of_two(void **state)
{
    (void)state;
    node_set seeds = {(uint32_t[]){0, 1}, 2};
    assert_true(seed_set_is_mixed((double[]){0.5, 1.0}, seeds));
    assert_false(seed_set_is_mixed((double[]){0.5, 0.99}, seeds));
}

static void algorithm_1_finds_a_planted_group(void **state)
{
    bench *test = *state;
    network graph = network_of(test, random_groups(test, 300, 30));
    node_set community = {(uint32_t[300]){0}, 0};
    assert_ok(local_community(&test->job, &graph, 0, &community));
    order_ascending(community.nodes, community.size);
    assert_in_range(community.size, 27, 30);
    assert_in_range(community.nodes[community.size - 1], 0, 29);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(walk_pushes_mass_with_a_unit_loop),
        BENCH_TEST(walk_step_equals_csparse_product),
        BENCH_TEST(lp_finds_the_sparsest_vector),
        BENCH_TEST(lp_on_reduced_rows_equals_lp_on_all_rows),
        BENCH_TEST(local_modularity_follows_eq_6),
        BENCH_TEST(every_boundary_cuts_where_it_should),
        BENCH_TEST(the_seed_stays_however_low_it_ranks),
        BENCH_TEST(seed_set_grows_by_beta_or_gamma),
        BENCH_TEST(revocation_starts_at_a_factor_of_two),
        BENCH_TEST(algorithm_1_finds_a_planted_group),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
