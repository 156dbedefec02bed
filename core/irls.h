/* libirls: the dominant and hidden communities around a node of a large graph.
 *
 * Caveats
 *  - A graph file is mapped, not read. Replace it by rename(2) only: truncating it in place raises
 *    SIGBUS in the reader (see irls_graph_survive_fault). Damaged content never does; it gives
 * IRLS_BAD_GRAPH.
 *  - An irls_graph may be shared between threads. An irls_workspace serves one thread at a time.
 *  - The library neither prints nor exits. A call that fails returns a status and writes a
 *    sentence into its irls_error, which must not be NULL.
 *  - Structures gain fields at their end. Fill an irls_query with irls_query_init, and zero every
 *    other options structure, before setting the fields that you need.
 *  - Text is UTF-8 and ends in NUL. Numbers in files are read in the "C" locale's notation.
 *
 * The shortest use: irls_graph_open, irls_graph_find, irls_query_init, irls_workspace_new,
 * irls_detect.
 */
#ifndef IRLS_H
#define IRLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define IRLS_VERSION "0.1.0"

/* ---- Errors and progress ---- */

typedef enum {
    IRLS_OK,
    IRLS_NO_MEMORY,
    IRLS_IO,        /* the system refused a read or a write */
    IRLS_BAD_INPUT, /* a file to import, or an option, cannot be used */
    IRLS_BAD_GRAPH, /* the graph file is foreign, newer, truncated or damaged */
    IRLS_BAD_QUERY, /* the message names the field */
    IRLS_STOPPED    /* the query's should_stop returned true */
} irls_status;

typedef struct {
    char message[1024];
} irls_error;

/* Told how far a long job is, if `report` is set. `total` is 0 when it is unknown. */
typedef struct {
    void (*report)(void *context, const char *stage, uint64_t done, uint64_t total);
    void *context;
} irls_progress;

/* ---- Graphs ----
 * Every pointer that these functions return lives until irls_graph_close. */

typedef struct irls_graph irls_graph;

/* Nodes are numbered from 0 in the byte order of their ids. */
typedef uint32_t irls_node;

typedef enum { IRLS_DATES_DETECT, IRLS_DATES_MDY, IRLS_DATES_DMY } irls_date_order;

typedef struct {
    uint64_t nodes;
    uint64_t edges; /* undirected, each counted once */
    double total_weight;
    bool weighted; /* false when all edges weigh the same */
    uint32_t attributes;
    uint32_t format_version;
    uint64_t file_bytes;
    char fingerprint[33]; /* equal for equal content, whatever the order of the imported rows */
    const char *name;     /* the file's name without folder and extension */
    uint64_t records;     /* the rows behind the edges; 0 if they were not kept */
    uint32_t kinds;
    int64_t first_time, last_time; /* of the records; IRLS_NO_TIME if none has a time */
    const char *timezone;          /* that its times were imported with; NULL if none was given */
    irls_date_order date_order; /* of the imported dates, if they had one; an update keeps to it */
    bool has_steps;             /* the times are step numbers, each held as that many seconds */
    const char *currency;       /* of the weights, or NULL */
    uint32_t fields;            /* the further columns that the records keep */
} irls_graph_info;

/* A node's edges, in ascending order of neighbour. */
typedef struct {
    uint32_t degree;
    const irls_node *neighbours;
    const double *weights; /* NULL when every edge weighs `uniform_weight` */
    double uniform_weight;
} irls_edges;

/* Maps a graph file and checks its header, in constant time. */
irls_status irls_graph_open(const char *path, irls_graph **graph, irls_error *error);
void irls_graph_close(irls_graph *graph);
const irls_graph_info *irls_graph_describe(const irls_graph *graph);

/* Compares every checksum, in one sequential pass over the file. `should_stop` may be NULL. */
irls_status irls_graph_verify_checksums(const irls_graph *graph, bool (*should_stop)(void *context),
                                        void *context, irls_error *error);

/* The checksums, then every invariant of the format. Linear in the size of the file. */
irls_status irls_graph_verify(const irls_graph *graph, irls_error *error);

/* True once any call has met damage. Whatever was read from the graph must then be discarded. */
bool irls_graph_is_damaged(const irls_graph *graph);

/* The open file, to watch with fstat. */
int irls_graph_descriptor(const irls_graph *graph);

/* For a SIGBUS handler, and safe in one. If the fault's address lies in the graph's map, puts
 * zeros in the file's place, marks the graph damaged and returns true: the handler may return. */
bool irls_graph_survive_fault(const irls_graph *graph, const void *address);

/* Looks an id up in O(log nodes). Any spelling that the import merged finds its node. */
bool irls_graph_find(const irls_graph *graph, const char *id, irls_node *node);
const char *irls_graph_id(const irls_graph *graph, irls_node node);
irls_edges irls_graph_edges(const irls_graph *graph, irls_node node);

static inline double irls_edge_weight(const irls_edges *edges, uint32_t position)
{
    return edges->weights ? edges->weights[position] : edges->uniform_weight;
}

typedef struct {
    const char *text; /* NULL when the node has no value */
    uint32_t code;    /* equal for equal values of one attribute; 0 for none */
    uint32_t holders; /* nodes of the graph that have this value */
} irls_value;

