/* A field of a request, declared once. Parsing, errors, help and the cache key follow from it. */
#ifndef IRLS_OPERATIONS_FIELD_H
#define IRLS_OPERATIONS_FIELD_H

#include "base/buffer.h"
#include "wire/request.h"

typedef enum {
    FIELD_COUNT,   /* uint32_t, from `least` to `most` */
    FIELD_NUMBER,  /* optional_number */
    FIELD_SWITCH,  /* bool */
    FIELD_TEXT,    /* const char * */
    FIELD_CHOICE,  /* uint32_t: an index of `choices`, of which the first is the default */
    FIELD_CHOICES, /* uint32_t: a bit for each of `choices` */
    FIELD_METHOD,  /* a choice that resets the query, and so is declared first */
    FIELD_LAYERS,
    FIELD_SIZES,
    FIELD_PARAMS,
    FIELD_KINDS,
    FIELD_WHERE, /* condition_list, and the filter's conditions */
    FIELD_NAMES,
    /* Each of these two is read after all above it: the zone depends on the format. */
    FIELD_ZONE, /* irls_zone * */
    FIELD_TIME, /* optional_time */
    /* Those below look ids up, and are read last: a malformed request is refused as such. */
    FIELD_SAME, /* the filter's aliases, through which the ids after it are read */
    FIELD_ID,   /* irls_node; required unless `is_optional` */
    FIELD_SEED, /* node_list, of one; repeated in a URL, it adds to `seeds` */
    FIELD_IDS   /* node_list, of up to `most` */
} field_type;

typedef struct {
    const char *name;
    size_t offset, size; /* of its place in a request */
    const char *help;
    field_type type;
    uint32_t least, most, usual;
    const char *const *choices; /* ends with NULL */
    bool is_operand;            /* on the command line it follows the graph, without a flag */
    bool is_optional;           /* of an id */
    bool is_incidental;         /* the answer does not depend on it */
} field;

#define FIELD(called, kind, place, ...)                                                            \
    {                                                                                              \
        called, offsetof(request, place), sizeof(__typeof__(((request *)0)->place)),               \
            .type = FIELD_##kind, .help = __VA_ARGS__                                              \
    }
#define COUNT_FIELD(name, low, high, unset, help)                                                  \
    FIELD(#name, COUNT, name, help, .least = (low), .most = (high), .usual = (unset))

enum { MOST_PER_PAGE = 1000 };

#define PAGE_FIELDS(usual_limit)                                                                   \
    COUNT_FIELD(offset, 0, UINT32_MAX, 0, "how many to skip"),                                     \
        COUNT_FIELD(limit, 1, MOST_PER_PAGE, usual_limit, "how many to list")

#define WORDS_FIELD FIELD("q", TEXT, text, "only records whose fields hold these words")

/* Checks a value, which is NULL if it was not given, and stores it. */
bool field_read(const field *which, json_t *value, const irls_graph *graph, request *asked,
                problem *failure);

/* Appends the stored value. Returns false when out of memory. */
bool field_key(const field *which, const request *asked, buffer *key);
bool text_key(const char *text, buffer *key);

typedef struct {
    char text[160];
} choice_list;

/* "a, b or c", where `last_joint` is " or ". */
choice_list field_choices(const field *which, const char *last_joint);

bool params_read(json_t *object, irls_params *params, problem *failure);

#endif
