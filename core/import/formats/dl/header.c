/* The words of a DL file, and the keywords above its data. */
#include "base/base.h"
#include "import/formats/dl/dl.h"
#include "import/table/names.h"
#include "import/table/number.h"

#include <inttypes.h>

#define KEYWORD_SEPARATORS DL_SEPARATORS "=:"

static const struct {
    const char *name, *brief;
    dl_layout layout;
    int modes;
} layouts[] = {
    {"fullmatrix", "fm", DL_FULL_MATRIX, 0}, {"upperhalf", "uh", DL_UPPER_HALF, 1},
    {"lowerhalf", "lh", DL_LOWER_HALF, 1},   {"edgelist", "el", DL_EDGE_LIST, 0},
    {"edgelist1", "el1", DL_EDGE_LIST, 1},   {"edgelist2", "el2", DL_EDGE_LIST, 2},
    {"nodelist", "nl", DL_NODE_LIST, 0},     {"nodelist1", "nl1", DL_NODE_LIST, 1},
    {"nodelist2", "nl2", DL_NODE_LIST, 2},   {"nodelist1b", "nl1b", DL_COUNTED_LIST, 1},
};

bool is_dl(const char *head)
{
    size_t gap = begins(head, "dl") ? strspn(head + 2, KEYWORD_SEPARATORS "\r\n") : 0;
    if (gap == 0)
        return false;
    const char *word = head + 2 + gap;
    size_t length = strcspn(word, KEYWORD_SEPARATORS "\r\n");
    if (names_rank_among("n nr nc nm format labels row column diagonal", word, length))
        return word[length + strspn(word + length, " \t")] == '=' || strcasestr(word, "data:");
    return strcasestr(word, "\ndata:") != NULL;
}

static irls_status dl_next_line(dl_file *file)
{
    file->build->line = file->reader->line;
    return text_line(file->reader, &file->rest);
}

char *dl_word_in_line(dl_file *file, const char *separators)
{
    if (!file->rest)
        return NULL;
    char *word = file->rest + strspn(file->rest, separators);
    if (!*word)
        return NULL;
    char *end = *word == '"' || *word == '\'' ? strchr(word + 1, *word) : NULL;
    if (end && strchr(separators, end[1]))
        word++;
    else
        end = word + strcspn(word, separators);
    file->rest = end + (*end != '\0');
    *end = '\0';
    return word;
}

irls_status dl_word(dl_file *file, const char *separators, char **word)
{
    while (!(*word = dl_word_in_line(file, separators)) && file->rest)
        TRY(dl_next_line(file));
    return IRLS_OK;
}

irls_status dl_label(dl_file *file, dl_side *side, const char *label, uint32_t *index)
{
    builder *build = file->build;
    TRY(builder_check_id(build, label));
    if (!interner_add(&side->labels, label, index))
        return FAIL_MEMORY(build->error);
    if (side->count && *index >= side->count)
        return REJECT(build, "\"%.60s\" is one label more than the %" PRIu64 " of the DL header",
                      label, side->count);
    return builder_check_memory(build, interner_bytes(&file->rows.labels) +
                                           interner_bytes(&file->columns.labels));
}

static irls_status header_word(dl_file *file, const char *separators, char **word)
{
    TRY(dl_word(file, separators, word));
    return *word ? IRLS_OK : REJECT(file->build, "the DL file ends before \"data:\"");
}

static irls_status read_count(dl_file *file, uint64_t *count)
{
    char *word;
    if (*count)
        return REJECT(file->build, "the DL header gives a size twice");
    TRY(header_word(file, KEYWORD_SEPARATORS, &word));
    if (!number_parse_count(word, count) || *count == 0 || *count > INT32_MAX)
        return REJECT(file->build, "\"%.40s\" is no size for a DL file", word);
    return builder_expect_nodes(file->build, *count);
}

static irls_status read_layout(dl_file *file)
{
    char *word;
    TRY(header_word(file, KEYWORD_SEPARATORS, &word));
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (!strcasecmp(word, layouts[i].name) || !strcasecmp(word, layouts[i].brief)) {
            file->layout = layouts[i].layout;
            file->modes = layouts[i].modes;
            return IRLS_OK;
        }
    return REJECT(file->build,
                  "the DL format \"%.40s\" is not supported; export it as fullmatrix or edgelist1",
                  word);
}