const char *irls_graph_attribute_name(const irls_graph *graph, uint32_t attribute);
irls_value irls_graph_attribute(const irls_graph *graph, irls_node node, uint32_t attribute);

/* The node's value of the attribute "label", or NULL. */
const char *irls_graph_label(const irls_graph *graph, irls_node node);

typedef enum { IRLS_MATCH_EXACT, IRLS_MATCH_NEAR, IRLS_MATCH_ATTRIBUTE } irls_match_kind;

typedef struct {
    irls_match_kind kind;
    uint32_t attribute; /* which one, for IRLS_MATCH_ATTRIBUTE */
} irls_match;

typedef struct {
    const char *text;
    uint32_t offset, limit;
    uint32_t effort;  /* how many nodes to examine at most; 0 for no bound */
    irls_node *nodes; /* room for `limit` */
    uint32_t count;   /* this and the next two are results */
    bool more, gave_up;
    bool forgiving;
    irls_match *matches; /* NULL, or room for `limit`: how each node matched */
} irls_search;

/* One page of the nodes that match some text: first the node with that id, then those whose label
 * has a word starting with each of its words, ignoring case and accents, then ids that start with
 * it. An id without digits stands in for a missing label.
 * A forgiving search goes on with up to 1,000 more: nodes whose id or attribute is the same phone
 * number, mail address or code written another way, then names spelled alike, the nearest first.
 * Those have the same effort again, and end early without setting `gave_up`. */
void irls_graph_search(const irls_graph *graph, irls_search *page);

/* Whether two texts have the same words, ignoring case, accents and punctuation. */
bool irls_text_matches(const char *a, const char *b);

/* Up to `most` nodes whose id or label is spelled much like the text, in bounded time. */
uint32_t irls_graph_suggest(const irls_graph *graph, const char *text, irls_node *nodes,
                            uint32_t most);

/* ---- Records ----
 * A graph imported from rows with a time or a kind keeps them. A time is milliseconds since 1970
 * in UTC. */

#define IRLS_NO_TIME INT64_MIN

enum { IRLS_MAX_KINDS = 1023, IRLS_MAX_BINS = 60, IRLS_MAX_PATTERNS = 4 };

/* An ISO 8601 date or time, which is in UTC unless it has an offset. */
bool irls_time_parse(const char *text, int64_t *time);

typedef struct {
    char text[40];
} irls_time_text;

irls_time_text irls_time_format(int64_t time);

/* A time zone. It may be shared between threads, and wherever one is taken, NULL is UTC. */
typedef struct irls_zone irls_zone;

/* `name` is such as Europe/Berlin, UTC or +05:30; any other gives IRLS_BAD_INPUT. This reads at
 * most one small file of the system's database, under TZDIR or /usr/share/zoneinfo. */
irls_status irls_zone_open(const char *name, irls_zone **zone, irls_error *error);
void irls_zone_close(irls_zone *zone);

/* A fixed offset is named as +05:30 or UTC, however it was written. */
const char *irls_zone_name(const irls_zone *zone);

/* How many milliseconds the zone's clocks are ahead of UTC at a time. */
int64_t irls_zone_offset(const irls_zone *zone, int64_t time);

/* A text without an offset is read on the zone's clocks. An hour that they repeat is taken the
 * first time, and one that they skip as if they had not yet been put forward. */
bool irls_time_parse_in(const irls_zone *zone, const char *text, int64_t *time);

/* Such as 2024-07-01T12:00:00+02:00. An offset of zero is written Z. */
irls_time_text irls_time_format_in(const irls_zone *zone, int64_t time);

/* Kinds count from 1, in the byte order of their names. Returns NULL past the last. `records` may
 * be NULL. */
const char *irls_graph_kind(const irls_graph *graph, uint32_t kind, uint64_t *records);

/* Fields count from 0, in the byte order of their names. Returns NULL past the last. */
const char *irls_graph_field(const irls_graph *graph, uint32_t field);

enum { IRLS_MAX_FIELDS = 64, IRLS_MAX_CONDITIONS = 16, IRLS_MAX_ALIASES = 64 };

/* That a record's field has a value. */
typedef struct {
    uint32_t field, code;
} irls_condition;

/* That one node is taken for another. */
typedef struct {
    irls_node alias, node;
} irls_alias;

/* Which records count, and whose they are. All zero lets all pass. A period leaves out those
 * without a time. */
typedef struct {
    bool has_from, has_to, has_kinds;
    int64_t from, to;                          /* `to` is exclusive */
    uint64_t kinds[(IRLS_MAX_KINDS + 1) / 64]; /* a bit for each */
    const irls_zone *zone; /* in which activity is counted; it leaves no record out */
    bool has_min_weight, has_max_weight;
    double min_weight, max_weight;             /* of a record; both inclusive */
    irls_condition where[IRLS_MAX_CONDITIONS]; /* of those on one field, any may hold */
    uint32_t where_count;
    irls_alias same[IRLS_MAX_ALIASES]; /* ascending by alias. These need no records */
    uint32_t same_count;
} irls_filter;

