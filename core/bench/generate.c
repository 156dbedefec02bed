/* Writes the files of a synthetic network. */
#include "base/base.h"
#include "base/calendar.h"
#include "base/file.h"
#include "bench/generator.h"

#include <fcntl.h>
#include <unistd.h>

enum { LEAST_NODES = 100 };

static void write_id(const generator *job, uint32_t node)
{
    if (job->recipe->is_town) {
        fputs(town_person(node).id, job->out);
        return;
    }
    char digits[10], *first = digits + sizeof digits; /* fprintf would triple the time */
    do
        *--first = (char)('0' + node % 10);
    while (node /= 10);
    fwrite_unlocked(first, 1, (size_t)(digits + sizeof digits - first), job->out);
}

/* Colleagues mail and call in office hours, a ring pays and calls on Saturday nights, and all
 * others call or text at any time of day. */
static const struct habit {
    const char *kinds[2];
    uint32_t first_day, days, first_hour, hours;
} habits[] = {{{"mail", "call"}, 0, 5, 8, 10},
              {{"payment", "call"}, 5, 1, 20, 4},
              {{"text", "call"}, 0, 7, 7, 16}};
static const struct habit *const any_time = &habits[2];

/* In the thirteen weeks from Monday, 1 January 2024. */
static int64_t draw_time(const struct habit *habit, random_source *random)
{
    uint32_t week = random_below(random, 13);
    uint32_t day = 19723 + 7 * week + habit->first_day + random_below(random, habit->days);
    uint32_t second = 3600 * habit->first_hour + random_below(random, 3600 * habit->hours);
    return day * MS_PER_DAY + second * 1000LL;
}

/* Timed cells keep the hours of those who are neither at work nor in a ring. */
static void set_tempo(generator *job)
{
    random_source own = {job->salt};
    job->tempo = (record_tempo){.tick = 1000, .pace = MS_PER_HOUR / 12};
    for (size_t i = 0; i < TEMPO_SAMPLES; i++)
        job->tempo.times[i] = draw_time(any_time, &own);
    tempo_sort_times(&job->tempo);
}

static void write_record(generator *job, uint32_t from, uint32_t to, int64_t time, const char *kind)
{
    write_id(job, from);
    putc_unlocked(',', job->out);
    write_id(job, to);
    fprintf(job->out, ",%s,%s\n", irls_time_format(time).text, kind);
}

static void write_records(generator *job, uint32_t a, uint32_t b, uint32_t layer)
{
    /* A source of its own, so that the edges are those of the plain list. */
    random_source own = {random_mix(job->salt ^ ((uint64_t)a << 32 | b))};
    for (uint32_t left = 3 + random_below(&own, 4); left > 0; left--) {
        const struct habit *habit = layer < job->layer_count && random_below(&own, 10) > 0
                                        ? &habits[MIN(layer, 1)]
                                        : any_time;
        int64_t time = draw_time(habit, &own);
        bool outward = random_below(&own, 2);
        write_record(job, outward ? a : b, outward ? b : a, time,
                     habit->kinds[random_below(&own, 2)]);
    }
}

static void write_edge(generator *job, uint32_t a, uint32_t b, uint32_t layer,
                       random_source *weights)
{
    job->edges++;
    if (job->as_records) {
        write_records(job, a, b, layer);
        return;
    }
    write_id(job, a);
    putc_unlocked('\t', job->out);
    write_id(job, b);
    if (job->recipe->count_weights)
        fprintf(job->out, "\t%.0f", layers_draw_weight(weights));
    putc_unlocked('\n', job->out);
}

static void write_network_edge(generator *job, uint32_t a, uint32_t b, uint32_t layer)
{
    generated_cells_note(job, a, b);
    write_edge(job, a, b, layer, &job->random);
}

static void write_cell_row(generator *job, const cell_row *row, bool is_new)
{
    if (job->as_records && row->time != IRLS_NO_TIME)
        write_record(job, row->a, row->b, row->time, "call");
    else if (is_new)
        write_edge(job, row->a, row->b, job->layer_count, &job->cell_random);
}

static void write_edges(generator *job)
{
    job->edges = 0;
    if (job->as_records)
        fputs("source,target,time,kind\n", job->out);
    layers_visit_edges(job, write_network_edge);
    generated_cells_visit_rows(job, write_cell_row);
}

