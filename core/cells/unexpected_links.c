/* Grows a set from each of the seeds' least likely links, for as long as its links are unlikely
 * together. */
#include "cells/unexpected_links.h"

#include "cells/link_test.h"
#include "evidence/chance.h"

#define LEAST_SCORE (-5) /* of a set worth testing */

enum { MOST_MOVES = 2 * LARGEST_CELL };

typedef struct {
    draft set;
    const findings *layers;
    cell_list *cells;
    uint32_t seeds, most;
    uint32_t starts[CELL_STARTS], start_count; /* the seeds' least likely contacts */
    double costs[LARGEST_CELL + 2];            /* of the search, by the size of the set */
} grower;

/* Weighs the set anew, and returns its evidence less the cost of having searched for it. */
static double score(grower *growth)
{
    draft_link(&growth->set);
    draft_weigh(&growth->set, SEARCH_VOUCHING);
    return growth->set.evidence - growth->costs[growth->set.size];
}

/* A candidate's place, or 0. One with two links comes before any with one. */
static uint32_t best_candidate(const draft *set)
{
    uint32_t best = 0;
    for (uint32_t place = set->size; place < set->count; place++) {
        int lead = best ? (draft_links_of(set, place) > 1) - (draft_links_of(set, best) > 1) : 1;
        if (lead > 0 || (lead == 0 && set->margins[place] > set->margins[best]))
            best = place;
    }
    return best;
}

static irls_status admit(grower *growth, uint32_t number, bool *admitted)
{
    draft *set = &growth->set;
    *admitted = false;
    if (set->size < growth->most)
        TRY(survey_rate(set->area, number, admitted));
    if (*admitted)
        set->people[set->size++] = number;
    return IRLS_OK;
}

/* The first members of a cell are no evidence yet, so this goes on through some steps that lose. */
static irls_status grow(grower *growth)
{
    draft *set = &growth->set;
    double best = -INFINITY;
    uint32_t best_size = 0;
    for (bool admitted = true; admitted;) {
        double now = score(growth);
        if (set->size >= SMALLEST_CELL && now > best) {
            best = now;
            best_size = set->size;
        }
        uint32_t next = best_candidate(set);
        if (!next || (best_size && set->size >= best_size + CELL_PATIENCE))
            break;
        TRY(admit(growth, set->people[next], &admitted));
    }
    set->size = best_size;
    return IRLS_OK;
}

static double worth(const draft *set, uint32_t place)
{
    return draft_links_of(set, place) < 2 ? -INFINITY : set->margins[place];
}

/* Drops and admits one at a time while that pays. *result is the score, or -INFINITY for no set. */
static irls_status polish(grower *growth, double *result)
{
    draft *set = &growth->set;
    *result = -INFINITY;
    for (uint32_t move = 0; set->size >= MAX(SMALLEST_CELL, growth->seeds + 1); move++) {
        const double *cost = &growth->costs[set->size];
        double now = score(growth);
        uint32_t weakest = growth->seeds, next = best_candidate(set);
        for (uint32_t place = weakest; place < set->size; place++)
            weakest = worth(set, place) < worth(set, weakest) ? place : weakest;
        if (worth(set, weakest) < cost[0] - cost[-1]) {
            set->people[weakest] = set->people[--set->size];
            continue;
        }
        bool admitted = false;
        if (next && worth(set, next) > cost[1] - cost[0] && move < MOST_MOVES)
            TRY(admit(growth, set->people[next], &admitted));
        if (!admitted) {
            *result = now;
            break;
        }
    }
    return IRLS_OK;
}

static bool is_among(const uint32_t *numbers, uint32_t count, uint32_t number)
{
    for (uint32_t i = 0; i < count; i++)
        if (numbers[i] == number)
            return true;
    return false;
}

/* The far end of the seeds' most promising link that leads out of the set, or 0. */
static uint32_t next_contact(const draft *set, uint32_t seeds)
{
    uint32_t contact = 0;
    float most = promise_of((1 - START_CHANCE) / START_CHANCE);
    for (const person *seed = set->area->people; seed < set->area->people + seeds; seed++)
        for (const rated_link *link = seed->links; link < seed->links + seed->link_count; link++)
            if (link->promise > most && !is_among(set->people, set->size, link->end)) {
                most = link->promise;
                contact = link->end;
            }
    return contact;
}

