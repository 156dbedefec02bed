/* The Graph Modelling Language: nested lists of keys and values. */
#include "base/base.h"
#include "import/formats/entities.h"
#include "import/formats/named_stamp.h"
#include "import/formats/named_weight.h"
#include "import/formats/numbered.h"
#include "import/formats/readers.h"
#include "import/table/names.h"

typedef enum { TOKEN_END, TOKEN_OPEN, TOKEN_CLOSE, TOKEN_VALUE } token_kind;

enum { GRAPH_DEPTH = 1, ITEM_DEPTH = 2 };

typedef struct {
    numbered_graph held;
    text *reader;
    buffer key, value;
    buffer pairs; /* of the open node or edge: key, NUL, value, NUL, ... */
    int depth, graphs;
    bool in_graph, in_node, in_edge;
    uint32_t declared;
    weight_evidence evidence;
    named_stamp stamp;
} gml;

static size_t gap_length(const char *start)
{
    return *start == '#' ? strcspn(start, "\r\n") : strspn(start, " \t\r\n");
}

static size_t token_length(const char *start)
{
    if (*start == '"')
        return 1 + strcspn(start + 1, "\"") + (strchr(start + 1, '"') != NULL);
    return *start == '[' || *start == ']' ? 1 : strcspn(start, " \t\r\n[]\"");
}

static irls_status next_token(gml *file, buffer *content, token_kind *kind)
{
    text *reader = file->reader;
    builder *build = file->held.build;
    size_t length;
    TRY(text_peek(reader, gap_length, token_length, &length));
    const char *start = text_here(reader);
    build->line = reader->line;
    text_skip(reader, length);
    *kind = !*start         ? TOKEN_END
            : *start == '[' ? TOKEN_OPEN
            : *start == ']' ? TOKEN_CLOSE
                            : TOKEN_VALUE;
    size_t quotes = *start == '"';
    if (quotes && (length < 2 || start[length - 1] != '"'))
        return REJECT(build, "a string is not closed");
    content->length = 0;
    if (!buffer_append_text(content, start + quotes, length - 2 * quotes))
        return FAIL_MEMORY(build->error);
    content->length = entities_decode(content->bytes, ENTITIES_ALL);
    return IRLS_OK;
}

static const char *after(const char *string)
{
    return string + strlen(string) + 1;
}

static const char *pair_value(const gml *file, const char *key)
{
    const char *start = buffer_text(&file->pairs);
    for (const char *pair = start; pair < start + file->pairs.length; pair = after(after(pair)))
        if (!strcasecmp(pair, key))
            return after(pair);
    return NULL;
}

static irls_status node_named_by(gml *file, const char *key, uint32_t *node)
{
    const char *number = pair_value(file, key);
    if (!number)
        return REJECT(file->held.build, "%s has no %s", file->in_node ? "a node" : "an edge", key);
    return numbered_node(&file->held, number, node);
}

static irls_status end_node(gml *file)
{
    uint32_t node;
    TRY(node_named_by(file, "id", &node));
    file->declared++;
    const char *start = buffer_text(&file->pairs),
               *label = pair_value(file, "label") ? "label" : "name";
    for (const char *pair = start; pair < start + file->pairs.length; pair = after(after(pair)))
        if (strcasecmp(pair, "id") != 0)
            TRY(numbered_attribute(&file->held, node, strcasecmp(pair, label) ? pair : FORMAT_LABEL,
                                   after(pair)));
    return IRLS_OK;
}

static irls_status end_edge(gml *file)
{
    uint32_t a, b;
    TRY(node_named_by(file, "source", &a));
    TRY(node_named_by(file, "target", &b));
    const char *given = file->held.build->options->weight;
    const char *name = given ? given : pair_value(file, "weight") ? "weight" : "value";
    const char *weight = pair_value(file, name);
    if (weight)
        named_weight_found(file->held.build, &file->evidence, name, weight);
    const char *start = buffer_text(&file->pairs);
    for (const char *pair = start; pair < start + file->pairs.length; pair = after(after(pair)))
        TRY(named_stamp_offer(file->held.build, &file->stamp, pair, after(pair)));
    TRY(named_stamp_set(file->held.build, &file->stamp));
    return numbered_edge(&file->held, a, b, weight);
}

static irls_status open_list(gml *file)
{
    const char *key = buffer_text(&file->key);
    if (++file->depth > MAX_NESTING)
        return REJECT(file->held.build, "lists nest deeper than the limit of %d", MAX_NESTING);
    if (file->depth == GRAPH_DEPTH) {
        file->in_graph = !strcasecmp(key, "graph");
        if (file->in_graph && file->graphs++)
            return REJECT(file->held.build,
                          "the file holds a second graph; save each in a file of its own");
    } else if (file->depth == ITEM_DEPTH) {
        file->in_node = file->in_graph && !strcasecmp(key, "node");
        file->in_edge = file->in_graph && !strcasecmp(key, "edge");
        file->pairs.length = 0;
    }
    return IRLS_OK;
}

static irls_status close_list(gml *file)
{
    if (file->depth == 0)
        return REJECT(file->held.build, "a ] closes nothing");
    if (file->depth-- != ITEM_DEPTH)
        return IRLS_OK;
    return file->in_node ? end_node(file) : file->in_edge ? end_edge(file) : IRLS_OK;
}

static irls_status read_value(gml *file)
{
    builder *build = file->held.build;
    token_kind kind;
    TRY(next_token(file, &file->value, &kind));
    if (kind == TOKEN_OPEN)
        return open_list(file);
    if (kind != TOKEN_VALUE)
        return REJECT(build, "the key \"%.40s\" has no value", buffer_text(&file->key));
    if (file->depth != ITEM_DEPTH)
        return IRLS_OK;
    TRY(builder_hold(build, &file->pairs, file->key.bytes, file->key.length + 1));
    return builder_hold(build, &file->pairs, file->value.bytes, file->value.length + 1);
}

static irls_status read_lists(gml *file)
{
    builder *build = file->held.build;
    for (token_kind kind;;) {
        TRY(next_token(file, &file->key, &kind));
        if (kind == TOKEN_END)
            break;
        if (kind == TOKEN_OPEN)
            return REJECT(build, "a list has no key");
        TRY(kind == TOKEN_CLOSE ? close_list(file) : read_value(file));
    }
    if (file->depth > 0)
        return REJECT(build, "the file is truncated: a list is not closed");
    if (file->declared > file->held.numbers.count)
        return REJECT(build, "two nodes have the same id");
    return named_weight_check(build, &file->evidence);
}

irls_status read_gml(builder *build, text *reader)
{
    gml file = {.held.build = build, .reader = reader};
    builder_note(build, "  format: GML");
    irls_status status = numbered_finish(&file.held, read_lists(&file));
    named_stamp_finish(build, &file.stamp);
    buffer_free(&file.key);
    buffer_free(&file.value);
    buffer_free(&file.pairs);
    return status;
}
