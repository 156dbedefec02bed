/* Nodes that a query takes for others. */
#include "base/base.h"
#include "graph/graph.h"

irls_node irls_filter_resolve(const irls_filter *filter, irls_node node)
{
    for (uint32_t i = 0; i < filter->same_count; i++)
        if (filter->same[i].alias == node)
            return filter->same[i].node;
    return node;
}