/* Returns false if the graph has no such kind. */
bool irls_filter_add_kind(const irls_graph *graph, irls_filter *filter, const char *name);

/* Fails if the graph has no such field. A value that no record has lets none pass, and an empty one
 * those that lack the field. */
irls_status irls_filter_add_where(const irls_graph *graph, irls_filter *filter, const char *field,
                                  const char *value, irls_error *error);

/* From now on `alias` is taken for `node`, or for whomever that is taken for. */
irls_status irls_filter_add_alias(const irls_graph *graph, irls_filter *filter, irls_node node,
                                  irls_node alias, irls_error *error);

/* Whom a node is taken for: itself, unless it is an alias. */
irls_node irls_filter_resolve(const irls_filter *filter, irls_node node);
irls_status irls_filter_check(const irls_graph *graph, const irls_filter *filter,
                              irls_error *error);

typedef struct {
    irls_node source, target;
    int64_t time;     /* or IRLS_NO_TIME */
    const char *kind; /* or NULL */
    double weight;
    uint64_t place; /* in the file, for irls_record_field */
} irls_record;

/* The text is NULL if the record has none; `holders` counts records. */
irls_value irls_record_field(const irls_graph *graph, const irls_record *record, uint32_t field);

typedef struct {
    irls_node source, target;
    uint64_t offset;
    uint32_t limit;
    irls_record *records; /* room for `limit` */
    uint32_t count;       /* the last two are results */
    uint64_t total;
    const char *text; /* if not NULL, words that a record's fields must hold */
} irls_links;

/* One page of the records between two nodes, in both directions: oldest first, timeless last. */
irls_status irls_graph_links(const irls_graph *graph, const irls_filter *filter, irls_links *page,
                             irls_error *error);

#define IRLS_ANYONE UINT32_MAX

/* The same of page->source with anyone; page->target is not read. With a `text`, the source may be
 * IRLS_ANYONE. A search that would have to read too much fails, and says how to narrow it. */
irls_status irls_graph_records(const irls_graph *graph, const irls_filter *filter, irls_links *page,
                               irls_error *error);

typedef struct {
    double records, weight;
} irls_flow;

typedef struct {
    irls_flow in, out;
    int64_t first_time, last_time; /* or IRLS_NO_TIME */
    bool exact;                    /* or else estimated from a sample */
} irls_totals;

/* What a node received from and sent to a contact, or IRLS_ANYONE. All 0 without records. */
irls_totals irls_graph_totals(const irls_graph *graph, const irls_filter *filter, irls_node node,
                              irls_node contact);

/* The weight of the edge between two nodes under a filter, or 0 if there is none. Of a pair with
 * over 65,536 records it is estimated. */
double irls_graph_weight(const irls_graph *graph, const irls_filter *filter, irls_node a,
                         irls_node b);

typedef enum {
    IRLS_PATTERN_KIND,
    IRLS_PATTERN_WEEKDAYS,
    IRLS_PATTERN_HOURS,
    IRLS_PATTERN_PERIOD
} irls_pattern_type;

/* A run of kinds, weekdays, hours or bins that holds more of a layer's records than chance
 * explains. */
typedef struct {
    irls_pattern_type type;
    uint32_t first, length; /* weekdays and hours wrap around */
    double share, base_rate;
} irls_pattern;

/* Counts of records, with days and hours in the filter's zone. */
typedef struct {
    double records;
    bool exact; /* or else estimated from a sample */
    int64_t first_time, last_time;
    double by_kind[IRLS_MAX_KINDS + 1]; /* 0 is for none */
    double by_weekday[7];               /* from Monday */
    double by_hour[24];
    double by_bin[IRLS_MAX_BINS];
    int64_t bins_start, bin_ms;
    uint32_t bin_count; /* 0 without times */
    irls_pattern patterns[IRLS_MAX_PATTERNS];
    uint32_t pattern_count;
    /* Where each bin starts, and the last ends. Bins of a day or more start at local midnight, so
     * one in which the clocks change is not bin_ms long. */
    int64_t bin_edges[IRLS_MAX_BINS + 1];
} irls_activity;

/* Of the whole graph, in bounded time. */
irls_status irls_graph_activity(const irls_graph *graph, const irls_filter *filter,
                                irls_activity *activity, irls_error *error);

/* ---- Importing ---- */

/* What the weight of a pair is when several rows list it, in either direction. */
typedef enum {
    IRLS_DUPLICATES_SUM,
    IRLS_DUPLICATES_MAX,
    IRLS_DUPLICATES_MIN,
    IRLS_DUPLICATES_MEAN,
    IRLS_DUPLICATES_ERROR
} irls_duplicates;

typedef enum { IRLS_HEADER_DETECT, IRLS_HEADER_YES, IRLS_HEADER_NO } irls_header;

