#include "timing/log_clock.h"

#include "tuning.h"

/* A larger graph is read in runs, which touch few pages. */
enum { READ_WHOLE = 1 << 18, RUNS = 512, RUN_LENGTH = 128 };

enum { LEAST_TICKS = 16, SMOOTHED_TICKS = 2 };
enum { FINE_TIMES = 20000 }; /* so many possible times tell one message from the next */
enum { LONGEST_INSTANT_MS = 2000, INSTANTS_IN_SPAN = 1000000 };

/* Counts the timed records that pass, and with `passing` keeps an even sample of so many. */
static uint64_t read_times(log_clock *clock, const irls_graph *graph, const irls_filter *filter,
                           uint64_t passing)
{
    uint64_t records = graph->record_count, seen = 0, due = 0;
    uint64_t runs = records > READ_WHOLE ? RUNS : 1, length = runs > 1 ? RUN_LENGTH : records;
    for (uint64_t run = 0; run < runs; run++)
        for (uint64_t i = 0; i < length; i++) {
            uint64_t record = records / runs * run + i;
            if (!record_is_timed(graph, filter, record))
                continue;
            if (passing && seen == due && clock->tick_count < CLOCK_TICKS) {
                clock->ticks[clock->tick_count++] =
                    stamp_time(record_stamp(graph, record)) - STAMP_EPOCH;
                due = clock->tick_count * passing / MIN(passing, CLOCK_TICKS);
            }
            seen++;
        }
    return seen;
}

static int64_t common_divisor(int64_t a, int64_t b)
{
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The gap between possible times. Local midnights are a day apart, also when the clocks change. */
static int64_t find_resolution(const log_clock *clock)
{
    enum { HOUR_MS = 3600000, DAY_MS = 24 * HOUR_MS };
    int64_t divisor = 0, least = INT64_MAX;
    for (uint32_t i = 1; i < clock->tick_count; i++) {
        int64_t gap = clock->ticks[i] - clock->ticks[i - 1];
        divisor = common_divisor(gap, divisor);
        least = gap ? MIN(least, gap) : least;
    }
    return divisor && least >= DAY_MS - HOUR_MS && divisor < DAY_MS ? DAY_MS : divisor;
}

static void fill_slots(log_clock *clock)
{
    const int64_t *ticks = clock->ticks;
    clock->slot_shift = 0;
    while ((ticks[clock->tick_count - 1] - ticks[0]) >> clock->slot_shift >= CLOCK_SLOTS)
        clock->slot_shift++;
    for (uint32_t slot = 0, tick = 0; slot <= CLOCK_SLOTS; slot++) {
        while (tick < clock->tick_count && (ticks[tick] - ticks[0]) >> clock->slot_shift < slot)
            tick++;
        clock->slots[slot] = (uint16_t)tick;
    }
}

static void choose_scales(log_clock *clock)
{
    int64_t span = log_clock_time(clock, 0.99) - log_clock_time(clock, 0.01),
            step = clock->resolution = find_resolution(clock), scales[MOST_SCALES];
    if (span == 0 || step == 0)
        return;
    clock->instant = MIN(LONGEST_INSTANT_MS, span / INSTANTS_IN_SPAN);
    clock->is_coarse = span / step < FINE_TIMES;
    uint32_t count = 0;
    for (int64_t scale = span / SCALES_IN_SPAN; count < MOST_SCALES; scale /= SCALE_RATIO) {
        /* Halfway between two possible times, so that a change of the clocks stays within it. */
        scales[count++] = scale / step * step + step / 2;
        if (scale < step)
            break;
    }
    while (count)
        clock->scales[clock->scale_count++] = scales[--count];
}

bool log_clock_read(log_clock *clock, const irls_graph *graph, const irls_filter *filter,
                    arena *memory)
{
    uint64_t *scratch = ARENA_NEW(memory, uint64_t, CLOCK_TICKS);
    if (!scratch)
        return false;
    clock->tick_count = clock->scale_count = 0;
    read_times(clock, graph, filter, read_times(clock, graph, filter, 0));
    order_wide((uint64_t *)clock->ticks, clock->tick_count, scratch);
    for (uint32_t i = 0; i < clock->tick_count; i++)
        clock->ticks[i] += STAMP_EPOCH;
    if (clock->tick_count >= LEAST_TICKS) {
        fill_slots(clock);
        choose_scales(clock);
    }
    clock->is_set = true;
    return true;
}

irls_status log_clock_set(log_clock *clock, search *job)
{
    return clock->is_set || log_clock_read(clock, job->graph, &job->query->filter, job->memory)
               ? IRLS_OK
               : IRLS_NO_MEMORY;
}

/* The first at that time or later. */
static size_t next_tick(const log_clock *clock, int64_t time)
{
    int64_t slot = MIN(MAX(time - clock->ticks[0], 0) >> clock->slot_shift, CLOCK_SLOTS - 1);
    size_t first = clock->slots[slot];
    return first + order_time_position(clock->ticks + first, clock->slots[slot + 1] - first, time);
}

double log_clock_position(const log_clock *clock, int64_t time)
{
    return (double)next_tick(clock, time) / clock->tick_count;
}

double log_clock_share(const log_clock *clock, int64_t first, int64_t last)
{
    size_t count = clock->tick_count, from = next_tick(clock, first),
           to = next_tick(clock, last + 1);
    if (to - from > SMOOTHED_TICKS)
        return (double)(to - from) / (double)count;
    /* Between ticks, the pace is that of the nearest. */
    size_t low = from - MIN(from, SMOOTHED_TICKS), high = MIN(to + SMOOTHED_TICKS, count) - 1;
    double part = (double)(last - first + 1) / (double)(clock->ticks[high] - clock->ticks[low] + 1);
    return MIN(part, 1) * (double)(high - low) / (double)count;
}

int64_t log_clock_time(const log_clock *clock, double position)
{
    return clock->ticks[lround(MIN(MAX(position, 0), 1) * (clock->tick_count - 1))];
}
