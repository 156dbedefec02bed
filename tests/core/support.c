#include "support.h"

#include <limits.h>
#include <unistd.h>

void check_within(double actual, double expected, double tolerance, const char *file, int line)
{
    if (isfinite(expected) && fabs(actual - expected) <= tolerance * MAX(fabs(expected), 1e-3))
        return;
    print_error("%.15g is not %.15g\n", actual, expected);
    _fail(file, line);
}

int bench_setup(void **state)
{
    bench *test = *state = calloc(1, sizeof *test);
    if (!test)
        return -1;
    irls_query_init(&test->query, IRLS_METHOD_PAPER);
    test->job = (search){.query = &test->query,
                         .params = &test->query.params,
                         .memory = &test->memory,
                         .lasting = &test->memory,
                         .answer = &test->answer};
    return 0;
}

int bench_teardown(void **state)
{
    arena_free(&((bench *)*state)->memory);
    free(*state);
    return 0;
}

cs *matrix_of(bench *test, int nodes, const test_edge *edges, size_t count)
{
    cs *triplets = matrix_adopt(&test->memory, cs_spalloc(nodes, nodes, 1, 1, 1));
    for (size_t i = 0; i < count; i++) {
        assert_true(cs_entry(triplets, edges[i].a, edges[i].b, edges[i].weight));
        assert_true(cs_entry(triplets, edges[i].b, edges[i].a, edges[i].weight));
    }
    cs *matrix = matrix_adopt(&test->memory, cs_compress(triplets));
    assert_non_null(matrix);
    return matrix;
}

cs *two_triangles(bench *test)
{
    static const test_edge edges[] = {{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {2, 3, 1},
                                      {3, 4, 1}, {3, 5, 1}, {4, 5, 1}};
    return matrix_of(test, 6, edges, COUNT_OF(edges));
}

cs *random_groups(bench *test, int nodes, int size)
{
    test_edge *edges = ARENA_NEW(&test->memory, test_edge, (size_t)nodes * nodes / 2);
    size_t count = 0;
    random_source *random = &test->job.random;
    for (int a = 0; a < nodes; a++)
        for (int b = 0; b < a; b++)
            if (random_unit(random) < (a / size == b / size ? 0.4 : 0.02))
                edges[count++] = (test_edge){a, b, 0.5 + random_unit(random)};
    return matrix_of(test, nodes, edges, count);
}

network network_of(bench *test, const cs *matrix)
{
    network view;
    assert_ok(
        network_view(&test->job, &(sample){.seed_count = 1, .loop_weight = 1}, matrix, &view));
    return view;
}

double weight_between(const cs *matrix, int a, int b)
{
    double weight = 0;
    for (int entry = matrix->p[a]; entry < matrix->p[a + 1]; entry++)
        weight += matrix->i[entry] == b ? matrix->x[entry] : 0;
    return weight;
}

irls_graph *generated_graph(const char *name, uint32_t nodes)
{
    static const char *const suffixes[] = {".edges.tsv", ".irlg", ".truth.csv", ".nodes.csv"};
    char folder[] = "/tmp/irls-test-XXXXXX", prefix[64], paths[COUNT_OF(suffixes)][PATH_MAX];
    assert_non_null(mkdtemp(folder));
    snprintf(prefix, sizeof prefix, "%s/net", folder);
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        snprintf(paths[i], sizeof paths[i], "%s%s", prefix, suffixes[i]);
    irls_error error;
    uint64_t edges;
    irls_import_report report;
    irls_graph *graph;
    assert_ok(irls_generate(&(irls_generate_options){.name = name, .nodes = nodes}, prefix, &edges,
                            &error));
    irls_import_options options = {.paths = &(const char *){paths[0]}, .path_count = 1};
    assert_ok(irls_import(&options, paths[1], &report, &error));
    assert_ok(irls_graph_open(paths[1], &graph, &error));
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        unlink(paths[i]);
    rmdir(folder);
    return graph;
}
