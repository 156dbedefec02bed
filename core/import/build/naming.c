#include "import/build/naming.h"

#include "base/base.h"
#include "graph/graph.h"
#include "graph/identifier.h"
#include "import/build/identity.h"
#include "import/bytes/text.h"
#include "import/table/ids.h"
#include "import/table/spelling.h"

#include <stdlib.h>
#include <unistd.h>

#define EXACT_RULE "exact"

enum { SHOWN_SPELLINGS = 3 };

typedef struct {
    builder *build;
    naming *names;
    bool is_exact;
    unsigned country;
    uint32_t earlier_nodes, read_ids; /* the ids after those read come from no file of rows */
    buffer listed;                    /* uint32_t: the ids of --suppress */
    identities sets;
} namer;

static unsigned parse_country(const char *code)
{
    code += code[0] == '+' ? 1 : strncmp(code, "00", 2) ? 0 : 2;
    size_t length = strspn(code, "0123456789");
    char padded[8];
    snprintf(padded, sizeof padded, "%.3s000", code);
    return !code[length] && code[0] > '0' && identifier_country_digits(padded) == length
               ? (unsigned)strtoul(code, NULL, 10)
               : 0;
}

irls_status naming_check_options(builder *build)
{
    const char *given = build->options->country, *list = build->options->suppress_path,
               *kept = build->earlier ? build->earlier->id_rule : "";
    unsigned country = parse_country(given ? given : kept);
    if (given && !country)
        return FAIL(build->error, IRLS_BAD_INPUT,
                    "--country: \"%.40s\" is no calling code, such as 1, 44 or 353", given);
    if (parse_country(kept) && parse_country(kept) != country)
        return FAIL(build->error, IRLS_BAD_INPUT,
                    "--country: the graph's national numbers are those of +%s; write another "
                    "country's with their calling code",
                    kept);
    /* Not opened, since a pipe can be read only once. */
    if (list && strcmp(list, "-") != 0 && access(list, R_OK) != 0)
        return FAIL_ERRNO(build->error, "open", list);
    return IRLS_OK;
}

static void choose_rule(namer *job)
{
    builder *build = job->build;
    const char *given = build->options->country,
               *kept = build->earlier ? build->earlier->id_rule : "";
    bool was_exact = !strcmp(kept, EXACT_RULE);
    job->is_exact = was_exact || build->options->exact_ids;
    job->country = parse_country(given ? given : kept);
    if (build->earlier ? was_exact : job->is_exact)
        snprintf(job->names->rule, sizeof job->names->rule, EXACT_RULE);
    else if (job->country)
        snprintf(job->names->rule, sizeof job->names->rule, "%u", job->country % 1000);
    if (kept[0])
        builder_note(build, "ids are read as the graph's were: %s%s",
                     was_exact ? "--exact-ids" : "--country ", was_exact ? "" : kept);
}

static irls_status add_id(builder *build, const char *id, uint32_t *number)
{
    return interner_add(&build->ids, id, number) ? builder_check_memory(build, 0)
                                                 : FAIL_MEMORY(build->error);
}

static irls_status list_id(namer *job, const char *id)
{
    uint32_t number;
    TRY(add_id(job->build, id, &number));
    return builder_hold(job->build, &job->listed, &number, sizeof number);
}

static irls_status list_lines(namer *job, text *lines)
{
    for (char *line, clean[MAX_ID_BYTES + 1];;) {
        TRY(text_line(lines, &line));
        if (!line)
            return IRLS_OK;
        line += strspn(line, " \t");
        size_t length = strlen(line);
        while (length > 0 && strchr(" \t", line[length - 1]))
            line[--length] = '\0';
        if (length > 0)
            TRY(list_id(job, line));
        /* A list may have been through a spreadsheet. */
        if (id_clean(line, clean, sizeof clean))
            TRY(list_id(job, clean));
        if (length > 2 && line[0] == '"' && line[length - 1] == '"') {
            line[length - 1] = '\0';
            TRY(list_id(job, line + 1));
        }
    }
}

