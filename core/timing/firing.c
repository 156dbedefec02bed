#include "timing/firing.h"

#include "tuning.h"

enum { MOST_STEPS = 128, CHANCE_WORK = 30 };

/* The farthest of the next few firings in one direction; they are added to *count. */
static const event *reach(const archive *files, firing_rule rule, const tie *link,
                          const event *firing, int step, uint32_t *count)
{
    ptrdiff_t room = MIN(step < 0 ? firing - link->first : link->end - firing - 1, MOST_STEPS);
    const event *farthest = firing;
    for (ptrdiff_t i = 1, found = 0; i <= room && found < NEAR_FIRINGS; i++)
        if (is_firing(files, rule, link, firing + step * i)) {
            farthest = firing + step * i;
            found++;
            ++*count;
        }
    return farthest;
}

/* The owner's records with other contacts, from `pause` before one firing to as long after another.
 */
static double other_records(const history *owner, const event *from, const event *to, int64_t pause)
{
    const event *end = to, *last = MIN(owner->ties[to->tie].end, to + MOST_STEPS);
    while (end < last && end->time <= to->time + pause)
        end++;
    size_t all = order_time_position(owner->times, owner->length, to->time + pause + 1) -
                 order_time_position(owner->times, owner->length, from->time - pause);
    return MAX((double)all - (double)(end - from), 0);
}

static double work_out_chance(const archive *files, firing_rule rule, const history *owner,
                              const event *firing)
{
    const log_clock *clock = files->clock;
    int64_t pause = clock->scales[rule.scale];
    const tie *link = &owner->ties[firing->tie];
    uint32_t others = 0;
    const event *from = reach(files, rule, link, firing, -1, &others),
                *to = reach(files, rule, link, firing, 1, &others);
    if (others == 0)
        return 1;
    double everybody = MIN(log_clock_share(clock, firing->time - pause, firing->time + pause) /
                               log_clock_share(clock, from->time - pause, to->time + pause),
                           1);
    double own = (other_records(owner, firing, firing, pause) + USUAL_RECORDS * everybody) /
                 (other_records(owner, from, to, pause) + USUAL_RECORDS);
    return -expm1(-(double)others * (OWN_PACE * own + (1 - OWN_PACE) * everybody));
}

double firing_chance(archive *files, firing_rule rule, const history *owner, event *firing)
{
    if (firing->scale != rule.scale + 1) {
        double chance = work_out_chance(files, rule, owner, firing);
        firing->chance = (float)MAX(chance, LEAST_CHANCE);
        firing->scale = (uint8_t)(rule.scale + 1);
        files->work += CHANCE_WORK;
    }
    return firing->chance;
}

irls_node batch_sender(const tie *link)
{
    ptrdiff_t batches[2] = {0};
    for (const event *record = link->first; record < link->end; record++)
        batches[record->is_sent] += record->is_to_many;
    if (2 * MAX(batches[0], batches[1]) <= link->end - link->first)
        return NODE_ABSENT;
    return batches[1] > batches[0] ? link->owner : link->contact;
}
