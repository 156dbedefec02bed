/* Pajek's .net: *Vertices, then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix. */
#include "base/base.h"
#include "import/formats/entities.h"
#include "import/formats/numbered.h"
#include "import/formats/readers.h"
#include "import/formats/symmetry.h"
#include "import/formats/words.h"
#include "import/table/number.h"

#include <inttypes.h>

typedef enum { NOWHERE, VERTICES, PAIRS, LISTS, MATRIX, OTHER_DATA } section;

typedef struct {
    numbered_graph held; /* vertex k is node k - 1 */
    section current;
    uint64_t vertices, first_mode; /* in a two-mode network, how many are of the first kind */
    uint64_t cell;
    size_t first_edge; /* of the current section */
} pajek;

static irls_status declare_vertices(pajek *file, char *line)
{
    builder *build = file->held.build;
    if (file->held.numbers.count > 0)
        return REJECT(build, "the file holds a second network; save each in a file of its own");
    TRY(words_count(build, &line, "the number of vertices", 0, FORMAT_MAX_NODES, &file->vertices));
    const char *first_mode = words_next(&line);
    if (!first_mode || !number_parse_count(first_mode, &file->first_mode) ||
        file->first_mode >= file->vertices)
        file->first_mode = 0;
    TRY(builder_expect_nodes(build, 3 * file->vertices));
    for (uint64_t vertex = 1; vertex <= file->vertices; vertex++) {
        char number[24];
        uint32_t node;
        snprintf(number, sizeof number, "%" PRIu64, vertex);
        TRY(numbered_node(&file->held, number, &node));
    }
    return IRLS_OK;
}

static uint64_t matrix_columns(const pajek *file)
{
    return file->vertices - file->first_mode;
}

static uint64_t matrix_cells(const pajek *file)
{
    return (file->first_mode ? file->first_mode : file->vertices) * matrix_columns(file);
}

static irls_status end_section(pajek *file)
{
    if (file->current == MATRIX && file->cell < matrix_cells(file))
        return REJECT(file->held.build, "the matrix ends before its last cell");
    if (file->current == MATRIX && !file->first_mode)
        builder_note(file->held.build, "  matrix: %s",
                     fold_symmetric(&file->held.edges, file->first_edge));
    file->cell = 0;
    file->first_edge = numbered_edge_count(&file->held);
    return IRLS_OK;
}

static irls_status start_section(pajek *file, char *line)
{
    static const struct {
        const char *name;
        section kind;
    } names[] = {{"*network", NOWHERE},   {"*vertices", VERTICES},
                 {"*edges", PAIRS},       {"*arcs", PAIRS},
                 {"*edgeslist", LISTS},   {"*arcslist", LISTS},
                 {"*matrix", MATRIX},     {"*partition", OTHER_DATA},
                 {"*vector", OTHER_DATA}, {"*permutation", OTHER_DATA},
                 {"*cluster", OTHER_DATA}};
    TRY(end_section(file));
    const char *name = words_next(&line);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcasecmp(name, names[i].name) != 0)
            continue;
        if (names[i].kind == OTHER_DATA)
            builder_note(file->held.build, "  not used: a %s section", names[i].name);
        /* A partition or vector has a *Vertices line of its own. */
        if (file->current == OTHER_DATA && names[i].kind == VERTICES)
            return IRLS_OK;
        file->current = names[i].kind;
        return file->current == VERTICES ? declare_vertices(file, line) : IRLS_OK;
    }
    return REJECT(file->held.build, "%.40s is not a section of a Pajek file", name);
}

static irls_status next_vertex(pajek *file, char **line, uint32_t *node)
{
    uint64_t vertex;
    TRY(words_count(file->held.build, line, "a vertex", 1, file->vertices, &vertex));
    *node = (uint32_t)(vertex - 1);
    return IRLS_OK;
}

static irls_status read_cells(pajek *file, char *line)
{
    for (const char *cell; (cell = words_next(&line)); file->cell++) {
        double value;
        if (file->cell == matrix_cells(file))
            return REJECT(file->held.build, "the matrix has too many cells");
        if (!number_parse(cell, 0, &value) || value != 0)
            TRY(numbered_edge(&file->held, (uint32_t)(file->cell / matrix_columns(file)),
                              (uint32_t)(file->first_mode + file->cell % matrix_columns(file)),
                              cell));
    }
    return IRLS_OK;
}

/* Where the weight would be, a line may go on with how to draw it: "c Red", "w 2". */
static bool is_drawing_option(const char *word, const char *rest)
{
    return strlen(word) <= 3 && strchr("abcfhklpsw", word[0]) && rest[strspn(rest, " \t")];
}

static irls_status read_line(pajek *file, char *line)
{
    uint32_t node, other;
    if (file->current == OTHER_DATA)
        return IRLS_OK;
    if (file->current == MATRIX)
        return read_cells(file, line);
    if (file->current == NOWHERE)
        return REJECT(file->held.build, "*Vertices must come first");
    TRY(next_vertex(file, &line, &node));
    if (file->current == VERTICES) {
        char *label = words_next(&line);
        if (label)
            entities_decode(label, ENTITIES_NUMBERED);
        return numbered_attribute(&file->held, node, FORMAT_LABEL, label ? label : "");
    }
    if (file->current == PAIRS) {
        TRY(next_vertex(file, &line, &other));
        const char *weight = words_next(&line);
        return numbered_edge(&file->held, node, other,
                             weight && is_drawing_option(weight, line) ? NULL : weight);
    }
    while (line[strspn(line, " \t")]) {
        TRY(next_vertex(file, &line, &other));
        TRY(numbered_edge(&file->held, node, other, NULL));
    }
    return IRLS_OK;
}

static irls_status read_lines(pajek *file, text *reader)
{
    for (char *line;;) {
        TRY(words_line(file->held.build, reader, &line));
        if (!line)
            return end_section(file);
        TRY(line[0] == '*' ? start_section(file, line) : read_line(file, line));
    }
}

irls_status read_pajek(builder *build, text *reader)
{
    pajek file = {.held.build = build};
    builder_note(build, "  format: Pajek");
    return numbered_finish(&file.held, read_lines(&file, reader));
}
