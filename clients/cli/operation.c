#include "operation.h"

#include "base/base.h"
#include "base/clock.h"
#include "crew.h"
#include "operations/text_fields.h"
#include "tables.h"
#include "wire/formats/document.h"
#include "wire/formats/render.h"
#include "wire/value.h"

typedef struct {
    const command *self;
    flag_list flags;
    char **operands;
    bool as_json;
    const irls_profile *profile;
    request asked;
    double started_ms;
    crew helpers;
    irls_progress bar;
} operation_job;

static bool read_names(const char *path, json_t *fields, problem *refusal)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
    if (!file)
        return REFUSE(refusal, PROBLEM_BAD_FIELD, "cannot open %s: %s", path, strerror(errno));
    json_t *names = json_array();
    char *line = NULL;
    for (size_t capacity = 0;
         json_array_size(names) <= IRLS_MAX_WATCHED && getline(&line, &capacity, file) > 0;) {
        line[strcspn(line, "\r\n")] = '\0';
        const char *name = line + (strncmp(line, "\xef\xbb\xbf", 3) ? 0 : 3);
        names = name[0] ? value_append(names, value_text(name)) : names;
    }
    free(line);
    fclose(file);
    return json_object_set_new(fields, "names", names) == 0 || REFUSE_MEMORY(refusal);
}

bool fields_from_flags(json_t *fields, const operation *which, const irls_graph *graph,
                       const flag_list *flags, problem *refusal)
{
    if (!fields)
        return REFUSE_MEMORY(refusal);
    for (size_t i = 0; i < flags->count; i++) {
        const char *value = flags->values[i] ? flags->values[i] : "true";
        char name[128];
        if (strcmp(flags->names[i], "param") != 0) {
            snprintf(name, sizeof name, "%s", flags->names[i]);
        } else if (strchr(value, '=')) {
            snprintf(name, sizeof name, "params.%.*s", (int)strcspn(value, "="), value);
            value = strchr(value, '=') + 1;
        } else {
            return REFUSE(refusal, PROBLEM_BAD_FIELD, "--param takes NAME=VALUE");
        }
        for (char *dash; (dash = strchr(name, '-'));)
            *dash = '_';
        if (!(strcmp(name, "names") ? fields_add_text(fields, which, graph, name, value, refusal)
                                    : read_names(value, fields, refusal)))
            return false;
    }
    return true;
}

int report_problem(const command *self, const problem *refusal)
{
    if (problem_status(refusal->kind) == 400)
        return usage_error(self, "%s", refusal->detail);
    return failure(refusal->detail);
}

int with_profile(const char *profile_path, const irls_profile **profile, const char *graph_path,
                 int (*use)(const irls_graph *graph, void *context), void *context)
{
    irls_profile *opened = NULL;
    irls_error error;
    if (profile_path && irls_profile_open(profile_path, &opened, &error) != IRLS_OK)
        return failure(error.message);
    *profile = opened;
    int status = with_graph(graph_path, use, context);
    irls_profile_close(opened);
    return status;
}

static bool is_overdue(void *context)
{
    const operation_job *job = context;
    return job->asked.timeout_ms && clock_ms() - job->started_ms >= job->asked.timeout_ms;
}

static void spread(void *context, irls_steps *steps, irls_workspace *workspace)
{
    operation_job *job = context;
    crew_spread(&job->helpers, &job->asked.query, steps, workspace);
}

static void show_progress(void *context, uint32_t done, uint32_t total)
{
    const operation_job *job = context;
    job->bar.report(job->bar.context, job->self->name, done, total);
}

static bool parse_request(operation_job *job, const irls_graph *graph, json_t *fields,
                          problem *refusal)
{
    const operation *which = job->self->asks;
    bool ok = fields_from_flags(fields, which, graph, &job->flags, refusal);
    char **operand = job->operands;
    for (const field *each = which->fields; ok && each && each->name; each++)
        ok = !each->is_operand || !*operand ||
             fields_add_text(fields, which, graph, each->name, *operand++, refusal);
    ok = ok && operation_parse(which, fields, graph, job->profile, &job->asked, refusal);
    job->asked.query.should_stop = is_overdue;
    job->asked.query.context = job;
    job->asked.spread = spread;
    job->asked.progress = show_progress;
    job->bar = progress_bar();
    return ok;
}