/* Grows the set as it stands, and tests what comes of it. */
static irls_status try_start(grower *growth, double *result)
{
    draft *set = &growth->set;
    TRY(grow(growth));
    TRY(polish(growth, result));
    return *result > LEAST_SCORE && set->size < growth->most
               ? link_test(set, growth->layers, growth->cells)
               : IRLS_OK;
}

static bool is_in_a_layer(const grower *growth, uint32_t number)
{
    for (uint32_t i = 0; i < growth->layers->count; i++)
        if (growth->layers->items[i].tests.significant &&
            set_contains(growth->layers->items[i].members, growth->set.area->met.nodes[number]))
            return true;
    return false;
}

/* A cell without triangles shows in a twin: someone who has several of the contacts that the seeds
 * have outside their layers. */
static irls_status try_twins(grower *growth)
{
    draft *set = &growth->set;
    set->size = growth->seeds;
    for (uint32_t i = 0; i < growth->start_count; i++)
        if (!is_in_a_layer(growth, growth->starts[i]))
            set->people[set->size++] = growth->starts[i];
    draft_link(set);
    uint32_t people[DRAFT_ROOM], first = set->size, count = set->count - set->size;
    bit_set shared[CELL_CANDIDATES];
    memcpy(people, set->people, sizeof people);
    memcpy(shared, set->contacts + first, sizeof shared);
    for (uint32_t i = 0; i < count; i++) {
        set->size = growth->seeds;
        FOR_EACH_BIT (place, shared[i] & ~bits_below(growth->seeds))
            set->people[set->size++] = people[place];
        bool admitted = set->size > growth->seeds + 1;
        if (admitted)
            TRY(admit(growth, people[first + i], &admitted));
        if (admitted)
            TRY(try_start(growth, &(double){0}));
    }
    return IRLS_OK;
}

static irls_status try_starts(grower *growth)
{
    draft *set = &growth->set;
    set->size = growth->seeds;
    for (bool admitted = true; admitted && growth->start_count < CELL_STARTS;) {
        uint32_t contact = growth->starts[growth->start_count] = next_contact(set, growth->seeds);
        admitted = contact > 0;
        if (admitted)
            TRY(admit(growth, contact, &admitted));
        growth->start_count += admitted;
    }
    TRY(try_twins(growth));
    bit_set spent = 0; /* the starts that are in a good set already */
    for (uint32_t i = 0; i < growth->start_count && set->area->counter.work < set->area->allowance;
         i++) {
        double result;
        if (bits_have(spent, i))
            continue;
        set->people[growth->seeds] = growth->starts[i];
        set->size = growth->seeds + 1;
        TRY(try_start(growth, &result));
        for (uint32_t later = i; result > 0 && later < growth->start_count; later++)
            spent |= is_among(set->people, set->size, growth->starts[later]) ? bit_of(later) : 0;
    }
    return IRLS_OK;
}

irls_status grow_cells(survey *area, const findings *layers, cell_list *cells)
{
    search *job = area->job;
    grower growth = {.set.area = area,
                     .layers = layers,
                     .cells = cells,
                     .seeds = job->seeds.size,
                     .most = MIN(LARGEST_CELL, job->params->max_size + 1)};
    if (growth.seeds >= growth.most)
        return IRLS_OK;
    for (uint32_t size = growth.seeds; size < COUNT_OF(growth.costs); size++)
        growth.costs[size] =
            log_search_cost(MAX(job->view->totals.nodes, size), size - growth.seeds);
    bool is_rated = true;
    for (uint32_t seed = 0; is_rated && seed < growth.seeds; seed++) {
        growth.set.people[seed] = seed;
        TRY(survey_rate(area, seed, &is_rated));
    }
    return is_rated ? try_starts(&growth) : IRLS_OK;
}

irls_status find_unexpected_links(search *job, const findings *layers, cell_list *cells)
{
    survey area;
    TRY(survey_open(job, &area));
    return grow_cells(&area, layers, cells);
}
