/* Both kinds of table against a plain list. */
#include "../support.h"

enum { GRAPH_NODES = 900, ROW = 600 };

static uint32_t position_in(const irls_node *list, uint32_t count, irls_node node)
{
    for (uint32_t i = 0; i < count; i++)
        if (list[i] == node)
            return i;
    return NODE_ABSENT;
}

static void check_row(node_map *map, const irls_node *row, uint32_t length, irls_node *list,
                      uint32_t *listed)
{
    uint32_t numbers[ROW], known = 0, matched = 0, refused = 0;
    for (uint32_t i = 0; i < length; i++)
        known += position_in(list, *listed, row[i]) != NODE_ABSENT;
    assert_int_equal(node_map_count(map, row, length), known);
    node_matches found;
    for (found.next = 0; node_map_match(map, row, length, &found); matched += found.count)
        for (uint32_t i = 0; i < found.count; i++)
            assert_int_equal(list[found.numbers[i]], row[found.positions[i]]);
    assert_int_equal(matched, known);

    node_map_reserve(map, length);
    bool all = node_map_add_all(map, row, length, numbers);
    for (uint32_t i = 0; i < length; i++) {
        if (*listed < map->capacity && position_in(list, *listed, row[i]) == NODE_ABSENT)
            list[(*listed)++] = row[i];
        assert_int_equal(numbers[i], position_in(list, *listed, row[i]));
        refused += numbers[i] == NODE_ABSENT;
    }
    assert_int_equal(all, refused == 0);
    assert_int_equal(map->count, *listed);
    assert_memory_equal(map->nodes, list, *listed * sizeof *list);
}

static void nodes_are_numbered_in_order_of_arrival(void **state)
{
    bench *test = *state;
    for (int turn = 0; turn < 4; turn++) {
        node_map map;
        bool hashed = turn % 2;
        assert_true(node_map_init_within(&map, &test->memory, turn < 2 ? 500 : GRAPH_NODES + 1,
                                         hashed ? UINT32_MAX : GRAPH_NODES));
        assert_int_equal(map.by_node == NULL, hashed);
        for (uint32_t length = 2; length <= ROW; length *= 2) {
            irls_node list[GRAPH_NODES] = {0}, row[ROW];
            uint32_t listed = 0;
            node_map_clear(&map, 0);
            for (int rows = 0; rows < 8; rows++) {
                for (uint32_t i = 0; i < length; i++)
                    row[i] = random_below(&test->job.random, GRAPH_NODES);
                check_row(&map, row, length, list, &listed);
            }
        }
    }
}

static void what_is_no_node_is_kept_for_the_graph_to_refuse(void **state)
{
    node_map map;
    const irls_node damaged[] = {3, UINT32_MAX - 1, 5, 4000};
    assert_true(node_map_of(&map, &((bench *)*state)->memory, damaged, 4, 10));
    assert_int_equal(map.nodes[node_map_find(&map, 5)], 5);
    assert_true(map.nodes[node_map_find(&map, 4000)] >= 10);
    assert_int_equal(node_map_find(&map, 0), NODE_ABSENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(nodes_are_numbered_in_order_of_arrival),
        BENCH_TEST(what_is_no_node_is_kept_for_the_graph_to_refuse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
