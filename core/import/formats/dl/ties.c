/* From the rows and columns of a DL file to nodes of one kind or of two, and edges. */
#include "base/base.h"
#include "import/formats/dl/dl.h"
#include "import/formats/symmetry.h"
#include "import/sort/sorter.h"
#include "import/table/number.h"

/* UCINET writes a missing value as 1E38. */
#define LEAST_MISSING 1e37

irls_status dl_tie(dl_file *file, uint32_t row, uint32_t column, const char *value)
{
    arc tie = {row, column, 1};
    bool is_number = value && number_parse(value, '.', &tie.weight);
    if (value && (is_number ? tie.weight >= LEAST_MISSING
                            : !strcmp(value, ".") || !strcmp(value, "-") || !strcmp(value, "NA"))) {
        file->missing++;
        return IRLS_OK;
    }
    if (is_number && tie.weight == 0)
        return IRLS_OK;
    TRY(builder_weight(file->build, value, '.', &tie.weight));
    if (tie.weight == SKIPPED_WEIGHT)
        return IRLS_OK;
    return builder_hold(file->build, &file->ties, &tie, sizeof tie);
}

/* Of a full matrix, whose header allows either. */
static irls_status count_modes(dl_file *file)
{
    const interner *rows = &file->rows.labels, *columns = &file->columns.labels;
    file->modes = file->has_n ? 1 : 2;
    if (file->rows.count != file->columns.count || rows->count == 0 || columns->count == 0)
        return IRLS_OK;
    uint32_t in_place = 0, shared = 0, found;
    for (uint32_t i = 0; i < columns->count; i++) {
        in_place += !strcasecmp(interner_text(rows, i), interner_text(columns, i));
        shared += interner_find(rows, interner_text(columns, i), &found);
    }
    if (in_place == columns->count)
        file->modes = 1;
    else if (file->has_n || shared == columns->count)
        return REJECT(file->build, "the rows and columns of a square matrix are labelled "
                                   "differently; for two kinds of node, give --source-type and "
                                   "--target-type");
    return IRLS_OK;
}

/* `type` is NULL for a file of one mode. */
static irls_status add_nodes(builder *build, dl_side *side, const interner *labels,
                             const char *type)
{
    uint64_t count = labels->count || side->is_embedded ? labels->count : side->count;
    for (uint32_t i = 0, node; i < count; i++) {
        char number[16];
        snprintf(number, sizeof number, "%u", i + 1);
        const char *id = labels->count ? interner_text(labels, i) : number;
        TRY(type ? builder_typed_node(build, type, id, &node) : builder_node(build, id, &node));
        TRY(builder_hold(build, &side->nodes, &node, sizeof node));
    }
    return IRLS_OK;
}

static irls_status add_all_nodes(dl_file *file)
{
    builder *build = file->build;
    dl_side *rows = &file->rows, *columns = &file->columns;
    if (file->modes == 0)
        TRY(count_modes(file));
    builder_note(build, "  format: UCINET DL, %s", file->modes == 1 ? "one mode" : "two modes");
    if (file->modes == 1)
        return add_nodes(build, rows, rows->labels.count ? &rows->labels : &columns->labels, NULL);
    const char *row_type = build->options->source_type, *column_type = build->options->target_type;
    TRY(add_nodes(build, rows, &rows->labels, row_type ? row_type : "row"));
    return add_nodes(build, columns, &columns->labels, column_type ? column_type : "column");
}

irls_status dl_hand_over(dl_file *file)
{
    builder *build = file->build;
    if (file->rows.nodes.length == 0)
        TRY(add_all_nodes(file));
    if (file->modes == 1 && file->layout == DL_FULL_MATRIX)
        builder_note(build, "  %s", fold_symmetric(&file->ties, 0));
    const uint32_t *rows = (const uint32_t *)file->rows.nodes.bytes;
    const uint32_t *columns = (const uint32_t *)file->columns.nodes.bytes;
    for (size_t i = 0; i < file->ties.length / sizeof(arc); i++) {
        arc tie = ((const arc *)file->ties.bytes)[i];
        if (file->modes == 2)
            TRY(builder_typed_edge(build, rows[tie.from], columns[tie.to], tie.weight));
        else
            TRY(builder_edge(build, rows[tie.from], rows[tie.to], tie.weight));
    }
    file->ties.length = 0;
    return IRLS_OK;
}
