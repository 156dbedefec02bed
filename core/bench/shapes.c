#include "bench/shapes.h"

#include "base/base.h"
#include "bench/timed_shapes.h"

#include <stdio.h>

#define MESH_CHORDS 0.4
#define RECRUITS_LINKED 0.7
#define SIDES_LINKED 0.8

static void link_by_chance(cell_sketch *cell, uint32_t a, uint32_t b, double chance)
{
    if (random_unit(cell->random) < chance)
        sketch_add(cell, a, b, IRLS_NO_TIME, 0);
}

static void write_clique(cell_sketch *cell)
{
    for (uint32_t b = 1; b < cell->size; b++)
        for (uint32_t a = 0; a < b; a++)
            link_by_chance(cell, a, b, 1);
}

static void write_mesh(cell_sketch *cell)
{
    for (uint32_t b = 1; b < cell->size; b++)
        for (uint32_t a = 0; a < b; a++)
            link_by_chance(cell, a, b, sketch_are_neighbours(cell, a, b) ? 1 : MESH_CHORDS);
}

static void write_recruits(cell_sketch *cell)
{
    for (uint32_t b = 1; b < cell->size; b++)
        for (uint32_t a = 0; a < b; a++)
            link_by_chance(cell, a, b, a == cell->recruiter[b] ? 1 : RECRUITS_LINKED);
}

/* Two sure links from each of the larger side keep the cell in one piece. */
static void write_sides(cell_sketch *cell)
{
    uint32_t few = MAX(cell->size / 3, 2);
    for (uint32_t b = few; b < cell->size; b++)
        for (uint32_t step = 0; step < few; step++)
            link_by_chance(cell, (b + step) % few, b, step < 2 ? 1 : SIDES_LINKED);
}

static void write_hub(cell_sketch *cell)
{
    uint32_t deputies = MAX(cell->size / 4, 2);
    for (uint32_t b = 1; b <= deputies; b++)
        for (uint32_t a = 0; a < b; a++)
            link_by_chance(cell, a, b, 1);
    for (uint32_t b = deputies + 1; b < cell->size; b++) {
        link_by_chance(cell, 0, b, 1);
        link_by_chance(cell, 1 + b % deputies, b, 1);
        link_by_chance(cell, 1 + (b + 1) % deputies, b, 1);
    }
}

/* The timed ones come last. */
static const cell_recipe recipes[] = {
    {{"clique", "every two members are linked"}, .write_rows = write_clique},
    {{"mesh", "a cycle, and 40% of the other pairs"}, .write_rows = write_mesh},
    {{"recruited", "each is a contact of an earlier member, and 70% of the other pairs link"},
     .write_rows = write_recruits,
     .among_contacts = true},
    {{"sides", "a third of the members link to most of the rest, and neither side within"},
     .write_rows = write_sides},
    {{"hub", "a leader linked to all, and a clique of deputies, two for each other member"},
     .write_rows = write_hub},
    {{"episode", "strangers are in touch during a fortieth of the span, and never else"},
     .write_rows = write_episode,
     .is_timed = true},
    {{"rhythm", "strangers use their few links together, on 8 to 12 occasions"},
     .write_rows = write_rhythm,
     .is_timed = true},
    {{"weekly", "a rhythm at a fixed hour of the week"},
     .write_rows = write_weekly,
     .is_timed = true},
    {{"familiar", "a rhythm on old links: each is a contact of an earlier member"},
     .write_rows = write_familiar,
     .among_contacts = true,
     .is_timed = true},
    {{"fan", "a relay from one, through all the others, to a last one, in 5 to 8 rounds"},
     .write_rows = write_fan,
     .is_timed = true},
    {{"chain", "a relay from each member to the next, in 5 to 8 rounds"},
     .write_rows = write_chain,
     .is_timed = true},
    {{"ring", "a chain that comes back to its sender"}, .write_rows = write_ring, .is_timed = true},
};

_Static_assert(COUNT_OF(recipes) <= IRLS_MAX_CELL_SHAPES, "an evaluation has room for each");

const cell_recipe *cell_recipe_at(size_t index)
{
    return index < COUNT_OF(recipes) ? &recipes[index] : NULL;
}

const irls_cell_shape *irls_cell_shape_at(size_t index)
{
    return index < COUNT_OF(recipes) ? &recipes[index].about : NULL;
}

irls_status cell_recipes_asked(const irls_cell_options *options, const char *no_times,
                               size_t *first, size_t *count, irls_error *error)
{
    if (options->size && (options->size < IRLS_MIN_CELL_SIZE || options->size > IRLS_MAX_CELL_SIZE))
        return FAIL(error, IRLS_BAD_INPUT, "a cell has from %d to %d members", IRLS_MIN_CELL_SIZE,
                    IRLS_MAX_CELL_SIZE);
    *first = *count = 0;
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        if (options->shape && strcasecmp(options->shape, recipes[i].about.name) != 0)
            continue;
        if (!recipes[i].is_timed || !no_times) {
            *first = options->shape ? i : 0;
            ++*count;
        } else if (options->shape) {
            return FAIL(error, IRLS_BAD_INPUT, "the shape \"%s\" needs times: %s",
                        recipes[i].about.name, no_times);
        }
    }
    if (*count > 0)
        return IRLS_OK;
    char names[256] = "";
    for (size_t i = 0, used = 0; i < COUNT_OF(recipes); i++, used = strlen(names))
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", recipes[i].about.name);
    return FAIL(error, IRLS_BAD_INPUT, "there is no shape of cell named \"%s\"; there are %s",
                options->shape, names);
}
