/* When a network's records fall and what they weigh, so that planted ones look like them. */
#ifndef IRLS_TEMPO_H
#define IRLS_TEMPO_H

#include "base/random.h"
#include "irls.h"

enum { TEMPO_SAMPLES = 1024 };

typedef struct {
    int64_t times[TEMPO_SAMPLES];  /* of random records, ascending */
    double amounts[TEMPO_SAMPLES]; /* the weights of random records */
    int64_t tick;                  /* the resolution: a day, if there are dates alone */
    int64_t pace;                  /* a short wait between one person's records */
    bool has_amounts;              /* they differ */
    bool whole_amounts;
} record_tempo;

/* The graph must have been verified. Returns false if its records have under two distinct times. */
bool tempo_measure(const irls_graph *graph, random_source *random, record_tempo *tempo);

/* For whoever fills in a tempo of their own. */
void tempo_sort_times(record_tempo *tempo);

/* The span of the records, without the stray dates at either end. */
int64_t tempo_first(const record_tempo *tempo);
int64_t tempo_last(const record_tempo *tempo);

/* The time of a random record, moved back if need be so that `length` fits in the span. */
int64_t tempo_draw_start(const record_tempo *tempo, int64_t length, random_source *random);

/* A whole number of ticks, from 0 to `most`. */
int64_t tempo_draw_wait(const record_tempo *tempo, int64_t most, random_source *random);

#endif