/* After "labels": the word "embedded", or a label for each of `side` and of `twin`, if any. */
static irls_status read_labels(dl_file *file, dl_side *side, dl_side *twin)
{
    builder *build = file->build;
    file->rest += strspn(file->rest, KEYWORD_SEPARATORS);
    for (uint32_t i = 0, index; i == 0 || i < side->count; i++) {
        char *word;
        TRY(header_word(file, DL_SEPARATORS "=", &word));
        if (i == 0 && (!strcasecmp(word, "embedded") || !strcasecmp(word, "embedded:"))) {
            side->is_embedded = (twin ? twin : side)->is_embedded = true;
            return IRLS_OK;
        }
        if (side->count == 0 || (twin && twin->count != side->count))
            return REJECT(build, "DL labels must follow N, or else be row and column labels");
        if (!strcasecmp(word, "data:"))
            return REJECT(build, "%u labels where the DL header says %" PRIu64, i, side->count);
        TRY(dl_label(file, side, word, &index));
        if (index != i)
            return REJECT(build, "two nodes have the label \"%.60s\"", word);
        if (twin)
            TRY(dl_label(file, twin, word, &index));
    }
    return IRLS_OK;
}

/* After "row", "column" or "matrix". `side` is NULL for the last, whose labels are only shown. */
static irls_status read_named_labels(dl_file *file, dl_side *side)
{
    char *word;
    TRY(header_word(file, KEYWORD_SEPARATORS, &word));
    if (!begins(word, "lab"))
        return REJECT(file->build, "\"%.40s\" where the DL header needs \"labels\"", word);
    if (side)
        return read_labels(file, side, NULL);
    file->rest += strspn(file->rest, KEYWORD_SEPARATORS);
    for (uint64_t i = 0; i < MAX(file->matrices, 1); i++) {
        TRY(header_word(file, DL_SEPARATORS "=", &word));
        if (begins(word, "embedded"))
            return REJECT(file->build, "embedded matrix labels are not supported; list them");
        builder_note(file->build, "  matrix: \"%.60s\"", word);
    }
    return IRLS_OK;
}

static irls_status read_phrase(dl_file *file, char *word)
{
    if (!strcasecmp(word, "n")) {
        file->has_n = true;
        TRY(read_count(file, &file->rows.count));
        if (file->columns.count)
            return REJECT(file->build, "the DL header gives a size twice");
        file->columns.count = file->rows.count;
        return IRLS_OK;
    }
    if (!strcasecmp(word, "nr") || !strcasecmp(word, "nc"))
        return read_count(file, strcasecmp(word, "nr") ? &file->columns.count : &file->rows.count);
    if (!strcasecmp(word, "nm"))
        return read_count(file, &file->matrices);
    if (!strcasecmp(word, "format"))
        return read_layout(file);
    if (begins(word, "diag")) {
        TRY(header_word(file, KEYWORD_SEPARATORS, &word));
        file->lacks_diagonal = !strcasecmp(word, "absent");
        if (file->lacks_diagonal || !strcasecmp(word, "present"))
            return IRLS_OK;
    } else if (begins(word, "lab")) {
        return read_labels(file, &file->rows, &file->columns);
    } else if (!strcasecmp(word, "embedded")) {
        file->rows.is_embedded = file->columns.is_embedded = true;
        return IRLS_OK;
    } else if (begins(word, "row") || begins(word, "col")) {
        return read_named_labels(file, begins(word, "row") ? &file->rows : &file->columns);
    } else if (!strcasecmp(word, "matrix") || !strcasecmp(word, "level")) {
        return read_named_labels(file, NULL);
    }
    return REJECT(file->build,
                  "\"%.40s\" is not supported in a DL header; a label with spaces needs quotes",
                  word);
}

irls_status dl_read_header(dl_file *file)
{
    char *word;
    TRY(dl_next_line(file));
    TRY(header_word(file, KEYWORD_SEPARATORS, &word));
    if (strcasecmp(word, "dl") != 0)
        return REJECT(file->build, "a DL file must start with \"DL\"");
    for (;;) {
        TRY(header_word(file, KEYWORD_SEPARATORS, &word));
        if (!strcasecmp(word, "data"))
            break;
        TRY(read_phrase(file, word));
    }
    file->rest += strspn(file->rest, KEYWORD_SEPARATORS);
    file->matrices = MAX(file->matrices, 1);
    return IRLS_OK;
}