/* Whatever is left 0 or NULL is detected. Messages name these by the flags of `irls import`. */
typedef struct {
    const char *const *paths; /* "-" is standard input */
    size_t path_count;
    const char *nodes_path; /* a table of labels and attributes */
    uint64_t memory_bytes;  /* 0 for 2 GiB. Edges spill to disk beside the output; ids must fit */
    irls_progress progress;
    const char *format;   /* a name that `irls import --help` lists */
    const char *member;   /* a file of an archive, or a sheet of a workbook */
    const char *encoding; /* as iconv names it */
    const char *comments; /* the characters that start a comment line */
    const char *source, *target, *weight, *node_id; /* columns, by name or by number from 1 */
    char separator;                                 /* ' ' is any run of blanks */
    char decimal;
    irls_header header;
    irls_duplicates duplicates;
    bool ignore_weights;
    bool skip_bad_rows;
    uint32_t max_expansion;              /* of compressed input; 0 for 250 times */
    const char *const *more_nodes_paths; /* read after nodes_path */
    size_t more_nodes_count;
    const char *source_type, *target_type; /* the ends are two kinds of node, of these names */
    const char *missing; /* ends to drop, separated by commas; "" for NULL, Unknown and the like */
    bool clean_ids;      /* take ="...", ".0" and no-break spaces off the ids of tables */
    bool dry_run;        /* report, and write nothing; `output` may then be NULL */
    const char *time, *kind; /* columns. `time` may be those of a date and a time of day: "2,3" */
    const char *const *kind_names; /* the kind of all rows: one for all paths, or one for each */
    size_t kind_name_count;
    const char *timezone; /* of times that name none: Europe/Berlin or +05:30; NULL for UTC */
    irls_date_order date_order;
    bool no_records;           /* keep only each pair and its weight */
    const char *direction;     /* a column that says which rows go from the target to the source */
    bool exact_ids;            /* keep apart the spellings of one phone, mailbox or account */
    const char *country;       /* the calling code of national phone numbers, such as 44 */
    const char *suppress_path; /* a file of ids, one a line, that are never let in */
    bool keep_repeats;       /* an update also adds the timed records that the graph has already */
    const char *const *keep; /* further columns for the records to keep, or the one name "all" */
    size_t keep_count;
} irls_import_options;

typedef struct {
    uint64_t nodes, edges;
    uint64_t rows;             /* edges as the input listed them */
    uint64_t merged;           /* rows that repeated a pair */
    uint64_t self_loops;       /* dropped; their nodes stay */
    uint64_t zero_weights;     /* dropped; their nodes stay */
    uint64_t skipped_rows;     /* by skip_bad_rows, and repeats of a header */
    uint64_t replaced_values;  /* of attributes, by a later and different value */
    char notes[8192];          /* lines that say how each file was read, and "warning:" lines */
    uint64_t missing_ends;     /* dropped by `missing`, and mails without a recipient */
    uint64_t records;          /* in the file */
    uint64_t erased;           /* nodes, by an update */
    uint64_t merged_ids;       /* spellings that were taken for another id */
    uint64_t repeated_records; /* that the graph had already */
    uint64_t suppressed_rows;  /* that name an id of suppress_path */
} irls_import_report;

/* Writes a graph file. On any failure a file already at `output` is left whole. */
irls_status irls_import(const irls_import_options *options, const char *output,
                        irls_import_report *report, irls_error *error);

typedef struct {
    const char *graph_path;
    irls_import_options import; /* of the files to add, which may be none */
    const char *const *removed; /* ids to erase, with their records and attributes */
    size_t removed_count;
} irls_update_options;

/* Writes what one import of the graph's files and these would, in one pass over the graph. `output`
 * may be the graph's own path. A graph keeps its timezone, which is also the new files' unless they
 * are given one. */
irls_status irls_update(const irls_update_options *options, const char *output,
                        irls_import_report *report, irls_error *error);

/* ---- Queries ---- */

enum {
    IRLS_LAYERS_AUTO = 0, /* only the significant layers, possibly none */
    IRLS_MAX_LAYERS = 8,
    IRLS_MAX_SEEDS = 100,
    IRLS_MAX_EXCLUDED = 1000,
    IRLS_MAX_COMMUNITY = 10000,
    IRLS_MAX_WARNINGS = 8
};

#define IRLS_SIGNIFICANCE 0.05

typedef enum {
    IRLS_METHOD_IRLS,
    IRLS_METHOD_PAPER,
    IRLS_METHOD_HICODE,
    IRLS_METHOD_MLOSP,
    IRLS_METHOD_LOSP,
    IRLS_METHOD_COUNT
} irls_method;

/* The paper's symbols are given beside each. */
typedef struct {
    uint32_t sample_size;
    uint32_t bfs_steps;
    uint32_t iterations;   /* T */
    uint32_t max_size;     /* n_com */
    uint32_t max_seed_set; /* n_set */
    double beta;
    double gamma;
    uint32_t walk_steps; /* k */
    uint32_t dimension;  /* d */
    uint32_t random_seed;
    uint32_t use_times; /* 1 to look for episodes, rhythms and relays too, where there are times */
} irls_params;

/* The fields of irls_params by name, for programs that parse or print them. */
typedef struct {
    const char *name;
    bool whole;
    double least, most;
    size_t offset;
} irls_param;

/* Returns NULL past the last parameter. */
const irls_param *irls_param_at(size_t index);
double irls_param_get(const irls_params *params, const irls_param *param);
irls_status irls_param_set(irls_params *params, const irls_param *param, double value,
                           irls_error *error);

