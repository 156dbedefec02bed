#include "timing/rhythm.h"

#include <stdlib.h>

#define LEAST_OCCASIONS 4.0
#define TURNOUT_PRIOR 6    /* firings' worth */
#define LEAST_BELIEF 0.005 /* of a moment worth keeping, or searching around */

enum { CROWDED = 96 }; /* a member with more records around a moment tells nothing of it */
enum { MOMENT_WORK = 6 };

void rhythm_start(rhythm *set, history *seed, firing_rule rule)
{
    set->rule = rule;
    set->members[0] = (participant){seed->node, .records = seed};
    set->member_count = 1;
    set->link_count = set->moment_count = 0;
    set->kept = 0;
    set->occasions = 2 * LEAST_OCCASIONS;
    set->turnout = USUAL_TURNOUT;
}

static double odds_against(double chance)
{
    return (1 - chance) / chance;
}

static double silence_of(const rhythm *set, uint32_t links)
{
    double silence = 1, factor = 1 - set->turnout;
    for (; links; links /= 2) {
        silence *= links % 2 ? factor : 1;
        factor *= factor;
    }
    return silence;
}

/* That the moment is an occasion, per occasion expected. */
static double odds_of(const rhythm *set, const moment *when, bit_set links)
{
    bit_set fired = when->fired & links;
    if (!fired)
        return 0;
    double odds = set->turnout / set->links[__builtin_ctzll(fired)].firings *
                  silence_of(set, bits_count(links & ~fired));
    FOR_EACH_BIT (link, fired & (fired - 1))
        odds *= 1 + set->turnout * when->odds[link];
    return odds;
}

double rhythm_evidence(const rhythm *set, bit_set links)
{
    double evidence = -set->occasions * (1 - silence_of(set, bits_count(links)));
    for (uint32_t i = 0; i < set->moment_count; i++)
        evidence += log1p(set->occasions * odds_of(set, &set->moments[i], links));
    set->files->work += MOMENT_WORK * (uint64_t)set->moment_count;
    return evidence;
}

bit_set rhythm_ends(const rhythm *set, bit_set links)
{
    bit_set ends = 0;
    FOR_EACH_BIT (link, links)
        ends |= bit_of(set->links[link].ends[0]) | bit_of(set->links[link].ends[1]);
    return ends;
}

double rhythm_score(const rhythm *set, bit_set links)
{
    double score = rhythm_evidence(set, links) - LINK_COST * bits_count(links);
    FOR_EACH_BIT (place, rhythm_ends(set, links))
        score -= set->members[place].cost;
    return score;
}

static void update_beliefs(rhythm *set)
{
    for (moment *when = set->moments; when < set->moments + set->moment_count; when++)
        when->belief = 1 - 1 / (1 + set->occasions * odds_of(set, when, set->kept));
    set->files->work += MOMENT_WORK * (uint64_t)set->moment_count;
}

/* A step of expectation-maximisation, for the number of occasions and the turnout. */
static void weigh(rhythm *set)
{
    double seen = 0, fired = 0, links = bits_count(set->kept);
    update_beliefs(set);
    if (links < 2)
        return;
    for (const moment *when = set->moments; when < set->moments + set->moment_count; when++) {
        seen += when->belief;
        fired += when->belief * bits_count(when->fired & set->kept);
    }
    set->occasions = MAX(seen / (1 - silence_of(set, (uint32_t)links)), LEAST_OCCASIONS);
    set->turnout =
        MAX((fired - seen + TURNOUT_PRIOR * USUAL_TURNOUT) / (seen * (links - 1) + TURNOUT_PRIOR),
            LEAST_TURNOUT);
    update_beliefs(set);
}

/* When a member's next link is due: near their own latest, since a chain moves on as it goes. */
static int64_t due_time(const rhythm *set, const moment *when, uint32_t place)
{
    bit_set own = when->fired & set->members[place].links;
    return own ? when->firings[__builtin_ctzll(own)]->time : when->time;
}

static uint32_t place_of(const rhythm *set, irls_node node)
{
    uint32_t place = 0;
    while (place < set->member_count && set->members[place].node != node)
        place++;
    return place;
}

