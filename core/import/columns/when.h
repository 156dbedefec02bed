/* The columns that say when each row happened. */
#ifndef IRLS_WHEN_H
#define IRLS_WHEN_H

#include "import/columns/layout.h"

/* Chooses those that no flag has named. The ends must have been chosen. */
void when_choose(const table_facts *facts, layout *columns);

enum { WHEN_BYTES = 128 };

/* The row's date, time of day and AM or PM as one text, which may lie in `joined`. */
const char *when_text(const layout *columns, const record *row, char joined[WHEN_BYTES]);

#endif
