/* Which way each row goes. A phone bill or a bank statement has its holder in one column and the
 * other party in another, whoever called or paid, and says elsewhere which of them did. */
#ifndef IRLS_DIRECTION_H
#define IRLS_DIRECTION_H

#include "import/columns/layout.h"

/* Once the ends are chosen. Makes the holder the source, so that inward rows are to be turned. */
irls_status direction_choose(builder *build, const table_facts *facts, layout *columns);

typedef enum { WAY_UNKNOWN, WAY_OUT, WAY_IN } row_way;

/* The few words of a column, so that each is looked up once. All zero at first. */
typedef struct {
    struct {
        char text[32];
        row_way way;
    } cells[16];
    size_t count;
} known_ways;

row_way direction_of(const layout *columns, const record *row, known_ways *known);

#endif
