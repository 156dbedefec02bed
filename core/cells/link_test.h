/* Whether a draft's links could be chance. docs/cells.md states the tests. */
#ifndef IRLS_LINK_TEST_H
#define IRLS_LINK_TEST_H

#include "cells/cells.h"
#include "cells/draft.h"

/* Tests a draft that is linked and weighed, and offers it unless it is an ordinary group, or a part
 * of one of the layers. */
irls_status link_test(draft *set, const findings *layers, cell_list *cells);

#endif
