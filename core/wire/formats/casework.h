/* The results of casework as CSV or as a report, whichever asked->format says. Each function
 * refuses any other format, and returns text for the caller to free, or NULL once `failure` is set.
 */
#ifndef IRLS_WIRE_CASEWORK_H
#define IRLS_WIRE_CASEWORK_H

#include "wire/json_text.h"
#include "wire/request.h"

/* For the other format of these operations. Takes the value over; NULL when out of memory. */
static inline char *render_json(json_t *value)
{
    char *text = value_dump(value);
    json_decref(value);
    return text;
}

char *render_paths(const irls_graph *graph, const request *asked, const irls_connection *found,
                   problem *failure);
char *render_similar(const irls_graph *graph, const request *asked, const irls_resemblance *found,
                     problem *failure);
char *render_changes(const irls_graph *graph, const request *asked,
                     const irls_change_report *report, problem *failure);

/* A page of irls_graph_records, and one of irls_graph_links. */
char *render_records(const irls_graph *graph, const request *asked, const irls_links *page,
                     problem *failure);
char *render_links(const irls_graph *graph, const request *asked, const irls_links *page,
                   problem *failure);

enum { MOST_CANDIDATES = 5 };

/* A name on a watch list that stands for nobody, or for several. */
typedef struct {
    const char *name;
    bool is_ambiguous;
    irls_node candidates[MOST_CANDIDATES];
    uint32_t candidate_count;
} unmatched_name;

static inline const char *unmatched_word(const unmatched_name *entry)
{
    return entry->is_ambiguous ? "several" : "nobody";
}

typedef struct {
    irls_watch_report report;
    unmatched_name *unmatched;
    size_t unmatched_count;
} watch_result;

/* Those of a group who are on the list. */
irls_group watched_members(const irls_watch_report *report, const irls_found_group *group,
                           irls_node room[IRLS_MAX_WATCHED]);

char *render_watchlist(const irls_graph *graph, const request *asked, const watch_result *found,
                       problem *failure);

/* How many of a look-alike's shared contacts any format lists. */
enum { LISTED_CONTACTS = 100 };

#endif
