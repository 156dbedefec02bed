#ifndef IRLS_RHYTHM_TEST_H
#define IRLS_RHYTHM_TEST_H

#include "cells/cells.h"
#include "timing/rhythm.h"

/* Tests a pruned set, and offers it as a rhythm or a relay unless it fails by far. The set can
 * then only be started anew. */
irls_status rhythm_test(rhythm *set, cell_list *cells);

#endif
