/* The Trivial Graph Format: lines of an id and a label, then "#", then lines of two ids. */
#include "base/base.h"
#include "import/formats/readers.h"
#include "import/formats/words.h"

static bool is_divider(const char *line)
{
    return line[0] == '#' && strchr("\r\n", line[1 + strspn(line + 1, " \t")]);
}

/* Copies the line's first word, and returns the start of its second. */
static const char *copy_word(const char *line, char word[MAX_ID_BYTES + 1])
{
    size_t length = strcspn(line, " \t\r\n");
    snprintf(word, MAX_ID_BYTES + 1, "%.*s", (int)length, line);
    return line + length + strspn(line + length, " \t");
}

static bool has_both_ends(const interner *ids, const char *line)
{
    char source[MAX_ID_BYTES + 1], target[MAX_ID_BYTES + 1];
    uint32_t number;
    copy_word(copy_word(line, source), target);
    return interner_find(ids, source, &number) && interner_find(ids, target, &number);
}

/* An edge list may hold an empty comment too. But above it, ids repeat or rows link them. */
bool is_tgf(const char *head)
{
    const char *divider = head;
    while (*divider && *divider != '#')
        divider = next_line(divider);
    if (divider == head || !is_divider(divider))
        return false;
    interner ids = {0};
    bool fits = true;
    for (const char *line = head; fits && line < divider; line = next_line(line)) {
        char id[MAX_ID_BYTES + 1];
        uint32_t known = ids.count, number;
        copy_word(line, id);
        fits = interner_add(&ids, id, &number) && number == known;
    }
    size_t links_above = 0;
    for (const char *line = head; fits && line < divider; line = next_line(line)) {
        char id[MAX_ID_BYTES + 1], label[MAX_ID_BYTES + 1];
        copy_word(copy_word(line, id), label);
        links_above += strcmp(id, label) != 0 && has_both_ends(&ids, line);
    }
    fits = fits && links_above == 0 && has_both_ends(&ids, next_line(divider));
    interner_free(&ids);
    return fits;
}

static irls_status read_node(builder *build, char *line)
{
    uint32_t node;
    TRY(builder_node(build, words_next(&line), &node));
    return builder_attribute(build, node, FORMAT_LABEL, line + strspn(line, " \t"));
}

static irls_status read_edge(builder *build, char *line)
{
    const char *source = words_next(&line), *target = words_next(&line);
    if (!target)
        return SKIP_OR_REJECT(build, "an edge has only one end");
    uint32_t a, b;
    TRY(builder_node(build, source, &a));
    TRY(builder_node(build, target, &b));
    /* A label is any text, so it is a weight only on request. */
    const char *wanted = build->options->weight;
    bool is_weighted = wanted && !strcasecmp(wanted, FORMAT_LABEL);
    build->weights_found |= is_weighted;
    const char *label = words_next(&line);
    return builder_edge_as_written(build, a, b, !is_weighted ? NULL : label ? label : "", 0);
}

irls_status read_tgf(builder *build, text *reader)
{
    builder_note(build, "  format: TGF; the edges' labels are weights only with --weight label");
    bool in_edges = false;
    for (char *line;;) {
        TRY(words_line(build, reader, &line));
        if (!line)
            break;
        if (is_divider(line) && in_edges)
            return REJECT(build, "a second \"#\"; if this is an edge list, use --format edges");
        if (is_divider(line))
            in_edges = true;
        else
            TRY(in_edges ? read_edge(build, line) : read_node(build, line));
    }
    return in_edges ? IRLS_OK
                    : REJECT(build, "TGF needs a line \"#\" between its nodes and its edges; if "
                                    "this is an edge list, use --format edges");
}
