/* What the unit tests share. */
#ifndef IRLS_TEST_SUPPORT_H
#define IRLS_TEST_SUPPORT_H

#include "paper/methods.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define assert_ok(status) assert_int_equal(status, IRLS_OK)
#define assert_near(actual, expected) assert_within(actual, expected, 1e-9)
#define assert_within(actual, expected, tolerance)                                                 \
    check_within(actual, expected, tolerance, __FILE__, __LINE__)

void check_within(double actual, double expected, double tolerance, const char *file, int line);

/* A search with the paper's parameters and no graph, for steps that work on a matrix. */
typedef struct {
    search job;
    irls_query query;
    irls_answer answer;
    arena memory;
} bench;

int bench_setup(void **state);
int bench_teardown(void **state);
#define BENCH_TEST(test) cmocka_unit_test_setup_teardown(test, bench_setup, bench_teardown)

typedef struct {
    int a, b;
    double weight;
} test_edge;

cs *matrix_of(bench *test, int nodes, const test_edge *edges, size_t count);

/* Triangles 0-1-2 and 3-4-5, joined by the edge 2-3. */
cs *two_triangles(bench *test);

/* Groups of `size` consecutive nodes with edge chance 0.4, over a background of 0.02. */
cs *random_groups(bench *test, int nodes, int size);

/* The matrix as a network with node 0 for its seed. */
network network_of(bench *test, const cs *matrix);
double weight_between(const cs *matrix, int a, int b);

/* Generates and imports a network; the files are gone when it returns. */
irls_graph *generated_graph(const char *name, uint32_t nodes);

#endif