const char *irls_method_name(irls_method method);
bool irls_method_named(const char *name, irls_method *method);

/* What one user means by a group: see irls_learn. It may be shared between threads. */
typedef struct irls_profile irls_profile;

typedef struct {
    const irls_node *seeds; /* known members; their order and repeats do not matter */
    size_t seed_count;
    const irls_node *excluded; /* treated as absent */
    size_t excluded_count;
    uint32_t layers;
    uint32_t sizes[IRLS_MAX_LAYERS]; /* the known size of every layer, or all 0 */
    irls_method method;
    irls_params params;
    bool (*should_stop)(void *context); /* polled throughout the work; may be NULL */
    void *context;
    bool scales;                 /* look for each layer's `tighter` and `wider` */
    const irls_profile *profile; /* may be NULL; only the default method follows it */
    irls_filter filter;          /* the graph is then that of the records that pass */
    bool activity;               /* describe that of each layer */
} irls_query;

/* Two layers, no seed, and the method's default parameters. */
void irls_query_init(irls_query *query, irls_method method);

/* What irls_detect would refuse, without doing the work. */
irls_status irls_query_check(const irls_graph *graph, const irls_query *query, irls_error *error);

typedef struct {
    const irls_node *nodes;
    uint32_t size;
} irls_group;

/* An attribute value that a layer's members share far above its rate in the graph. */
typedef struct {
    uint32_t attribute;
    irls_value value;
    uint32_t members;
} irls_trait;

/* Where a member stands. A broker has far more contacts outside the layer than its other members.
 */
typedef enum { IRLS_POSITION_CORE, IRLS_POSITION_FRINGE, IRLS_POSITION_BROKER } irls_position;

const char *irls_position_name(irls_position position);

typedef struct {
    irls_node node;
    double score;            /* the estimated chance that it belongs; 1 for a seed */
    uint32_t links;          /* neighbours inside the community */
    const irls_group *cover; /* the strongest stronger group of the sample that holds it, or NULL */
    uint32_t outside_links;  /* its other neighbours */
    irls_position position;
} irls_member;

/* What a layer was found by, and tested on. Only the default method has any but the first. */
typedef enum {
    IRLS_BASIS_DENSE,            /* its members have many links among them */
    IRLS_BASIS_UNEXPECTED_LINKS, /* they have links that their other circles do not explain */
    IRLS_BASIS_EPISODE,          /* they are in touch during one stretch, and hardly otherwise */
    IRLS_BASIS_RHYTHM,           /* their links are used together, again and again */
    IRLS_BASIS_RELAY             /* their records follow each other in direction and time */
} irls_basis;

const char *irls_basis_name(irls_basis basis);

/* The chance that their other circles give each two of some nodes of being linked. */
typedef struct {
    irls_group nodes;      /* ascending */
    const double *chances; /* a row for each of them */
} irls_pairs;

/* Returns false unless both are among the nodes. */
bool irls_pair_chance(const irls_pairs *pairs, irls_node a, irls_node b, double *chance);

typedef struct {
    int64_t start, end; /* the times of its first and its last record */
    irls_group members; /* who took part, ascending */
} irls_occasion;

enum { IRLS_MAX_OCCASIONS = 256 };

/* When the members of an episode, a rhythm or a relay were in touch. An episode has one occasion.
 */
typedef struct {
    const irls_occasion *occasions; /* oldest first */
    uint32_t occasion_count;
    uint32_t quorum;    /* the fewest who took part in an occasion */
    int64_t longest_ms; /* of the occasions */
    uint32_t links;     /* the pairs that were in touch on them; in an episode, hardly otherwise */
    double expected; /* what chance would give: of such occasions, or in an episode of such pairs */
    irls_group senders, passers, collectors; /* of a relay. A ring's sender collects too */
    uint32_t passes;                         /* the times that a passer received and then sent, */
    uint32_t passes_in_full; /* and sent about the amount received; 0 without amounts */
} irls_timing;

/* A value of a field that the records among a layer's members share beyond chance. */
typedef struct {
    uint32_t field;
    irls_value value;
    double share, base_rate; /* of those records, and of all that pass the filter */
} irls_record_trait;

typedef struct {
    irls_member *members; /* seeds first, then best first */
    uint32_t size;
    bool significant;        /* group_p and seed_p are both at most 0.05 */
    double local_modularity; /* the layer's strength, on the whole graph */
    double conductance;      /* on the whole graph */
    double hiddenness;       /* share of members that stronger communities cover */

    double group_p;     /* the chance of finding a group this dense around the seeds */
    double seed_p;      /* the chance of an outsider being this attached to any such group */
    irls_trait *traits; /* the most widely shared first */
    uint32_t trait_count;
    double tested_above; /* the tests counted only edges heavier than this; 0 for all edges */
    irls_group tighter;  /* with `scales`: the cell inside it, */
    irls_group wider;    /* and the faction around it. Either may be empty */
    const irls_activity *activity;         /* the records among its members, if asked for */
    double mean_links, mean_outside_links; /* what the members' positions are judged by */

    irls_basis basis;
    uint64_t links;        /* among its members */
    double expected_links; /* with IRLS_BASIS_UNEXPECTED_LINKS: the sum of the chances */
    irls_pairs pairs;      /* of these; otherwise empty */
    irls_group sides[2]; /* if links run across them and not within, the smaller first; or empty */
    irls_timing timing;  /* without occasions unless the basis is one of time */
    const irls_record_trait *record_traits; /* the most widely shared first */
    uint32_t record_trait_count;
    double inner_weight;  /* of the links among its members */
    double leaving_share; /* of the weight of its members' links, that of those to outsiders */
} irls_layer;

