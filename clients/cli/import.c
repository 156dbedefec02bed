#include "cli.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>

static bool parse_size(const char *text, uint64_t *bytes)
{
    static const char units[] = "KMGT";
    char *end;
    double size = strtod(text, &end);
    const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit)
        size = ldexp(size, 10 * (int)(unit - units + 1));
    end += unit != NULL;
    if (!(size >= 16 << 20 && size < 1e18) ||
        (*end && strcasecmp(end, "B") != 0 && strcasecmp(end, "iB") != 0))
        return false;
    *bytes = (uint64_t)size;
    return true;
}

static bool parse_character(const char *text, char *character)
{
    static const struct {
        const char *name;
        char character;
    } names[] = {{"tab", '\t'},      {"\\t", '\t'}, {"comma", ','}, {"point", '.'},
                 {"semicolon", ';'}, {"bar", '|'},  {"pipe", '|'},  {"space", ' '}};
    *character =
        text[0] && !text[1] && !strchr("\"\r\n", text[0]) && !(text[0] & 0x80) ? text[0] : 0;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (!strcasecmp(text, names[i].name))
            *character = names[i].character;
    return *character != 0;
}

static const char *const duplicate_rules[] = {"sum", "max", "min", "mean", "error", NULL};

/* The flags whose text is not itself the option. */
typedef struct {
    const char *memory, *separator, *decimal, *duplicates, *date_order;
    bool header, no_header;
} spelled_options;

/* Returns what is wrong, or NULL. */
static const char *apply(const spelled_options *given, irls_import_options *options)
{
    if (given->memory && !parse_size(given->memory, &options->memory_bytes))
        return "--memory needs a size of 16M or more, such as 512M or 4G";
    if (given->separator && !parse_character(given->separator, &options->separator))
        return "--separator needs one character, or tab, comma, semicolon, bar or space";
    if (given->decimal &&
        (!parse_character(given->decimal, &options->decimal) || !strchr(".,", options->decimal)))
        return "--decimal must be point or comma";
    while (given->duplicates &&
           strcmp(duplicate_rules[options->duplicates], given->duplicates) != 0)
        if (!duplicate_rules[++options->duplicates])
            return "--duplicates must be sum, max, min, mean or error";
    if (given->date_order) {
        options->date_order =
            !strcasecmp(given->date_order, "mdy") ? IRLS_DATES_MDY : IRLS_DATES_DMY;
        if (options->date_order == IRLS_DATES_DMY && strcasecmp(given->date_order, "dmy") != 0)
            return "--date-order must be mdy or dmy";
    }
    if (options->no_records && (options->time || options->kind || options->kind_name_count))
        return "--no-records contradicts --time, --kind and --kind-name";
    if (given->header && given->no_header)
        return "--header and --no-header contradict each other";
    if (options->weight && options->ignore_weights)
        return "--weight and --no-weights contradict each other";
    options->header = given->header      ? IRLS_HEADER_YES
                      : given->no_header ? IRLS_HEADER_NO
                                         : IRLS_HEADER_DETECT;
    return NULL;
}

static void print_count(const char *what, uint64_t count)
{
    if (count)
        fprintf(stderr, "  %s: %" PRIu64 "\n", what, count);
}

static void print_report(const char *output, const irls_import_report *report, irls_duplicates rule)
{
    print_message(report->notes);
    fprintf(stderr, "%s: %" PRIu64 " nodes, %" PRIu64 " edges, from %" PRIu64 " rows\n", output,
            report->nodes, report->edges, report->rows + report->skipped_rows);
    print_count("records kept", report->records);
    print_count("records skipped, which the graph had (see --keep-repeats)",
                report->repeated_records);
    print_count("spellings merged into other ids (see --exact-ids)", report->merged_ids);
    print_count("rows suppressed", report->suppressed_rows);
    print_count("nodes erased", report->erased);
    if (report->merged)
        fprintf(stderr, "  repeated pairs merged (%s): %" PRIu64 "\n", duplicate_rules[rule],
                report->merged);
    print_count("self-loops dropped", report->self_loops);
    print_count("zero weights dropped", report->zero_weights);
    print_count("missing ends dropped", report->missing_ends);
    print_count("rows skipped", report->skipped_rows);
    print_count("attribute values replaced by later ones", report->replaced_values);
}

