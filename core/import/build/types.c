/* Two kinds of node in one file: person 7 is not event 7. */
#include "base/base.h"
#include "import/build/builder.h"
#include "import/build/sorter.h"

#include <stdlib.h>

enum { MOST_TYPES = 100, BATCH = 1024 };

typedef struct {
    arc link;
    pending_stamp when;
} typed_row;

irls_status builder_typed_node(builder *graph, const char *type, const char *id, uint32_t *node)
{
    typed_nodes *typed = &graph->typed;
    uint32_t number, known = typed->nodes.count;
    TRY(builder_check_id(graph, id));
    if (!interner_add(&typed->types, type, &number) ||
        !buffer_pad(&typed->prefixed, typed->types.count))
        return FAIL_MEMORY(graph->error);
    if (number >= MOST_TYPES)
        return REJECT(graph, "more types of node than the limit of %d", MOST_TYPES);
    char key[MAX_ID_BYTES + 2] = {(char)(number + 1)};
    memcpy(key + 1, id, strlen(id) + 1);
    if (!interner_add(&typed->nodes, key, node))
        return FAIL_MEMORY(graph->error);
    return typed->nodes.count == known ? IRLS_OK : builder_check_memory(graph, 0);
}

irls_status builder_typed_edge(builder *graph, uint32_t a, uint32_t b, double weight)
{
    typed_nodes *typed = &graph->typed;
    if (!typed->rows.stream)
        TRY(draft_open_scratch(&typed->rows, graph->output, graph->error));
    typed->row_count++;
    return draft_write(&typed->rows, &(typed_row){{a, b, weight}, graph->stamps.current},
                       sizeof(typed_row), graph->error);
}

/* Against each other, and against the typed nodes that an earlier call has settled. */
static void find_collisions(builder *graph)
{
    typed_nodes *typed = &graph->typed;
    for (uint32_t node = 0; node < typed->nodes.count; node++) {
        char key[MAX_ID_BYTES + 2];
        snprintf(key, sizeof key, "%s", interner_text(&typed->nodes, node));
        uint32_t own = (uint32_t)key[0] - 1, found;
        for (uint32_t other = 0; other < own; other++) {
            key[0] = (char)(other + 1);
            if (interner_find(&typed->nodes, key, &found))
                typed->prefixed.bytes[own] = typed->prefixed.bytes[other] = true;
        }
        const char *earlier = interner_find(&graph->ids, key + 1, &found)
                                  ? attributes_get(&graph->attributes, found, "type")
                                  : NULL;
        if (earlier && interner_find(&typed->types, earlier, &found) && found != own)
            typed->prefixed.bytes[own] = true;
    }
}

static irls_status hand_over(builder *graph, uint32_t *numbers)
{
    typed_nodes *typed = &graph->typed;
    for (uint32_t node = 0; node < typed->nodes.count; node++) {
        const char *key = interner_text(&typed->nodes, node);
        const char *type = interner_text(&typed->types, (uint32_t)key[0] - 1);
        char prefix[MAX_ID_BYTES] = "";
        if (typed->prefixed.bytes[key[0] - 1])
            snprintf(prefix, sizeof prefix, "%s:", type);
        TRY(builder_prefixed_node(graph, prefix, key + 1, &numbers[node]));
        TRY(builder_attribute(graph, numbers[node], "type", type));
    }
    typed_row rows[BATCH];
    pending_stamp current = graph->stamps.current;
    for (uint64_t done = 0; done < typed->row_count; done += BATCH) {
        size_t count = MIN(typed->row_count - done, BATCH);
        TRY(draft_read(&typed->rows, done * sizeof *rows, rows, count * sizeof *rows,
                       graph->error));
        for (size_t i = 0; i < count; i++) {
            graph->stamps.current = rows[i].when;
            TRY(builder_edge(graph, numbers[rows[i].link.from], numbers[rows[i].link.to],
                             rows[i].link.weight));
        }
    }
    graph->stamps.current = current;
    return IRLS_OK;
}

irls_status builder_settle_types(builder *graph)
{
    typed_nodes *typed = &graph->typed;
    if (typed->nodes.count == 0)
        return IRLS_OK;
    find_collisions(graph);
    for (uint32_t type = 0; type < typed->types.count; type++)
        if (typed->prefixed.bytes[type])
            builder_note(graph,
                         "  ids of this type also occur in another, so they start with \"%.60s:\"",
                         interner_text(&typed->types, type));
    uint32_t *numbers = calloc(typed->nodes.count, sizeof *numbers);
    irls_status status = numbers ? hand_over(graph, numbers) : FAIL_MEMORY(graph->error);
    free(numbers);
    interner_free(&typed->nodes);
    draft_close(&typed->rows);
    *typed = (typed_nodes){.types = typed->types, .prefixed = typed->prefixed};
    return status;
}

bool builder_type_is_prefixed(const builder *graph, const char *type)
{
    uint32_t number;
    return interner_find(&graph->typed.types, type, &number) && graph->typed.prefixed.bytes[number];
}

irls_status builder_recall_type(builder *graph, const char *type, const char *id)
{
    typed_nodes *typed = &graph->typed;
    uint32_t number;
    size_t length = strlen(type);
    /* "type" may be any attribute of an earlier graph, with any number of values. */
    if (typed->types.count >= MOST_TYPES / 2)
        return IRLS_OK;
    if (!interner_add(&typed->types, type, &number) ||
        !buffer_pad(&typed->prefixed, typed->types.count))
        return FAIL_MEMORY(graph->error);
    if (!strncmp(id, type, length) && id[length] == ':')
        typed->prefixed.bytes[number] = true;
    return IRLS_OK;
}