/* They become ids like any other, so that each of their spellings is found. */
static irls_status list_suppressed(namer *job)
{
    builder *build = job->build;
    input source;
    bool has_file = false;
    irls_status status = input_open(&source, build->options->suppress_path,
                                    build->options->max_expansion, build->error);
    while (status == IRLS_OK && (status = input_next(&source, &has_file)) == IRLS_OK && has_file) {
        text lines;
        status = text_open(&lines, &source, NULL, NULL);
        if (status == IRLS_OK)
            status = list_lines(job, &lines);
        text_close(&lines);
    }
    input_close(&source);
    return status;
}

/* In a graph with types of node, caller:+447700900123 is that phone too. */
static irls_status add_untyped(namer *job, buffer *pairs)
{
    builder *build = job->build;
    for (uint32_t id = 0; id < job->read_ids; id++) {
        char key[SPELLING_KEY_BYTES], rest[SPELLING_KEY_BYTES];
        const char *colon = strchr(interner_text(&build->ids, id), ':');
        uint32_t pair[2] = {id};
        if (!colon || !spelling_key(colon + 1, key))
            continue;
        snprintf(rest, sizeof rest, "%s", colon + 1);
        TRY(add_id(build, rest, &pair[1]));
        TRY(builder_hold(build, pairs, pair, sizeof pair));
    }
    return IRLS_OK;
}

/* The international form first, then the shortest, then the one in lower case. */
static bool is_better_name(const namer *job, uint32_t a, uint32_t b)
{
    if ((a < job->earlier_nodes) != (b < job->earlier_nodes))
        return a < job->earlier_nodes;
    const char *x = interner_text(&job->build->ids, a), *y = interner_text(&job->build->ids, b);
    if ((x[0] == '+') != (y[0] == '+'))
        return x[0] == '+';
    return strlen(x) != strlen(y) ? strlen(x) < strlen(y) : strcmp(x, y) > 0;
}

static uint32_t earlier_spelling(const builder *build, uint64_t index)
{
    uint32_t id;
    interner_find(&build->ids, graph_string(build->earlier, &build->earlier->spellings, index),
                  &id);
    return id;
}

/* An update may give a node more spellings, but never renames one or makes one of two. */
static void choose_names(namer *job, uint64_t earlier_spellings)
{
    builder *build = job->build;
    uint32_t *nodes = job->names->nodes;
    for (uint32_t id = 0; id < job->read_ids; id++) {
        uint32_t first = identities_set_of(&job->sets, id);
        if (first == id || is_better_name(job, id, nodes[first]))
            nodes[first] = id;
    }
    for (uint32_t id = build->ids.count; id-- > 0;)
        nodes[id] = id >= job->read_ids ? SUPPRESSED_NODE
                    : id < job->earlier_nodes || job->is_exact
                        ? id
                        : nodes[identities_set_of(&job->sets, id)];
    for (uint64_t i = 0; i < earlier_spellings; i++)
        nodes[earlier_spelling(build, i)] = build->earlier->spelling_nodes[i];
}

static irls_status suppress_sets(namer *job, const buffer *untyped, bool *is_listed)
{
    builder *build = job->build;
    identities *sets = &job->sets;
    const uint32_t *listed = (const uint32_t *)job->listed.bytes,
                   *doubtful = (const uint32_t *)sets->doubtful.bytes,
                   *pairs = (const uint32_t *)untyped->bytes;
    for (size_t i = 0; i < job->listed.length / sizeof *listed; i++)
        is_listed[identities_set_of(sets, listed[i])] = true;
    for (size_t i = 0; i < sets->doubtful.length / sizeof *doubtful; i += 2)
        if (is_listed[identities_set_of(sets, doubtful[i])] !=
            is_listed[identities_set_of(sets, doubtful[i + 1])])
            return FAIL(build->error, IRLS_BAD_INPUT,
                        "--suppress: %s may or may not be %s; say whose national numbers these "
                        "are with --country",
                        identities_text(sets, doubtful[i]), identities_text(sets, doubtful[i + 1]));
    for (size_t i = 0; i < untyped->length / sizeof *pairs; i += 2)
        is_listed[identities_set_of(sets, pairs[i])] |=
            is_listed[identities_set_of(sets, pairs[i + 1])];
    for (uint32_t id = 0; id < job->read_ids; id++)
        if (is_listed[identities_set_of(sets, id)])
            job->names->nodes[id] = SUPPRESSED_NODE;
    return IRLS_OK;
}

