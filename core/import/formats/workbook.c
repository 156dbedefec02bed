#include "import/formats/workbook.h"

#include "base/base.h"
#include "import/formats/readers.h"
#include "import/table/number.h"

enum { FORMAT_IDS = 1024 };

typedef struct {
    workbook *book;
    cell_style formats[FORMAT_IDS];
    bool in_cell_styles, in_phonetics;
} index_reader;

bool is_workbook_part(const char *member)
{
    return !strcmp(member, "[Content_Types].xml") || !strncmp(member, "_rels/", 6) ||
           !strncmp(member, "docProps/", 9) || !strncmp(member, "xl/", 3);
}

/* A zip file is read front to back, and its parts come in any order. */
static irls_status unpack(workbook *book, input *source)
{
    irls_error *error = book->graph->error;
    uint64_t end = 0;
    for (bool found = true; found;) {
        char block[16384];
        uint32_t part, known = book->parts.count;
        if (!interner_add(&book->parts, source->member, &part))
            return FAIL_MEMORY(error);
        if (part != known)
            return REJECT(book->graph, "the workbook holds the part %s twice", source->member);
        for (size_t got = 1; got > 0; end += got) {
            TRY(input_read(source, block, sizeof block, &got));
            TRY(draft_write(&book->scratch, block, got, error));
        }
        TRY(builder_hold(book->graph, &book->part_ends, &end, sizeof end));
        TRY(builder_check_memory(book->graph, interner_bytes(&book->parts)));
        TRY(input_next(source, &found));
    }
    return IRLS_OK;
}

irls_status workbook_parse(workbook *book, const char *part, xml_handlers handlers)
{
    uint32_t number;
    if (!interner_find(&book->parts, part, &number))
        return IRLS_OK;
    const uint64_t *ends = (const uint64_t *)book->part_ends.bytes;
    input source = input_of_scratch(&book->scratch, number ? ends[number - 1] : 0, ends[number],
                                    book->name, book->graph->error);
    text reader;
    irls_status status = text_open(&reader, &source, NULL, &book->graph->options->progress);
    if (status == IRLS_OK)
        status = xml_read(book->graph, &reader, handlers);
    text_close(&reader);
    return status;
}

static bool is_date_format(const char *code)
{
    for (; *code; code++) {
        const char *closing = *code == '"'   ? strchr(code + 1, '"')
                              : *code == '[' ? strchr(code, ']')
                                             : NULL;
        if (closing)
            code = closing;
        else if (strchr("yYdDhH", *code))
            return true;
    }
    return false;
}

static uint64_t format_id(const char **attributes)
{
    uint64_t id;
    return number_parse_count(xml_attribute(attributes, "numFmtId", ""), &id) && id < FORMAT_IDS
               ? id
               : 0;
}

static irls_status open_style(index_reader *reader, const char *element, const char **attributes)
{
    uint64_t id = format_id(attributes);
    reader->in_cell_styles |= !strcmp(element, "cellXfs");
    if (!strcmp(element, "numFmt") && id) {
        const char *code = xml_attribute(attributes, "formatCode", "");
        size_t zeros = strspn(code, "0");
        reader->formats[id] = (cell_style){is_date_format(code), code[zeros] ? 0 : MIN(zeros, 40)};
    }
    if (!reader->in_cell_styles || strcmp(element, "xf") != 0)
        return IRLS_OK;
    cell_style style = reader->formats[id];
    style.is_date |= (id >= 14 && id <= 22) || (id >= 45 && id <= 47); /* built in */
    return builder_hold(reader->book->graph, &reader->book->styles, &style, sizeof style);
}

static irls_status on_open(void *context, const char *element, const char **attributes)
{
    index_reader *reader = context;
    workbook *book = reader->book;
    uint32_t key;
    reader->in_phonetics |= !strcmp(element, "rPh");
    if (!strcmp(element, "si"))
        return builder_hold(book->graph, &book->string_starts, &book->strings.length,
                            sizeof(size_t));
    if (!strcmp(element, "sheet"))
        return xml_keys_declare(book->graph, &book->sheets, xml_attribute(attributes, "id", ""),
                                xml_attribute(attributes, "name", ""), &key);
    if (strcmp(element, "Relationship") != 0)
        return open_style(reader, element, attributes);
    const char *target = xml_attribute(attributes, "Target", "");
    char part[MAX_ID_BYTES];
    snprintf(part, sizeof part, "%s%s", target[0] == '/' ? "" : "xl/", target + (target[0] == '/'));
    return xml_keys_declare(book->graph, &book->sheet_parts, xml_attribute(attributes, "Id", ""),
                            part, &key);
}

static irls_status on_close(void *context, const char *element, const char *content)
{
    index_reader *reader = context;
    workbook *book = reader->book;
    reader->in_phonetics &= strcmp(element, "rPh") != 0;
    reader->in_cell_styles &= strcmp(element, "cellXfs") != 0;
    if (!strcmp(element, "t") && !reader->in_phonetics)
        return builder_hold(book->graph, &book->strings, content, strlen(content));
    return strcmp(element, "si") ? IRLS_OK : builder_hold(book->graph, &book->strings, "", 1);
}

irls_status workbook_open(workbook *book, builder *graph, input *source)
{
    static const char *const indexes[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                          "xl/styles.xml", "xl/sharedStrings.xml"};
    *book = (workbook){.graph = graph, .name = source->name};
    TRY(draft_open_scratch(&book->scratch, graph->output, graph->error));
    TRY(unpack(book, source));
    index_reader reader = {.book = book};
    for (size_t i = 0; i < COUNT_OF(indexes); i++)
        TRY(workbook_parse(book, indexes[i], (xml_handlers){on_open, on_close, &reader}));
    graph->line = 0;
    return book->sheets.ids.count
               ? IRLS_OK
               : REJECT(graph, "this is an office document, but no xlsx workbook");
}

void workbook_close(workbook *book)
{
    draft_close(&book->scratch);
    interner_free(&book->parts);
    buffer_free(&book->part_ends);
    buffer_free(&book->strings);
    buffer_free(&book->string_starts);
    buffer_free(&book->styles);
    xml_keys_free(&book->sheets);
    xml_keys_free(&book->sheet_parts);
}
