/* Cells that show in when their members are in touch. See docs/timing.md. */
#ifndef IRLS_TIMING_SEARCHES_H
#define IRLS_TIMING_SEARCHES_H

#include "cells/cells.h"
#include "timing/history.h"

/* Episodes, rhythms and relays, if the graph has times and the query lets them count. */
irls_status find_timed_cells(search *job, cell_list *cells);

/* Each works until the archive's allowance is used up. The seeds' histories have been read. */
irls_status find_rhythms(archive *files, history *seed, cell_list *cells);
irls_status find_episodes(archive *files, history *seed, cell_list *cells);

#endif
