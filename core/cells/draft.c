#include "cells/draft.h"

#include "evidence/sides.h"

#define MOST_WITHIN_SIDES 0.2 /* of the links, for two sides to be tried */

_Static_assert(DRAFT_ROOM <= (int)BIT_SET_SIZE, "a set of places is one word");

#define FOR_EACH_LINK(link, who)                                                                   \
    for (rated_link * (link) = (who).links; (link) < (who).links + (who).link_count; (link)++)

/* The outsiders whose links to the members promise most. */
static void find_candidates(draft *set)
{
    person *people = set->area->people;
    for (uint32_t place = 0; place < set->size; place++)
        FOR_EACH_LINK (link, people[set->people[place]])
            people[link->end].promise += link->promise;
    uint32_t *best = set->people + set->size, count = 0;
    float promises[CELL_CANDIDATES] = {0};
    for (uint32_t place = 0; place < set->size; place++)
        FOR_EACH_LINK (link, people[set->people[place]]) {
            float promise = people[link->end].promise;
            people[link->end].promise = 0;
            if (promise <= promises[CELL_CANDIDATES - 1] || people[link->end].place != NODE_ABSENT)
                continue;
            count = MIN(count + 1, CELL_CANDIDATES);
            uint32_t rank = count - 1;
            for (; rank > 0 && promises[rank - 1] < promise; rank--) {
                promises[rank] = promises[rank - 1];
                best[rank] = best[rank - 1];
            }
            promises[rank] = promise;
            best[rank] = link->end;
        }
    set->count = set->size + count;
}

void draft_link(draft *set)
{
    person *people = set->area->people;
    for (uint32_t place = 0; place < set->size; place++)
        people[set->people[place]].place = place;
    find_candidates(set);
    for (uint32_t place = set->size; place < set->count; place++)
        people[set->people[place]].place = place;
    memset(set->contacts, 0, sizeof set->contacts);
    for (uint32_t place = 0; place < set->size; place++) {
        FOR_EACH_LINK (link, people[set->people[place]]) {
            uint32_t other = people[link->end].place;
            if (other == NODE_ABSENT)
                continue;
            set->contacts[place] |= bit_of(other);
            set->contacts[other] |= bit_of(place);
            set->links[place][other] = set->links[other][place] = link;
        }
        set->area->counter.work += 3 * (uint64_t)people[set->people[place]].link_count;
    }
    for (uint32_t place = 0; place < set->count; place++)
        people[set->people[place]].place = NODE_ABSENT;
}

common_contacts draft_mates(const draft *set, uint32_t a, uint32_t b, double share)
{
    common_contacts mates = {0};
    FOR_EACH_BIT (mate, set->contacts[a] & set->contacts[b] & bits_below(set->size)) {
        mates.count += share;
        mates.allocation += share / draft_degree(set, mate);
    }
    return mates;
}

static void update_odds(draft *set, double vouching)
{
    for (uint32_t a = 0; a < set->size; a++)
        FOR_EACH_BIT (b, set->contacts[a] & ~bits_below(a)) {
            rated_link *link = set->links[a][b];
            common_contacts mates = draft_mates(set, a, b, 1 - vouching);
            set->area->counter.work += 8 + (uint64_t)mates.count;
            if (mates.allocation == link->discount)
                continue;
            link->discount = mates.allocation;
            link->odds = survey_odds(set->area, draft_degree(set, a) * draft_degree(set, b),
                                     link->common, mates);
        }
}

/* `partners` are the members with whom the cell may link each place. */
static double weigh_as(const draft *set, const bit_set *partners, double *margins)
{
    double links = 0, pairs = 0, evidence = 0;
    for (uint32_t place = 0; place < set->size; place++) {
        links += bits_count(set->contacts[place] & partners[place]) / 2.0;
        pairs += bits_count(partners[place]) / 2.0;
    }
    double density = (links + 0.5) / (pairs + 1), unlinked = log(1 - density);
    for (uint32_t place = 0; place < set->count; place++) {
        double ratio = 1;
        FOR_EACH_BIT (other, set->contacts[place] & partners[place])
            ratio *=
                1 +
                density *
                    ((1 + set->links[place][other]->odds) * draft_rarity(set, place, other) - 1);
        margins[place] =
            log(ratio) + unlinked * bits_count(partners[place] & ~set->contacts[place]);
        evidence += place < set->size ? margins[place] / 2 : 0;
    }
    return evidence;
}

void draft_weigh(draft *set, double vouching)
{
    bit_set members = bits_below(set->size), partners[DRAFT_ROOM] = {0}, side;
    update_odds(set, vouching);
    for (uint32_t place = 0; place < set->size; place++)
        set->rarities[place] =
            survey_rarity(set->area, set->people[place], draft_links_of(set, place));
    for (uint32_t place = 0; place < set->count; place++)
        partners[place] = members & ~bit_of(place);
    set->evidence = weigh_as(set, partners, set->margins);
    if (split_in_two(set->contacts, set->size, set->count, &side) > MOST_WITHIN_SIDES)
        return;
    for (uint32_t place = 0; place < set->count; place++)
        partners[place] = members & (bits_have(side, place) ? ~side : side);
    /* Each one's side is one more choice to pay for. */
    double margins[DRAFT_ROOM], evidence = weigh_as(set, partners, margins) - M_LN2 * set->size;
    if (evidence <= set->evidence)
        return;
    set->evidence = evidence;
    for (uint32_t place = 0; place < set->count; place++)
        set->margins[place] = margins[place] - M_LN2;
}
