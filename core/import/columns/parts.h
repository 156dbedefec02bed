/* The parts that columns play beside the ends, which must have been chosen. */
#ifndef IRLS_PARTS_H
#define IRLS_PARTS_H

#include "import/columns/layout.h"

irls_status parts_choose_weight(builder *build, const table_facts *facts, layout *columns);
void parts_find_currency(const table_facts *facts, layout *columns);
void parts_choose_kind(const table_facts *facts, layout *columns);

/* Cc, Bcc, and several recipients in a cell. */
void parts_find_recipients(const table_facts *facts, layout *columns);

/* Whether the ends are two kinds of node. */
void parts_find_types(builder *build, const table_facts *facts, layout *columns);

#endif
