#include "timing/relay.h"

#define KEPT_TO 0.85 /* of the firings keep to a relay's direction, and of passes to its order */
#define AMOUNT_SLACK 0.15 /* an amount passed on may differ by this share */
#define IN_FULL 0.8       /* of the passes, if amounts are passed on at all */

enum { AMOUNTS_COMPARED = 64 };

/* What one member received, or sent, on one occasion. */
typedef struct {
    int64_t first_time;
    double amount;
    uint32_t count;
} flow;

typedef struct {
    uint32_t received, sent;   /* occasions on which the member did so */
    uint32_t passed, returned; /* both: received first, and sent first */
    uint32_t at_once, in_full; /* of those passed */
    double amount_evidence;
} conduct;

static bool is_one_way(const rhythm *set, moment *const *occasions, uint32_t count)
{
    uint32_t firings = 0, usual = 0;
    FOR_EACH_BIT (link, set->kept) {
        uint32_t ways[2] = {0};
        for (uint32_t i = 0; i < count; i++)
            if (bits_have(occasions[i]->fired, link))
                ways[occasions[i]->firings[link]->is_sent]++;
        firings += ways[0] + ways[1];
        usual += MAX(ways[0], ways[1]);
    }
    return usual >= KEPT_TO * firings;
}

static bool is_near(double amount, double received)
{
    return fabs(amount - received) <= AMOUNT_SLACK * received;
}

/* How often the member's other records have an amount as near to that one. */
static double chance_of_amount(const history *owner, double amount)
{
    uint32_t compared = owner ? MIN(owner->length, AMOUNTS_COMPARED) : 0, near = 0;
    for (uint32_t i = 0; i < compared; i++)
        near += is_near(owner->timeline[spaced(i, compared, owner->length)]->amount, amount);
    return (near + 1.0) / (compared + 2);
}

static void note_pass(const rhythm *set, uint32_t place, flow in, flow out, conduct *seen)
{
    seen->passed++;
    seen->at_once += in.first_time == out.first_time;
    if (!set->files->job->graph->record_weights)
        return;
    double chance =
        MIN(chance_of_amount(set->members[place].records, in.amount / out.count), IN_FULL);
    bool in_full = is_near(out.amount, in.amount);
    seen->in_full += in_full;
    seen->amount_evidence += log(in_full ? IN_FULL / chance : (1 - IN_FULL) / (1 - chance));
}

static conduct conduct_of(const rhythm *set, uint32_t place, moment *const *occasions,
                          uint32_t count)
{
    conduct seen = {0};
    for (uint32_t i = 0; i < count; i++) {
        flow in = {.first_time = INT64_MAX}, out = in;
        FOR_EACH_BIT (link, occasions[i]->fired & set->kept & set->members[place].links) {
            flow *way = sender_of(set, occasions[i], link) == place ? &out : &in;
            way->first_time = MIN(way->first_time, occasions[i]->firings[link]->time);
            way->amount += occasions[i]->firings[link]->amount;
            way->count++;
        }
        seen.received += in.count > 0;
        seen.sent += out.count > 0;
        if (in.count && out.count && in.first_time <= out.first_time)
            note_pass(set, place, in, out, &seen);
        else if (in.count && out.count)
            seen.returned++;
    }
    return seen;
}

bool find_relay(const rhythm *set, moment *const *occasions, uint32_t count, relay *found)
{
    *found = (relay){0};
    if (!is_one_way(set, occasions, count))
        return false;
    uint32_t out_of_order = 0, in_order = 0;
    double amounts = 0;
    FOR_EACH_BIT (place, rhythm_ends(set, set->kept)) {
        conduct seen = conduct_of(set, place, occasions, count);
        if (2 * (seen.passed + seen.returned) < MAX(seen.received, seen.sent)) {
            *(seen.sent > seen.received ? &found->senders : &found->collectors) |= bit_of(place);
        } else if (seen.returned > seen.passed && !(found->senders & found->collectors)) {
            found->senders |= bit_of(place);
            found->collectors |= bit_of(place);
        } else {
            found->passers |= bit_of(place);
            found->passes += seen.passed;
            found->passes_in_full += seen.in_full;
            in_order += seen.passed - seen.at_once;
            out_of_order += seen.returned;
            amounts += seen.amount_evidence;
        }
    }
    /* By chance either order is as likely. Amounts may or may not matter, which costs a half. */
    found->evidence = in_order * log(2 * KEPT_TO) + out_of_order * log(2 * (1 - KEPT_TO)) +
                      MAX(amounts, 0) - M_LN2;
    found->passes_in_full = amounts > 0 ? found->passes_in_full : 0;
    return found->passers && found->passes >= KEPT_TO * (found->passes + out_of_order);
}
