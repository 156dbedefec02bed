/* How far a label is from a typed name, when either may join words that the other splits. */
#ifndef IRLS_NAME_H
#define IRLS_NAME_H

#include "base/fold.h"
#include "graph/edit_distance.h"

enum { NAME_WORDS = 8, NAME_JOINED = 3, NAME_JOIN_COST = 1 };

typedef struct {
    unsigned count;
    const char *words[NAME_WORDS];
    /* [i][n] is word i with the n after it, if usable. */
    edit_matrix runs[NAME_WORDS][NAME_JOINED];
    bool usable[NAME_WORDS][NAME_JOINED];
} typed_name;

/* Points into `wanted`. False if that has no words, or too many. */
bool name_start(typed_name *name, const folded *wanted);

/* EDIT_FAR or more unless every typed word is near some of the label's. */
unsigned name_cost(typed_name *name, const folded *label);

#endif
