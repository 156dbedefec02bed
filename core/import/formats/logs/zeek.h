/* What Zeek's two layouts share. An entry is a record from the host that opened a connection to the
 * one that answered. */
#ifndef IRLS_ZEEK_H
#define IRLS_ZEEK_H

#include "import/formats/readers.h"

typedef enum { ZEEK_SOURCE, ZEEK_TARGET, ZEEK_TIME, ZEEK_KIND, ZEEK_WEIGHT, ZEEK_PARTS } zeek_part;

/* Later columns cannot be kept. */
enum { ZEEK_MOST_COLUMNS = 256 };

typedef struct {
    builder *build;
    const char *names[ZEEK_PARTS]; /* of the fields; the weight's may be NULL */
    uint64_t entries, without_ends;
} zeek_log;

zeek_log zeek_begin(builder *build);

/* Finds the fields to keep among the log's columns. */
irls_status zeek_choose_fields(const zeek_log *log, const char **titles, size_t count);

/* A value that is unset is empty. `path`, such as "dns", is the kind of an entry that has none. */
irls_status zeek_add(zeek_log *log, const char *const values[ZEEK_PARTS], const char *path);
irls_status zeek_end(const zeek_log *log);

#endif
