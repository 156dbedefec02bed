#include "import/formats/xlsx/workbook.h"

#include "base/base.h"
#include "import/formats/readers.h"
#include "import/formats/xlsx/cell_text.h"
#include "import/table/number.h"

#include <math.h>

typedef struct {
    uint32_t code;
    cell_kind kind; /* CELL_ID also where it depends on the number */
} cell_style;

typedef struct {
    workbook *book;
    char main_part[MAX_ID_BYTES], styles_part[MAX_ID_BYTES], strings_part[MAX_ID_BYTES];
    interner format_ids;
    buffer format_codes; /* uint32_t per format id: its number among the workbook's codes */
    bool in_cell_styles, in_conditional_styles, in_phonetics;
} index_reader;

bool is_workbook_part(const char *member)
{
    static const char *const starts[] = {"[Content_Types].xml", "_rels/",       "docProps/", "xl/",
                                         "customXml/",          "docMetadata/", "[trash]/"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (!strncmp(member + (member[0] == '/'), starts[i], strlen(starts[i])))
            return true;
    return false;
}

static irls_status find_main_part(void *context, const char *id, const char *type, const char *part)
{
    (void)id;
    index_reader *reader = context;
    if (!strcmp(type, "officeDocument"))
        snprintf(reader->main_part, sizeof reader->main_part, "%s", part);
    return IRLS_OK;
}

static irls_status find_parts(void *context, const char *id, const char *type, const char *part)
{
    index_reader *reader = context;
    workbook *book = reader->book;
    uint32_t key;
    if (!strcmp(type, "styles"))
        snprintf(reader->styles_part, sizeof reader->styles_part, "%s", part);
    if (!strcmp(type, "sharedStrings"))
        snprintf(reader->strings_part, sizeof reader->strings_part, "%s", part);
    return interner_find(&book->sheets.ids, id, &key)
               ? xml_keys_declare(book->build, &book->sheet_parts, id, part, &key)
               : IRLS_OK;
}

static irls_status open_in_main_part(void *context, const char *element, const char **attributes)
{
    workbook *book = context;
    uint32_t key;
    if (!strcmp(element, "workbookPr")) {
        const char *flag = xml_attribute(attributes, "date1904", "");
        book->from_1904 |= !strcmp(flag, "1") || !strcmp(flag, "true");
    }
    if (strcmp(element, "sheet") != 0)
        return IRLS_OK;
    return xml_keys_declare(book->build, &book->sheets, xml_attribute(attributes, "id", ""),
                            xml_attribute(attributes, "name", ""), &key);
}

static irls_status declare_format(index_reader *reader, const char *id, const char *code,
                                  uint32_t *format)
{
    workbook *book = reader->book;
    char kept[4 * MAX_FORMAT_BYTES]; /* a code has at most 255 characters */
    snprintf(kept, sizeof kept, "%s", code);
    uint32_t number;
    if (!interner_add(&reader->format_ids, id, format) ||
        !interner_add(&book->codes, kept, &number) ||
        !buffer_pad(&reader->format_codes, ((size_t)*format + 1) * sizeof number))
        return FAIL_MEMORY(book->build->error);
    ((uint32_t *)reader->format_codes.bytes)[*format] = number;
    return builder_check_memory(book->build,
                                interner_bytes(&reader->format_ids) + interner_bytes(&book->codes));
}

static irls_status add_style(index_reader *reader, const char *id)
{
    workbook *book = reader->book;
    uint32_t known;
    uint64_t number;
    if (!interner_find(&reader->format_ids, id, &known))
        TRY(declare_format(reader, id,
                           cell_format_built_in(number_parse_count(id, &number) ? number : 0),
                           &known));
    cell_style style = {.code = ((const uint32_t *)reader->format_codes.bytes)[known]};
    const char *code = interner_text(&book->codes, style.code);
    cell_format format;
    cell_format_read(code, 1, &format);
    style.kind = cell_format_has_conditions(code) ? CELL_ID : format.kind;
    book->has_id_formats |= style.kind == CELL_ID;
    return builder_hold(book->build, &book->styles, &style, sizeof style);
}

static irls_status open_in_styles(void *context, const char *element, const char **attributes)
{
    index_reader *reader = context;
    const char *id = xml_attribute(attributes, "numFmtId", "0");
    reader->in_cell_styles |= !strcmp(element, "cellXfs");
    reader->in_conditional_styles |= !strcmp(element, "dxfs");
    if (!strcmp(element, "numFmt") && !reader->in_conditional_styles)
        return declare_format(reader, id, xml_attribute(attributes, "formatCode", ""),
                              &(uint32_t){0});
    return reader->in_cell_styles && !strcmp(element, "xf") ? add_style(reader, id) : IRLS_OK;
}

static irls_status close_in_styles(void *context, const char *element, const char *content)
{
    (void)content;
    index_reader *reader = context;
    reader->in_cell_styles &= strcmp(element, "cellXfs") != 0;
    reader->in_conditional_styles &= strcmp(element, "dxfs") != 0;
    return IRLS_OK;
}

static irls_status open_in_strings(void *context, const char *element, const char **attributes)
{
    (void)attributes;
    index_reader *reader = context;
    workbook *book = reader->book;
    reader->in_phonetics |= !strcmp(element, "rPh");
    if (strcmp(element, "si") != 0)
        return IRLS_OK;
    return builder_hold(book->build, &book->string_starts, &book->strings.length, sizeof(size_t));
}

static irls_status close_in_strings(void *context, const char *element, const char *content)
{
    index_reader *reader = context;
    workbook *book = reader->book;
    reader->in_phonetics &= strcmp(element, "rPh") != 0;
    if (!strcmp(element, "si"))
        return builder_hold(book->build, &book->strings, "", 1);
    if (strcmp(element, "t") != 0 || reader->in_phonetics)
        return IRLS_OK;
    size_t start = book->strings.length;
    TRY(builder_hold(book->build, &book->strings, content, strlen(content)));
    book->strings.length = start + cell_text_unescape(book->strings.bytes + start);
    return IRLS_OK;
}

static irls_status read_indexes(index_reader *reader)
{
    workbook *book = reader->book;
    package *files = &book->files;
    TRY(package_relationships(files, "", find_main_part, reader));
    book->build->line = 0;
    if (package_has(files, "xl/workbook.bin"))
        return REJECT(book->build, "this is an xlsb workbook, which is not supported; convert it "
                                   "with `soffice --headless --convert-to xlsx FILE`");
    TRY(package_parse(files, reader->main_part, (xml_handlers){open_in_main_part, NULL, book}));
    TRY(package_relationships(files, reader->main_part, find_parts, reader));
    TRY(package_parse(files, reader->styles_part,
                      (xml_handlers){open_in_styles, close_in_styles, reader}));
    TRY(package_parse(files, reader->strings_part,
                      (xml_handlers){open_in_strings, close_in_strings, reader}));
    book->build->line = 0;
    return book->sheets.ids.count
               ? IRLS_OK
               : REJECT(book->build, "this is an office document, but no xlsx workbook");
}

irls_status workbook_open(workbook *book, builder *build, input *source)
{
    *book = (workbook){.build = build};
    TRY(package_open(&book->files, build, source));
    /* The usual names, for a file whose relationships do not say. */
    index_reader reader = {.book = book,
                           .main_part = "xl/workbook.xml",
                           .styles_part = "xl/styles.xml",
                           .strings_part = "xl/sharedStrings.xml"};
    irls_status status = read_indexes(&reader);
    interner_free(&reader.format_ids);
    buffer_free(&reader.format_codes);
    return status;
}

void workbook_format(const workbook *book, uint64_t style, double number, cell_format *format)
{
    const cell_style *styles = (const cell_style *)book->styles.bytes;
    format->kind =
        style < book->styles.length / sizeof *styles ? styles[style].kind : CELL_QUANTITY;
    if (format->kind == CELL_ID)
        cell_format_read(interner_text(&book->codes, styles[style].code), fabs(number), format);
}

irls_status workbook_parse_sheet(workbook *book, uint32_t sheet, xml_handlers handlers)
{
    const char *id = interner_text(&book->sheets.ids, sheet);
    const char *part = xml_keys_name(&book->sheet_parts, id);
    /* A module of macros is listed as a sheet, with no id. */
    if (id[0] && !package_has(&book->files, part))
        return REJECT(book->build, "the workbook is damaged: its sheet \"%s\" is missing",
                      buffer_text(&book->sheets.names[sheet]));
    irls_status status = package_parse(&book->files, part, handlers);
    book->build->line = 0;
    return status;
}

void workbook_close(workbook *book)
{
    package_close(&book->files);
    buffer_free(&book->strings);
    buffer_free(&book->string_starts);
    interner_free(&book->codes);
    buffer_free(&book->styles);
    xml_keys_free(&book->sheets);
    xml_keys_free(&book->sheet_parts);
}
