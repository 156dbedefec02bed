/* Which file of an archive holds the graph. */
#include "base/base.h"
#include "import/bytes/member_name.h"
#include "import/format.h"
#include "import/formats/foreign.h"
#include "import/table/names.h"

#include <stdlib.h>

/* Enough for a workbook in a zip file in a tar file. */
enum { MAX_ARCHIVE_DEPTH = 3, SHOWN_NAME_BYTES = 128 };

typedef enum {
    MEMBER_CLUTTER,
    MEMBER_NOTE,
    MEMBER_LIKELY_NOTE, /* data only if nothing else is */
    MEMBER_DATA
} member_role;

typedef struct {
    builder *build;
    const format *kind;
    int depth;
    char *given; /* --member, spelled as members are */
    char chosen[SHOWN_NAME_BYTES], first_unused[SHOWN_NAME_BYTES];
    unsigned unused, likely_notes;
    draft_file spare; /* the first likely note: an archive cannot be read twice */
    uint64_t spare_bytes;
    char spare_name[SHOWN_NAME_BYTES];
} archive_reader;

static irls_status read_input(builder *build, input *source, const format *kind, int depth);

static member_role role_by_name(const char *member)
{
    const char *name = basename(member), *dot = strrchr(name, '.'), *ending = dot ? dot + 1 : "";
    size_t stem = strcspn(name, ".");
    if (name[0] == '.' || strcasestr(member, "__MACOSX/") ||
        names_among("thumbs.db desktop.ini", name))
        return MEMBER_CLUTTER;
    if (names_rank_among("readme", name, stem))
        return MEMBER_NOTE;
    /* KONECT describes a network in meta.NAME, and its nodes in ent.NAME. */
    if (begins(name, "readme") || begins(name, "meta.") || begins(name, "ent."))
        return MEMBER_LIKELY_NOTE;
    if (names_among("csv tsv tab xlsx edges edgelist mtx net gml graphml gexf json jsonl dl sif "
                    "dot mbox eml gz bz2 xz zst",
                    ending))
        return MEMBER_DATA;
    if (names_rank_among("license licence copying", name, stem))
        return MEMBER_NOTE;
    bool is_likely_note = begins(name, "licen") ||
                          names_rank_among("notice citation changelog", name, stem) ||
                          names_among("md rst pdf htm html doc docx bib png jpg", ending);
    return is_likely_note ? MEMBER_LIKELY_NOTE : MEMBER_DATA;
}

/* What --member says beyond this file, as in "book.xlsx/Calls"; NULL if it names another. */
static const char *rest_of_choice(const char *given, const char *member)
{
    const char *names[] = {member, basename(member)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        size_t length = strlen(names[i]);
        if (!strncmp(given, names[i], length) && (!given[length] || given[length] == '/'))
            return given + length + (given[length] == '/');
    }
    return NULL;
}

// NOLINTBEGIN(misc-no-recursion): MAX_ARCHIVE_DEPTH bounds it.
static irls_status read_member(archive_reader *reader, input *outer, const char *name)
{
    builder *build = reader->build;
    snprintf(reader->chosen, sizeof reader->chosen, "%s", name[0] ? name : "?");
    builder_note(build, "  archive member: %s", name);
    const irls_import_options *options = build->options;
    irls_import_options within = *options;
    const char *rest = reader->given ? rest_of_choice(reader->given, name) : NULL;
    within.member = rest && rest[0] ? rest : NULL;
    build->options = &within;
    input inner;
    irls_status status = input_open_member(&inner, outer);
    if (status == IRLS_OK)
        status = read_input(build, &inner, reader->kind, reader->depth + 1);
    input_close(&inner);
    build->options = options;
    build->line = 0;
    return status;
}

static irls_status pass_over(archive_reader *reader, input *source, member_role role)
{
    builder *build = reader->build;
    if (role != MEMBER_CLUTTER && reader->unused++ == 0)
        snprintf(reader->first_unused, sizeof reader->first_unused, "%s", source->member);
    if (role != MEMBER_LIKELY_NOTE || reader->likely_notes++ > 0 || reader->chosen[0])
        return IRLS_OK;
    snprintf(reader->spare_name, sizeof reader->spare_name, "%s", source->member);
    TRY(draft_open_scratch(&reader->spare, build->output, build->error));
    return input_copy(source, &reader->spare, &reader->spare_bytes);
}

static irls_status read_last_resort(archive_reader *reader)
{
    builder *build = reader->build;
    if (reader->given)
        return REJECT(build,
                      "--member: the archive has no file \"%s\"; a sheet of a workbook in it is "
                      "FILE/SHEET",
                      reader->given);
    if (reader->unused == 0)
        return REJECT(build, "the file is empty");
    if (reader->likely_notes != 1)
        return REJECT(
            build, "the archive seems to hold only notes, such as %s; choose a file with --member",
            reader->first_unused);
    input spare =
        input_of_scratch(&reader->spare, 0, reader->spare_bytes, build->file, build->error);
    return read_member(reader, &spare, reader->spare_name);
}

/* A fault in the first file waits for the rest of the archive: that there is a second file, or
 * damage, is the better explanation. */
static irls_status read_archive(archive_reader *reader, input *source)
{
    builder *build = reader->build;
    irls_status status = IRLS_OK;
    for (bool found = true; found;) {
        member_role role = !reader->given ? role_by_name(source->member)
                           : rest_of_choice(reader->given, source->member) ? MEMBER_DATA
                                                                           : MEMBER_CLUTTER;
        if (role != MEMBER_DATA)
            TRY(pass_over(reader, source, role));
        else if (reader->chosen[0])
            return REJECT(build,
                          "the archive holds several files, such as %s and %s; choose one with "
                          "--member",
                          reader->chosen, source->member);
        else
            status = read_member(reader, source, source->member);
        if (status != IRLS_OK && status != IRLS_BAD_INPUT)
            return status;
        TRY(input_next(source, &found));
    }
    if (!reader->chosen[0])
        return read_last_resort(reader);
    if (reader->unused)
        builder_note(build, "  other members, taken for notes: %u, such as %s", reader->unused,
                     reader->first_unused);
    return status;
}

static irls_status read_input(builder *build, input *source, const format *kind, int depth)
{
    bool found;
    TRY(input_next(source, &found));
    if (!found)
        return REJECT(build, "the file is empty");
    if (!source->member) {
        TRY(read_file(build, source, kind));
        build->line = 0;
        return input_next(source, &found);
    }
    if (depth == MAX_ARCHIVE_DEPTH)
        return REJECT(build, "archives nest deeper than the limit of %d", MAX_ARCHIVE_DEPTH);
    if (is_workbook_part(source->member))
        return read_xlsx(build, source, kind ? kind->content : TABLE_DETECT);
    if (!strcmp(source->member, "mimetype"))
        return REJECT(build,
                      "this is an OpenDocument file, which is not supported; convert it with "
                      "`soffice --headless --convert-to xlsx FILE`");
    TRY(refuse_foreign_archive(build, source));
    archive_reader reader = {.build = build, .kind = kind, .depth = depth};
    if (build->options->member && !(reader.given = member_name(build->options->member)))
        return FAIL_MEMORY(build->error);
    irls_status status = read_archive(&reader, source);
    build->member_chose_edges |= reader.given && !(kind && kind->content == TABLE_NODES);
    free(reader.given);
    draft_close(&reader.spare);
    return status;
}
// NOLINTEND(misc-no-recursion)

irls_status read_members(builder *build, input *source, const format *kind)
{
    return read_input(build, source, kind, 0);
}
