/* Which shape a JSON file has. Any that is not known is refused: a guess would be a wrong graph. */
#include "base/base.h"
#include "import/formats/json/shapes.h"

bool is_json(const char *head)
{
    if (*head != '{' && *head != '[')
        return false;
    char second = head[1 + strspn(head + 1, " \t\r\n")];
    if (strchr("\"{[", second))
        return true;
    /* "[1, 2]" is, but "[1] [2]" and "{4F2A-77},{90B1-03}" are rows of ids. */
    json_t *line = json_loadb(head, MIN(strcspn(head, "\r\n"), TEXT_HEAD_BYTES),
                              JSON_DECODE_INT_AS_REAL, NULL);
    bool is_value = line != NULL;
    json_decref(line);
    return is_value;
}

static bool has_text(const json_t *object, const char *key, const char *wanted)
{
    const char *found = json_string_value(json_object_get(object, key));
    return found && !strcmp(found, wanted);
}

static bool is_cytoscape_element(const json_t *value)
{
    const json_t *data = json_object_get(value, "data");
    return (json_object_get(data, "id") || json_object_get(data, "source")) &&
           (json_object_size(value) == 1 || json_object_get(value, "group") ||
            json_object_get(value, "position") || json_object_get(value, "classes"));
}

static irls_status sort_element(builder *build, json_t *element, const node_link_lists *lists)
{
    bool is_edge = has_text(element, "group", "edges") ||
                   (!has_text(element, "group", "nodes") && node_link_end(build, element, 0) &&
                    node_link_end(build, element, 1));
    return json_array_append(is_edge ? lists->links : lists->nodes, element)
               ? FAIL_MEMORY(build->error)
               : IRLS_OK;
}

/* Cytoscape's nodes and edges in one list: `elements`, or if that is NULL the stream. */
static irls_status read_elements(json_stream *stream, const json_t *elements)
{
    builder *build = stream->build;
    node_link_lists lists = {.nodes = json_array(), .links = json_array()};
    irls_status status = lists.nodes && lists.links ? IRLS_OK : FAIL_MEMORY(build->error);
    for (size_t i = 0; status == IRLS_OK && i < json_array_size(elements); i++)
        status = sort_element(build, json_array_get(elements, i), &lists);
    stream->keeps_values = true;
    while (status == IRLS_OK && !elements && stream->value) {
        status = sort_element(build, stream->value, &lists);
        if (status == IRLS_OK)
            status = json_stream_next(stream);
    }
    if (status == IRLS_OK)
        status = read_node_link(stream, &lists);
    json_decref(lists.nodes);
    json_decref(lists.links);
    return status;
}

static json_t *links_of(const json_t *holder)
{
    json_t *links = json_object_get(holder, "links"), *edges = json_object_get(holder, "edges");
    return json_array_size(links) || !json_is_array(edges) ? links : edges;
}

/* The object that has the lists of nodes and links, or NULL. */
static json_t *find_holder(const builder *build, json_t *document)
{
    static const char *const wrappers[] = {NULL, "elements", "graph", "data"};
    for (size_t i = 0; i < COUNT_OF(wrappers); i++) {
        json_t *holder = wrappers[i] ? json_object_get(document, wrappers[i]) : document;
        const json_t *links = links_of(holder);
        if (json_is_array(links) &&
            (json_object_get(holder, "nodes") || node_link_end(build, json_array_get(links, 0), 0)))
            return holder;
    }
    return NULL;
}

/* The JSON Graph Format keeps nodes in an object, by their ids. */
static bool list_keyed_nodes(json_t *keyed, json_t *list)
{
    const char *id;
    json_t *node;
    json_object_foreach (keyed, id, node)
        if (json_array_append(list, node) ||
            (json_is_object(node) && json_object_set_new(node, "id", json_string(id))))
            return false;
    return true;
}

