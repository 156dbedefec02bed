/* By chance, a node's records are spread over time as everybody's are, and over its contacts in any
 * order. */
#include "casework/changes.h"

#include "evidence/chance.h"

#define SILENT_PACE 0.25   /* of the other side's pace and count, for a silence or an appearance */
#define BURST_PACE 2.5     /* times the pace at other times, at least */
#define LONGEST_BURST 0.35 /* of the clock */
#define WHOLE_LIFE 0.9     /* a burst with this share of the records is a coming and a going */
#define CLEAN_BREAK 1.5    /* in powers of ten */
#define LEAST_DEVIATION 2  /* in standard deviations; less is not worth an exact chance */
#define TURNOVER 0.7       /* of the contacts are on one side alone, when they change */

enum { DISTINCT_CUTS = 200 }; /* neighbouring cuts are so alike that more cost no more */
enum { CONTACT_CUTS = 32, SMALLEST_BURST = 4, FEWEST_CHANGED = 2 };
enum { TELLING_RECORDS = 6 }; /* more with one contact may be one long talk */

static const irls_change no_change = {
    .until = IRLS_NO_TIME, .successor = IRLS_ANYONE, .predecessor = IRLS_ANYONE};

/* Minus log10 of the chance that so many of a node's records fall in that share of the clock. The
 * clock is a sample, which limits what a very busy node can show. */
static double surprise_of(const change_search *scan, double count, double all, double share)
{
    double excess = count - all * share, trust = 1 / (1 + all / scan->clock->tick_count);
    if (excess <= 0 ||
        excess * excess < LEAST_DEVIATION * LEAST_DEVIATION * all * share * (1 - share))
        return 0;
    return -log_binomial_tail(count * trust, all * trust, share) / M_LN10;
}

typedef struct {
    irls_change drop, rise;
} steps;

/* A clean break is the likelier account, even where a few stray records would surprise more. */
static double merit_of(const irls_change *step)
{
    return step->surprise +
           (step->surprise > 0 && !(step->before && step->after) ? CLEAN_BREAK : 0);
}

static void try_cut(const change_search *scan, uint32_t all, uint32_t before, int64_t at,
                    steps *best)
{
    double share = log_clock_position(scan->clock, at), after = all - before;
    if (share <= 0 || share >= 1)
        return;
    double pace = after / (1 - share), earlier_pace = before / share;
    irls_change change = no_change;
    change.at = at;
    change.before = before;
    change.after = all - before;
    change.expected = earlier_pace * (1 - share);
    if (pace <= SILENT_PACE * earlier_pace && after <= SILENT_PACE * before) {
        change.surprise = surprise_of(scan, before, all, share);
        best->drop = merit_of(&change) > merit_of(&best->drop) ? change : best->drop;
    } else if (pace >= BURST_PACE * earlier_pace) {
        change.type = earlier_pace <= SILENT_PACE * pace && before <= SILENT_PACE * after
                          ? IRLS_CHANGE_APPEARED
                          : IRLS_CHANGE_BURST;
        change.surprise = surprise_of(scan, after, all, 1 - share);
        best->rise = merit_of(&change) > merit_of(&best->rise) ? change : best->rise;
    }
}

/* A silence starts when the next record is overdue, but no later than that record. */
static void date_silence(const change_search *scan, const timeline *line, irls_change *drop)
{
    double position = log_clock_position(scan->clock, drop->at);
    int64_t due = log_clock_time(scan->clock, position + position / (double)drop->before);
    drop->at = MAX(drop->at, drop->after ? MIN(due, line->times[drop->before]) : due);
}

static steps find_steps(const change_search *scan, const timeline *line)
{
    steps best = {no_change, no_change};
    if (scan->asked->has_since) {
        int64_t since = scan->asked->since;
        try_cut(scan, line->count, (uint32_t)order_time_position(line->times, line->count, since),
                since, &best);
        return best;
    }
    for (uint32_t i = 0; i < line->count; i++) {
        if (i == 0 || line->times[i - 1] < line->times[i])
            try_cut(scan, line->count, i, line->times[i], &best);
        if (i + 1 == line->count || line->times[i] < line->times[i + 1])
            try_cut(scan, line->count, i + 1, line->times[i] + 1, &best);
    }
    if (best.drop.surprise > 0)
        date_silence(scan, line, &best.drop);
    best.drop.surprise -= log10(MIN(line->count, DISTINCT_CUTS));
    best.rise.surprise -= log10(MIN(line->count, DISTINCT_CUTS));
    return best;
}

