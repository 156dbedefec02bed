/* Reads "a b weight" rows and prints each node's Louvain community, for comparison with igraph. */
#include "../support.h"

int main(void)
{
    void *state;
    if (bench_setup(&state) != 0)
        return EXIT_FAILURE;
    bench *test = state;
    cs *half = matrix_adopt(&test->memory, cs_load(stdin));
    assert_non_null(half);
    half->m = half->n = MAX(half->m, half->n);
    cs *upper = matrix_adopt(&test->memory, cs_compress(half));
    cs *lower = matrix_adopt(&test->memory, cs_transpose(upper, 1));
    cs *matrix = matrix_adopt(&test->memory, cs_add(upper, lower, 1, 1));
    partition parts = {ARENA_NEW(&test->memory, uint32_t, matrix->n), 0};
    assert_ok(louvain(&test->job, matrix, 1, &parts));
    for (int node = 0; node < matrix->n; node++)
        printf("%u\n", parts.labels[node]);
    return bench_teardown(&state);
}
