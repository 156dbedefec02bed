#ifndef IRLS_WORKSPACE_H
#define IRLS_WORKSPACE_H

#include "cells/link_model.h"
#include "evidence/rewirings.h"
#include "timing/log_clock.h"

struct irls_workspace {
    arena memory, lasting; /* of the latest query */
    graph_view view;
    rewirings rewired;
    link_model links;
    log_clock clock;
    arena casework; /* of an inquiry that runs several queries */
};

#endif
