#ifndef IRLS_UNEXPECTED_LINKS_H
#define IRLS_UNEXPECTED_LINKS_H

#include "cells/cells.h"
#include "cells/survey.h"

/* `layers` are the dense ones so far, which explain their own links. */
irls_status find_unexpected_links(search *job, const findings *layers, cell_list *cells);

/* The same in a survey that is open, and may be narrowed. */
irls_status grow_cells(survey *area, const findings *layers, cell_list *cells);

#endif
