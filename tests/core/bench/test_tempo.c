/* Planted records keep the resolution, span and amounts of the graph's own. */
#include "../support.h"

#include "base/calendar.h"
#include "bench/timed_shapes.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { ROWS = 3000, PEOPLE = 40, SIZE = 6 };

#define START (19723 * MS_PER_DAY)

/* Of a graph with a record at every step, whose amounts are 1 or differ. */
static record_tempo tempo_of(int64_t step, bool with_amounts)
{
    char rows[] = "/tmp/irls-test-XXXXXX", path[sizeof rows + sizeof ".irlg"];
    FILE *out = fdopen(mkstemp(rows), "w");
    assert_non_null(out);
    fputs("source,target,time,weight\n", out);
    for (int i = 0; i < ROWS; i++)
        fprintf(out, "p%d,p%d,%s,%d\n", i % PEOPLE, (i + 1) % PEOPLE,
                irls_time_format(START + i * step).text, with_amounts ? 1000 + i : 1);
    fclose(out);
    snprintf(path, sizeof path, "%s.irlg", rows);
    irls_error error;
    irls_import_report report;
    irls_graph *graph;
    irls_import_options options = {.paths = &(const char *){rows}, .path_count = 1};
    assert_ok(irls_import(&options, path, &report, &error));
    assert_ok(irls_graph_open(path, &graph, &error));
    unlink(rows);
    unlink(path);
    record_tempo tempo;
    assert_true(tempo_measure(graph, &(random_source){0}, &tempo));
    irls_graph_close(graph);
    return tempo;
}

static buffer rows_of(void (*write)(cell_sketch *cell), const record_tempo *tempo)
{
    buffer rows = {0};
    write(&(cell_sketch){.size = SIZE,
                         .members = {0, 1, 2, 3, 4, 5},
                         .tempo = tempo,
                         .random = &(random_source){1},
                         .rows = &rows});
    assert_true(rows.length >= SIZE * sizeof(cell_row));
    return rows;
}

static void every_shape_keeps_the_resolution_and_the_span(void **state)
{
    (void)state;
    static const int64_t steps[] = {1000, 20000, MS_PER_DAY};
    void (*const shapes[])(cell_sketch *) = {write_episode,  write_rhythm, write_weekly,
                                             write_familiar, write_fan,    write_chain,
                                             write_ring};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        record_tempo tempo = tempo_of(steps[i], false);
        assert_int_equal(tempo.tick, steps[i]);
        for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
            buffer rows = rows_of(shapes[shape], &tempo);
            const cell_row *row = (const cell_row *)rows.bytes;
            for (size_t left = rows.length / sizeof *row; left > 0; left--, row++) {
                assert_in_range(row->time, START, START + ROWS * steps[i]);
                assert_int_equal((row->time - START) % steps[i], 0);
                assert_near(row->weight, 1);
            }
            buffer_free(&rows);
        }
    }
}

static void a_relay_passes_on_nearly_all_that_came_in(void **state)
{
    (void)state;
    record_tempo tempo = tempo_of(MS_PER_DAY, true);
    buffer rows = rows_of(write_ring, &tempo);
    const cell_row *ring = (const cell_row *)rows.bytes;
    for (size_t hop = 1; hop < SIZE; hop++) {
        assert_true(ring[hop].time > ring[hop - 1].time);
        assert_in_range(ring[hop].weight, 0.95 * ring[hop - 1].weight, ring[hop - 1].weight);
    }
    assert_true(ring[SIZE - 1].weight < ring[0].weight);
    buffer_free(&rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_keeps_the_resolution_and_the_span),
        cmocka_unit_test(a_relay_passes_on_nearly_all_that_came_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
