/* irls paths, similar, watchlist and overview. Each prints the JSON of its route. */
#include "query.h"

#include "wire/casework.h"
#include "wire/value.h"

#include <errno.h>
#include <string.h>

typedef struct {
    const command *self;
    const case_question *question;
    flag_list flags;
    const char *profile_path, *names_path;
    const irls_profile *profile;
} case_job;

static void add_field(case_job *job, const char *name, const char *value)
{
    if (job->flags.count == MAX_LISTED)
        exit(usage_error(job->self, "too many flags"));
    job->flags.names[job->flags.count] = name;
    job->flags.values[job->flags.count++] = value;
}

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

static int answer(const irls_graph *graph, void *context)
{
    case_job *job = context;
    problem refusal = {0};
    case_request asked = {
        irls_workspace_new(), graph, {.profile = job->profile}, json_object(), &refusal};
    bool ok = (asked.workspace || REFUSE_MEMORY(&refusal)) &&
              fields_from_flags(asked.fields, graph, &job->flags, &refusal) &&
              (!job->names_path || read_names(job->names_path, asked.fields, &refusal));
    json_t *object = ok ? case_answer(job->question, &asked) : NULL;
    json_decref(asked.fields);
    irls_workspace_free(asked.workspace);
    return object ? print_json(object) : report_problem(job->self, &refusal);
}

#define CASE_FLAGS(job)                                                                            \
    FILTER_FLAGS(&(job).flags),                                                                    \
    {                                                                                              \
        "profile", "FILE", "follow what `irls learn` wrote", .text = &(job).profile_path           \
    }

static int run_paths(const command *self, int argc, char **argv)
{
    case_job job = {.self = self, .question = &paths_question};
    bool directed = false;
    const flag flags[] = {
        {"directed", NULL, "follow direction and rising time, as money does", .on = &directed},
        CASE_FLAGS(job),
        {0}};
    parse_flags(self, flags, argc, argv);
    add_field(&job, "source", argv[optind + 1]);
    add_field(&job, "target", argv[optind + 2]);
    add_field(&job, "directed", directed ? "true" : "false");
    return with_profile(job.profile_path, &job.profile, argv[optind], answer, &job);
}

static int run_similar(const command *self, int argc, char **argv)
{
    case_job job = {.self = self, .question = &similar_question};
    const flag flags[] = {
        {"others-from", "TIME", "the start of the others' period, if it is another",
         .list = &job.flags},
        {"others-to", "TIME", "its end", .list = &job.flags},
        {"limit", "N", "how many to list (10)", .list = &job.flags},
        FILTER_FLAGS(&job.flags),
        {0},
    };
    parse_flags(self, flags, argc, argv);
    add_field(&job, "node", argv[optind + 1]);
    return with_graph(argv[optind], answer, &job);
}

static int run_watchlist(const command *self, int argc, char **argv)
{
    case_job job = {.self = self, .question = &watchlist_question};
    const flag flags[] = {
        {"seeds", "ID,ID", "the suspects", .list = &job.flags},
        {"names", "FILE", "or an id or a name on each line; - is standard input",
         .text = &job.names_path},
        {"limit", "N", "how many of those tied to them to list (100)", .list = &job.flags},
        CASE_FLAGS(job),
        {0},
    };
    parse_flags(self, flags, argc, argv);
    return with_profile(job.profile_path, &job.profile, argv[optind], answer, &job);
}

static int run_overview(const command *self, int argc, char **argv)
{
    case_job job = {.self = self, .question = &overview_question};
    const flag flags[] = {CASE_FLAGS(job), {0}};
    parse_flags(self, flags, argc, argv);
    return with_profile(job.profile_path, &job.profile, argv[optind], answer, &job);
}

const command paths_command = {
    "paths",
    "FILE.irlg ID ID",
    "Show how two nodes are connected, as JSON",
    "  irls paths bank.irlg 997 1024 --directed --kinds payment | jq -c '.paths[].nodes'\n",
    3,
    3,
    run_paths};

const command similar_command = {
    "similar",
    "FILE.irlg ID",
    "List the nodes with much the same contacts, as JSON",
    "  irls similar calls.irlg 997 --to 2024-03-01 --others-from 2024-03-01\n",
    2,
    2,
    run_similar};

const command watchlist_command = {
    "watchlist",
    "FILE.irlg --seeds ID,ID",
    "Find what ties a list of suspects together, as JSON",
    "  irls watchlist calls.irlg --names suspects.txt | jq '.shared[:5]'\n",
    1,
    1,
    run_watchlist};

const command overview_command = {
    "overview",
    "FILE.irlg",
    "List all groups of a graph of up to 500 nodes, as JSON",
    "  irls overview gang.irlg | jq -c '.groups[] | [.members[].id]'\n",
    1,
    1,
    run_overview};