typedef struct {
    irls_layer layers[IRLS_MAX_LAYERS]; /* significant ones first, or as in `sizes` */
    uint32_t layer_count;
    uint32_t iterations;
    uint32_t sample_nodes;
    uint64_t sample_edges;
    bool sample_truncated;
    const char *warnings[IRLS_MAX_WARNINGS]; /* static strings */
    uint32_t warning_count;
    double sample_ms, detect_ms, describe_ms;
    const irls_activity *overall; /* what the layers' activity is compared with, or NULL */
} irls_answer;

/* Memory that one thread reuses from query to query. */
typedef struct irls_workspace irls_workspace;

/* Returns NULL when out of memory. */
irls_workspace *irls_workspace_new(void);
void irls_workspace_free(irls_workspace *workspace);

/* Finds the seeds' communities. The same graph and query always give the same answer, and the
 * work is bounded by the parameters, not by the size of the graph. The answer's members live in
 * the workspace, until its next irls_detect. */
irls_status irls_detect(irls_workspace *workspace, const irls_graph *graph, const irls_query *query,
                        irls_answer *answer, irls_error *error);

typedef struct {
    const irls_member *member; /* NULL if the node is not in the layer */
    const irls_node *linked;   /* its neighbours in the layer */
    double expected_links;     /* of an outsider with as many edges */
    const irls_node *path;     /* a shortest one inside the layer, from the node to a seed */
    uint32_t links;
    uint32_t path_length; /* in nodes; 0 if there is none */
} irls_evidence;

/* A node's evidence in each layer of the workspace's latest answer. It lives as long as that. */
irls_status irls_explain(irls_workspace *workspace, const irls_graph *graph,
                         const irls_query *query, const irls_answer *answer, irls_node node,
                         irls_evidence evidence[IRLS_MAX_LAYERS], irls_error *error);

/* A node's edges as the records that pass the filter make them. They live until the workspace's
 * next use, and end its latest answer. *exact is false for a node with over 16 million records. */
irls_status irls_contacts(irls_workspace *workspace, const irls_graph *graph,
                          const irls_filter *filter, irls_node node, irls_edges *edges, bool *exact,
                          irls_error *error);

/* ---- Casework ----
 * Each of these ends the workspace's latest answer, and its results live in the workspace until the
 * next of them. Their work is bounded whatever the size of the graph. */

/* Steps of an inquiry that several threads may share. Who takes which changes no result. */
typedef struct irls_steps irls_steps;

typedef struct {
    irls_filter filter;
    const irls_profile *profile;
    bool (*should_stop)(void *context);
    void *context;

    /* Inquiries that run several queries use these two, and either may be NULL.
     *
     * `spread` calls irls_take_steps with the workspace that it is given, lets other threads call
     * it with their own, and returns once all those calls have. An inquiry starts no thread.
     *
     * `progress` is called after each step, by one thread at a time. An inquiry may end short of
     * `total`. */
    void (*spread)(void *context, irls_steps *steps, irls_workspace *workspace);
    void (*progress)(void *context, uint32_t done, uint32_t total);
} irls_inquiry;

/* Takes steps until none is left, or until `should_stop`, which may be NULL, says so. That ends the
 * inquiry if the workspace is the inquiry's own. A helper merely leaves its step to the others, and
 * gets false: it may call again. */
bool irls_take_steps(irls_steps *steps, irls_workspace *workspace,
                     bool (*should_stop)(void *context), void *context);

enum {
    IRLS_MAX_OVERVIEW = 500,
    IRLS_MAX_PATHS = 4,
    IRLS_MAX_COMMON = 100,
    IRLS_MAX_ALIKE = 100,
    IRLS_MAX_WATCHED = 1000
};

/* A significant layer of the default method. Asking about its seed gives the evidence. */
typedef struct {
    irls_node seed;
    uint32_t layer;     /* from 1 */
    irls_group members; /* ascending */
} irls_found_group;

typedef struct {
    const irls_found_group *items;
    uint32_t count;
} irls_found_groups;

/* The groups of a graph of up to IRLS_MAX_OVERVIEW nodes. */
irls_status irls_overview(irls_workspace *workspace, const irls_graph *graph,
                          const irls_inquiry *asked, irls_found_groups *groups, irls_error *error);

typedef struct {
    irls_group nodes;           /* from source to target */
    const irls_record *records; /* of a directed path, one for each step; or NULL */
} irls_path;

typedef enum {
    IRLS_PATHS_FOUND,
    IRLS_PATHS_NOT_CONNECTED,
    IRLS_PATHS_BEYOND_BOUND
} irls_path_outcome;

