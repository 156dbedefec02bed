/* Which file of an archive holds the graph. */
#include "base/base.h"
#include "import/format.h"

/* In an archive: the file that --member names, or any but the notes that come with data sets. */
static bool is_wanted(const builder *graph, const char *member)
{
    const char *slash = strrchr(member, '/'), *name = slash ? slash + 1 : member;
    const char *given = graph->options->member;
    if (given)
        return !strcmp(member, given) || !strcmp(name, given);
    return name[0] != '.' && !begins(member, "__MACOSX/") && !begins(name, "readme") &&
           !begins(name, "licen") && !begins(name, "meta.") && !begins(name, "ent.");
}

irls_status read_members(builder *graph, input *source, const format *kind)
{
    bool found, done = false;
    TRY(input_next(source, &found));
    if (found && source->member && is_workbook_part(source->member))
        return read_xlsx(graph, source, kind ? kind->content : TABLE_DETECT);
    for (; found; graph->line = 0) {
        if (!source->member || is_wanted(graph, source->member)) {
            if (done)
                return REJECT(
                    graph, "the archive holds several files, such as %s; choose one with --member",
                    source->member);
            if (source->member)
                builder_note(graph, "  archive member: %s", source->member);
            TRY(read_file(graph, source, kind));
            done = true;
        }
        TRY(input_next(source, &found));
    }
    if (!done && graph->options->member)
        return REJECT(graph, "--member: the archive has no file \"%s\"", graph->options->member);
    return done ? IRLS_OK : REJECT(graph, "the file is empty");
}