static int run(const command *self, int argc, char **argv)
{
    irls_import_options options = {0};
    spelled_options given = {0};
    const char *output = NULL;
    static flag_list nodes, missing, kind_names, kept, removed;
    bool is_update = !strcmp(self->name, update_command.name);
    const flag flags[] = {
        {"output", "FILE", "the graph file to write", 'o', .text = &output},
        {"nodes", "FILE", "a table of ids, labels and attributes; may be repeated", .list = &nodes},
        {"source", "COLUMN", "one end of an edge, by name or by number from 1",
         .text = &options.source},
        {"target", "COLUMN", "the other end", .text = &options.target},
        {"weight", "COLUMN", "its weight; in GML, GraphML and GEXF, an attribute",
         .text = &options.weight},
        {"no-weights", NULL, "ignore weights: every row counts 1", .on = &options.ignore_weights},
        {"direction", "COLUMN", "which rows go the other way: incoming, credit and the like",
         .text = &options.direction},
        {"time", "COLUMN", "when each row happened; or DATE,TIME for two columns",
         .text = &options.time},
        {"timezone", "ZONE", "of times without one, such as Europe/Berlin or +05:30 (UTC)",
         .text = &options.timezone},
        {"date-order", "ORDER", "mdy or dmy, where dates such as 3/4/2024 do not show it",
         .text = &given.date_order},
        {"kind", "COLUMN", "what kind of link each row is", .text = &options.kind},
        {"kind-name", "NAME", "the kind of all rows; repeat it to name each file's in turn",
         .list = &kind_names},
        {"keep", "COLUMN", "keep it with each record, such as a subject; may be repeated, or all",
         .list = &kept},
        {"no-records", NULL, "keep no times or kinds, only each pair and its weight",
         .on = &options.no_records},
        {"source-type", "NAME", "the ends are two kinds of node: this, such as person,",
         .text = &options.source_type},
        {"target-type", "NAME", "and this, such as event", .text = &options.target_type},
        {"missing", "[ID,ID]", "drop ends with these ids; alone, NULL, Unknown and the like",
         .list = &missing},
        {"clean-ids", NULL, "take =\"...\", .0 and no-break spaces off ids",
         .on = &options.clean_ids},
        {"exact-ids", NULL, "keep apart the spellings of one phone, mailbox or account",
         .on = &options.exact_ids},
        {"country", "CODE", "the calling code of national phone numbers, such as 44",
         .text = &options.country},
        {"suppress", "FILE", "ids, one a line, that are never let in",
         .text = &options.suppress_path},
        {"dry-run", NULL, "show the reading and the first edges, and write nothing",
         .on = &options.dry_run},
        {"node-id", "COLUMN", "the ids in the table of nodes", .text = &options.node_id},
        {"duplicates", "RULE", "for a repeated pair: sum, max, min, mean or error (sum)",
         .text = &given.duplicates},
        {"skip-bad-rows", NULL, "skip and count rows with a bad weight or no id",
         .on = &options.skip_bad_rows},
        {"format", "NAME",
         "edges, matrix, nodes, mtx, pajek, gml, graphml, gexf, json, dl, dot, sif, tgf, mbox, "
         "zeek",
         .text = &options.format},
        {"member", "NAME", "the file of an archive, or the sheet of a workbook",
         .text = &options.member},
        {"separator", "CHAR", "one character, or tab, comma, semicolon, bar or space",
         .text = &given.separator},
        {"encoding", "NAME", "such as utf-8, utf-16le or windows-1251", .text = &options.encoding},
        {"decimal", "MARK", "point or comma", .text = &given.decimal},
        {"header", NULL, "the first row names the columns", .on = &given.header},
        {"no-header", NULL, "the first row is an edge", .on = &given.no_header},
        {"comments", "CHARS", "the characters that start a comment line; '' for none",
         .text = &options.comments},
        {"memory", "SIZE", "stay within this much memory, such as 512M (2G)",
         .text = &given.memory},
        {"max-expansion", "N", "how many times its size a file may unpack to (250)",
         .number = &options.max_expansion},
        {is_update ? "remove" : NULL, "ID", "erase this node and all its records; may be repeated",
         .list = &removed},
        {is_update ? "keep-repeats" : NULL, NULL,
         "also add the timed records that the graph has already", .on = &options.keep_repeats},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    options.kind_names = kind_names.values;
    options.kind_name_count = kind_names.count;
    options.keep = kept.values;
    options.keep_count = kept.count;
    const char *fault =
        output || options.dry_run ? apply(&given, &options) : "name the graph file with -o";
    if (fault)
        return usage_error(self, "%s", fault);
    options.paths = (const char *const *)argv + optind + is_update;
    options.path_count = (size_t)(argc - optind - is_update);
    if (is_update && options.path_count + nodes.count + removed.count == 0 &&
        !options.suppress_path)
        return usage_error(self, "name files to add, --nodes, --remove or --suppress");
    options.more_nodes_paths = nodes.values;
    options.more_nodes_count = nodes.count;
    char joined[4096] = "";
    for (size_t i = 0, used = 0; i < missing.count; i++) {
        used += (size_t)snprintf(joined + used, sizeof joined - used, "%s%s", i ? "," : "",
                                 missing.values[i]);
        if (used >= sizeof joined)
            return usage_error(self, "--missing lists more than %zu bytes", sizeof joined - 1);
        options.missing = joined;
    }
    options.progress = progress_bar();
    irls_import_report report;
    irls_error error;
    irls_update_options update = {argv[optind], options, removed.values, removed.count};
    if ((is_update ? irls_update(&update, output, &report, &error)
                   : irls_import(&options, output, &report, &error)) != IRLS_OK)
        return failure(error.message);
    progress_end();
    print_report(options.dry_run ? "dry run, nothing written" : output, &report,
                 options.duplicates);
    return EXIT_SUCCESS;
}

const command import_command = {
    "import",
    "EDGES... -o FILE.irlg [--nodes FILE]",
    "Make a graph file. Format, compression, encoding and columns are detected",
    "  irls import calls.csv --nodes people.xlsx -o calls.irlg\n"
    "  irls import jan.csv.gz feb.csv.gz --weight duration -o calls.irlg\n"
    "  cut -f 2,3 log.tsv | irls import - -o log.irlg\n",
    1,
    INT_MAX,
    .run = run};

const command update_command = {
    "update",
    "GRAPH.irlg NEW-FILES... -o FILE.irlg [--remove ID]",
    "Add records and attributes to a graph file, or erase someone from it",
    "  irls update calls.irlg today.csv -o calls.irlg\n"
    "  irls update calls.irlg --remove 997 -o calls.irlg\n",
    1,
    INT_MAX,
    .run = run};
