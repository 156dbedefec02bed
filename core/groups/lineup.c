#include "groups/lineup.h"

enum { LAYERS_BEFORE_CELLS = 3 };

static cell_search *const cell_searches[] = {find_unexpected_links};

bool lineup_is_full(const lineup *order)
{
    uint32_t wanted = order->job->query->layers;
    return order->shown->count == (wanted == IRLS_LAYERS_AUTO ? IRLS_MAX_LAYERS : wanted);
}

static void show(lineup *order, const finding *layer)
{
    findings *shown = order->shown;
    for (uint32_t i = 0; i < shown->count; i++)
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

static irls_status search_cells(lineup *order, const findings *dense)
{
    search *job = order->job;
    order->has_searched = true;
    for (size_t i = 0; i < COUNT_OF(cell_searches); i++) {
        arena_mark mark = job->memory->top;
        TRY(cell_searches[i](job, dense, &order->cells));
        arena_release(job->memory, mark);
    }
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
    if (!is_plain && !order->has_searched &&
        (!layer || !layer->tests.significant || order->shown->count >= LAYERS_BEFORE_CELLS))
        TRY(search_cells(order, dense));
    while (cell_goes_first(order, layer))
        show(order, &order->cells.items[order->next_cell++]);
    if (layer && (is_plain || order->shown->count == 0 || !is_most_of_graph(job, layer)))
        show(order, layer);
    return IRLS_OK;
}
