/* Cytoscape's Simple Interaction Format: a source, a relation and any number of targets a line. */
#include "base/base.h"
#include "import/formats/edge_set.h"
#include "import/formats/readers.h"

/* Cuts the next field off the line, without the spaces around it. NULL when there is none. */
static char *next_field(char **line, bool by_tabs)
{
    char *field = *line + strspn(*line, " \t"), *end = field + strcspn(field, by_tabs ? "\t" : " ");
    *line = end + (*end != '\0');
    while (end > field && end[-1] == ' ')
        end--;
    *end = '\0';
    return *field ? field : NULL;
}

/* The format has none, but some programs write one. */
static bool is_header(const char *source, const char *target)
{
    return (!strcasecmp(source, "source") && !strcasecmp(target, "target")) ||
           (!strcasecmp(source, "participant_a") && !strcasecmp(target, "participant_b"));
}

static irls_status read_line(builder *build, interner *edges, char *line, bool by_tabs)
{
    const char *source = next_field(&line, by_tabs), *relation = next_field(&line, by_tabs);
    const char *target = next_field(&line, by_tabs);
    if (!source)
        return IRLS_OK;
    if (relation && !target)
        return SKIP_OR_REJECT(build, "a relation has no target, which SIF requires (for a list of "
                                     "pairs, use --format edges)");
    if (target && edges->count == 0 && is_header(source, target))
        return next_field(&line, by_tabs)
                   ? REJECT(build, "this is a table with a header, not SIF; use --format edges")
                   : IRLS_OK;
    uint32_t a, b;
    TRY(builder_node(build, source, &a));
    for (; target; target = next_field(&line, by_tabs)) {
        TRY(builder_node(build, target, &b));
        TRY(edge_set_once(build, edges, a, b, relation, NULL));
    }
    return IRLS_OK;
}

static irls_status read_lines(builder *build, text *reader, interner *edges)
{
    /* One tab anywhere makes spaces part of the names. */
    bool by_tabs = strchr(text_here(reader), '\t') != NULL;
    builder_note(build, "  format: SIF, separated by %s", by_tabs ? "tabs" : "spaces");
    for (char *line;;) {
        build->line = reader->line;
        TRY(text_line(reader, &line));
        if (!line)
            return IRLS_OK;
        if (is_plain_comment(line))
            continue;
        if (!by_tabs && strchr(line, '\t'))
            return REJECT(build, "a tab, after lines that spaces separate; use one or the other");
        TRY(read_line(build, edges, line, by_tabs));
    }
}

irls_status read_sif(builder *build, text *reader)
{
    interner edges = {0};
    irls_status status = read_lines(build, reader, &edges);
    interner_free(&edges);
    return status;
}
