/* A filtered degree is counted by other code than a filtered row is made by. */
#include "../support.h"

#include "graph/records.h"

static void degrees_equal_the_rows_lengths(void **state)
{
    (void)state;
    /* Around the fixture's times, one of whose records has none, and beyond what a stamp holds. */
    const int64_t times[] = {STAMP_EPOCH - 1, 1709285400500, 1709285400501, 1709373600000,
                             1709424000000,   1709424000001, INT64_MAX};
    enum { BOUNDS = COUNT_OF(times) + 1, KIND_SETS = 5 };
    irls_graph *graph;
    irls_error error;
    assert_ok(irls_graph_open("tests/fixtures/format-1-records.irlg", &graph, &error));
    uint32_t degrees_met = 0;
    for (uint32_t turn = 0; turn < BOUNDS * BOUNDS * KIND_SETS; turn++) {
        uint32_t from = turn % BOUNDS, to = turn / BOUNDS % BOUNDS, kinds = turn / BOUNDS / BOUNDS;
        irls_filter filter = {.has_from = from > 0,
                              .from = from ? times[from - 1] : 0,
                              .has_to = to > 0,
                              .to = to ? times[to - 1] : 0,
                              .has_kinds = kinds > 0,
                              .kinds = {kinds}};
        for (irls_node node = 0; node < graph->header.nodes; node++) {
            irls_node neighbours[2];
            double weights[2];
            bool exact;
            uint32_t degree = records_filter_row(graph, &filter, node, 99, NULL, NULL, &exact);
            assert_int_equal(
                degree, records_filter_row(graph, &filter, node, 99, neighbours, weights, &exact));
            degrees_met |= 1U << degree;
        }
    }
    assert_int_equal(degrees_met, 7);
    irls_graph_close(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(degrees_equal_the_rows_lengths)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
