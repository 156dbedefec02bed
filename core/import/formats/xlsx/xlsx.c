/* Which sheets of a workbook hold the graph. Each is written out as CSV, and read like any other.
 */
#include "base/base.h"
#include "import/formats/readers.h"
#include "import/formats/xlsx/worksheet.h"

static irls_status read_sheet(workbook *book, cell_formatter *cells, uint32_t number,
                              table_content content)
{
    builder *build = book->build;
    builder_note(build, "  xlsx sheet: \"%s\"", buffer_text(&book->sheets.names[number]));
    draft_file csv = {0};
    uint64_t bytes = 0;
    irls_status status = worksheet_write(book, number, cells, &csv, &bytes);
    if (status == IRLS_OK && formatter_revise(cells)) {
        draft_close(&csv);
        status = worksheet_write(book, number, cells, &csv, &bytes);
    }
    if (status == IRLS_OK) {
        irls_import_options options = *build->options;
        options.decimal = formatter_settle(cells);
        status =
            read_converted(build, input_of_scratch(&csv, 0, bytes, book->files.name, build->error),
                           &options, 1, content);
    }
    draft_close(&csv);
    return status;
}

/* The sheet that --member names, or the only one with values, or those named edges and nodes. */
static irls_status read_sheets(workbook *book, cell_formatter *cells, table_content content)
{
    builder *build = book->build;
    const char *given =
        content == TABLE_NODES && build->member_chose_edges ? NULL : build->options->member;
    build->member_chose_edges |= given && content != TABLE_NODES;
    const char *wanted = given ? given : content == TABLE_NODES ? "nodes" : "edges";
    uint32_t count = book->sheets.ids.count, named = count, nodes = count, last = count, filled = 0;
    for (uint32_t number = 0; number < count; number++) {
        const char *name = buffer_text(&book->sheets.names[number]);
        bool has_values;
        TRY(worksheet_has_values(book, number, &has_values));
        filled += has_values;
        last = has_values ? number : last;
        named = strcasecmp(name, wanted) ? named : number;
        nodes = has_values && !strcasecmp(name, "nodes") ? number : nodes;
    }
    if (named == count && given)
        return REJECT(build, "--member: the workbook has no sheet \"%s\"", given);
    if (named == count && filled != 1)
        return REJECT(build, "%u sheets hold values; choose one with --member, or name it \"%s\"",
                      filled, wanted);
    TRY(read_sheet(book, cells, named < count ? named : last, content));
    bool has_nodes = content != TABLE_NODES && named < count && nodes < count && nodes != named;
    if (filled > 1U + has_nodes)
        builder_note(build, "  other sheets, not used: %u", filled - 1 - has_nodes);
    return has_nodes ? read_sheet(book, cells, nodes, TABLE_NODES) : IRLS_OK;
}

irls_status read_xlsx(builder *build, input *source, table_content content)
{
    workbook book;
    cell_formatter cells = {.book = &book};
    irls_status status = workbook_open(&book, build, source);
    if (status == IRLS_OK)
        status = read_sheets(&book, &cells, content);
    formatter_free(&cells);
    workbook_close(&book);
    return status;
}
