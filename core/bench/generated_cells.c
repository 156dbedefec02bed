/* Cells in a synthetic network, whose edges are a stream and cannot be looked up. */
#include "base/base.h"
#include "bench/generator.h"

enum { USUAL_SIZE = 8, SAMPLED_CONTACTS = 6 };

/* One shows in its links. The other adds no link, and shows only in the records. */
static const irls_cell_options town_cells[] = {{.shape = "hub", .size = 7},
                                               {.shape = "familiar", .size = USUAL_SIZE}};

struct contact_sample {
    uint32_t degree;
    irls_node nodes[SAMPLED_CONTACTS];
};

/* Reservoir sampling. */
static void sample_contact(generator *job, irls_node node, irls_node contact)
{
    struct contact_sample *sample = &job->contacts[node];
    uint32_t met = sample->degree++;
    uint32_t slot = met < SAMPLED_CONTACTS ? met : random_below(&job->cell_random, met + 1);
    if (slot < SAMPLED_CONTACTS)
        sample->nodes[slot] = contact;
}

static void sample_edge(generator *job, uint32_t a, uint32_t b, uint32_t layer)
{
    (void)layer;
    sample_contact(job, a, b);
    sample_contact(job, b, a);
    /* The noise is drawn from the same source, so keep step with the pass that writes. */
    if (job->recipe->count_weights)
        layers_draw_weight(&job->random);
}

static bool sample_contacts(generator *job, arena *memory)
{
    job->contacts = ARENA_ZEROED(memory, struct contact_sample, job->nodes);
    if (!job->contacts)
        return false;
    random_source start = job->random;
    layers_visit_edges(job, sample_edge);
    job->random = start;
    return true;
}

static irls_node sampled_contact(const void *context, irls_node node, random_source *random)
{
    const struct contact_sample *sample = &((const generator *)context)->contacts[node];
    uint32_t count = MIN(sample->degree, SAMPLED_CONTACTS);
    return count ? sample->nodes[random_below(random, count)] : NO_NODE;
}

/* In the town, a cell's members are in no ring, and do not work with node 0, the usual example. */
static bool may_join(const void *context, irls_node node)
{
    const generator *job = context;
    const planted_layer *workplaces = &job->layers[0], *rings = &job->layers[1];
    return !job->recipe->is_town ||
           (workplaces->group[node] != workplaces->group[0] && rings->group[node] >= rings->groups);
}

static bool add_cell(generator *job, const cell_recipe *recipe, uint32_t size, arena *memory)
{
    uint32_t index = job->cells.count;
    if (recipe->among_contacts && !job->contacts && !sample_contacts(job, memory))
        return false;
    if (!planting_add(&job->cells, recipe, size))
        return false;
    job->is_written[index] = ARENA_ZEROED(memory, bool, job->cells.cells[index].row_count);
    return job->is_written[index] != NULL;
}

/* Makes room for `count` cells of `size`, or of fewer members. */
static irls_status open_planting(generator *job, uint32_t count, uint32_t size, arena *memory,
                                 irls_error *error)
{
    uint32_t most = job->nodes / LEAST_NODES_PER_MEMBER / size;
    job->cell_random.state = random_mix(~job->salt);
    cell_host host = {job->nodes, job, may_join, sampled_contact,
                      job->as_records ? &job->tempo : NULL};
    job->is_written = ARENA_NEW(memory, bool *, MIN(count, most));
    if (!job->is_written ||
        !planting_open(&job->cells, &host, MIN(count, most), &job->cell_random, memory))
        return FAIL_MEMORY(error);
    most = MIN(most, job->cells.pool_size / size);
    if (count > most)
        return FAIL(error, IRLS_BAD_INPUT, "a network of %u nodes hides at most %u cells of %u",
                    job->nodes, most, size);
    return IRLS_OK;
}

static irls_status plant_town(generator *job, arena *memory, irls_error *error)
{
    TRY(open_planting(job, COUNT_OF(town_cells), USUAL_SIZE, memory, error));
    for (size_t i = 0, shape, shapes; i < COUNT_OF(town_cells); i++) {
        TRY(cell_recipes_asked(&town_cells[i], NULL, &shape, &shapes, error));
        if (!add_cell(job, cell_recipe_at(shape), town_cells[i].size, memory))
            return FAIL_MEMORY(error);
    }
    return IRLS_OK;
}

irls_status generated_cells_plant(generator *job, irls_cell_options asked, arena *memory,
                                  irls_error *error)
{
    if (asked.count == 0)
        return job->recipe->is_town && job->nodes == job->recipe->nodes
                   ? plant_town(job, memory, error)
                   : IRLS_OK;
    size_t first, shapes;
    TRY(cell_recipes_asked(&asked, job->as_records ? NULL : "add --records", &first, &shapes,
                           error));
    uint32_t size = asked.size ? asked.size : USUAL_SIZE;
    TRY(open_planting(job, asked.count, size, memory, error));
    for (uint32_t i = 0; i < asked.count; i++)
        if (!add_cell(job, cell_recipe_at(first + i % shapes), size, memory))
            return FAIL_MEMORY(error);
    return IRLS_OK;
}

void generated_cells_note(generator *job, uint32_t a, uint32_t b)
{
    const planting *plan = &job->cells;
    if (plan->count == 0 || !plan->cell_of[a] || plan->cell_of[a] != plan->cell_of[b])
        return;
    uint32_t index = plan->cell_of[a] - 1;
    for (uint32_t i = 0; i < plan->cells[index].row_count; i++) {
        cell_row row = plan->cells[index].rows[i];
        if ((row.a == a && row.b == b) || (row.a == b && row.b == a))
            job->is_written[index][i] = true;
    }
}

void generated_cells_visit_rows(generator *job,
                                void (*visit)(generator *job, const cell_row *row, bool is_new))
{
    for (uint32_t index = 0; index < job->cells.count; index++) {
        const planted_cell *cell = &job->cells.cells[index];
        for (uint32_t i = 0; i < cell->row_count; i++) {
            bool is_new = !job->is_written[index][i];
            visit(job, &cell->rows[i], is_new);
            if (is_new && cell->recipe->is_timed)
                generated_cells_note(job, cell->rows[i].a, cell->rows[i].b);
        }
        memset(job->is_written[index], false, cell->row_count * sizeof(bool));
    }
}