static bool print_reply(const operation_job *job, operation_run *run, bool as_table)
{
    char *text = operation_reply(job->self->asks, run);
    progress_end();
    if (text && job->self->asks->flags & IS_CACHED)
        text = render_elapsed(run->asked, text, clock_ms() - job->started_ms);
    if (!text)
        return false;
    if (as_table)
        print_answer(run, clock_ms() - job->started_ms);
    else
        fputs(text, stdout);
    free(text);
    return true;
}

static bool print_search(const operation_job *job, operation_run *run)
{
    json_t *page = search_operation.answer(run);
    bool more = json_is_integer(json_object_get(page, "next_offset")), ok = page;
    if (ok && job->as_json)
        ok = print_json(json_pack("{sO sb}", "nodes", json_object_get(page, "nodes"), "more",
                                  more)) == EXIT_SUCCESS;
    else if (ok)
        print_matches(run->graph, page);
    json_decref(page);
    return ok;
}

/* Without a limit, page after page. */
static bool print_records(operation_job *job, operation_run *run, bool has_limit)
{
    bool ok = true;
    job->asked.limit = has_limit ? job->asked.limit : MOST_PER_PAGE;
    for (bool more = true; ok && more; job->asked.offset += job->asked.limit) {
        json_t *page = job->self->asks->answer(run), *record;
        size_t i;
        ok = page && (!is_overdue(job) || RUN_OK(run, IRLS_STOPPED));
        json_array_foreach (json_object_get(page, "records"), i, record)
            if (job->as_json)
                ok = ok && print_json(json_incref(record)) == EXIT_SUCCESS;
            else
                print_record(record);
        more = !has_limit && run->has_more;
        json_decref(page);
    }
    return ok;
}

/* The rows after a CSV's header, whose names may hold line breaks in their quotes. */
static const char *past_header(const char *text)
{
    bool quoted = false;
    for (; *text && (quoted || *text != '\n'); text++)
        quoted ^= *text == '"';
    return text + (*text != '\0');
}

/* Every page under one header, so that a saved file is never silently short. */
static bool print_whole_csv(operation_job *job, operation_run *run)
{
    static const char mark[] = "\xef\xbb\xbf";
    document file;
    if (!document_open(&file))
        return REFUSE_MEMORY(run->failure);
    bool ok = true;
    job->asked.limit = MOST_PER_PAGE;
    for (bool first = true; ok && (first || run->has_more); first = false) {
        char *page = operation_reply(job->self->asks, run);
        ok = page && (!is_overdue(job) || RUN_OK(run, IRLS_STOPPED));
        if (ok)
            fputs(!first ? past_header(page)
                         : page + (strncmp(page, mark, strlen(mark)) ? 0 : strlen(mark)),
                  file.out);
        free(page);
        job->asked.offset += job->asked.limit;
    }
    char *text = document_close(&file, FORMAT_CSV);
    ok = ok && (text || REFUSE_MEMORY(run->failure));
    if (ok)
        fputs(text, stdout);
    free(text);
    return ok;
}

static bool print_change_table(operation_run *run)
{
    json_t *report = changes_operation.answer(run);
    progress_end();
    bool ok = report;
    if (ok)
        print_changes(run, report);
    json_decref(report);
    return ok;
}

/* Six commands have a table, and three of them JSON of their own. --format overrides both. */
static bool print_output(operation_job *job, operation_run *run, const json_t *fields)
{
    const operation *which = job->self->asks;
    bool lists_records = which == &links_operation || which == &records_operation,
         has_limit = json_object_get(fields, "limit");
    if (lists_records && job->asked.format == FORMAT_CSV && !has_limit)
        return print_whole_csv(job, run);
    if (json_object_get(fields, "format"))
        return print_reply(job, run, false);
    if (which == &search_operation)
        return print_search(job, run);
    if (lists_records)
        return print_records(job, run, has_limit);
    if (which == &changes_operation && !job->as_json)
        return print_change_table(run);
    if (which != &graph_operation || job->as_json)
        return print_reply(job, run,
                           which == &communities_operation && !job->as_json &&
                               !(job->asked.include & INCLUDE_EDGES));
    print_info(run->graph);
    return true;
}

