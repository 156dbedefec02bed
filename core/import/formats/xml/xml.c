#include "import/formats/xml/xml.h"

#include "base/base.h"
#include "import/formats/readers.h"

#include <expat.h>

typedef struct {
    builder *build;
    XML_Parser parser;
    xml_handlers handlers;
    buffer content;                 /* of all open elements, the outermost first */
    size_t starts[MAX_NESTING + 1]; /* of each in `content` */
    int depth;
    bool has_external_dtd;
    size_t quiet_bytes; /* fed since expat last reported anything: it is buffering them */
    irls_status status;
} xml_reader;

static const char *local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

/* expat may call once more after it is told to stop. */
static bool is_running(xml_reader *xml)
{
    xml->quiet_bytes = 0;
    xml->build->line = XML_GetCurrentLineNumber(xml->parser);
    return xml->status == IRLS_OK;
}

static void settle(xml_reader *xml, irls_status status)
{
    xml->status = status;
    if (status != IRLS_OK)
        XML_StopParser(xml->parser, XML_FALSE);
}

static void refuse_entity(xml_reader *xml, const char *name, size_t length)
{
    settle(xml, REJECT(xml->build,
                       "the entity &%.*s; is not declared here, and no DTD is loaded; write the "
                       "character itself",
                       (int)MIN(length, 40), name));
}

static void on_skipped_entity(void *context, const char *name, int is_parameter)
{
    (void)is_parameter;
    if (is_running(context))
        refuse_entity(context, name, strlen(name));
}

static bool is_predefined(const char *name, size_t length)
{
    static const char *const names[] = {"amp", "lt", "gt", "quot", "apos"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strlen(names[i]) == length && !memcmp(name, names[i], length))
            return true;
    return name[0] == '#';
}

static void on_raw_tag(void *context, const char *tag, int length)
{
    const char *end = tag + length;
    for (const char *name = tag; (name = memchr(name, '&', (size_t)(end - name)));) {
        name++;
        const char *semicolon = memchr(name, ';', (size_t)(end - name));
        if (semicolon && !is_predefined(name, (size_t)(semicolon - name))) {
            refuse_entity(context, name, (size_t)(semicolon - name));
            return;
        }
    }
}

/* An entity that an unread DTD might declare is left out of an attribute with no word from expat,
 * so the tag is searched as it was written. */
static void check_raw_tag(xml_reader *xml)
{
    XML_SetDefaultHandlerExpand(xml->parser, on_raw_tag);
    XML_DefaultCurrent(xml->parser);
    XML_SetDefaultHandlerExpand(xml->parser, NULL);
}

static void on_open(void *context, const char *name, const char **attributes)
{
    xml_reader *xml = context;
    if (xml->has_external_dtd && is_running(xml))
        check_raw_tag(xml);
    if (!is_running(xml))
        return;
    if (xml->depth == MAX_NESTING) {
        settle(xml, REJECT(xml->build, "elements nest deeper than the limit of %d", MAX_NESTING));
        return;
    }
    xml->starts[++xml->depth] = xml->content.length;
    settle(xml, xml->handlers.open(xml->handlers.context, local_name(name), attributes));
}

static void on_close(void *context, const char *name)
{
    xml_reader *xml = context;
    if (!is_running(xml))
        return;
    size_t start = xml->starts[xml->depth--];
    const char *content = xml->content.length > start ? xml->content.bytes + start : "";
    if (xml->handlers.close)
        settle(xml, xml->handlers.close(xml->handlers.context, local_name(name), content));
    if (content[0])
        xml->content.bytes[start] = '\0';
    xml->content.length = start;
}

static void on_text(void *context, const char *bytes, int length)
{
    xml_reader *xml = context;
    xml->quiet_bytes = 0;
    size_t own = xml->content.length - xml->starts[xml->depth];
    size_t kept = MIN((size_t)length, MAX_VALUE_BYTES + 1 - own);
    if (xml->status == IRLS_OK && kept && !buffer_append_text(&xml->content, bytes, kept))
        settle(xml, FAIL_MEMORY(xml->build->error));
}

