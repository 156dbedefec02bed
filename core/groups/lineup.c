#include "groups/lineup.h"

#include "cells/unexpected_links.h"
#include "timing/searches.h"

enum { LAYERS_BEFORE_CELLS = 3 };

bool lineup_is_full(const lineup *order)
{
    uint32_t wanted = order->job->query->layers;
    return order->shown->count == (wanted == IRLS_LAYERS_AUTO ? IRLS_MAX_LAYERS : wanted);
}

static void show(lineup *order, const finding *layer)
{
    findings *shown = order->shown;
    /* That the dominant group keeps a rhythm, or is a relay, is news. */
    uint32_t first = shown->count && layer->timing.occasion_count && layer->tests.significant &&
                     shown->items[0].basis == IRLS_BASIS_DENSE;
    for (uint32_t i = first; i < shown->count; i++)
        if ((layer->basis != IRLS_BASIS_DENSE || shown->items[i].basis != IRLS_BASIS_DENSE) &&
            is_much_the_same(order->job, layer->members, shown->items[i].members))
            return;
    if (!lineup_is_full(order))
        shown->items[shown->count++] = *layer;
}

/* Most of the graph is a wider scale at best, and hides beneath nothing. */
static bool is_most_of_graph(const search *job, const finding *layer)
{
    return 2.0 * layer->members.size > job->view->totals.nodes;
}

/* Shows the significant cells at once, and leaves the others to wait with those of links. */
static irls_status search_times(lineup *order)
{
    arena_mark mark = order->job->memory->top;
    order->has_searched_times = true;
    TRY(find_timed_cells(order->job, &order->cells));
    arena_release(order->job->memory, mark);
    cell_list timed = order->cells;
    order->cells.count = 0;
    for (uint32_t i = 0; i < timed.count; i++)
        if (timed.items[i].tests.significant)
            show(order, &timed.items[i]);
        else
            cells_offer(order->job, &order->cells, &timed.items[i], timed.evidence[i]);
    return IRLS_OK;
}

static irls_status search_links(lineup *order, const findings *dense)
{
    arena_mark mark = order->job->memory->top;
    order->has_searched_links = true;
    TRY(find_unexpected_links(order->job, dense, &order->cells));
    arena_release(order->job->memory, mark);
    return IRLS_OK;
}

/* Whether the next cell goes before a dense layer, or before none if that is NULL. */
static bool cell_goes_first(const lineup *order, const finding *layer)
{
    const finding *cell = &order->cells.items[order->next_cell];
    if (order->next_cell == order->cells.count)
        return false;
    if (!layer || cell->tests.significant)
        return true;
    return !layer->tests.significant && order->shown->count > 0 &&
           (order->shown->count >= LAYERS_BEFORE_CELLS ||
            is_much_the_same(order->job, cell->members, layer->members));
}

irls_status lineup_add(lineup *order, const findings *dense, bool is_last)
{
    search *job = order->job;
    const finding *layer = is_last ? NULL : &dense->items[dense->count - 1];
    /* Known sizes, and the fit, are those of dense layers. */
    bool is_plain = job->query->sizes[0] || job->study;
    bool is_weak = !layer || !layer->tests.significant;
    if (!is_plain && !order->has_searched_times && (is_weak || order->shown->count > 0))
        TRY(search_times(order));
    if (!is_plain && !order->has_searched_links && !lineup_is_full(order) &&
        (is_weak || order->shown->count >= LAYERS_BEFORE_CELLS))
        TRY(search_links(order, dense));
    while (order->has_searched_links && cell_goes_first(order, layer))
        show(order, &order->cells.items[order->next_cell++]);
    if (layer && (is_plain || order->shown->count == 0 || !is_most_of_graph(job, layer)))
        show(order, layer);
    return IRLS_OK;
}
