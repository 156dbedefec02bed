/* The data of a DL file. A matrix may break its lines anywhere; a list has a row to a line. */
#include "import/formats/dl/dl.h"

#include "base/base.h"
#include "import/table/number.h"

#include <inttypes.h>

static irls_status matrix_word(dl_file *file, char **word)
{
    do
        TRY(dl_word(file, DL_SEPARATORS, word));
    while (*word && !strcmp(*word, "!"));
    return *word ? IRLS_OK
                 : REJECT(file->build, "the file is truncated: it has fewer values than its DL "
                                       "header says");
}

static irls_status read_embedded_label(dl_file *file, dl_side *side, uint32_t position)
{
    char *word;
    uint32_t index;
    TRY(matrix_word(file, &word));
    TRY(dl_label(file, side, word, &index));
    return index == position
               ? IRLS_OK
               : REJECT(file->build, "the label \"%.60s\" is repeated or out of order", word);
}

static irls_status read_matrix(dl_file *file)
{
    for (uint32_t i = 0; file->columns.is_embedded && i < file->columns.count; i++)
        TRY(read_embedded_label(file, &file->columns, i));
    for (uint32_t row = 0; row < file->rows.count; row++) {
        if (file->rows.is_embedded)
            TRY(read_embedded_label(file, &file->rows, row));
        uint64_t end = file->layout == DL_LOWER_HALF ? row + 1 : file->columns.count;
        for (uint32_t column = file->layout == DL_UPPER_HALF ? row : 0; column < end; column++) {
            if (column == row && file->lacks_diagonal)
                continue;
            char *value;
            TRY(matrix_word(file, &value));
            TRY(dl_tie(file, row, column, value));
        }
    }
    return dl_hand_over(file);
}

static irls_status read_matrices(dl_file *file)
{
    if (file->lacks_diagonal && file->rows.count * file->columns.count == 1)
        return REJECT(file->build, "the matrix has no cells");
    for (uint64_t i = 0; i < file->matrices; i++)
        TRY(read_matrix(file));
    char *word;
    do
        TRY(dl_word(file, DL_SEPARATORS "\x1a", &word)); /* DOS ended files with that */
    while (word && !strcmp(word, "!"));
    return word ? REJECT(file->build, "there are more values than the DL header says") : IRLS_OK;
}

static irls_status find_index(dl_file *file, dl_side *side, const char *word, uint32_t *index)
{
    if (side->is_embedded)
        return dl_label(file, side, word, index);
    uint64_t number;
    bool is_number = number_parse_count(word, &number);
    if (is_number && number >= 1 && number <= side->count) {
        *index = (uint32_t)number - 1;
        return IRLS_OK;
    }
    if (!is_number && interner_find(&side->labels, word, index))
        return IRLS_OK;
    return REJECT(file->build,
                  "\"%.60s\" is no number from 1 to %" PRIu64
                  "; if it is a label, the DL header needs \"labels embedded\"",
                  word, side->count);
}

/* `position` counts the lines of this list before this one, whose first word is `first`. */
static irls_status read_list_line(dl_file *file, const char *first, uint64_t position)
{
    dl_side *columns = file->modes == 2 ? &file->columns : &file->rows;
    uint32_t row = (uint32_t)position, column;
    uint64_t promised = 0, count = 0;
    if (file->layout != DL_COUNTED_LIST)
        TRY(find_index(file, &file->rows, first, &row));
    else if (!number_parse_count(first, &promised) || position >= file->rows.count)
        return REJECT(file->build, "nodelist1b needs a line per node, which starts with a count");
    for (const char *word; (word = dl_word_in_line(file, DL_SEPARATORS)); count++) {
        if (file->layout == DL_EDGE_LIST && count > 0)
            return REJECT(file->build, "an edge has more than two ends and a value");
        TRY(find_index(file, columns, word, &column));
        TRY(dl_tie(file, row, column,
                   file->layout == DL_EDGE_LIST ? dl_word_in_line(file, DL_SEPARATORS) : NULL));
    }
    if (file->layout == DL_COUNTED_LIST && count != promised)
        return REJECT(file->build, "%" PRIu64 " ties where the line says %" PRIu64, count,
                      promised);
    return IRLS_OK;
}

static irls_status read_lists(dl_file *file)
{
    if (file->modes == 0)
        file->modes = file->has_n || file->rows.count == 0 ? 1 : 2;
    if (file->layout == DL_COUNTED_LIST && file->rows.is_embedded)
        return REJECT(file->build, "nodelist1b cannot have embedded labels");
    for (uint64_t position = 0;;) {
        char *first;
        TRY(dl_word(file, DL_SEPARATORS "\x1a", &first));
        if (!first)
            return dl_hand_over(file);
        if (!strcmp(first, "!")) /* the next matrix */
            position = 0;
        else
            TRY(read_list_line(file, first, position++));
    }
}

static irls_status read_data(dl_file *file)
{
    builder *build = file->build;
    const dl_side *rows = &file->rows, *columns = &file->columns;
    bool is_list = file->layout >= DL_EDGE_LIST;
    if ((rows->count == 0 || columns->count == 0) &&
        !(is_list && rows->is_embedded && columns->is_embedded))
        return REJECT(build, "the DL header needs N, or NR and NC");
    if (file->modes == 1 && rows->count != columns->count)
        return REJECT(build, "this DL format is for one kind of node, but NR and NC differ");
    if (file->modes == 0 && (build->options->source_type || build->options->target_type))
        file->modes = 2;
    TRY(is_list ? read_lists(file) : read_matrices(file));
    if (file->matrices > 1)
        builder_note(build, "  matrices, merged into one graph: %" PRIu64, file->matrices);
    if (file->missing)
        builder_note(build, "  missing values, read as no tie: %" PRIu64, file->missing);
    return IRLS_OK;
}

irls_status read_dl(builder *build, text *reader)
{
    dl_file file = {.build = build, .reader = reader};
    irls_status status = dl_read_header(&file);
    if (status == IRLS_OK)
        status = read_data(&file);
    interner_free(&file.rows.labels);
    interner_free(&file.columns.labels);
    buffer_free(&file.rows.nodes);
    buffer_free(&file.columns.nodes);
    buffer_free(&file.ties);
    return status;
}
