/* From files to a graph. */
#include "base/base.h"
#include "graph/graph.h"
#include "import/build/earlier.h"
#include "import/build/stamps.h"
#include "import/format.h"

#include <sys/stat.h>

static irls_status read_path(builder *build, const char *path, const format *kind,
                             const char *kind_name)
{
    struct stat in, out;
    if (stat(path, &in) == 0 && stat(build->output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino)
        return FAIL(build->error, IRLS_BAD_INPUT, "%s is both an input and the output", path);
    input source;
    irls_status status = input_open(&source, path, build->options->max_expansion, build->error);
    build->file = source.name;
    build->line = 0;
    builder_note(build, "%s", source.name);
    if (status == IRLS_OK)
        status = stamps_begin_file(build, kind_name);
    if (status == IRLS_OK)
        status = read_members(build, &source, kind);
    if (status == IRLS_OK)
        status = stamps_end_file(build);
    input_close(&source);
    return status;
}

/* `-o *.csv` must not cost anyone a data file. A damaged graph can still be replaced. */
static irls_status check_output(builder *build)
{
    const char *ending = strrchr(build->output, '.');
    struct stat existing;
    if (stat(build->output, &existing) != 0 || !S_ISREG(existing.st_mode) ||
        existing.st_size == 0 || (ending && !strcmp(ending, ".irlg")))
        return IRLS_OK;
    char magic[sizeof FORMAT_MAGIC] = "";
    FILE *file = fopen(build->output, "re");
    bool is_graph = file && fread(magic, sizeof magic - 1, 1, file) && !strcmp(magic, FORMAT_MAGIC);
    if (file)
        fclose(file);
    return is_graph ? IRLS_OK
                    : FAIL(build->error, IRLS_BAD_INPUT,
                           "%s is no graph file, and would be replaced; remove it or name another "
                           "output",
                           build->output);
}

static irls_status read_all(builder *build)
{
    const irls_import_options *options = build->options;
    const format *kind = NULL, *nodes;
    if (options->format)
        TRY(format_named(build, options->format, &kind));
    TRY(format_named(build, "nodes", &nodes));
    size_t names = options->kind_name_count;
    if (names > 1 && names != options->path_count)
        return FAIL(build->error, IRLS_BAD_INPUT,
                    "give --kind-name once, or once for each of the %zu files, in their order",
                    options->path_count);
    TRY(stamps_open(build));
    for (size_t i = 0; i < options->path_count; i++)
        TRY(read_path(build, options->paths[i], kind,
                      names ? options->kind_names[names > 1 ? i : 0] : NULL));
    TRY(builder_settle_types(build));
    if (options->nodes_path)
        TRY(read_path(build, options->nodes_path, nodes, NULL));
    for (size_t i = 0; i < options->more_nodes_count; i++)
        TRY(read_path(build, options->more_nodes_paths[i], nodes, NULL));
    if (build->ids.count == 0)
        return FAIL(build->error, IRLS_BAD_INPUT, "%s: there are no edges and no nodes",
                    build->file ? build->file : "no input");
    earlier_erase_orphans(build);
    return builder_finish(build);
}

/* `old` is NULL for an import. */
static irls_status build_graph(const irls_graph *old, const irls_update_options *update,
                               const irls_import_options *options, const char *output,
                               irls_import_report *report, irls_error *error)
{
    builder build;
    *report = (irls_import_report){0};
    /* Scratch files need a folder, and have no name in it. */
    char elsewhere[PATH_MAX];
    if (options->dry_run) {
        snprintf(elsewhere, sizeof elsewhere, "%s/irls-dry-run.irlg", scratch_folder());
        output = elsewhere;
    }
    irls_status status = builder_open(&build, options, output, report, error);
    if (status == IRLS_OK)
        status = check_output(&build);
    build.file = old ? update->graph_path : NULL;
    if (status == IRLS_OK && old)
        status = earlier_load(&build, old, update->removed, update->removed_count);
    if (status == IRLS_OK)
        status = read_all(&build);
    builder_close(&build);
    return status;
}

irls_status irls_import(const irls_import_options *options, const char *output,
                        irls_import_report *report, irls_error *error)
{
    return build_graph(NULL, NULL, options, output, report, error);
}

static irls_status update_graph(const irls_graph *old, const irls_update_options *update,
                                const char *output, irls_import_report *report, irls_error *error)
{
    irls_import_options options = update->import;
    /* The merge follows every offset of the earlier graph. */
    TRY(irls_graph_verify(old, error));
    for (uint32_t i = 0; i < old->header.part_count; i++)
        if (format_part_kind(&old->parts[i]) == SECTION_COUNT)
            return FAIL(error, IRLS_BAD_GRAPH,
                        "%s is from a newer release: this one cannot update its part \"%s\"",
                        update->graph_path, old->parts[i].name);
    if (options.duplicates == IRLS_DUPLICATES_SUM)
        options.duplicates = earlier_duplicates(old);
    if (options.duplicates == IRLS_DUPLICATES_MEAN &&
        (old->record_count == 0 || options.no_records) && options.path_count > 0)
        return FAIL(
            error, IRLS_BAD_INPUT,
            "--duplicates mean needs a graph with records: a mean alone cannot be added to");
    return build_graph(old, update, &options, output, report, error);
}

irls_status irls_update(const irls_update_options *update, const char *output,
                        irls_import_report *report, irls_error *error)
{
    irls_graph *old;
    *report = (irls_import_report){0};
    TRY(irls_graph_open(update->graph_path, &old, error));
    irls_status status = update_graph(old, update, output, report, error);
    irls_graph_close(old);
    return status;
}