typedef struct {
    irls_node source, target;
    bool directed; /* follow the records' direction and rising time. The rest are results */
    irls_path_outcome outcome;
    irls_path paths[IRLS_MAX_PATHS]; /* a shortest first, then others that differ */
    uint32_t path_count;
    irls_group common; /* contacts, the least busy first */
    uint32_t common_count;
    irls_found_groups groups; /* of either that hold the other */
} irls_connection;

irls_status irls_connect(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_connection *result, irls_error *error);

typedef struct {
    irls_node node;
    double similarity; /* 0 to 1 */
    uint32_t degree;
    irls_group shared; /* contacts */
    bool linked;       /* the two are in contact, as two phones of one person seldom are */
} irls_look_alike;

typedef struct {
    irls_node node;
    irls_filter others; /* for the other nodes' contacts; the inquiry's is for this node's */
    uint32_t limit;     /* the rest are results */
    uint32_t degree;
    const irls_look_alike *items; /* the most alike first */
    uint32_t count;
} irls_resemblance;

irls_status irls_similar(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_resemblance *result, irls_error *error);

/* Someone who is not on a watch list, but tied to two or more who are. */
typedef struct {
    irls_node node;
    uint32_t degree;
    irls_group linked, grouped; /* the suspects that it is a contact of, and in a group of */
    double expected_links, expected_grouped; /* how many of each chance would give */
    double surprise; /* minus log10 of the chance of both. It ranks, and is no test */
} irls_associate;

typedef struct {
    const irls_node *seeds;
    size_t seed_count;
    uint32_t limit;               /* of `shared`. The rest are results */
    irls_group listed;            /* the seeds, ascending and each once */
    irls_found_groups groups;     /* that hold two or more of them */
    const irls_associate *shared; /* the most surprising first */
    uint32_t shared_count, total;
} irls_watch_report;

irls_status irls_watch(irls_workspace *workspace, const irls_graph *graph,
                       const irls_inquiry *asked, irls_watch_report *report, irls_error *error);

typedef enum {
    IRLS_CHANGE_SILENT,   /* its records stop, or nearly */
    IRLS_CHANGE_APPEARED, /* they start */
    IRLS_CHANGE_BURST,    /* they are far more than usual, for a while or from then on */
    IRLS_CHANGE_CONTACTS  /* they go to other people */
} irls_change_type;

const char *irls_change_name(irls_change_type type);

typedef struct {
    irls_node node;
    irls_change_type type;
    int64_t at, until; /* `until` ends a burst; otherwise it is IRLS_NO_TIME */
    double chance;     /* of so great a change in anyone examined, at any time tried */
    double surprise;   /* minus log10 of that, which does not round to 0 */
    /* Its records before `at`, and from then on or in the burst, and how many chance would give of
     * the latter. For IRLS_CHANGE_CONTACTS they count contacts: before, new, and new by chance. */
    uint64_t before, after;
    double expected;
    /* Who took over the contacts of one who fell silent, or whose contacts this one took over; or
     * IRLS_ANYONE. */
    irls_node successor, predecessor;
    irls_group taken_over; /* those contacts */
} irls_change;

/* A seed's group before `since`, beside the most alike from then on. */
typedef struct {
    irls_node seed;
    uint32_t layer; /* from 1 */
    irls_group stayed, joined, left;
} irls_group_change;

enum { IRLS_MAX_CHANGES = 1000, IRLS_MAX_REGROUPED = 100 };

typedef struct {
    const irls_node *seeds; /* up to IRLS_MAX_WATCHED; none for the whole graph */
    size_t seed_count;
    bool has_since;
    int64_t since;  /* the one time to try */
    uint32_t limit; /* of `changes`. The rest are results */
    const irls_change
        *changes; /* those of a chance up to IRLS_SIGNIFICANCE, the most surprising first */
    uint32_t count, total;
    uint32_t examined, skipped; /* nodes; the latter have too many records */
    const irls_group_change
        *groups; /* with `since`: those that changed, of the first IRLS_MAX_REGROUPED seeds */
    uint32_t group_count;
} irls_change_report;

/* Without seeds, it refuses a graph of over IRLS_CHANGES_RECORDS records. */
#define IRLS_CHANGES_RECORDS 10000000
irls_status irls_changes(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_change_report *report, irls_error *error);

/* ---- Profiles ---- */

typedef struct {
    const char *groups_path; /* CSV of id,group; a node may be in several groups */
    irls_progress progress;
} irls_learn_options;

typedef struct {
    uint32_t groups;            /* in the file */
    uint32_t groups_used;       /* of three or more, with a link inside; at most 60 */
    uint32_t seeds;             /* members that were asked about */
    uint64_t unknown_ids;       /* rows whose id the graph lacks */
    double f1_before, f1_after; /* of the best-rated candidate, on groups held out of the fit */
    bool learned;               /* if not, the profile changes nothing */
} irls_learn_report;

/* Writes a profile: a few lines of text that name no node. */
irls_status irls_learn(const irls_graph *graph, const irls_learn_options *options,
                       const char *output, irls_learn_report *report, irls_error *error);

