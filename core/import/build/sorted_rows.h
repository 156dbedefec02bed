/* Every row from both ends, numbered and sorted as the file lists them: those just read, merged
 * with those of a graph that is being updated. An update keeps as many copies of a timed record as
 * the graph or any one file has, so exports may overlap, and twins within a file stay two. */
#ifndef IRLS_SORTED_ROWS_H
#define IRLS_SORTED_ROWS_H

#include "import/build/builder.h"
#include "import/sort/sorter.h"

#define ERASED_NODE UINT32_MAX

/* How often one file has had the latest record that it had. */
typedef struct {
    uint64_t record, copies;
} file_tally;

typedef struct {
    builder *build;
    bool stamped;
    uint32_t *numbers; /* the file's, of each node of the builder */
    uint16_t kind_numbers[IRLS_MAX_KINDS + 1];
    const char *kinds[IRLS_MAX_KINDS]; /* the names that rows have, ascending */
    uint32_t kind_count;
    uint64_t total;        /* at most */
    const uint32_t *ranks; /* of the builder's combinations; NULL if the rows keep no fields */
    arc_sorter sorter;
    struct {
        irls_node node;
        uint64_t arcs_read, records_read;
        stamped_arc row;
        bool has_row;
    } earlier;
    struct {
        file_tally *tallies; /* per file; NULL if repeats are kept */
        arc_size compared;   /* how much of two records must be equal */
        stamped_arc latest;
        uint64_t record, copies; /* the number of the latest, and how many of it were kept */
    } repeats;
    const stamped_arc *next; /* NULL at the end. Without `stamped`, it has no stamp to read */
} sorted_rows;

/* `order` lists `nodes` nodes as the file numbers them. Call sorted_rows_close afterwards, whatever
 * this returns. */
irls_status sorted_rows_open(sorted_rows *rows, builder *build, const uint32_t *order,
                             uint32_t nodes, const uint32_t *ranks);
irls_status sorted_rows_advance(sorted_rows *rows);
void sorted_rows_close(sorted_rows *rows);

#endif