/* Entities can only be declared in the internal subset, and an external one is never fetched. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_internal_subset)
{
    (void)name, (void)public_id;
    xml_reader *xml = context;
    xml->has_external_dtd = system_id != NULL;
    if (is_running(xml) && has_internal_subset)
        settle(xml, REJECT(xml->build,
                           "the DOCTYPE may declare an entity, which is not allowed; remove it"));
}

static irls_status feed(xml_reader *xml, text *reader)
{
    reader->cursor += strspn(text_here(reader), " \t\r\n");
    for (;;) {
        size_t length = reader->window.length - reader->cursor;
        xml->quiet_bytes += length;
        if (XML_Parse(xml->parser, text_here(reader), (int)length, reader->ended) != XML_STATUS_OK)
            return is_running(xml) ? REJECT(xml->build, "bad XML: %s",
                                            XML_ErrorString(XML_GetErrorCode(xml->parser)))
                                   : xml->status;
        if (reader->ended)
            return IRLS_OK;
        if (xml->quiet_bytes > MAX_LINE_BYTES)
            return REJECT(xml->build, "a tag or comment is longer than the limit of %d MiB",
                          MAX_LINE_BYTES >> 20);
        reader->cursor += length;
        reader->line = XML_GetCurrentLineNumber(xml->parser);
        TRY(text_more(reader));
    }
}

irls_status xml_read(builder *build, text *reader, xml_handlers handlers)
{
    xml_reader xml = {.build = build, .parser = XML_ParserCreate("UTF-8"), .handlers = handlers};
    if (!xml.parser)
        return FAIL_MEMORY(build->error);
    XML_SetUserData(xml.parser, &xml);
    XML_SetElementHandler(xml.parser, on_open, on_close);
    XML_SetCharacterDataHandler(xml.parser, on_text);
    XML_SetStartDoctypeDeclHandler(xml.parser, on_doctype);
    XML_SetSkippedEntityHandler(xml.parser, on_skipped_entity);
    irls_status status = feed(&xml, reader);
    XML_ParserFree(xml.parser);
    buffer_free(&xml.content);
    return status;
}

const char *xml_attribute(const char **attributes, const char *name, const char *fallback)
{
    for (; *attributes; attributes += 2)
        if (!strcmp(local_name(attributes[0]), name))
            return attributes[1];
    return fallback;
}

irls_status xml_keys_declare(builder *build, xml_keys *keys, const char *id, const char *name,
                             uint32_t *key)
{
    if (keys->ids.count == MAX_ATTRIBUTES)
        return REJECT(build, "more attributes than the limit of %d", MAX_ATTRIBUTES);
    if (strlen(id) > MAX_ID_BYTES || strlen(name) > MAX_ID_BYTES)
        return REJECT(build, "an attribute's name is longer than the limit of %d bytes",
                      MAX_ID_BYTES);
    if (!interner_add(&keys->ids, id, key) || !buffer_set_text(&keys->names[*key], name))
        return FAIL_MEMORY(build->error);
    return IRLS_OK;
}

const char *xml_keys_name(const xml_keys *keys, const char *id)
{
    uint32_t key;
    return interner_find(&keys->ids, id, &key) ? buffer_text(&keys->names[key]) : id;
}

irls_status xml_keys_apply_defaults(builder *build, const xml_keys *keys, uint32_t node)
{
    for (uint32_t key = 0; key < keys->ids.count; key++) {
        const char *name = buffer_text(&keys->names[key]);
        if (keys->defaults[key].length && !attributes_get(&build->attributes, node, name))
            TRY(builder_attribute(build, node, name, buffer_text(&keys->defaults[key])));
    }
    return IRLS_OK;
}

void xml_keys_free(xml_keys *keys)
{
    for (uint32_t key = 0; key < keys->ids.count; key++) {
        buffer_free(&keys->names[key]);
        buffer_free(&keys->defaults[key]);
    }
    interner_free(&keys->ids);
}