static int answer(const irls_graph *graph, void *context)
{
    operation_job *job = context;
    problem refusal = {.kind = PROBLEM_NO_MEMORY, .detail = "out of memory"};
    operation_run run = {graph, irls_workspace_new(), &job->asked, .failure = &refusal};
    json_t *fields = json_object();
    bool ok = run.workspace && parse_request(job, graph, fields, &refusal);
    job->started_ms = clock_ms();
    ok = ok && print_output(job, &run, fields);
    request_free(&job->asked);
    json_decref(fields);
    crew_free(&job->helpers);
    irls_workspace_free(run.workspace);
    return ok ? EXIT_SUCCESS : report_problem(job->self, &refusal);
}

typedef struct {
    char name[32], help[256];
} flag_words;

static flag flag_of(const operation *which, const field *source, flag_words *words, flag_list *list)
{
    static const char *const values[] = {
        [FIELD_COUNT] = "N",         [FIELD_TEXT] = "TEXT",         [FIELD_TIME] = "TIME",
        [FIELD_CHOICE] = "NAME",     [FIELD_CHOICES] = "NAME,NAME", [FIELD_METHOD] = "NAME",
        [FIELD_LAYERS] = "N",        [FIELD_SIZES] = "N,N",         [FIELD_PARAMS] = "NAME=VALUE",
        [FIELD_KINDS] = "KIND,KIND", [FIELD_NAMES] = "FILE",        [FIELD_ID] = "ID",
        [FIELD_SEED] = "ID",         [FIELD_IDS] = "ID,ID",         [FIELD_ZONE] = "ZONE",
        [FIELD_NUMBER] = "N",        [FIELD_WHERE] = "FIELD:VALUE", [FIELD_SAME] = "ID,ID"};
    snprintf(words->name, sizeof words->name, "%s",
             source->type == FIELD_PARAMS ? "param" : source->name);
    for (char *joint; (joint = strchr(words->name, '_'));)
        *joint = '-';
    if (source->choices)
        snprintf(words->help, sizeof words->help, "%s: %s", source->help,
                 source->choices == format_names ? operation_formats(which)
                                                 : field_choices(source, " or ").text);
    else if (source->usual)
        snprintf(words->help, sizeof words->help, "%s: %u to %u (%u)", source->help, source->least,
                 source->most, source->usual);
    else
        snprintf(words->help, sizeof words->help, "%s", source->help);
    return (flag){words->name, values[source->type], words->help, .list = list};
}

static int run_operation(const command *self, int argc, char **argv)
{
    operation_job job = {.self = self};
    const char *profile_path = NULL;
    flag flags[MAX_FLAGS + 1] = {0}, *next = flags;
    flag_words words[MAX_FLAGS];
    const field *each;
    for (size_t i = 0; (each = operation_field(self->asks, i)); i++)
        if (!each->is_operand)
            *next++ = flag_of(self->asks, each, &words[i], &job.flags);
    if (self->asks->flags & USES_PROFILE)
        *next++ =
            (flag){"profile", "FILE", "follow what `irls learn` wrote", .text = &profile_path};
    *next = (flag){"json", NULL, "print JSON", .on = &job.as_json};
    parse_flags(self, flags, argc, argv);
    job.operands = argv + optind + 1;
    return with_profile(profile_path, &job.profile, argv[optind], answer, &job);
}

command operation_command(const operation *which)
{
    int least = 1, most = 1;
    for (const field *each = which->fields; each && each->name; each++) {
        least += each->is_operand && !each->is_optional;
        most += each->is_operand;
    }
    return (command){which->command, which->usage, which->summary, which->examples,
                     least,          most,         run_operation,  which};
}
