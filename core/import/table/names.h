/* What columns are usually called. Case, spaces, punctuation and Neo4j's ":type" do not matter. */
#ifndef IRLS_NAMES_H
#define IRLS_NAMES_H

#include "import/table/record.h"

#define NO_COLUMN SIZE_MAX

/* A name in digits and lower-case letters without accents. */
typedef struct {
    char text[48];
} plain_name;

plain_name names_plain(const char *name);

/* The same without an ending such as "id" or "name": "person" for "Person ID". */
plain_name names_stem(const char *name);

/* The first `length` letters among the words of a list: 100 for its first word, less for later,
 * and 0 if they are not. Only case is ignored. */
int names_rank_among(const char *words, const char *name, size_t length);
bool names_among(const char *words, const char *name);

/* Whether any word of the list is a part of the name. */
bool names_hold(const char *words, const char *name);

/* These rank a name: the higher the surer, and 0 for no match. */
int names_weight(const char *name);
int names_node_id(const char *name);
int names_total(const char *name);
int names_given_name(const char *name);
int names_family_name(const char *name);
int names_own_label(const char *name);
int names_label(const char *name); /* also "title", and such as "company_name" */

int names_kind(const char *name);

enum { NAMED_IN_PART = 1, NAMED_OUTRIGHT };
int names_time(const char *name);

bool names_other_time(const char *name); /* an end, a birth or an update: not when it happened */
bool names_amount(const char *name);     /* a weight, a sum of money or a duration */
bool names_detail(const char *name);     /* a device, a place or a remark */
bool names_report_time(const char *name);
bool names_clerical_time(const char *name); /* of a report, a bill or a registration */
bool names_event_time(const char *name);
bool names_zone(const char *name);
bool names_duration(const char *name);
bool names_money(const char *name);
bool names_balance(const char *name);
bool names_debit(const char *name);
bool names_credit(const char *name);
bool names_currency(const char *name);
int names_direction(const char *name);
bool names_other_party(const char *name); /* on someone's bill or statement */
bool names_equipment(const char *name);   /* of a telephone network */
bool names_row_id(const char *name);
bool names_recipients(const char *name);
bool names_copies(const char *name); /* Cc or Bcc */

/* Equal for names of one kind of node, such as "suspect" and "member_id"; 0 for any other. */
int names_node_kind(const char *name);
bool names_two_kinds(const char *first, const char *second);
/* Such as "x_id" and "y_id", unless both are known for one kind. */
bool names_may_be_two_kinds(const char *first, const char *second);

/* The column that ranks highest, or NO_COLUMN. */
size_t names_best(const record *row, int (*rank)(const char *name));

/* A column by its name, or by its number from 1; NO_COLUMN if there is none. `header` may be NULL.
 */
size_t names_find(const record *header, size_t width, const char *wanted);

/* Neo4j's id space in ":START_ID(Person)", as the prefix "Person:"; empty if there is none. */
void names_id_space(const char *name, char *prefix, size_t capacity);

#endif
