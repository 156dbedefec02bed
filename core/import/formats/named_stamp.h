/* The time and the kind of an edge, in formats that name its attributes. */
#ifndef IRLS_NAMED_STAMP_H
#define IRLS_NAMED_STAMP_H

#include "import/build/builder.h"

typedef struct {
    buffer value;  /* of the open edge */
    int rank;      /* of the name that gave it; 0 for none */
    char name[64]; /* the first that was used */
} stamp_part;

/* Of one file. All zero is a start. */
typedef struct {
    bool has_no_steps;            /* the format allows only dates, so a small number is none */
    stamp_part time, clock, kind; /* `clock` is a time of day beside a date */
    interner names;
    buffer name_ranks; /* for each of those, since ranking is slow */
    uint64_t undated;  /* edges whose time is no date */
    char first_undated[128];
    bool has_undated; /* the open edge */
} named_stamp;

/* For each attribute of an edge. Of equally good ones the first counts. */
irls_status named_stamp_offer(builder *build, named_stamp *found, const char *name,
                              const char *value);

/* After those, and before the edge is added. */
irls_status named_stamp_set(builder *build, named_stamp *found);

/* Reports what was used, and frees it. */
void named_stamp_finish(builder *build, named_stamp *found);

#endif
