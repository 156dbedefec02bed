#include "bench/timed_shapes.h"

#include "base/base.h"
#include "base/calendar.h"

#include <math.h>

#define MS_PER_WEEK (7 * MS_PER_DAY)
#define LINK_USED 0.85   /* on one occasion of a rhythm */
#define PASSER_USED 0.85 /* in one round of a fan */
#define MOST_KEPT 0.05   /* of an amount, by one who passes it on */

enum { EPISODES_IN_SPAN = 40, EPISODE_CHORDS = 4 /* per member */, MOST_EPISODE_RECORDS = 4 };
enum { LEAST_OCCASIONS = 8, MOST_OCCASIONS = 12, OCCASION_PACES = 4 };
enum { LEAST_ROUNDS = 5, MOST_ROUNDS = 8, HOP_PACES = 3 };

static uint32_t draw_between(cell_sketch *cell, uint32_t least, uint32_t most)
{
    return least + random_below(cell->random, most - least + 1);
}

static double draw_amount(cell_sketch *cell)
{
    return cell->tempo->amounts[random_below(cell->random, TEMPO_SAMPLES)];
}

static int64_t span_of(const cell_sketch *cell)
{
    return tempo_last(cell->tempo) - tempo_first(cell->tempo);
}

/* One record in either direction, at most `length` after `start`. */
static void get_in_touch(cell_sketch *cell, uint32_t a, uint32_t b, int64_t start, int64_t length)
{
    bool outward = random_below(cell->random, 2);
    int64_t time = start + tempo_draw_wait(cell->tempo, length, cell->random);
    sketch_add(cell, outward ? a : b, outward ? b : a, time, draw_amount(cell));
}

void write_episode(cell_sketch *cell)
{
    int64_t length = span_of(cell) / EPISODES_IN_SPAN;
    int64_t start = tempo_draw_start(cell->tempo, length, cell->random);
    for (uint32_t b = 1; b < cell->size; b++)
        for (uint32_t a = 0; a < b; a++) {
            if (!sketch_are_neighbours(cell, a, b) &&
                random_below(cell->random, cell->size) >= EPISODE_CHORDS)
                continue;
            for (uint32_t left = draw_between(cell, 1, MOST_EPISODE_RECORDS); left > 0; left--)
                get_in_touch(cell, a, b, start, length);
        }
}

static int64_t occasion_length(const cell_sketch *cell)
{
    return OCCASION_PACES * cell->tempo->pace;
}

static void use_link(cell_sketch *cell, uint32_t a, uint32_t b, int64_t start)
{
    if (random_unit(cell->random) < LINK_USED)
        get_in_touch(cell, a, b, start, occasion_length(cell));
}

/* A cycle, with a chord from every other member to the one opposite. */
static void use_cycle(cell_sketch *cell, int64_t start)
{
    for (uint32_t place = 0; place < cell->size; place++)
        use_link(cell, place, (place + 1) % cell->size, start);
    for (uint32_t place = 0; place < cell->size / 2; place += 2)
        use_link(cell, place, place + cell->size / 2, start);
}

static void use_old_links(cell_sketch *cell, int64_t start)
{
    for (uint32_t place = 1; place < cell->size; place++)
        use_link(cell, cell->recruiter[place], place, start);
}

static void meet_at_odd_times(cell_sketch *cell, void (*meet)(cell_sketch *cell, int64_t start))
{
    for (uint32_t left = draw_between(cell, LEAST_OCCASIONS, MOST_OCCASIONS); left > 0; left--)
        meet(cell, tempo_draw_start(cell->tempo, occasion_length(cell), cell->random));
}

void write_rhythm(cell_sketch *cell)
{
    meet_at_odd_times(cell, use_cycle);
}

void write_familiar(cell_sketch *cell)
{
    meet_at_odd_times(cell, use_old_links);
}

/* Where the span has too few weeks, as with step numbers, the period is a share of it. */
void write_weekly(cell_sketch *cell)
{
    const record_tempo *tempo = cell->tempo;
    int64_t count = draw_between(cell, LEAST_OCCASIONS, MOST_OCCASIONS);
    int64_t period = MAX(MIN(MS_PER_WEEK, span_of(cell) / count) / tempo->tick, 1) * tempo->tick;
    int64_t start =
        tempo_draw_start(tempo, (count - 1) * period + occasion_length(cell), cell->random);
    for (int64_t i = 0; i < count; i++)
        use_cycle(cell, start + i * period);
}

/* What a member of a relay holds, and since when. */
typedef struct {
    int64_t time;
    double amount;
} holding;

static int64_t longest_hop(const cell_sketch *cell)
{
    return MAX(HOP_PACES * cell->tempo->pace, cell->tempo->tick);
}

/* At least a tick later, so that the order shows. If all records weigh the same, so does this. */
static holding pass_on(cell_sketch *cell, uint32_t from, uint32_t to, holding held)
{
    const record_tempo *tempo = cell->tempo;
    held.time +=
        tempo->tick + tempo_draw_wait(tempo, longest_hop(cell) - tempo->tick, cell->random);
    double kept = tempo->has_amounts ? held.amount * MOST_KEPT * random_unit(cell->random) : 0;
    held.amount -= tempo->whole_amounts ? floor(kept) : kept;
    sketch_add(cell, from, to, held.time, held.amount);
    return held;
}

void write_fan(cell_sketch *cell)
{
    uint32_t collector = cell->size - 1, rounds = draw_between(cell, LEAST_ROUNDS, MOST_ROUNDS);
    for (uint32_t round = 0; round < rounds; round++) {
        int64_t start = tempo_draw_start(cell->tempo, 2 * longest_hop(cell), cell->random);
        for (uint32_t passer = 1; passer < collector; passer++)
            if (round == 0 || random_unit(cell->random) < PASSER_USED)
                pass_on(cell, passer, collector,
                        pass_on(cell, 0, passer, (holding){start, draw_amount(cell)}));
    }
}

static void pass_along(cell_sketch *cell, uint32_t hops)
{
    for (uint32_t left = draw_between(cell, LEAST_ROUNDS, MOST_ROUNDS); left > 0; left--) {
        int64_t start = tempo_draw_start(cell->tempo, hops * longest_hop(cell), cell->random);
        holding held = {start, draw_amount(cell)};
        for (uint32_t place = 0; place < hops; place++)
            held = pass_on(cell, place, (place + 1) % cell->size, held);
    }
}

void write_chain(cell_sketch *cell)
{
    pass_along(cell, cell->size - 1);
}

void write_ring(cell_sketch *cell)
{
    pass_along(cell, cell->size);
}
