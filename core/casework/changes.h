/* The steps of irls_changes. */
#ifndef IRLS_CHANGES_H
#define IRLS_CHANGES_H

#include "casework/inquiry.h"

/* When a node dealt with one contact. */
typedef struct {
    irls_node contact;
    const int64_t *times; /* ascending */
    uint32_t count;
} dealings;

typedef struct {
    dealings *contacts;
    int64_t *times; /* of all, ascending; one message to many counts once */
    uint32_t contact_count, count;
    bool is_too_long; /* and so empty */
} timeline;

typedef struct {
    inquiry *job;
    const log_clock *clock;
    const irls_change_report *asked;
    uint64_t records_read;
} change_search;

/* Takes its memory from the inquiry's. */
irls_status timeline_read(change_search *scan, irls_node node, timeline *line);

/* Counts the node's records as read, just as timeline_read would. */
void timeline_skip(change_search *scan, irls_node node);

static inline uint32_t dealings_before(const dealings *with, int64_t time)
{
    return (uint32_t)order_time_position(with->times, with->count, time);
}

enum { MOST_CHANGES_OF_ONE = 2 };

/* Returns how many. Their `surprise` allows for the times tried, but not for the nodes. */
uint32_t timeline_changes(const change_search *scan, const timeline *line,
                          irls_change found[MOST_CHANGES_OF_ONE]);

/* Names who took over from one who fell silent, or from whom one who appeared took over. */
irls_status find_counterpart(change_search *scan, irls_change *change);

/* Who joined or left the seeds' groups at the time asked about. */
irls_status compare_groups(change_search *scan, node_set seeds, irls_change_report *report);

#endif