static double cost_of_contact(const history *owner)
{
    return log(MAX(owner->repeated_ties, 2));
}

/* The likeliest of the first `count` moments that a firing of the newest link can be part of. */
static moment *moment_for(rhythm *set, uint32_t count, const int64_t *due, int64_t time)
{
    moment *best = NULL;
    for (uint32_t i = 0; i < count; i++)
        if (llabs(due[i] - time) <= rhythm_pause(set) &&
            !bits_have(set->moments[i].fired, set->link_count) &&
            (!best || set->moments[i].belief > best->belief))
            best = &set->moments[i];
    set->files->work += count / 4;
    return best;
}

static uint32_t count_firings(const rhythm *set, const tie *records)
{
    uint32_t firings = 0;
    for (const event *record = records->first; record < records->end; record++)
        firings += is_firing(set->files, set->rule, records, record);
    set->files->work += (uint64_t)(records->end - records->first) / 2;
    return firings;
}

static void join_moments(rhythm *set, const rhythm_link *link)
{
    int64_t due[MOST_MOMENTS];
    uint32_t known = set->moment_count, number = set->link_count;
    for (uint32_t i = 0; i < known; i++)
        due[i] = due_time(set, &set->moments[i], link->ends[0]);
    bool may_open =
        !known || set->occasions * silence_of(set, number) > LEAST_BELIEF * link->firings;
    for (event *later = link->records->end; later > link->records->first; later--) {
        event *record = later - 1;
        if (!is_firing(set->files, set->rule, link->records, record))
            continue;
        moment *when = moment_for(set, known, due, record->time);
        if (when) {
            when->time += (record->time - when->time) / (bits_count(when->fired) + 1);
            when->odds[number] = (float)odds_against(
                firing_chance(set->files, set->rule, set->members[link->ends[0]].records, record));
        } else if (may_open && set->moment_count < MOST_MOMENTS) {
            when = &set->moments[set->moment_count++];
            when->time = record->time;
            when->fired = 0;
        } else {
            continue;
        }
        when->fired |= bit_of(number);
        when->firings[number] = record;
    }
}

irls_status rhythm_add(rhythm *set, uint32_t place, tie *records)
{
    history *owner = set->members[place].records, *contact;
    TRY(archive_follow(set->files, records, &contact));
    uint32_t end = place_of(set, records->contact);
    if (end == set->member_count)
        set->members[set->member_count++] =
            (participant){records->contact, contact, .cost = cost_of_contact(owner)};
    rhythm_link *link = &set->links[set->link_count];
    *link = (rhythm_link){{place, end}, records, count_firings(set, records)};
    join_moments(set, link);
    bit_set added = bit_of(set->link_count++);
    set->members[place].links |= added;
    set->members[end].links |= added;
    set->kept |= added;
    weigh(set);
    return IRLS_OK;
}

static double gain_of(rhythm *set, const history *owner, event *firing, uint32_t index)
{
    double odds = odds_against(firing_chance(set->files, set->rule, owner, firing)),
           turnout = set->moments[index].belief * set->turnout;
    return logf((float)((1 + turnout * odds) / (1 - turnout)));
}

/* One firing is a coincidence, and is weighed only once there is a second.
 * Adds to the gain of each tie that fires around the moment, and lists those met first. */
static void credit_ties(rhythm *set, uint32_t place, uint32_t index, tie **met, uint32_t *count)
{
    const moment *when = &set->moments[index];
    const history *owner = set->members[place].records;
    int64_t due = due_time(set, when, place), pause = rhythm_pause(set);
    size_t next = order_time_position(owner->times, owner->length, due - pause);
    set->files->work += MOMENT_WORK;
    if (next + CROWDED < owner->length && owner->times[next + CROWDED] <= due + pause)
        return;
    for (; next < owner->length && owner->times[next] <= due + pause; next++) {
        event *record = owner->timeline[next];
        tie *link = &owner->ties[record->tie];
        set->files->work++;
        if (link->end - link->first < 2 || link->moment == index + 1 || link->taken == record ||
            !is_firing(set->files, set->rule, link, record) ||
            (!link->moment && *count == MOST_MOMENTS))
            continue;
        if (!link->moment) {
            met[(*count)++] = link;
            link->gain = -INFINITY;
        } else {
            if (isinf(link->gain))
                link->gain = (float)gain_of(set, owner, link->taken, link->moment - 1);
            link->gain += (float)gain_of(set, owner, record, index);
        }
        link->moment = index + 1;
        link->taken = record;
    }
}

