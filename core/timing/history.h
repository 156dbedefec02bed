/* People's timed records as the query sees them, read as a search meets them. */
#ifndef IRLS_HISTORY_H
#define IRLS_HISTORY_H

#include "timing/log_clock.h"

typedef struct {
    int64_t time;
    float amount;
    uint32_t tie;
    float chance;    /* see firing.h: as last worked out, */
    uint8_t scale;   /* for this scale, plus 1 */
    bool is_sent;    /* by the one whose history this is */
    bool is_to_many; /* one message to several. Of those received, known after archive_follow */
} event;

/* The records with one contact. */
typedef struct {
    irls_node owner, contact;
    event *first, *end; /* oldest first */
    bool is_linked;
    float gain; /* scratch, as are these: */
    uint32_t moment;
    event *taken;
} tie;

typedef struct {
    irls_node node;
    tie *ties;                         /* by contact */
    uint32_t tie_count, repeated_ties; /* the latter have more than one record */
    event **timeline; /* oldest first, with one record for each message sent to many */
    int64_t *times;   /* of those */
    uint32_t length;
} history;

typedef struct {
    search *job;
    const log_clock *clock;
    node_map met;
    history *histories;       /* without `ties` where there were too many records */
    uint64_t work, allowance; /* in records read or compared */
} archive;

irls_status archive_open(search *job, archive *files);

static inline bool archive_is_spent(const archive *files)
{
    return files->work >= files->allowance;
}

/* *found is NULL if the node has too many records, or the allowance is used up. */
irls_status archive_read(archive *files, irls_node node, history **found);

/* The same for a tie's contact. Each end then knows which records the other sent to many. */
irls_status archive_follow(archive *files, tie *link, history **found);

/* NULL if there is none. */
tie *history_tie(const history *owner, irls_node contact);

#endif
