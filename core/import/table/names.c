#include "import/table/names.h"

#include "base/base.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char text[48];
} plain_name;

/* Names of one family go together: "source" beside "caller" and "callee" is not an end. */
static const struct {
    const char *sources, *targets;
} families[] = {
    {"source src", "target dst dest destination tgt trg sink"},
    {"from", "to"},
    {"caller calling callfrom originating",
     "callee called callto dialed dialled receiver recipient terminating"},
    {"sender", "recipient receiver"},
    {"start", "end"},
    {"origin", "destination dest"},
    {"anumber aparty", "bnumber bparty"},
    {"ego", "alter"},
    {"payer", "payee"},
    {"follower", "followee followed"},
};

/* What may follow such a name, the surest first. */
static const char *const endings[] = {
    "",       "id",    "nodeid",  "node",    "number", "no",   "party",  "partynumber",
    "msisdn", "phone", "account", "address", "email",  "user", "userid", "name"};

/* Lower-case letters and digits. In "name:type" the name counts, unless the type is a role. */
static plain_name plain(const char *name)
{
    const char *colon = strchr(name, ':');
    if (colon && (colon == name || !strncmp(colon, ":START_ID", 9) ||
                  !strncmp(colon, ":END_ID", 7) || !strncmp(colon, ":ID", 3)))
        name = colon + 1;
    plain_name result = {0};
    if (colon && colon > name && strchr("'\"", colon[-1])) /* networkx's {'weight': 2} */
        return result;
    for (size_t length = 0;
         *name && *name != ':' && *name != '(' && length + 1 < sizeof result.text; name++)
        if (isalnum((unsigned char)*name) || *name & 0x80)
            result.text[length++] = (char)tolower((unsigned char)*name);
    return result;
}

/* The first `length` letters among the words of a list: 100 for its first word, less for later. */
static int rank_among(const char *words, const char *name, size_t length)
{
    for (int rank = 100; *words; rank--) {
        size_t size = strcspn(words, " ");
        if (size == length && !strncmp(words, name, length))
            return rank;
        words += size + (words[size] == ' ');
    }
    return 0;
}

static int rank_end(const char *words, const char *name)
{
    plain_name key = plain(name);
    size_t length = strlen(key.text);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        size_t tail = strlen(endings[i]);
        if (tail < length && !strcmp(key.text + length - tail, endings[i]) &&
            rank_among(words, key.text, length - tail))
            return (int)(COUNT_OF(endings) - i);
    }
    return 0;
}

static size_t best_end(const record *row, const char *words, bool *tied)
{
    size_t best = NO_COLUMN;
    int highest = 0;
    for (size_t i = 0; i < row->count; i++) {
        int rank = rank_end(words, row->fields[i]);
        if (rank && rank >= highest)
            *tied = rank == highest;
        if (rank > highest) {
            highest = rank;
            best = i;
        }
    }
    return best;
}

bool names_edge_ends(const record *row, end_columns *columns)
{
    enum { MOST_COLUMNS = 1000 };
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(families) && row->count <= MOST_COLUMNS; i++) {
        bool source_tied = false, target_tied = false;
        size_t source = best_end(row, families[i].sources, &source_tied);
        size_t target = best_end(row, families[i].targets, &target_tied);
        /* Beside other ends, "start" and "end" are times. */
        if (source == NO_COLUMN || target == NO_COLUMN ||
            (found && !strcmp(families[i].sources, "start")))
            continue;
        if (found)
            columns->ambiguous |= source != columns->source || target != columns->target;
        else
            *columns = (end_columns){source, target, source_tied || target_tied};
        found = true;
    }
    return found;
}

bool names_any_end(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (rank_end(families[i].sources, name) || rank_end(families[i].targets, name))
            return true;
    return false;
}

bool names_numbered_pair(const char *first, const char *second)
{
    static const char stems[] = "node nodeid id vertex user userid person actor name character "
                                "protein gene author member entity";
    plain_name a = plain(first), b = plain(second);
    size_t length = strlen(a.text);
    if (length < 2 || length != strlen(b.text) || strncmp(a.text, b.text, length - 1) != 0)
        return false;
    char last = a.text[length - 1];
    return (last == '1' || last == 'a') && b.text[length - 1] == last + 1 &&
           rank_among(stems, a.text, length - 1);
}

static int rank_name(const char *words, const char *name)
{
    plain_name key = plain(name);
    return rank_among(words, key.text, strlen(key.text));
}

int names_weight(const char *name)
{
    return rank_name("weight weights edgeweight wt w strength count calls callcount numcalls "
                     "frequency freq value",
                     name);
}

int names_node_id(const char *name)
{
    return rank_name("id nodeid node vertex key", name);
}

int names_total(const char *name)
{
    return rank_name("total totals grandtotal sum", name);
}

int names_given_name(const char *name)
{
    return rank_name("firstname givenname forename", name);
}

int names_family_name(const char *name)
{
    return rank_name("lastname familyname surname", name);
}

/* Neo4j's ":LABEL" is a kind of node, and not its name. */
int names_own_label(const char *name)
{
    return name[0] == ':' || strstr(name, ":LABEL")
               ? 0
               : rank_name("label name fullname displayname", name);
}

int names_label(const char *name)
{
    if (names_given_name(name) || names_family_name(name) || rank_name("middlename", name))
        return 0;
    int rank = names_own_label(name);
    if (rank)
        return rank;
    plain_name key = plain(name);
    if (!strcmp(key.text, "title"))
        return 2;
    size_t length = strlen(key.text);
    return length > 4 && !strcmp(key.text + length - 4, "name");
}

size_t names_best(const record *row, int (*rank)(const char *name))
{
    size_t best = NO_COLUMN;
    for (size_t i = 0; i < row->count; i++)
        if (rank(row->fields[i]) > (best == NO_COLUMN ? 0 : rank(row->fields[best])))
            best = i;
    return best;
}

size_t names_find(const record *header, size_t width, const char *wanted)
{
    for (size_t i = 0; header && i < header->count; i++)
        if (!strcasecmp(header->fields[i], wanted))
            return i;
    char *end;
    unsigned long number = strtoul(wanted, &end, 10);
    if (!*end)
        return number >= 1 && number <= width ? number - 1 : NO_COLUMN;
    for (size_t i = 0; header && i < header->count; i++)
        if (!strcmp(plain(header->fields[i]).text, plain(wanted).text))
            return i;
    return NO_COLUMN;
}

void names_id_space(const char *name, char *prefix, size_t capacity)
{
    const char *space = strstr(name, "ID(");
    prefix[0] = '\0';
    if (space)
        snprintf(prefix, capacity, "%.*s:", (int)strcspn(space + 3, ")"), space + 3);
}