static void write_cells(generator *job)
{
    fputs("id,group\n", job->out);
    for (uint32_t i = 0; i < job->cells.count; i++) {
        const planted_cell *cell = &job->cells.cells[i];
        for (uint32_t place = 0; place < cell->size; place++) {
            write_id(job, cell->members[place]);
            fprintf(job->out, ",%s-%u\n", cell->recipe->about.name, i + 1);
        }
    }
}

static void write_truth(generator *job)
{
    fputs("id", job->out);
    for (uint32_t i = 0; i < job->layer_count; i++)
        fprintf(job->out, ",layer%u", i + 1);
    for (uint32_t node = 0; node < job->nodes; node++) {
        fputc('\n', job->out);
        write_id(job, node);
        for (uint32_t i = 0; i < job->layer_count; i++)
            fprintf(job->out, ",%u", job->layers[i].group[node]);
    }
    fputc('\n', job->out);
}

/* What a town's records would show: workplaces, but not the rings. */
static void write_people(generator *job)
{
    static const char *const trades[] = {"Bakery", "Brewery", "Clinic", "Foundry", "Harbour",
                                         "Hotel",  "Library", "Mill",   "School"};
    static const char *const quarters[] = {"North", "East", "South", "West", "Old Town"};
    fputs("id,label,workplace,quarter\n", job->out);
    for (uint32_t node = 0; node < job->nodes; node++) {
        townsperson person = town_person(node);
        uint32_t workplace = job->layers[0].group[node];
        fprintf(job->out, "%s,%s,%s %zu,%s\n", person.id, person.label,
                trades[workplace % COUNT_OF(trades)], workplace / COUNT_OF(trades) + 1,
                quarters[random_below(&job->random, COUNT_OF(quarters))]);
    }
}

static irls_status write_file(generator *job, const char *prefix, const char *suffix,
                              void (*write)(generator *), irls_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s%s", prefix, suffix);
    draft_file file;
    irls_status status = draft_open(&file, path, error);
    if (status == IRLS_OK) {
        job->out = file.stream;
        write(job);
        status = draft_publish(&file, error);
    }
    draft_close(&file);
    return status;
}

/* Through a stream of its own, which leaves the program's as it was. */
static irls_status pipe_edges(generator *job, irls_error *error)
{
    char space[1 << 16];
    int descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    job->out = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!job->out) {
        error_format(error, "cannot write standard output: %s", strerror(errno));
        if (descriptor >= 0)
            close(descriptor);
        return IRLS_IO;
    }
    setvbuf(job->out, space, _IOFBF, sizeof space);
    write_edges(job);
    bool failed = ferror(job->out);
    return fclose(job->out) != 0 || failed ? FAIL_ERRNO(error, "write", "standard output")
                                           : IRLS_OK;
}

static irls_status write_network(generator *job, irls_cell_options cells, arena *memory,
                                 const char *prefix, irls_error *error)
{
    if (!layers_plant(job, memory))
        return FAIL_MEMORY(error);
    set_tempo(job);
    TRY(generated_cells_plant(job, cells, memory, error));
    if (!strcmp(prefix, "-"))
        return pipe_edges(job, error);
    random_source start = job->random;
    if (job->as_records)
        TRY(write_file(job, prefix, ".records.csv", write_edges, error));
    job->as_records = false;
    job->random = start;
    TRY(write_file(job, prefix, ".edges.tsv", write_edges, error));
    TRY(write_file(job, prefix, ".truth.csv", write_truth, error));
    if (job->cells.count > 0)
        TRY(write_file(job, prefix, ".cells.csv", write_cells, error));
    return job->recipe->is_town ? write_file(job, prefix, ".nodes.csv", write_people, error)
                                : IRLS_OK;
}

irls_status irls_generate(const irls_generate_options *options, const char *prefix, uint64_t *edges,
                          irls_error *error)
{
    const network_recipe *recipe = network_recipe_named(options->name);
    if (!recipe)
        return FAIL(error, IRLS_BAD_INPUT, "there is no network named \"%s\"", options->name);
    generator job = {.recipe = recipe,
                     .nodes = options->nodes ? options->nodes : recipe->nodes,
                     .random = {random_mix(options->draw)},
                     .progress = &options->progress,
                     .as_records = recipe->is_town || options->records};
    if (job.nodes < LEAST_NODES || job.nodes == NO_NODE)
        return FAIL(error, IRLS_BAD_INPUT, "a network has from %d to %u nodes", LEAST_NODES,
                    NO_NODE - 1);
    job.salt = random_bits(&job.random);
    arena memory = {0};
    irls_status status = write_network(&job, options->cells, &memory, prefix, error);
    arena_free(&memory);
    *edges = job.edges;
    return status;
}
