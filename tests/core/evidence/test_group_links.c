/* A group that is changed step by step, against its links counted anew. */
#include "../support.h"

#include "evidence/group_links.h"

enum { NODES = 400 };

static void check_links(const group_links *group, node_set members)
{
    const irls_graph *graph = group->job->graph;
    double volume = 0;
    assert_int_equal(group->members.size, members.size);
    for (irls_node node = 0; node < graph->header.nodes; node++) {
        irls_edges edges = graph_edges(graph, node);
        uint32_t number = node_map_find(&group->map, node);
        assert_near(number == NODE_ABSENT ? 0 : group->links[number],
                    order_overlap(edges.neighbours, edges.degree, members.nodes, members.size));
        assert_int_equal(number != NODE_ABSENT && group->entries[number].is_member,
                         set_contains(members, node));
        volume += set_contains(members, node) ? edges.degree : 0;
    }
    assert_near(group->volume, volume);
}

static void moving_reads_only_the_difference(void **state)
{
    bench *test = *state;
    irls_graph *graph = generated_graph("demo", NODES);
    graph_view view = {0};
    assert_true(view_open(&view, graph, (node_set){0}, NULL, &test->memory));
    search job = test->job;
    job.graph = graph;
    job.view = &view;
    job.seeds = (node_set){(irls_node[]){0}, 1};
    irls_node nodes[200];
    for (uint32_t i = 0; i < COUNT_OF(nodes); i++)
        nodes[i] = i + 1;
    ego anchor;
    group_links group;
    assert_ok(ego_of_seeds(&job, &anchor));
    assert_ok(group_init(&job, &group));
    assert_ok(group_start(&group, (node_set){nodes, 50}, &anchor));

    uint64_t read_at_start = group.edges_read;
    assert_ok(group_move_to(&group, (node_set){nodes + 2, 51}));
    check_links(&group, (node_set){nodes + 2, 51});
    assert_in_range(group.edges_read - read_at_start, 1, read_at_start / 4);
    assert_ok(group_move_to(&group, (node_set){nodes + 45, 155}));
    check_links(&group, (node_set){nodes + 45, 155});
    irls_graph_close(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {BENCH_TEST(moving_reads_only_the_difference)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
