/* Looks for unexpected links among those that are used in one stretch, and hardly before or after.
 * Such a link is rarer than any link, by the share of its ends' links that are as brief then. */
#include "cells/unexpected_links.h"
#include "timing/searches.h"

typedef struct {
    narrowing filter;
    archive *files;
    int64_t first, last;
} stretch;

static const double widths[] = EPISODE_WIDTHS;

/* Whether most of a tie's records lie in the stretch, and not all of those went to many. */
static bool is_within(const stretch *during, const tie *link)
{
    ptrdiff_t count = link->end - link->first, inside = 0;
    int64_t middle = link->first[count / 2].time;
    bool is_personal = false;
    if (middle < during->first || middle > during->last)
        return false;
    for (const event *record = link->first; record < link->end; record++)
        if (record->time >= during->first && record->time <= during->last) {
            inside++;
            is_personal |= !record->is_to_many;
        }
    during->files->work += (uint64_t)count / 4;
    return is_personal && (double)inside >= EPISODE_INSIDE * (double)count;
}

static irls_status list_contacts(narrowing *filter, irls_node node, node_set *contacts)
{
    stretch *during = (stretch *)filter;
    history *owner, *contact;
    TRY(archive_read(during->files, node, &owner));
    contacts->size = 0;
    for (uint32_t i = 0; owner && i < owner->tie_count; i++) {
        tie *link = &owner->ties[i];
        if (!is_within(during, link))
            continue;
        if (!link->is_linked && (!link->first->is_sent || link->end - link->first > 1))
            TRY(archive_follow(during->files, link, &contact));
        if (is_within(during, link))
            contacts->nodes[contacts->size++] = link->contact;
    }
    during->files->work += owner ? owner->tie_count : 0;
    return IRLS_OK;
}

static stretch stretch_of(archive *files, int64_t first, int64_t last)
{
    double share = log_clock_share(files->clock, first, last);
    /* The search chose where it starts, and how long it is. */
    return (stretch){{list_contacts, share, -2 * log(share)}, files, first, last};
}

/* Narrows the stretch to the records of a cell's links in it, and counts those links. */
static irls_status tighten(stretch *during, node_set members, uint32_t *links)
{
    int64_t first = during->last, last = during->first;
    *links = 0;
    for (uint32_t a = 0; a < members.size; a++) {
        history *owner;
        TRY(archive_read(during->files, members.nodes[a], &owner));
        for (uint32_t b = a + 1; owner && b < members.size; b++) {
            const tie *link = history_tie(owner, members.nodes[b]);
            if (!link || !is_within(during, link))
                continue;
            ++*links;
            for (const event *record = link->first; record < link->end; record++)
                if (record->time >= during->first && record->time <= during->last) {
                    first = MIN(first, record->time);
                    last = MAX(last, record->time);
                }
        }
    }
    if (*links)
        *during = stretch_of(during->files, first, last);
    return IRLS_OK;
}

static irls_status search_stretch(survey *area, stretch *during, cell_list *found)
{
    TRY(search_poll(area->job));
    survey_narrow(area, &during->filter);
    return grow_cells(area, &(findings){0}, found);
}

/* All the links among its members, of which an episode's must be most. */
static uint32_t count_links(search *job, node_set members)
{
    size_t ends = 0;
    for (uint32_t i = 0; i < members.size; i++) {
        irls_edges edges = view_edges(job->view, members.nodes[i]);
        ends += order_overlap(edges.neighbours, edges.degree, members.nodes, members.size);
    }
    return (uint32_t)(ends / 2);
}

static irls_status offer(stretch during, finding cell, double evidence, cell_list *cells)
{
    search *job = during.files->job;
    uint32_t links, size = cell.members.size;
    TRY(tighten(&during, cell.members, &links));
    if (links < EPISODE_LINKS * count_links(job, cell.members))
        return IRLS_OK;
    irls_occasion *occasion = ARENA_NEW(job->lasting, irls_occasion, 1);
    if (!occasion)
        return IRLS_NO_MEMORY;
    *occasion = (irls_occasion){during.first, during.last, {cell.members.nodes, size}};
    cell.basis = IRLS_BASIS_EPISODE;
    cell.timing = (irls_timing){occasion, 1, size, during.last - during.first, .links = links};
    for (size_t pair = 0; pair < (size_t)size * size; pair++)
        cell.timing.expected += cell.pairs.chances[pair] / 2;
    cell.pairs = (irls_pairs){0};
    cells_offer(job, cells, &cell, evidence);
    return IRLS_OK;
}

/* Searches a stretch, and then again just around what that found. */
static irls_status try_stretch(survey *area, stretch during, cell_list *cells)
{
    for (int round = 0; round < 2; round++) {
        cell_list found = {0};
        uint32_t links;
        TRY(search_stretch(area, &during, &found));
        if (found.count == 0)
            break;
        TRY(offer(during, found.items[0], found.evidence[0], cells));
        TRY(tighten(&during, found.items[0].members, &links));
    }
    return IRLS_OK;
}

/* The stretch of this width that holds most of the seed's ties whose `middles` are not taken yet,
 * and takes those. Returns how many. */
static uint32_t next_stretch(archive *files, double *middles, uint32_t *count, double width,
                             stretch *during)
{
    uint32_t best = 0, most = 0;
    for (uint32_t first = 0, end = 0; first < *count; first++) {
        while (end < *count && middles[end] <= middles[first] + width / 2)
            end++;
        if (end - first > most) {
            most = end - first;
            best = first;
        }
    }
    if (most == 0)
        return 0;
    double centre = (middles[best] + middles[best + most - 1]) / 2;
    *during = stretch_of(files, log_clock_time(files->clock, centre - width / 2),
                         log_clock_time(files->clock, centre + width / 2));
    *count -= most;
    memmove(middles + best, middles + best + most, (*count - best) * sizeof *middles);
    return most;
}

/* Where on the clock each of the seed's ties lies that fits in the width, ascending. */
static uint32_t list_middles(archive *files, const history *seed, double width, double *middles)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < seed->length; i++) {
        const event *record = seed->timeline[i];
        const tie *link = &seed->ties[record->tie];
        if (record != &link->first[(link->end - link->first) / 2])
            continue;
        double middle = log_clock_position(files->clock, record->time);
        stretch around = {.files = files,
                          .first = log_clock_time(files->clock, middle - width),
                          .last = log_clock_time(files->clock, middle + width)};
        if (is_within(&around, link))
            middles[count++] = middle;
    }
    return count;
}

irls_status find_episodes(archive *files, history *seed, cell_list *cells)
{
    survey area = {0};
    double *middles = ARENA_NEW(files->job->memory, double, seed->tie_count);
    if (!middles)
        return IRLS_NO_MEMORY;
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        uint32_t count = list_middles(files, seed, widths[i], middles);
        stretch during;
        for (uint32_t taken = 0; taken << i < EPISODE_STARTS && !archive_is_spent(files) &&
                                 next_stretch(files, middles, &count, widths[i], &during) > 1;
             taken++) {
            if (!area.job)
                TRY(survey_open(files->job, &area));
            TRY(try_stretch(&area, during, cells));
        }
    }
    return IRLS_OK;
}
