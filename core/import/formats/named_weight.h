/* Weights in formats that name an edge's attributes. One that is taken for the weight by a lesser
 * name, such as "value", may hold times instead, which only all of its values can tell. */
#ifndef IRLS_NAMED_WEIGHT_H
#define IRLS_NAMED_WEIGHT_H

#include "import/build/builder.h"

#include <string.h>

/* Of one file. All zero is a start. */
typedef struct {
    char name[64];
    uint64_t line;   /* of the first value that could be a time */
    uint64_t values; /* above zero */
    uint64_t times;  /* those that could be times; the rest is about them */
    uint64_t round, early;
    double least, most;
} weight_evidence;

/* How surely an attribute of this name is the weight; 0 if it is not. */
int named_weight_rank(const builder *build, const char *name);

/* Notes that this attribute of an edge is taken for its weight. */
void named_weight_found(builder *build, weight_evidence *seen, const char *name,
                        const char *written);

/* At the end of the file: fails if the values look like times. */
irls_status named_weight_check(builder *build, const weight_evidence *seen);

/* The decimal mark for builder_weight. Graph formats prescribe a point, so --decimal speaks only
 * for numbers that have a comma nonetheless. */
static inline char graph_format_decimal(const builder *build, const char *written)
{
    return written && strchr(written, ',') ? build->options->decimal : 0;
}

#endif
