/* From files to a graph. */
#include "base/base.h"
#include "graph/graph.h"
#include "import/build/earlier.h"
#include "import/build/fields.h"
#include "import/build/naming.h"
#include "import/build/stamps.h"
#include "import/format.h"

#include <sys/stat.h>

static irls_status read_path(builder *build, const char *path, const format *kind,
                             const char *kind_name)
{
    struct stat in, out;
    if (stat(path, &in) == 0 && stat(build->output, &out) == 0 && is_same_file(&in, &out))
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
    TRY(naming_check_options(build));
    TRY(stamps_open(build));
    TRY(fields_open(build));
    for (size_t i = 0; i < options->path_count; i++) {
        TRY(read_path(build, options->paths[i], kind,
                      names ? options->kind_names[names > 1 ? i : 0] : NULL));
        fields_end_file(build);
    }
    TRY(fields_check_found(build));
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

/* What the new file could not take over from the old. */
static void review_output(builder *build, const file_claim *claim)
{
    if (claim->lost_access)
        builder_warn(build, "the graph's owner, group or permissions could not all be kept, which "
                            "may lock its readers out; run as its owner or as root");
    if (claim->file.st_nlink > 1)
        builder_warn(build,
                     "the graph had other hard links, which keep the old contents%s; "
                     "`find -inum %ju` lists them",
                     build->report->erased ? ", with everyone just erased" : "",
                     (uintmax_t)claim->file.st_ino);
    struct stat source, written;
    if (claim->model && stat(claim->model, &source) == 0 && stat(claim->path, &written) == 0 &&
        written.st_mode & ~source.st_mode & (S_IRGRP | S_IROTH))
        builder_warn(build, "the output keeps its mode, which lets more people read it than %s",
                     claim->model);
}

/* `old` is NULL for an import. */
static irls_status build_graph(const irls_graph *old, const irls_update_options *update,
                               const irls_import_options *options, file_claim *claim,
                               irls_import_report *report, irls_error *error)
{
    builder build;
    const char *output = claim->path;
    /* Scratch files need a folder, and have no name in it. */
    char elsewhere[PATH_MAX];
    if (options->dry_run) {
        snprintf(elsewhere, sizeof elsewhere, "%s/irls-dry-run.irlg", scratch_folder());
        output = elsewhere;
    }
    irls_status status = builder_open(&build, options, output, report, error);
    if (status == IRLS_OK)
        status = check_output(&build);
    build.claim = options->dry_run ? NULL : claim;
    build.file = old ? update->graph_path : NULL;
    if (status == IRLS_OK && old)
        status = earlier_load(&build, old, update->removed, update->removed_count);
    if (status == IRLS_OK)
        status = read_all(&build);
    if (status == IRLS_OK)
        review_output(&build, claim);
    builder_close(&build);
    return status;
}

/* A dry run writes nothing, and so waits for no one. */
static irls_status claim_output(file_claim *claim, const irls_import_options *options,
                                const char *output, const char *model, irls_error *error)
{
    *claim = (file_claim){.descriptor = -1};
    return options->dry_run ? IRLS_OK : claim_take(claim, output, model, &options->progress, error);
}

irls_status irls_import(const irls_import_options *options, const char *output,
                        irls_import_report *report, irls_error *error)
{
    file_claim claim;
    *report = (irls_import_report){0};
    irls_status status = claim_output(&claim, options, output, NULL, error);
    if (status == IRLS_OK)
        status = build_graph(NULL, NULL, options, &claim, report, error);
    claim_release(&claim);
    return status;
}

static irls_status update_graph(const irls_graph *old, const irls_update_options *update,
                                file_claim *claim, irls_import_report *report, irls_error *error)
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
    return build_graph(old, update, &options, claim, report, error);
}

irls_status irls_update(const irls_update_options *update, const char *output,
                        irls_import_report *report, irls_error *error)
{
    irls_graph *old = NULL;
    file_claim claim;
    *report = (irls_import_report){0};
    /* Before the graph is opened: whoever holds the claim may be about to replace it. */
    irls_status status = claim_output(&claim, &update->import, output, update->graph_path, error);
    if (status == IRLS_OK)
        status = irls_graph_open(update->graph_path, &old, error);
    if (status == IRLS_OK)
        status = update_graph(old, update, &claim, report, error);
    irls_graph_close(old);
    claim_release(&claim);
    return status;
}
