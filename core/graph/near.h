/* Finding the nodes whose name is spelled like the text. */
#ifndef IRLS_NEAR_H
#define IRLS_NEAR_H

#include "graph/matches.h"

void match_near_names(matches *list);

#endif