static void report_merges(namer *job)
{
    builder *build = job->build;
    const uint32_t *nodes = job->names->nodes, *doubtful = (uint32_t *)job->sets.doubtful.bytes;
    for (uint32_t id = 0; id < job->read_ids; id++) {
        const char *spelling = interner_text(&build->ids, id);
        job->names->changes_rows |= nodes[id] != id;
        if (nodes[id] == id || nodes[id] == SUPPRESSED_NODE ||
            builder_has_erased(build, nodes[id]) ||
            (build->earlier && irls_graph_find(build->earlier, spelling, &(irls_node){0})))
            continue;
        if (build->report->merged_ids++ < SHOWN_SPELLINGS)
            builder_note(build, "merged: \"%.100s\" is taken for \"%.100s\"", spelling,
                         interner_text(&build->ids, nodes[id]));
    }
    if (build->report->merged_ids && job->sets.country && !job->country)
        builder_note(build, "national numbers are taken for those of +%u (see --country)",
                     job->sets.country);
    if (doubtful && !job->is_exact)
        builder_warn(build,
                     "%s may be %s, but the country of national numbers is unclear, so they are "
                     "kept apart; give its calling code with --country",
                     identities_text(&job->sets, doubtful[0]),
                     identities_text(&job->sets, doubtful[1]));
}

static irls_status decide(namer *job, buffer *untyped)
{
    builder *build = job->build;
    const irls_graph *old = build->earlier;
    uint64_t earlier_spellings = old ? old->spellings.count : 0;
    choose_rule(job);
    for (uint64_t i = 0; i < earlier_spellings; i++)
        TRY(add_id(build, graph_string(old, &old->spellings, i), &(uint32_t){0}));
    job->earlier_nodes = old ? (uint32_t)old->header.nodes : 0;
    job->read_ids = build->ids.count;
    if (build->options->suppress_path) {
        TRY(list_suppressed(job));
        TRY(add_untyped(job, untyped));
    }
    TRY(identities_find(&job->sets, build, job->country));
    for (uint64_t i = 0; i < earlier_spellings; i++)
        identities_join(&job->sets, earlier_spelling(build, i), old->spelling_nodes[i]);
    job->names->nodes = calloc((size_t)build->ids.count + 1, sizeof(uint32_t));
    if (!job->names->nodes)
        return FAIL_MEMORY(build->error);
    choose_names(job, earlier_spellings);
    if (job->listed.length > 0) {
        bool *is_listed = calloc(job->sets.parents.length / sizeof(uint32_t), sizeof *is_listed);
        irls_status status =
            is_listed ? suppress_sets(job, untyped, is_listed) : FAIL_MEMORY(build->error);
        free(is_listed);
        TRY(status);
    }
    report_merges(job);
    return IRLS_OK;
}

irls_status naming_decide(builder *build, naming *names)
{
    namer job = {.build = build, .names = names};
    buffer untyped = {0}; /* pairs of uint32_t: an id with a type in front, and without */
    irls_status status = decide(&job, &untyped);
    identities_free(&job.sets);
    buffer_free(&job.listed);
    buffer_free(&untyped);
    return status;
}

irls_status naming_write(const builder *build, const naming *names, const buffer *spellings,
                         const uint32_t *order, uint32_t nodes, graph_writer *writer)
{
    const uint32_t *ids = (const uint32_t *)spellings->bytes;
    size_t count = spellings->length / sizeof *ids;
    TRY(writer_append_setting(writer, SECTION_ID_RULE, names->rule[0] ? names->rule : NULL));
    TRY(writer_append_strings(writer, SECTION_SPELLINGS, count, sorted_string_at,
                              &(sorted_strings){&build->ids, ids}));
    uint32_t *numbers = calloc(count ? build->ids.count : 1, sizeof *numbers);
    if (!numbers)
        return FAIL_MEMORY(build->error);
    for (uint32_t node = 0; count > 0 && node < nodes; node++)
        numbers[order[node]] = node;
    irls_status status = IRLS_OK;
    for (size_t i = 0; i < count && status == IRLS_OK; i++)
        status = writer_append(writer, SECTION_SPELLING_NODES, &numbers[names->nodes[ids[i]]],
                               sizeof *numbers);
    free(numbers);
    return status;
}
