#include "cells/overlap.h"

enum { SPARSENESS = 8 }; /* of the table, which is mostly asked about nodes that it lacks */

irls_status overlap_init(search *job, overlap_counter *counter)
{
    *counter = (overlap_counter){job, .shares = ARENA_NEW(job->memory, double, SEED_CONTACTS)};
    return counter->shares && node_map_init_within(&counter->contacts, job->memory, SEED_CONTACTS,
                                                   job->graph->header.nodes)
               ? IRLS_OK
               : IRLS_NO_MEMORY;
}

irls_status overlap_start(overlap_counter *counter, irls_node origin)
{
    graph_view *view = counter->job->view;
    irls_edges edges = view_edges(view, origin);
    uint32_t count = MIN(edges.degree, SEED_CONTACTS);
    fetch_rows(&view->disk, edges.neighbours, NULL, count);
    node_map_clear(&counter->contacts, SPARSENESS * count);
    for (uint32_t i = 0; i < count; i++) {
        double degree = view_rough_degree(view, edges.neighbours[i]);
        if (degree == 0 || degree > HUB_CONTACTS)
            continue;
        counter->shares[node_map_add(&counter->contacts, edges.neighbours[i])] = 1 / degree;
        graph_prefetch_edges(view->graph, edges.neighbours[i]);
    }
    counter->work += count;
    return search_poll(counter->job);
}

common_contacts overlap_with(overlap_counter *counter, irls_node other)
{
    irls_edges edges = view_edges(counter->job->view, other);
    uint32_t count = MIN(edges.degree, SEED_CONTACTS);
    common_contacts common = {0};
    node_matches found;
    for (found.next = 0; node_map_match(&counter->contacts, edges.neighbours, count, &found);) {
        common.count += found.count;
        for (uint32_t i = 0; i < found.count; i++)
            common.allocation += counter->shares[found.numbers[i]];
    }
    counter->work += count;
    return common;
}
