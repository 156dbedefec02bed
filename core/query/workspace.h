#ifndef IRLS_WORKSPACE_H
#define IRLS_WORKSPACE_H

#include "cells/link_model.h"
#include "evidence/rewirings.h"

struct irls_workspace {
    arena memory, lasting; /* of the latest query */
    graph_view view;
    rewirings rewired;
    link_model links;
    arena casework; /* of an inquiry that runs several queries */
};

#endif
