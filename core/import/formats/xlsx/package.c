#include "import/formats/xlsx/package.h"

#include "base/base.h"

typedef struct {
    const char *source; /* the part whose relationships these are */
    int folder_length;
    relationship_handler *handle;
    void *context;
} relationship_reader;

static const char *folded(const char *part, char key[MAX_ID_BYTES])
{
    snprintf(key, MAX_ID_BYTES, "%s", part + (part[0] == '/'));
    for (char *letter = key; *letter; letter++)
        if (*letter >= 'A' && *letter <= 'Z')
            *letter += 'a' - 'A';
    return key;
}

/* A zip file is read front to back, and its parts come in any order. */
irls_status package_open(package *files, builder *build, input *source)
{
    *files = (package){.build = build, .name = source->name};
    TRY(draft_open_scratch(&files->scratch, build->output, build->error));
    for (bool found = true; found;) {
        char key[MAX_ID_BYTES];
        uint32_t part, known = files->parts.count;
        if (!interner_add(&files->parts, folded(source->member, key), &part))
            return FAIL_MEMORY(build->error);
        if (part != known)
            return REJECT(build, "the workbook holds the part %s twice", source->member);
        TRY(input_copy(source, &files->scratch, &files->bytes));
        TRY(builder_hold(build, &files->part_ends, &files->bytes, sizeof files->bytes));
        TRY(builder_check_memory(build, interner_bytes(&files->parts)));
        TRY(input_next(source, &found));
    }
    return IRLS_OK;
}

bool package_has(const package *files, const char *part)
{
    char key[MAX_ID_BYTES];
    return interner_find(&files->parts, folded(part, key), &(uint32_t){0});
}

irls_status package_parse(package *files, const char *part, xml_handlers handlers)
{
    char key[MAX_ID_BYTES];
    uint32_t number;
    if (!interner_find(&files->parts, folded(part, key), &number))
        return IRLS_OK;
    const uint64_t *ends = (const uint64_t *)files->part_ends.bytes;
    input source = input_of_scratch(&files->scratch, number ? ends[number - 1] : 0, ends[number],
                                    files->name, files->build->error);
    text reader;
    irls_status status = text_open(&reader, &source, NULL, &files->build->options->progress);
    if (status == IRLS_OK)
        status = xml_read(files->build, &reader, handlers);
    text_close(&reader);
    return status;
}

/* Takes ".", ".." and empty steps out of a path. */
static void straighten(char *path)
{
    char *to = path;
    for (const char *from = path; *from;) {
        size_t step = strcspn(from, "/"), length = step + (from[step] == '/');
        if (step == 2 && !strncmp(from, "..", 2)) {
            to -= to > path;
            while (to > path && to[-1] != '/')
                to--;
        } else if (step > 1 || (step == 1 && from[0] != '.')) {
            memmove(to, from, length);
            to += length;
        }
        from += length;
    }
    *to = '\0';
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    const relationship_reader *reader = context;
    if (strcmp(element, "Relationship") != 0)
        return IRLS_OK;
    const char *target = xml_attribute(attributes, "Target", "");
    const char *type = xml_attribute(attributes, "Type", "");
    char part[MAX_ID_BYTES];
    snprintf(part, sizeof part, "%.*s%s", target[0] == '/' ? 0 : reader->folder_length,
             reader->source, target);
    straighten(part);
    return reader->handle(reader->context, xml_attribute(attributes, "Id", ""), basename(type),
                          part);
}

irls_status package_relationships(package *files, const char *part, relationship_handler *handle,
                                  void *context)
{
    const char *name = basename(part);
    relationship_reader reader = {part, (int)(name - part), handle, context};
    char listing[MAX_ID_BYTES];
    snprintf(listing, sizeof listing, "%.*s_rels/%s.rels", reader.folder_length, part, name);
    return package_parse(files, listing, (xml_handlers){on_open, NULL, &reader});
}

void package_close(package *files)
{
    draft_close(&files->scratch);
    interner_free(&files->parts);
    buffer_free(&files->part_ends);
}
