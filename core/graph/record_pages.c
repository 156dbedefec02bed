/* Pages of records. */
#include "base/base.h"
#include "graph/records.h"

enum { LINKS_EXAMINED = 1 << 24 };

irls_status irls_graph_links(const irls_graph *graph, const irls_filter *filter, irls_links *page,
                             irls_error *error)
{
    if (graph->record_count == 0)
        return FAIL(error, IRLS_BAD_QUERY, "links: " NO_RECORDS);
    TRY(irls_filter_check(graph, filter, error));
    if (MAX(page->source, page->target) >= graph->header.nodes)
        return FAIL(error, IRLS_BAD_QUERY, "the graph has no node %u",
                    MAX(page->source, page->target));
    irls_node ends[2] = {MIN(page->source, page->target), MAX(page->source, page->target)};
    record_range range = records_between(graph, filter, ends[0], ends[1]);
    if (filter->has_kinds && range.end - range.first > LINKS_EXAMINED)
        return FAIL(error, IRLS_BAD_QUERY,
                    "kinds: these two have more than %d records; narrow from and to",
                    LINKS_EXAMINED);
    page->count = 0;
    page->total = filter->has_kinds ? 0 : MIN(page->offset, range.end - range.first);
    for (uint64_t record = range.first + page->total;
         record < range.end && (filter->has_kinds || page->count < page->limit); record++) {
        stamp bits = record_stamp(graph, record);
        bool downward = bits & STAMP_DOWNWARD;
        if (filter_passes(graph, filter, record) && page->total++ >= page->offset &&
            page->count < page->limit)
            page->records[page->count++] =
                (irls_record){ends[downward],
                              ends[!downward],
                              stamp_time(bits),
                              irls_graph_kind(graph, stamp_kind(bits), NULL),
                              record_weight(graph, record),
                              record};
    }
    page->total = filter->has_kinds ? page->total : range.end - range.first;
    return irls_graph_is_damaged(graph) ? FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged")
                                        : IRLS_OK;
}