static irls_status read_holder(json_stream *stream, json_t *holder)
{
    builder *build = stream->build;
    if (json_array_size(json_object_get(holder, "links")) &&
        json_array_size(json_object_get(holder, "edges")))
        return REJECT(build, "the JSON has both \"links\" and \"edges\"; remove one");
    /* networkx 1 wrote the graph's attributes as a list, and ends as indices. */
    node_link_lists lists = {json_object_get(holder, "nodes"), links_of(holder),
                             json_is_array(json_object_get(holder, "graph"))};
    if (!json_is_object(lists.nodes))
        return read_node_link(stream, &lists);
    json_t *keyed = lists.nodes;
    lists.nodes = json_array();
    irls_status status = lists.nodes && list_keyed_nodes(keyed, lists.nodes)
                             ? read_node_link(stream, &lists)
                             : FAIL_MEMORY(build->error);
    json_decref(lists.nodes);
    return status;
}

/* The records of such as {"count": 2, "calls": [{...}, {...}]}, or NULL. */
static json_t *wrapped_records(json_t *document, table_content content)
{
    const char *key;
    json_t *member, *found = NULL;
    if (content == TABLE_NODES && json_is_array(json_object_get(document, "nodes")))
        return json_object_get(document, "nodes");
    json_object_foreach (document, key, member) {
        if (!strcmp(key, "nodes") || !strcmp(key, "children") || !strcmp(key, "graphs"))
            return NULL;
        if (json_is_object(json_array_get(member, 0)) || !strcmp(key, "edges") ||
            !strcmp(key, "links")) {
            if (found || !json_is_array(member))
                return NULL;
            found = member;
        }
    }
    return found;
}

static bool has_only_scalars(json_t *object)
{
    const char *key;
    json_t *member;
    json_object_foreach (object, key, member)
        if (json_is_array(member) || json_is_object(member))
            return false;
    return true;
}

/* A file that is a single object. */
static irls_status read_document(json_stream *stream, table_content content)
{
    json_t *document = stream->value, *elements = json_object_get(document, "elements");
    json_t *holder = find_holder(stream->build, document);
    if (content != TABLE_NODES && holder)
        return read_holder(stream, holder);
    if (content != TABLE_NODES && json_object_get(json_array_get(elements, 0), "data"))
        return read_elements(stream, elements);
    json_t *records = wrapped_records(document, content);
    if (is_cytoscape_element(json_array_get(records, 0)))
        return read_elements(stream, records);
    if (records || has_only_scalars(document))
        return read_json_records(stream, records, content);
    return REJECT(stream->build,
                  "this JSON is not node-link, Cytoscape, FollowTheMoney or a list of records; "
                  "write a record for each edge, as jq -c '.PATH[]' FILE may");
}

static irls_status read_values(json_stream *stream, table_content content)
{
    builder *build = stream->build;
    TRY(json_stream_next(stream));
    json_t *first = stream->value;
    if (is_ftm_entity(first))
        return read_ftm(stream);
    if (content != TABLE_NODES && is_zeek_entry(first))
        return read_zeek_entries(stream);
    TRY(refuse_json_chat(build, first));
    json_t *holder = find_holder(build, first);
    if (!holder && is_cytoscape_element(first))
        return read_elements(stream, NULL);
    if (json_is_object(first) && stream->is_last && (holder || !stream->had_array))
        return read_document(stream, content);
    if (json_object_get(holder, "nodes"))
        return REJECT(build, "the JSON holds several graphs; save each in a file of its own");
    if (has_text(first, "type", "node") && json_object_get(first, "labels"))
        return REJECT(build, "this is Neo4j's JSON, which is not supported; export the graph with "
                             "apoc.export.graphml.all or apoc.export.csv.all");
    return read_json_records(stream, NULL, content);
}

static irls_status read_json_as(builder *build, text *reader, table_content content)
{
    json_stream stream = {.build = build, .reader = reader};
    irls_status status = read_values(&stream, content);
    json_stream_close(&stream);
    return status;
}

irls_status read_json(builder *build, text *reader)
{
    return read_json_as(build, reader, TABLE_DETECT);
}

irls_status read_json_nodes(builder *build, text *reader)
{
    irls_status status = read_json_as(build, reader, TABLE_NODES);
    build->weights_found = true; /* --weight is about the other files */
    return status;
}
