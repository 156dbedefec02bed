#include "bench/tempo.h"

#include "base/base.h"
#include "base/calendar.h"
#include "graph/records.h"

#include <math.h>
#include <stdlib.h>

enum { STRAYS = TEMPO_SAMPLES / 100, DRAWS_PER_SAMPLE = 64 };
enum { PEOPLE_READ = 256, RECORDS_READ = 1024, GAPS_PER_PERSON = 8 };
/* However seldom people have records, an occasion stays a small part of the span. */
enum { LEAST_PACES_IN_SPAN = 2000 };

static int compare_times(const void *a, const void *b)
{
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

void tempo_sort_times(record_tempo *tempo)
{
    qsort(tempo->times, TEMPO_SAMPLES, sizeof *tempo->times, compare_times);
}

int64_t tempo_first(const record_tempo *tempo)
{
    return tempo->times[STRAYS];
}

int64_t tempo_last(const record_tempo *tempo)
{
    return tempo->times[TEMPO_SAMPLES - 1 - STRAYS];
}

int64_t tempo_draw_start(const record_tempo *tempo, int64_t length, random_source *random)
{
    int64_t time = tempo->times[STRAYS + random_below(random, TEMPO_SAMPLES - 2 * STRAYS)];
    int64_t latest = tempo_last(tempo) - length / tempo->tick * tempo->tick;
    return MAX(MIN(time, latest), tempo_first(tempo));
}

int64_t tempo_draw_wait(const record_tempo *tempo, int64_t most, random_source *random)
{
    return (int64_t)(random_bits(random) % (uint64_t)(most / tempo->tick + 1)) * tempo->tick;
}

/* Where few records have a time, those that were found stand in for the rest. */
static bool sample_records(const irls_graph *graph, random_source *random, record_tempo *tempo)
{
    size_t found = 0;
    tempo->has_amounts = graph->record_weights != NULL;
    tempo->whole_amounts = true;
    for (int draw = 0; draw < TEMPO_SAMPLES * DRAWS_PER_SAMPLE && found < TEMPO_SAMPLES; draw++) {
        uint64_t record = random_bits(random) % graph->record_count;
        double amount = record_weight(graph, record);
        tempo->times[found] = stamp_time(record_stamp(graph, record));
        tempo->amounts[found] = amount;
        tempo->whole_amounts &= amount == floor(amount);
        found += tempo->times[found] != IRLS_NO_TIME;
    }
    for (size_t i = found; found > 0 && i < TEMPO_SAMPLES; i++) {
        tempo->times[i] = tempo->times[i - found];
        tempo->amounts[i] = tempo->amounts[i - found];
    }
    return found > 0;
}

/* Some waits between the successive records of one person. Returns how many. */
static size_t sample_gaps(const irls_graph *graph, random_source *random, int64_t *gaps)
{
    irls_node node = graph->neighbours[random_bits(random) % (2 * graph->header.edges)];
    uint64_t end = records_seek(graph, graph->offsets[node + 1]);
    int64_t times[RECORDS_READ];
    uint32_t count = 0;
    for (uint64_t record = records_seek(graph, graph->offsets[node]);
         record < end && count < RECORDS_READ; record++) {
        times[count] = stamp_time(record_stamp(graph, record));
        count += times[count] != IRLS_NO_TIME;
    }
    qsort(times, count, sizeof *times, compare_times);
    size_t found = 0;
    for (int draw = 0; count > 1 && draw < GAPS_PER_PERSON; draw++) {
        uint32_t at = random_below(random, count - 1);
        gaps[found] = times[at + 1] - times[at];
        found += gaps[found] > 0;
    }
    return found;
}

/* Local dates are an hour off the whole days when the clocks change, so a few may be. */
static int64_t tick_of(const int64_t *times)
{
    int64_t divisor = 0;
    size_t steps = 0, whole_days = 0;
    for (size_t i = 1; i < TEMPO_SAMPLES; i++) {
        int64_t step = times[i] - times[i - 1];
        steps += step > 0;
        whole_days += step > 0 && step % MS_PER_DAY == 0;
        while (step > 0) {
            int64_t rest = divisor % step;
            divisor = step;
            step = rest;
        }
    }
    return 10 * whole_days >= 9 * steps ? MAX(divisor, MS_PER_DAY) : divisor;
}

bool tempo_measure(const irls_graph *graph, random_source *random, record_tempo *tempo)
{
    if (graph->info.first_time == IRLS_NO_TIME || !sample_records(graph, random, tempo))
        return false;
    tempo_sort_times(tempo);
    int64_t span = tempo_last(tempo) - tempo_first(tempo), gaps[PEOPLE_READ * GAPS_PER_PERSON];
    if (span == 0)
        return false;
    size_t count = 0;
    for (int person = 0; person < PEOPLE_READ; person++)
        count += sample_gaps(graph, random, gaps + count);
    qsort(gaps, count, sizeof *gaps, compare_times);
    tempo->tick = tick_of(tempo->times);
    tempo->pace = MIN(count ? gaps[count / 4] : span, span / LEAST_PACES_IN_SPAN);
    return true;
}
