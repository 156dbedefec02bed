/* As many arcs as are sorted at once. */
#ifndef IRLS_RUN_H
#define IRLS_RUN_H

#include "import/sort/arc.h"

typedef struct {
    arc_size size;
    unsigned node_bits;
    char *arcs, *spare;
    size_t count;
    size_t packed_bytes; /* in `spare`, once sorted */
} arc_run;

/* Returns false when out of memory. Call run_close afterwards either way. */
bool run_open(arc_run *run, size_t capacity, arc_size size, unsigned node_bits);
/* Sorts the arcs and packs them. It is a task_function, and cannot fail. */
irls_status run_sort(void *context);
void run_close(arc_run *run);

#endif
