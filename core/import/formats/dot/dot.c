/* The grammar of Graphviz's DOT. A subgraph may be an end in the midst of an edge statement, so
 * each open pair of braces has a scope, which remembers the statement that it was reading. */
#include "base/base.h"
#include "import/formats/dot/statements.h"
#include "import/formats/dot/tokens.h"

typedef struct {
    json_t *node_defaults, *edge_defaults;
    size_t first_mention;
    buffer ends;        /* dot_nodes, of the open statement */
    bool is_reopened;   /* an earlier subgraph had its name, and its other nodes */
    bool ends_reopened; /* one of `ends` is such */
} dot_scope;

typedef struct {
    dot_token token;
    dot_graph meaning;
    dot_scope scopes[MAX_NESTING + 1]; /* from 1 */
    int depth;
    interner subgraphs;
    json_t *attributes; /* of the statement that is ending */
    buffer name;
} dot;

static irls_status expect(dot *file, int kind, const char *what)
{
    const dot_token *token = &file->token;
    if (token->kind == DOT_END)
        return REJECT(token->build, "the file is truncated: DOT needs %s", what);
    return token->kind == kind ? IRLS_OK
                               : REJECT(token->build, "\"%.40s\" where DOT needs %s",
                                        buffer_text(&token->content), what);
}

static irls_status take_name(dot *file)
{
    TRY(expect(file, DOT_ID, "a name"));
    return buffer_set_text(&file->name, buffer_text(&file->token.content))
               ? dot_next(&file->token)
               : FAIL_MEMORY(file->token.build->error);
}

/* From the "=" after `name`. */
static irls_status read_value(dot *file, json_t *attributes)
{
    dot_token *token = &file->token;
    TRY(expect(file, '=', "\"=\""));
    TRY(dot_next(token));
    TRY(expect(file, DOT_ID, "a value"));
    const char *name = buffer_text(&file->name);
    if (!strcmp(name, "label"))
        dot_plain_label(token);
    if (attributes &&
        json_object_set_new(attributes, name, json_string(buffer_text(&token->content))))
        return FAIL_MEMORY(token->build->error);
    if (json_object_size(attributes) > MAX_ATTRIBUTES)
        return REJECT(token->build, "more attributes than the limit of %d", MAX_ATTRIBUTES);
    return dot_next(token);
}

/* Any number of lists in brackets. They are dropped if `attributes` is NULL. */
static irls_status read_attributes(dot *file, json_t *attributes)
{
    dot_token *token = &file->token;
    while (token->kind == '[') {
        TRY(dot_next(token));
        while (token->kind != ']') {
            TRY(take_name(file));
            TRY(read_value(file, attributes));
            if (token->kind == ',' || token->kind == ';')
                TRY(dot_next(token));
        }
        TRY(dot_next(token));
    }
    return IRLS_OK;
}

/* From "subgraph", "graph", "digraph" or "{". */
static irls_status open_scope(dot *file)
{
    dot_token *token = &file->token;
    if (file->depth == MAX_NESTING)
        return REJECT(token->build, "subgraphs nest deeper than the limit of %d", MAX_NESTING);
    dot_scope *outer = &file->scopes[file->depth], *scope = &file->scopes[++file->depth];
    *scope = (dot_scope){.first_mention = dot_mention_count(&file->meaning)};
    scope->node_defaults = file->depth > 1 ? json_copy(outer->node_defaults) : json_object();
    scope->edge_defaults = file->depth > 1 ? json_copy(outer->edge_defaults) : json_object();
    if (!scope->node_defaults || !scope->edge_defaults)
        return FAIL_MEMORY(token->build->error);
    if (token->kind != '{')
        TRY(dot_next(token));
    if (token->kind == DOT_ID) {
        uint32_t known = file->subgraphs.count, number = known;
        if (file->depth > 1 &&
            !interner_add(&file->subgraphs, buffer_text(&token->content), &number))
            return FAIL_MEMORY(token->build->error);
        scope->is_reopened = number < known;
        TRY(builder_check_memory(token->build, interner_bytes(&file->subgraphs)));
        TRY(dot_next(token));
    }
    TRY(expect(file, '{', "\"{\""));
    return dot_next(token);
}

static void drop_scope(dot *file)
{
    dot_scope *scope = &file->scopes[file->depth--];
    json_decref(scope->node_defaults);
    json_decref(scope->edge_defaults);
    buffer_free(&scope->ends);
}

