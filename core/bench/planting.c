#include "bench/planting.h"

#include <string.h>

enum { RECRUITING_ATTEMPTS = 100 };

bool planting_open(planting *plan, const cell_host *host, uint32_t most_cells,
                   random_source *random, arena *memory)
{
    *plan = (planting){.host = *host,
                       .memory = memory,
                       .random = random,
                       .cell_of = ARENA_ZEROED(memory, uint32_t, host->nodes),
                       .pool = ARENA_NEW(memory, irls_node, host->nodes),
                       .cells = ARENA_NEW(memory, planted_cell, most_cells)};
    if (!plan->cell_of || !plan->pool || !plan->cells)
        return false;
    for (irls_node node = 0; node < host->nodes; node++)
        if (host->may_join(host->context, node))
            plan->pool[plan->pool_size++] = node;
    return true;
}

static irls_node draw_anyone(planting *plan)
{
    for (;;) {
        uint32_t pick = random_below(plan->random, plan->pool_size);
        irls_node node = plan->pool[pick];
        plan->pool[pick] = plan->pool[--plan->pool_size];
        if (!plan->cell_of[node])
            return node;
    }
}

/* Members who have run out of contacts, as in a small component, recruit a stranger. */
static irls_node draw_member(planting *plan, cell_sketch *cell, uint32_t place, bool among_contacts)
{
    const cell_host *host = &plan->host;
    for (int attempt = 0; among_contacts && place > 0 && attempt < RECRUITING_ATTEMPTS; attempt++) {
        cell->recruiter[place] = random_below(plan->random, place);
        irls_node node =
            host->contact(host->context, cell->members[cell->recruiter[place]], plan->random);
        if (node != NO_NODE && !plan->cell_of[node] && host->may_join(host->context, node))
            return node;
    }
    return draw_anyone(plan);
}

static void *keep(planting *plan, const void *bytes, size_t length)
{
    void *copy = arena_take(plan->memory, length, 1);
    return copy ? memcpy(copy, bytes, length) : NULL;
}

bool planting_add(planting *plan, const cell_recipe *recipe, uint32_t size)
{
    buffer rows = {0};
    cell_sketch sketch = {
        .size = size, .tempo = plan->host.tempo, .random = plan->random, .rows = &rows};
    planted_cell *cell = &plan->cells[plan->count++];
    for (uint32_t place = 0; place < size; place++) {
        sketch.members[place] = draw_member(plan, &sketch, place, recipe->among_contacts);
        plan->cell_of[sketch.members[place]] = plan->count;
    }
    plan->members += size;
    recipe->write_rows(&sketch);
    *cell =
        (planted_cell){.recipe = recipe,
                       .members = keep(plan, sketch.members, size * sizeof *sketch.members),
                       .rows = sketch.out_of_memory ? NULL : keep(plan, rows.bytes, rows.length),
                       .size = size,
                       .row_count = (uint32_t)(rows.length / sizeof(cell_row))};
    buffer_free(&rows);
    return cell->members && cell->rows;
}
