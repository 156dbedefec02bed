/* Two kinds of node in one file: person 7 is not event 7. */
#include "base/base.h"
#include "import/build/builder.h"
#include "import/sort/arc.h"

#include <stdlib.h>

enum { MOST_TYPES = 100, BATCH = 1024 };

typedef struct {
    arc link;
    pending_stamp when;
} typed_row;

irls_status builder_typed_node(builder *build, const char *type, const char *id, uint32_t *node)
{
    typed_nodes *typed = &build->typed;
    uint32_t number, known = typed->nodes.count;
    TRY(builder_check_id(build, id));
    if (!interner_add(&typed->types, type, &number) ||
        !buffer_pad(&typed->prefixed, typed->types.count))
        return FAIL_MEMORY(build->error);
    if (number >= MOST_TYPES)
        return REJECT(build, "more types of node than the limit of %d", MOST_TYPES);
    char key[MAX_ID_BYTES + 2] = {(char)(number + 1)};
    memcpy(key + 1, id, strlen(id) + 1);
    if (!interner_add(&typed->nodes, key, node))
        return FAIL_MEMORY(build->error);
    return typed->nodes.count == known ? IRLS_OK : builder_check_memory(build, 0);
}

irls_status builder_typed_edge(builder *build, uint32_t a, uint32_t b, double weight)
{
    typed_nodes *typed = &build->typed;
    if (!typed->rows.stream)
        TRY(draft_open_scratch(&typed->rows, build->output, build->error));
    typed->row_count++;
    return draft_write(&typed->rows, &(typed_row){{a, b, weight}, build->stamps.current},
                       sizeof(typed_row), build->error);
}

/* Against each other, and against the typed nodes that an earlier call has settled. */
static void find_collisions(builder *build)
{
    typed_nodes *typed = &build->typed;
    for (uint32_t node = 0; node < typed->nodes.count; node++) {
        char key[MAX_ID_BYTES + 2];
        snprintf(key, sizeof key, "%s", interner_text(&typed->nodes, node));
        uint32_t own = (uint32_t)key[0] - 1, found;
        for (uint32_t other = 0; other < own; other++) {
            key[0] = (char)(other + 1);
            if (interner_find(&typed->nodes, key, &found))
                typed->prefixed.bytes[own] = typed->prefixed.bytes[other] = true;
        }
        const char *earlier = interner_find(&build->ids, key + 1, &found)
                                  ? attributes_get(&build->attributes, found, "type")
                                  : NULL;
        if (earlier && interner_find(&typed->types, earlier, &found) && found != own)
            typed->prefixed.bytes[own] = true;
    }
}

static irls_status hand_over(builder *build, uint32_t *numbers)
{
    typed_nodes *typed = &build->typed;
    for (uint32_t node = 0; node < typed->nodes.count; node++) {
        const char *key = interner_text(&typed->nodes, node);
        const char *type = interner_text(&typed->types, (uint32_t)key[0] - 1);
        char prefix[MAX_ID_BYTES] = "";
        if (typed->prefixed.bytes[key[0] - 1])
            snprintf(prefix, sizeof prefix, "%s:", type);
        TRY(builder_prefixed_node(build, prefix, key + 1, &numbers[node]));
        TRY(builder_attribute(build, numbers[node], "type", type));
    }
    typed_row rows[BATCH];
    pending_stamp current = build->stamps.current;
    for (uint64_t done = 0; done < typed->row_count; done += BATCH) {
        size_t count = MIN(typed->row_count - done, BATCH);
        TRY(draft_read(&typed->rows, done * sizeof *rows, rows, count * sizeof *rows,
                       build->error));
        for (size_t i = 0; i < count; i++) {
            build->stamps.current = rows[i].when;
            TRY(builder_edge(build, numbers[rows[i].link.from], numbers[rows[i].link.to],
                             rows[i].link.weight));
        }
    }
    build->stamps.current = current;
    return IRLS_OK;
}

irls_status builder_settle_types(builder *build)
{
    typed_nodes *typed = &build->typed;
    if (typed->nodes.count == 0)
        return IRLS_OK;
    find_collisions(build);
    for (uint32_t type = 0; type < typed->types.count; type++)
        if (typed->prefixed.bytes[type])
            builder_note(build,
                         "  ids of this type also occur in another, so they start with \"%.60s:\"",
                         interner_text(&typed->types, type));
    uint32_t *numbers = calloc(typed->nodes.count, sizeof *numbers);
    irls_status status = numbers ? hand_over(build, numbers) : FAIL_MEMORY(build->error);
    free(numbers);
    interner_free(&typed->nodes);
    draft_close(&typed->rows);
    *typed = (typed_nodes){.types = typed->types, .prefixed = typed->prefixed};
    return status;
}

bool builder_type_is_prefixed(const builder *build, const char *type)
{
    uint32_t number;
    return interner_find(&build->typed.types, type, &number) && build->typed.prefixed.bytes[number];
}

irls_status builder_recall_type(builder *build, const char *type, const char *id)
{
    typed_nodes *typed = &build->typed;
    uint32_t number;
    size_t length = strlen(type);
    /* "type" may be any attribute of an earlier graph, with any number of values. */
    if (typed->types.count >= MOST_TYPES / 2)
        return IRLS_OK;
    if (!interner_add(&typed->types, type, &number) ||
        !buffer_pad(&typed->prefixed, typed->types.count))
        return FAIL_MEMORY(build->error);
    if (!strncmp(id, type, length) && id[length] == ':')
        typed->prefixed.bytes[number] = true;
    return IRLS_OK;
}
