/* What the names of two columns say about their being the ends of an edge. */
#ifndef IRLS_END_NAMES_H
#define IRLS_END_NAMES_H

#include "import/table/names.h"

enum { MOST_ROLES = 4 };

/* A name as a role word, such as "sender", and the rest, such as "account". */
typedef struct {
    plain_name whole;
    struct {
        int family;
        bool is_target;
        plain_name rest;
    } roles[MOST_ROLES];
    int role_count;
} end_name;

end_name end_name_of(const char *name);

typedef enum {
    ENDS_UNRELATED,
    ENDS_HINTED,  /* source_city and target_city; or two ends of different families */
    ENDS_LIKELY,  /* source_name and target_name; start and end */
    ENDS_OF_IDS,  /* source_id and target_id */
    ENDS_OUTRIGHT /* source and target */
} ends_match;

/* `reversed` is set if the second is the source. */
ends_match end_names_match(const end_name *first, const end_name *second, bool *reversed);

/* Whether the name is that of one end, whatever the other's. */
bool end_name_is_end(const end_name *name);

/* Whether it says who acted, as "sender" does, and "source" or "A party" may not. */
bool end_name_is_actor(const end_name *name);

/* Whether it is that of either end of a call. */
bool end_name_is_caller(const end_name *name);

/* Whether it is "start" or "end", which are as often times. */
bool end_name_is_limit(const end_name *name);

/* Whether the row names both ends of an edge. */
bool names_edge_ends(const record *row);

/* Whether it is a pair like node1, node2 or user_a, user_b: a header, or perhaps two ids. */
bool names_numbered_pair(const char *first, const char *second);

#endif
