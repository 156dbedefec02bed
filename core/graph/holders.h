/* Finding the nodes that hold an identifier, as their id or as an attribute. */
#ifndef IRLS_HOLDERS_H
#define IRLS_HOLDERS_H

#include "graph/matches.h"

void match_identifiers(matches *list);

#endif
