/* The tests of significance and the rule for membership. */
#include "../support.h"

#include "evidence/chance.h"
#include "evidence/fit.h"
#include "evidence/scan.h"

static void binomial_tail_bounds_the_exact_sum_closely(void **state)
{
    (void)state;
    /* Three or more of five at 0.1: 10 (0.001)(0.81) + 5 (0.0001)(0.9) + 0.00001. */
    double exact = 0.00856, bound = exp(log_binomial_tail(3, 5, 0.1));
    assert_true(bound >= exact && bound < 1.01 * exact);
    assert_near(exp(log_binomial_tail(4, 4, 0.5)), 1. / 16);
    assert_near(log_binomial_tail(1, 10, 0.2), 0);
}

static void group_tail_pays_for_the_search(void **state)
{
    (void)state;
    /* Two separate cliques of ten: 45 edges in each, where 22.5 are expected. */
    assert_near(group_log_ratio(180, 90, 90), 90 * log(2));
    assert_near(group_log_ratio(180, 90, 40), 0);
    assert_near(log_search_cost(20, 10), log(184756) + log(110));
}

static void membership_is_the_poisson_ratio_until_links_clump(void **state)
{
    (void)state;
    group_fit fit = {.size = 50,
                     .volume = 2500,
                     .chance_rate = 0.002,
                     .surplus = 9.9,
                     .clumping = 1,
                     .log_prior = -6};
    assert_near(member_log_odds(&fit, 4, 50), 4 * log(10 / 0.1) - 9.9 - 6);
    fit.clumping = 4;
    assert_near(member_log_odds(&fit, 0.1 + 6.6, 50), 0);
}

static void group_equals_counting_afresh(void **state)
{
    bench *test = *state;
    search *job = &test->job;
    irls_graph *graph = generated_graph("SynL2_3", 20000);
    job->graph = graph;
    job->view = &(graph_view){0};
    assert_true(view_open(job->view, graph, (node_set){0}, NULL, job->memory));
    group_links group;
    assert_ok(group_init(job, &group));
    assert_ok(group_start(&group, (node_set){(uint32_t[]){5, 6, 7, 6}, 4}, NULL));
    assert_int_equal(group.members.size, 3); /* a damaged row may list a node twice */
    for (uint32_t size = 20; size < 400; size *= 2) {
        uint32_t numbers[400], nodes[400];
        for (uint32_t i = 0; i < size; i++)
            numbers[i] = random_below(&job->random, group.map.count);
        node_set next = {numbers, (uint32_t)order_distinct(numbers, size)}, members = {nodes, 0};
        assert_ok(group_become(&group, next));
        group_list(&group, &members);
        assert_int_equal(members.size, next.size);
        order_ascending(nodes, members.size);
        for (irls_node node = 0; node < graph->header.nodes; node++) {
            irls_edges edges = graph_edges(graph, node);
            uint32_t number = node_map_find(&group.map, node);
            assert_near(number == NODE_ABSENT ? 0 : group.links[number],
                        order_overlap(edges.neighbours, edges.degree, nodes, members.size));
        }
    }
    irls_graph_close(graph);
}

static void vector_scans_equal_plain_loops(void **state)
{
    bench *test = *state;
    float values[200];
    for (uint32_t count = 0; count < COUNT_OF(values); count++) {
        uint32_t positions[COUNT_OF(values)], above = 0;
        for (uint32_t i = 0; i < count; i++)
            values[i] = (float)random_below(&test->job.random, 8);
        moments plain = {0}, fast = scan_moments(values, count, 6);
        uint32_t found = scan_above(values, count, 6, positions);
        for (uint32_t i = 0; i < count; i++) {
            if (values[i] > 6) {
                assert_int_equal(positions[above++], i);
                continue;
            }
            plain.sum += values[i];
            plain.squares += values[i] * values[i];
        }
        assert_int_equal(found, above);
        assert_near(fast.sum, plain.sum);
        assert_near(fast.squares, plain.squares);
    }
}

static void the_highest_is_the_first_of_equals(void **state)
{
    bench *test = *state;
    for (int trial = 0; trial < 100; trial++) {
        float x[12], y[12], offsets[12];
        uint32_t best = 0;
        for (uint32_t i = 0; i < COUNT_OF(x); i++) {
            x[i] = (float)random_below(&test->job.random, 4);
            y[i] = (float)random_below(&test->job.random, 2);
            offsets[i] = i % 5 == 4 ? -INFINITY : 0;
            best = 2 * x[i] - y[i] + offsets[i] > 2 * x[best] - y[best] ? i : best;
        }
        assert_int_equal(scan_highest(x, 2, y, -1, offsets, COUNT_OF(x)), best);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binomial_tail_bounds_the_exact_sum_closely),
        cmocka_unit_test(group_tail_pays_for_the_search),
        cmocka_unit_test(membership_is_the_poisson_ratio_until_links_clump),
        BENCH_TEST(the_highest_is_the_first_of_equals),
        BENCH_TEST(vector_scans_equal_plain_loops),
        BENCH_TEST(group_equals_counting_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
