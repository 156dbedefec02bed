/* The fields of routes that are no query for communities. */
#ifndef IRLSD_FIELDS_H
#define IRLSD_FIELDS_H

#include "http/exchange.h"

enum { MOST_PER_PAGE = 1000 };

/* Fills call->fields, and refuses any but `case` and those named, which blanks separate. */
bool fields_read(exchange *call, const char *names);

/* Leaves *number as it is if the field is absent. */
bool fields_number(exchange *call, const char *name, uint32_t least, uint32_t most,
                   uint32_t *number);
bool fields_node(exchange *call, const char *name, irls_node *node);

typedef struct {
    uint32_t offset, limit;
} page;

bool fields_page(exchange *call, page *wanted);

/* Takes over the object. */
void reply_with_page(exchange *call, json_t *object, page shown, bool more);

#endif