static uint32_t rank_prospect(prospect *best, uint32_t count, uint32_t wanted, prospect next)
{
    if (count == wanted && next.gain <= best[count - 1].gain)
        return count;
    count = MIN(count + 1, wanted);
    uint32_t rank = count - 1;
    for (; rank > 0 && best[rank - 1].gain < next.gain; rank--)
        best[rank] = best[rank - 1];
    best[rank] = next;
    return count;
}

uint32_t rhythm_prospects(rhythm *set, prospect *best, uint32_t wanted)
{
    double silent = 0;
    for (uint32_t i = 0; i < set->moment_count; i++)
        silent += log1p(-set->turnout * set->moments[i].belief);
    uint32_t found = 0;
    for (uint32_t place = 0; place < set->member_count; place++) {
        const participant *member = &set->members[place];
        if (!member->records || member->node == set->rule.dispatcher)
            continue;
        tie *met[MOST_MOMENTS];
        uint32_t count = 0;
        for (uint32_t i = 0; i < set->moment_count; i++)
            if (set->moments[i].belief > LEAST_BELIEF)
                credit_ties(set, place, i, met, &count);
        for (uint32_t i = 0; i < count; i++) {
            double gain = met[i]->gain + silent;
            met[i]->moment = 0;
            met[i]->taken = NULL;
            uint32_t end = gain > 0 ? place_of(set, met[i]->contact) : place;
            if (end < set->member_count && (member->links & set->members[end].links))
                continue;
            gain -= LINK_COST + (end < set->member_count ? 0 : cost_of_contact(member->records));
            found = rank_prospect(best, found, wanted, (prospect){place, met[i], gain});
        }
    }
    return found;
}

static bool is_taken(const rhythm *set, uint32_t link, const event *firing)
{
    for (const moment *when = set->moments; when < set->moments + set->moment_count; when++)
        if (when->belief > 0.5 && bits_have(when->fired, link) && when->firings[link] == firing)
            return true;
    return false;
}

void rhythm_complete(rhythm *set, moment *when)
{
    bit_set fired = when->fired & set->kept;
    FOR_EACH_BIT (link, set->kept & ~fired) {
        const uint32_t *ends = set->links[link].ends;
        const tie *records = set->links[link].records;
        int64_t first = INT64_MAX, last = INT64_MIN, pause = rhythm_pause(set);
        FOR_EACH_BIT (near, fired & (set->members[ends[0]].links | set->members[ends[1]].links)) {
            first = MIN(first, when->firings[near]->time - pause);
            last = MAX(last, when->firings[near]->time + pause);
        }
        for (event *record = records->first; record < records->end && record->time <= last;
             record++)
            if (record->time >= first && !is_taken(set, link, record)) {
                when->fired |= bit_of(link);
                when->firings[link] = record;
                break;
            }
        set->files->work += (uint64_t)(records->end - records->first) / 4;
    }
}

/* Those of the links that lead to the seed. */
static bit_set joined_to_seed(const rhythm *set, bit_set links)
{
    bit_set joined = links & set->members[0].links;
    for (bit_set before = 0; joined != before;) {
        before = joined;
        FOR_EACH_BIT (place, rhythm_ends(set, joined))
            joined |= links & set->members[place].links;
    }
    return joined;
}

void rhythm_prune(rhythm *set)
{
    for (bit_set before = 0; set->kept != before;) {
        before = set->kept;
        double best = rhythm_score(set, before);
        for (uint32_t link = set->link_count; link-- > 0;) {
            bit_set rest = joined_to_seed(set, set->kept & ~bit_of(link));
            double score = rest && rest != set->kept ? rhythm_score(set, rest) : -INFINITY;
            if (score > best) {
                best = score;
                set->kept = rest;
            }
        }
        weigh(set);
    }
}