static irls_status end_statement(dot *file, bool is_subgraph)
{
    dot_scope *scope = &file->scopes[file->depth];
    const dot_nodes *ends = (const dot_nodes *)scope->ends.bytes;
    size_t count = scope->ends.length / sizeof *ends;
    if (count > 1 && scope->ends_reopened)
        return REJECT(file->token.build, "an edge to a subgraph that was begun earlier is not "
                                         "supported; rewrite the file: dot -Tcanon FILE");
    json_object_clear(file->attributes);
    TRY(read_attributes(file, file->attributes));
    if (count == 1 && !is_subgraph)
        TRY(dot_describe(&file->meaning, ends[0], file->attributes));
    for (size_t i = 1; i < count; i++)
        TRY(dot_link(&file->meaning, ends[i - 1], ends[i], file->attributes, scope->edge_defaults));
    scope->ends.length = 0;
    scope->ends_reopened = false;
    if (file->depth == 1)
        file->meaning.mentions.length = 0;
    return IRLS_OK;
}

/* The mentions from `first` on are one end. An operator then continues the statement. */
static irls_status finish_end(dot *file, size_t first, bool is_subgraph)
{
    dot_token *token = &file->token;
    dot_nodes end = {first, dot_mention_count(&file->meaning)};
    TRY(builder_hold(token->build, &file->scopes[file->depth].ends, &end, sizeof end));
    if (token->kind != DOT_LINE && token->kind != DOT_ARROW)
        return end_statement(file, is_subgraph);
    TRY(file->meaning.is_directed ? expect(file, DOT_ARROW, "\"->\", in a digraph")
                                  : expect(file, DOT_LINE, "\"--\", in a graph"));
    TRY(dot_next(token));
    return token->kind == '{' || token->kind == DOT_SUBGRAPH ? IRLS_OK
                                                             : expect(file, DOT_ID, "a node");
}

static irls_status close_scope(dot *file)
{
    size_t first = file->scopes[file->depth].first_mention;
    file->scopes[file->depth - 1].ends_reopened |= file->scopes[file->depth].is_reopened;
    drop_scope(file);
    dot_drop_repeats(&file->meaning, first);
    TRY(dot_next(&file->token));
    return file->depth > 0 ? finish_end(file, first, true) : IRLS_OK;
}

/* Nodes with commas between, whose ports are dropped; or else an attribute of the graph. */
static irls_status read_nodes(dot *file)
{
    dot_token *token = &file->token;
    const dot_scope *scope = &file->scopes[file->depth];
    size_t first = dot_mention_count(&file->meaning);
    TRY(take_name(file));
    if (token->kind == '=' && scope->ends.length == 0)
        return read_value(file, NULL);
    for (;;) {
        TRY(dot_mention(&file->meaning, buffer_text(&file->name), scope->node_defaults));
        while (token->kind == ':') {
            TRY(dot_next(token));
            TRY(take_name(file));
        }
        if (token->kind != ',')
            return finish_end(file, first, false);
        TRY(dot_next(token));
        TRY(take_name(file));
    }
}

static irls_status read_step(dot *file)
{
    const dot_scope *scope = &file->scopes[file->depth];
    int kind = file->token.kind;
    if (kind == '{' || kind == DOT_SUBGRAPH)
        return open_scope(file);
    if (kind == '}')
        return close_scope(file);
    if (kind == ';')
        return dot_next(&file->token);
    if (kind != DOT_GRAPH && kind != DOT_NODE && kind != DOT_EDGE)
        return read_nodes(file);
    TRY(dot_next(&file->token));
    TRY(expect(file, '[', "\"[\""));
    return read_attributes(file, kind == DOT_NODE   ? scope->node_defaults
                                 : kind == DOT_EDGE ? scope->edge_defaults
                                                    : NULL);
}

static irls_status read_graph(dot *file)
{
    dot_token *token = &file->token;
    TRY(dot_next(token));
    file->meaning.is_strict = token->kind == DOT_STRICT;
    if (file->meaning.is_strict)
        TRY(dot_next(token));
    file->meaning.is_directed = token->kind == DOT_DIGRAPH;
    if (!file->meaning.is_directed)
        TRY(expect(file, DOT_GRAPH, "\"graph\" or \"digraph\""));
    TRY(open_scope(file));
    while (file->depth > 0)
        TRY(read_step(file));
    if (token->kind == ';')
        TRY(dot_next(token));
    if (token->kind != DOT_END)
        return REJECT(token->build, "more follows the graph; save each in a file of its own");
    return IRLS_OK;
}

irls_status read_dot(builder *build, text *reader)
{
    dot file = {.token = {.build = build, .reader = reader},
                .meaning.build = build,
                .attributes = json_object()};
    builder_note(build, "  format: DOT");
    irls_status status =
        dot_finish(&file.meaning, file.attributes ? read_graph(&file) : FAIL_MEMORY(build->error));
    while (file.depth > 0)
        drop_scope(&file);
    json_decref(file.attributes);
    interner_free(&file.subgraphs);
    buffer_free(&file.token.content);
    buffer_free(&file.name);
    return status;
}
