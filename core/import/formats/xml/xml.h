/* expat, made safe for strangers' files: no entity is declared, loaded or dropped, and depth, tags
 * and text are bounded. Names come without their namespace prefix. */
#ifndef IRLS_XML_H
#define IRLS_XML_H

#include "import/build/builder.h"
#include "import/bytes/text.h"

typedef struct {
    irls_status (*open)(void *context, const char *element, const char **attributes);
    /* May be NULL. `content` is the element's text without that of its children, cut after
     * MAX_VALUE_BYTES + 1 bytes. */
    irls_status (*close)(void *context, const char *element, const char *content);
    void *context;
} xml_handlers;

/* Keeps the builder's line up to date. */
irls_status xml_read(builder *build, text *reader, xml_handlers handlers);

/* The attribute's value, or `fallback`. */
const char *xml_attribute(const char **attributes, const char *name, const char *fallback);

/* Keys that a file declares, with a name and a default each. All zero is none. */
typedef struct {
    interner ids;
    buffer names[MAX_ATTRIBUTES], defaults[MAX_ATTRIBUTES];
} xml_keys;

irls_status xml_keys_declare(builder *build, xml_keys *keys, const char *id, const char *name,
                             uint32_t *key);

/* The name of a key; its id if it was never declared. */
const char *xml_keys_name(const xml_keys *keys, const char *id);

/* Gives the node the default of each key for which it has no value. */
irls_status xml_keys_apply_defaults(builder *build, const xml_keys *keys, uint32_t node);
void xml_keys_free(xml_keys *keys);

#endif
