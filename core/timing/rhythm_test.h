#ifndef IRLS_RHYTHM_TEST_H
#define IRLS_RHYTHM_TEST_H

#include "cells/cells.h"
#include "timing/rhythm.h"

/* Tests a pruned set, and offers it as a rhythm or a relay unless it fails by far. */
irls_status rhythm_test(const rhythm *set, cell_list *cells);

#endif