typedef struct {
    const char *name;     /* the file's name without folder and extension */
    char fingerprint[17]; /* of its content */
} irls_profile_info;

irls_status irls_profile_open(const char *path, irls_profile **profile, irls_error *error);
void irls_profile_close(irls_profile *profile);
const irls_profile_info *irls_profile_describe(const irls_profile *profile);

/* ---- Benchmarks ---- */

typedef struct {
    const char *name;
    const char *summary;
} irls_network;

/* The networks that irls_generate knows. Returns NULL past the last. */
const irls_network *irls_network_at(size_t index);

/* A cell is a few nodes of a network that are given links or timed records, in some shape. */
typedef struct {
    const char *name;
    const char *summary;
} irls_cell_shape;

/* Returns NULL past the last. */
const irls_cell_shape *irls_cell_shape_at(size_t index);

enum { IRLS_MIN_CELL_SIZE = 4, IRLS_MAX_CELL_SIZE = 100 };

typedef struct {
    uint32_t count;
    const char *shape; /* NULL for each in turn. Timed ones need records, or a graph with times */
    uint32_t size;
} irls_cell_options;

typedef struct {
    const char *name;
    uint32_t nodes; /* 0 for the network's own size; any other keeps degrees and group sizes */
    uint32_t draw;  /* another draw is another random instance */
    irls_progress progress;
    bool records; /* as the demo always does, write PREFIX.records.csv: each edge as 3 to 6 rows */
    /* To plant; a size of 0 is 8. With a count of 0, only the demo at its own size has any. */
    irls_cell_options cells;
} irls_generate_options;

/* Writes PREFIX.edges.tsv and PREFIX.truth.csv, for the demo PREFIX.nodes.csv, and with cells
 * PREFIX.cells.csv, of id,group. Cells add edges and records, and change no others. */
irls_status irls_generate(const irls_generate_options *options, const char *prefix, uint64_t *edges,
                          irls_error *error);

typedef struct {
    const char *truth_path; /* CSV with a header: id, then a group label per layer */
    irls_query query;       /* its method and parameters are used */
    uint32_t seeds;         /* how many to draw, at most */
    uint32_t larger_than;   /* a seed's groups must all have more members than this */
    uint32_t draw;
    bool known_sizes;
    irls_progress progress;
    /* The truth is rows of id,group, as for irls_learn; a file that repeats an id is read so in
     * any case. A seed is asked for as many layers as it has groups. */
    bool overlapping;
} irls_evaluate_options;

#define IRLS_USUAL_SIZES UINT32_MAX /* as larger_than: 18, or 2 for overlapping groups */

enum { IRLS_CALIBRATION_BINS = 5 };

typedef struct {
    uint32_t seeds, layers;
    double f1; /* found layers matched one-to-one to true ones */
    double f1_by_layer[IRLS_MAX_LAYERS];
    double f1_in_order; /* the i-th found against the i-th true */
    double median_ms;
    uint32_t correct_layers;      /* found with an F1 of 0.8 or more */
    uint32_t correct_significant; /* and called significant */
    struct {
        uint64_t members; /* with a score in this fifth of the range, seeds aside */
        uint64_t right;   /* of them, those in the true group that their layer matches best */
        double score_sum;
    } calibration[IRLS_CALIBRATION_BINS];
    double f1_first; /* the first layer against the seed's nearest group */
} irls_evaluation;

/* The paper's protocol: draws seeds by its rule, queries each and averages F1. */
irls_status irls_evaluate(const irls_graph *graph, const irls_evaluate_options *options,
                          irls_evaluation *result, irls_error *error);

typedef struct {
    /* The count is for each shape and size, and 0 is 20. A size of 0 is a ladder from 4 to 16, as
     * far as the graph has five nodes for each member. */
    irls_cell_options cells;
    irls_query query; /* its method, parameters, profile and should_stop are used */
    uint32_t draw;
    irls_progress progress;
} irls_evaluate_cells_options;

#define IRLS_RELIABLE_F1 0.8

enum { IRLS_MAX_CELL_SHAPES = 16, IRLS_MAX_CELL_SIZES = 16 };

typedef struct {
    double found, shown; /* mean F1 of the best layer, and of the best significant one */
} irls_cell_score;

typedef struct {
    const irls_cell_shape *shape;
    irls_cell_score by_size[IRLS_MAX_CELL_SIZES];
    uint32_t reliable_from; /* the size from which `shown` stays at IRLS_RELIABLE_F1; or 0 */
} irls_shape_scores;

typedef struct {
    uint32_t cells; /* of each shape and size */
    uint32_t sizes[IRLS_MAX_CELL_SIZES], size_count;
    irls_shape_scores shapes[IRLS_MAX_CELL_SHAPES];
    uint32_t shape_count;
} irls_cell_evaluation;

/* Plants cells in private copies of the graph, and asks for four layers of a random member of each.
 * It needs room for one copy under TMPDIR, and leaves nothing there. */
irls_status irls_evaluate_cells(const irls_graph *graph, const irls_evaluate_cells_options *options,
                                irls_cell_evaluation *result, irls_error *error);

#ifdef __cplusplus
}
#endif

#endif
