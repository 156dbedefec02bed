#include "cells/survey.h"

enum { MOST_MET = 1 << 15 };
enum { ODDS_WORK = 30 }; /* working out the odds takes as long as reading this many edges */
enum { LEAST_WORK = 50000, MOST_WORK = 4000000 };

#define USUAL_DENSITY 0.35 /* of a cell, before it is known */

static uint32_t meet(survey *area, irls_node node)
{
    uint32_t known = area->met.count;
    node_map_reserve(&area->met, 1);
    uint32_t number = node_map_add(&area->met, node);
    if (number == known)
        area->people[number] =
            (person){.degree = view_degree(area->job->view, node), .place = NODE_ABSENT};
    return number;
}

irls_status survey_open(search *job, survey *area)
{
    uint64_t nodes = job->graph->header.nodes, work = CELL_WORK * job->answer->sample_edges;
    uint32_t room = (uint32_t)MIN(nodes + 1, MOST_MET);
    *area = (survey){job, .people = ARENA_NEW(job->memory, person, room)};
    if (!area->people || !node_map_init_within(&area->met, job->memory, room, nodes))
        return IRLS_NO_MEMORY;
    TRY(overlap_init(job, &area->counter));
    TRY(link_model_fit(job->link_model, &area->counter));
    area->allowance = area->counter.work + MIN(LEAST_WORK + work, MOST_WORK);
    for (uint32_t i = 0; i < job->seeds.size; i++)
        meet(area, job->seeds.nodes[i]);
    return IRLS_OK;
}

double survey_odds(survey *area, double degrees, common_contacts common, common_contacts discount)
{
    area->counter.work += ODDS_WORK;
    return odds_against_link(area->job->link_model, degrees,
                             (common_contacts){MAX(common.count - discount.count, 0),
                                               MAX(common.allocation - discount.allocation, 0)});
}

float promise_of(double odds)
{
    return (float)log((1 + USUAL_DENSITY * odds) / (1 - USUAL_DENSITY));
}

void survey_narrow(survey *area, narrowing *kind)
{
    area->narrowed = kind;
    for (person *who = area->people; who < area->people + area->met.count; who++)
        *who = (person){.degree = who->degree, .place = NODE_ABSENT};
}

double survey_rarity(const survey *area, uint32_t number, uint32_t left_out)
{
    const person *who = &area->people[number];
    if (!area->narrowed)
        return 1;
    double own = MIN(left_out, who->link_count);
    return (who->degree - own + USUAL_LINKS) /
           (who->link_count - own + USUAL_LINKS * area->narrowed->share);
}

/* The person's contacts that the survey is about. */
static irls_status list_contacts(survey *area, uint32_t number, irls_edges *edges)
{
    *edges = view_edges(area->job->view, area->met.nodes[number]);
    if (!area->narrowed)
        return IRLS_OK;
    node_set contacts = {
        ARENA_NEW(area->job->memory, uint32_t,
                  view_whole_edges(area->job->view, area->met.nodes[number]).degree),
        0};
    if (!contacts.nodes)
        return IRLS_NO_MEMORY;
    TRY(area->narrowed->list(area->narrowed, area->met.nodes[number], &contacts));
    *edges = (irls_edges){MIN(contacts.size, edges->degree), .neighbours = contacts.nodes};
    return IRLS_OK;
}

irls_status survey_rate(survey *area, uint32_t number, bool *is_rated)
{
    search *job = area->job;
    person *who = &area->people[number];
    *is_rated =
        who->links || (area->counter.work < area->allowance && who->degree <= SEED_CONTACTS &&
                       area->met.count + who->degree <= MOST_MET);
    if (who->links || !*is_rated)
        return IRLS_OK;
    irls_edges edges;
    TRY(list_contacts(area, number, &edges));
    who->links = ARENA_NEW(job->memory, rated_link, edges.degree);
    if (!who->links)
        return IRLS_NO_MEMORY;
    TRY(overlap_start(&area->counter, area->met.nodes[number]));
    for (uint32_t i = 0; i < edges.degree; i++) {
        uint32_t end = meet(area, edges.neighbours[i]);
        if (end == NODE_ABSENT || end == number || area->people[end].degree < 2 ||
            area->people[end].degree > HUB_CONTACTS)
            continue;
        common_contacts common = overlap_with(&area->counter, edges.neighbours[i]);
        double mates =
            MIN(CELL_MATES + CELL_MATES_SHARE * common.count, (1 - SEARCH_VOUCHING) * common.count);
        common_contacts discount = {mates, common.allocation * mates / MAX(common.count, 1)};
        double odds =
            survey_odds(area, (double)who->degree * area->people[end].degree, common, discount);
        double rarity = area->narrowed ? 1 / sqrt(area->narrowed->share) : 1; /* as yet a guess */
        who->links[who->link_count++] = (rated_link){end, promise_of((1 + odds) * rarity - 1),
                                                     common, discount.allocation, odds};
    }
    return IRLS_OK;
}
