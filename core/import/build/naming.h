/* From the ids that were read to the nodes of the file: one for all spellings of an id, and none
 * for those that are suppressed. */
#ifndef IRLS_NAMING_H
#define IRLS_NAMING_H

#include "import/build/builder.h"

#define SUPPRESSED_NODE UINT32_MAX

typedef struct {
    uint32_t *nodes; /* for each id, the id that names its node, or SUPPRESSED_NODE */
    bool changes_rows;
    char rule[8]; /* for the file to remember: "exact", a calling code, or empty */
} naming;

/* Before the first: whether --country and --suppress can be used. */
irls_status naming_check_options(builder *build);

/* After the last file. The caller frees names->nodes, whatever this returns. */
irls_status naming_decide(builder *build, naming *names);

/* `spellings` lists the ids that are not their node's name, and `order` the nodes; both ascend. */
irls_status naming_write(const builder *build, const naming *names, const buffer *spellings,
                         const uint32_t *order, uint32_t nodes, graph_writer *writer);

#endif
