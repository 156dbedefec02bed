#include "work/schedule.h"

#include "base/base.h"

#include <math.h>
#include <stdio.h>

#define LOW_COST_MS 30.0
#define TURN_MS 20.0    /* keys whose use differs by less are level */
#define CREDIT_MS 100.0 /* the head start of a key that was idle */
#define OWED_SHARE 0.125
#define OWED_MS 2.0

static share *share_of(schedule *turns, const char *key)
{
    share *idlest = NULL;
    for (share *each = turns->shares; each < turns->shares + MAX_SHARES; each++) {
        if (!strcmp(each->key, key))
            return each;
        if (each->tasks == 0 && (!idlest || each->used_ms < idlest->used_ms))
            idlest = each;
    }
    if (!idlest)
        return &turns->shares[MAX_SHARES - 1];
    *idlest = (share){0};
    snprintf(idlest->key, sizeof idlest->key, "%s", key);
    return idlest;
}

void schedule_enter(schedule *turns, claim *entry, const char *key)
{
    share *account = share_of(turns, key);
    if (account->tasks++ == 0)
        account->used_ms = MAX(account->used_ms, turns->floor_ms - CREDIT_MS);
    *entry = (claim){account, turns->arrivals++, 0, entry->cost};
}

void schedule_leave(claim *entry)
{
    entry->account->tasks--;
}

void schedule_charge(schedule *turns, claim *entry, double spent_ms, bool overtook)
{
    share *account = entry->account;
    entry->used_ms += spent_ms;
    while (entry->used_ms > ldexp(LOW_COST_MS, 2 * (int)entry->cost))
        entry->cost++;
    account->owed_ms = MAX(account->owed_ms + (overtook ? OWED_SHARE * spent_ms : -spent_ms), 0);
    account->used_ms += spent_ms;

    double least_ms = account->used_ms;
    for (const share *each = turns->shares; each < turns->shares + MAX_SHARES; each++)
        if (each->tasks > 0)
            least_ms = MIN(least_ms, each->used_ms);
    turns->floor_ms = MAX(turns->floor_ms, least_ms);
    /* Time that nobody else wanted is not held against a key for long. */
    account->used_ms = MIN(account->used_ms, turns->floor_ms + CREDIT_MS);
}

/* While a key's oldest task is owed time, cost does not count: so nothing starves. */
static cost_class cost_now(const claim *entry)
{
    return entry->account->owed_ms > OWED_MS ? COST_LOW : entry->cost;
}

bool schedule_precedes(const claim *a, const claim *b)
{
    double lead = floor(b->account->used_ms / TURN_MS) - floor(a->account->used_ms / TURN_MS);
    if (lead != 0)
        return lead > 0;
    return cost_now(a) != cost_now(b) ? cost_now(a) < cost_now(b) : a->arrival < b->arrival;
}
