/* Whether the ends of node-link JSON are ids, names or indices. No field of the file says so. */
#include "base/base.h"
#include "import/formats/json/shapes.h"

#include <inttypes.h>

/* The first few say outright that they are ids. */
static const char *const id_keys[] = {"id", "key", "_id", "Id", "ID", "name", "label"};
enum { OUTRIGHT_KEYS = 5 };

/* How one key of the nodes fits the ends. */
typedef struct {
    bool is_everywhere, is_unique;
    uint64_t known_ends, unknown_ends;
} key_fit;

typedef struct {
    builder *build;
    const node_link_lists *lists;
    interner ids;
    buffer are_numbers; /* bool per id */
    buffer id;
} key_trial;

json_t *node_link_fields(json_t *item)
{
    json_t *data = json_object_get(item, "data");
    bool has_own = json_object_get(item, "id") || json_object_get(item, "source") ||
                   json_object_get(item, "from");
    return !has_own && (json_object_get(data, "id") || json_object_get(data, "source")) ? data
                                                                                        : item;
}

json_t *node_link_end(const builder *build, json_t *link, int side)
{
    static const char *const keys[][2] = {{"source", "target"}, {"from", "to"}, {"_from", "_to"}};
    if (json_is_array(link))
        return json_array_size(link) <= 3 ? json_array_get(link, (size_t)side) : NULL;
    const json_t *fields = node_link_fields(link);
    const char *given = side ? build->options->target : build->options->source;
    if (given)
        return json_object_get(fields, given);
    /* Both, since a link from and to may also cite its source. */
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (json_object_get(fields, keys[i][!side]) && json_object_get(fields, keys[i][side]))
            return json_object_get(fields, keys[i][side]);
    return NULL;
}

json_t *node_link_id(json_t *node, const char *key)
{
    return json_is_object(node) ? json_object_get(node_link_fields(node), key) : node;
}

static bool ends_can_be_indices(const builder *build, const node_link_lists *lists)
{
    size_t count = json_array_size(lists->nodes);
    for (size_t i = 0; i < 2 * json_array_size(lists->links); i++) {
        const json_t *end = node_link_end(build, json_array_get(lists->links, i / 2), (int)(i % 2));
        if (end && (!json_is_integer(end) || (uint64_t)json_integer_value(end) >= count))
            return false;
    }
    return count > 0;
}

static irls_status try_key(key_trial *trial, const char *key, key_fit *fit)
{
    builder *build = trial->build;
    const node_link_lists *lists = trial->lists;
    uint32_t number;
    for (size_t i = 0; i < json_array_size(lists->nodes); i++) {
        const json_t *id = node_link_id(json_array_get(lists->nodes, i), key);
        TRY(json_as_text(build, id, &trial->id));
        if (trial->id.length == 0)
            return IRLS_OK;
        bool is_number = json_is_integer(id);
        if (!interner_add(&trial->ids, trial->id.bytes, &number) ||
            (number == trial->are_numbers.length &&
             !buffer_append(&trial->are_numbers, &is_number, 1)))
            return FAIL_MEMORY(build->error);
        if (trial->are_numbers.bytes[number] != is_number)
            return REJECT(build, "two nodes would become one: %.60s as a number and as a string",
                          trial->id.bytes);
    }
    fit->is_everywhere = true;
    fit->is_unique = trial->ids.count == json_array_size(lists->nodes);
    for (size_t i = 0; i < 2 * json_array_size(lists->links); i++) {
        json_t *end = node_link_end(build, json_array_get(lists->links, i / 2), (int)(i % 2));
        TRY(json_as_text(build, node_link_id(end, key), &trial->id));
        if (trial->id.length > 0)
            ++*(interner_find(&trial->ids, trial->id.bytes, &number) ? &fit->known_ends
                                                                     : &fit->unknown_ends);
    }
    return IRLS_OK;
}

static irls_status measure_key(builder *build, const node_link_lists *lists, const char *key,
                               key_fit *fit)
{
    key_trial trial = {.build = build, .lists = lists};
    irls_status status = try_key(&trial, key, fit);
    interner_free(&trial.ids);
    buffer_free(&trial.are_numbers);
    buffer_free(&trial.id);
    return status;
}

irls_status node_link_naming(builder *build, const node_link_lists *lists, node_naming *naming)
{
    *naming = (node_naming){.key = id_keys[0]};
    if (json_array_size(lists->nodes) == 0)
        return IRLS_OK;
    bool can_index = ends_can_be_indices(build, lists);
    const char *unique = NULL;
    key_fit partial = {0}; /* of the first outright key that some ends match */
    for (size_t i = 0; i < COUNT_OF(id_keys); i++) {
        key_fit fit = {0};
        TRY(measure_key(build, lists, id_keys[i], &fit));
        bool is_outright = i < OUTRIGHT_KEYS;
        if (fit.is_everywhere && fit.unknown_ends == 0 &&
            (is_outright ? !(can_index && lists->prefers_indices) : !can_index && fit.is_unique)) {
            naming->key = id_keys[i];
            return IRLS_OK;
        }
        unique = !unique && fit.is_unique ? id_keys[i] : unique;
        if (is_outright && fit.known_ends && !partial.known_ends) {
            partial = fit;
            naming->key = id_keys[i];
        }
    }
    if (can_index) {
        if (partial.known_ends && !lists->prefers_indices)
            builder_warn(build,
                         "some ends are no node's \"%s\", so all were read as indices from 0",
                         naming->key);
        *naming = (node_naming){.key = unique, .by_index = true};
        return IRLS_OK;
    }
    if (partial.known_ends == 0)
        return REJECT(build, "the links' ends are neither the nodes' ids nor their indices from 0; "
                             "give every node an \"id\"");
    builder_warn(build, "ends that are not among the JSON's nodes, and were added: %" PRIu64,
                 partial.unknown_ends);
    return IRLS_OK;
}
