#include "evaluate_cells.h"

#include "base/base.h"
#include "wire/value.h"

#include <signal.h>

static volatile sig_atomic_t caught;

static void note_signal(int number)
{
    caught = number;
}

static bool was_interrupted(void *context)
{
    (void)context;
    return caught != 0;
}

/* The first signal lets the library remove its copy of the graph. A second ends the program. */
static void defer_signals(void)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction old, once = {.sa_handler = note_signal, .sa_flags = SA_RESETHAND | SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (sigaction(endings[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(endings[i], &once, NULL);
}

static json_t *shape_json(const irls_cell_evaluation *result, const irls_shape_scores *shape)
{
    json_t *sizes = json_array();
    for (uint32_t i = 0; i < result->size_count; i++) {
        json_t *rung = value_with(json_object(), "size", value_count(result->sizes[i]));
        rung = value_with(rung, "found", value_rounded(shape->by_size[i].found, 4));
        rung = value_with(rung, "shown", value_rounded(shape->by_size[i].shown, 4));
        sizes = value_append(sizes, rung);
    }
    json_t *object = value_with(json_object(), "shape", json_string(shape->shape->name));
    object = value_with(object, "cells", value_count(result->cells));
    object = value_with(object, "sizes", sizes);
    return value_with(object, "reliable_from",
                      shape->reliable_from ? value_count(shape->reliable_from) : json_null());
}

static void print_table(const irls_cell_evaluation *result)
{
    const irls_shape_scores *end = result->shapes + result->shape_count;
    printf("Mean F1 of the best layer / of the best significant layer. Cells of each shape and "
           "size: %u.\n\nmembers  ",
           result->cells);
    for (uint32_t i = 0; i < result->size_count; i++)
        printf("  %9u", result->sizes[i]);
    for (const irls_shape_scores *shape = result->shapes; shape < end; shape++) {
        printf("\n%-9s", shape->shape->name);
        for (uint32_t i = 0; i < result->size_count; i++)
            printf("  %.2f/%.2f", shape->by_size[i].found, shape->by_size[i].shown);
    }
    printf("\n\nThe smallest size tried that is reliably shown (significant, with a mean F1 of "
           "%.1f or more) is\n",
           IRLS_RELIABLE_F1);
    for (const irls_shape_scores *shape = result->shapes; shape < end; shape++) {
        if (shape->reliable_from)
            printf("%u", shape->reliable_from);
        else
            fputs("none", stdout);
        printf(" for %s%s", shape->shape->name, shape + 1 < end ? ", " : ".\n");
    }
}

int evaluate_cells(const irls_graph *graph, irls_evaluate_cells_options options, bool as_json)
{
    irls_cell_evaluation result;
    irls_error error;
    options.query.should_stop = was_interrupted;
    defer_signals();
    irls_status status = irls_evaluate_cells(graph, &options, &result, &error);
    progress_end();
    if (caught)
        raise(caught);
    if (status != IRLS_OK)
        return failure(error.message);
    if (!as_json)
        print_table(&result);
    for (uint32_t i = 0; as_json && i < result.shape_count; i++)
        if (print_json(shape_json(&result, &result.shapes[i])) != EXIT_SUCCESS)
            return EXIT_FAILURE;
    return EXIT_SUCCESS;
}
