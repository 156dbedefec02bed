/* From files to a graph. */
#include "base/base.h"
#include "import/format.h"

#include <stdlib.h>
#include <sys/stat.h>

static irls_status read_path(builder *graph, const char *path, const format *kind)
{
    struct stat in, out;
    if (stat(path, &in) == 0 && stat(graph->output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino)
        return FAIL(graph->error, IRLS_BAD_INPUT, "%s is both an input and the output", path);
    input source;
    irls_status status = input_open(&source, path, graph->options->max_expansion, graph->error);
    graph->file = source.name;
    graph->line = 0;
    builder_note(graph, "%s", source.name);
    if (status == IRLS_OK)
        status = read_members(graph, &source, kind);
    input_close(&source);
    return status;
}

/* `-o *.csv` must not cost anyone a data file. A damaged graph can still be replaced. */
static irls_status check_output(builder *graph)
{
    const char *ending = strrchr(graph->output, '.');
    struct stat existing;
    if (stat(graph->output, &existing) != 0 || !S_ISREG(existing.st_mode) ||
        existing.st_size == 0 || (ending && !strcmp(ending, ".irlg")))
        return IRLS_OK;
    char magic[sizeof FORMAT_MAGIC] = "";
    FILE *file = fopen(graph->output, "re");
    bool is_graph = file && fread(magic, sizeof magic - 1, 1, file) && !strcmp(magic, FORMAT_MAGIC);
    if (file)
        fclose(file);
    return is_graph ? IRLS_OK
                    : FAIL(graph->error, IRLS_BAD_INPUT,
                           "%s is no graph file, and would be replaced; remove it or name another "
                           "output",
                           graph->output);
}

static irls_status read_all(builder *graph)
{
    const irls_import_options *options = graph->options;
    const format *kind = NULL, *nodes;
    if (options->format)
        TRY(format_named(graph, options->format, &kind));
    TRY(format_named(graph, "nodes", &nodes));
    for (size_t i = 0; i < options->path_count; i++)
        TRY(read_path(graph, options->paths[i], kind));
    TRY(builder_settle_types(graph));
    if (options->nodes_path)
        TRY(read_path(graph, options->nodes_path, nodes));
    for (size_t i = 0; i < options->more_nodes_count; i++)
        TRY(read_path(graph, options->more_nodes_paths[i], nodes));
    if (graph->ids.count == 0)
        return FAIL(graph->error, IRLS_BAD_INPUT, "%s: there are no edges and no nodes",
                    graph->file ? graph->file : "no input");
    return builder_finish(graph);
}

irls_status irls_import(const irls_import_options *options, const char *output,
                        irls_import_report *report, irls_error *error)
{
    builder graph;
    *report = (irls_import_report){0};
    /* Scratch files need a folder, and have no name in it. */
    char elsewhere[PATH_MAX];
    if (options->dry_run) {
        const char *folder = getenv("TMPDIR");
        snprintf(elsewhere, sizeof elsewhere, "%s/irls-dry-run.irlg",
                 folder && folder[0] ? folder : "/tmp");
        output = elsewhere;
    }
    irls_status status = builder_open(&graph, options, output, report, error);
    if (status == IRLS_OK)
        status = check_output(&graph);
    if (status == IRLS_OK)
        status = read_all(&graph);
    builder_close(&graph);
    return status;
}