/* Tries every run of records, of lengths that grow by a quarter. */
static irls_change find_burst(const change_search *scan, const timeline *line)
{
    irls_change best = no_change;
    uint32_t all = line->count;
    double tried = 1;
    for (uint32_t length = SMALLEST_BURST; length <= all; length += length / 4)
        for (uint32_t first = 0; first + length <= all; first += 1 + length / 8) {
            int64_t start = line->times[first], end = line->times[first + length - 1];
            double share = log_clock_share(scan->clock, start, end),
                   usual = (all - length) / (1 - share);
            tried += 1 + length / 8.0;
            if (share > LONGEST_BURST || length < BURST_PACE * usual * share)
                continue;
            double surprise = surprise_of(scan, length - 1, all - 1, share);
            if (surprise <= best.surprise)
                continue;
            best.type = IRLS_CHANGE_BURST;
            best.surprise = surprise;
            best.at = start;
            best.until = end;
        }
    if (best.surprise > 0) {
        double share = log_clock_share(scan->clock, best.at, best.until);
        best.before = order_time_position(line->times, all, best.at);
        best.after = order_time_position(line->times, all, best.until + 1) - best.before;
        best.expected = (double)(all - best.after) / (1 - share) * share;
    }
    best.surprise -= log10(tried);
    return best;
}

/* A likelihood ratio, from how many contacts are on one side of the time alone. */
static irls_change weigh_turnover(const timeline *line, int64_t at)
{
    irls_change change = no_change;
    double earlier = (double)order_time_position(line->times, line->count, at) / line->count;
    double all_before[TELLING_RECORDS + 1] = {1}, all_after[TELLING_RECORDS + 1] = {1},
                                        ratios[TELLING_RECORDS + 1] = {0};
    for (int count = 1; count <= TELLING_RECORDS; count++) {
        all_before[count] = all_before[count - 1] * earlier;
        all_after[count] = all_after[count - 1] * (1 - earlier);
        ratios[count] = log10(1 - TURNOVER + TURNOVER / (all_before[count] + all_after[count]));
    }
    uint32_t lost = 0;
    double later = 0, with_new = 0;
    for (const dealings *with = line->contacts; with < line->contacts + line->contact_count;
         with++) {
        uint32_t before = dealings_before(with, at), telling = MIN(with->count, TELLING_RECORDS);
        change.surprise +=
            before == 0 || before == with->count ? ratios[telling] : log10(1 - TURNOVER);
        change.expected += all_after[telling];
        change.before += before > 0;
        change.after += before == 0;
        lost += before == with->count;
        later += with->count - before;
        with_new += before ? 0 : with->count;
    }
    change.type = IRLS_CHANGE_CONTACTS;
    change.at = at;
    return MIN(lost, change.after) >= FEWEST_CHANGED && 2 * with_new > later ? change : no_change;
}

/* Tries some evenly spaced of so many records, and returns the place of the best. */
static uint32_t try_turnovers(const timeline *line, uint32_t first, uint32_t count,
                              irls_change *best)
{
    uint32_t cuts = MIN(count, CONTACT_CUTS), best_place = first;
    for (uint32_t cut = 1; cut < cuts; cut++) {
        uint32_t place = first + spaced(cut, cuts, count);
        irls_change change = weigh_turnover(line, line->times[place]);
        if (change.surprise > best->surprise) {
            *best = change;
            best_place = place;
        }
    }
    return best_place;
}

static irls_change find_turnover(const change_search *scan, const timeline *line)
{
    irls_change best = no_change;
    if (line->contact_count < 2 * FEWEST_CHANGED)
        return best;
    if (scan->asked->has_since)
        return weigh_turnover(line, scan->asked->since);
    uint32_t place = try_turnovers(line, 0, line->count, &best),
             gap = line->count / CONTACT_CUTS + 1, first = place - MIN(place, gap);
    if (best.surprise > 0)
        try_turnovers(line, first, MIN(place + gap, line->count) - first, &best);
    best.surprise -= log10(MIN(line->count, DISTINCT_CUTS));
    return best;
}

/* One change also looks a little like the others, so only the likeliest account is kept. */
uint32_t timeline_changes(const change_search *scan, const timeline *line,
                          irls_change found[MOST_CHANGES_OF_ONE])
{
    steps best = find_steps(scan, line);
    irls_change other = find_turnover(scan, line),
                burst = scan->asked->has_since ? no_change : find_burst(scan, line);
    if (burst.surprise > other.surprise && (double)burst.after < WHOLE_LIFE * line->count)
        other = burst;
    if (other.surprise > MAX(best.drop.surprise, best.rise.surprise)) {
        found[0] = other;
        return 1;
    }
    found[0] = best.drop;
    found[1] = best.rise;
    return 2;
}
