/* The parts of an Office file, unpacked to a scratch file, and the relationships that lead from one
 * to another (ECMA-376 part 2). Case does not matter in a part's name. */
#ifndef IRLS_PACKAGE_H
#define IRLS_PACKAGE_H

#include "import/formats/xml/xml.h"

typedef struct {
    builder *build;
    const char *name;
    draft_file scratch;
    interner parts;
    buffer part_ends; /* uint64_t per part: where it ends in the scratch file */
    uint64_t bytes;
} package;

/* The archive is at its first file. Call package_close afterwards, whatever this returns. */
irls_status package_open(package *files, builder *build, input *source);
bool package_has(const package *files, const char *part);

/* Does nothing if the package lacks the part. */
irls_status package_parse(package *files, const char *part, xml_handlers handlers);

/* `type` is the last word of the relationship's type, such as "styles". */
typedef irls_status relationship_handler(void *context, const char *id, const char *type,
                                         const char *part);

/* Hands over the relationships of a part, or with "" those of the package itself. */
irls_status package_relationships(package *files, const char *part, relationship_handler *handle,
                                  void *context);
void package_close(package *files);

#endif
