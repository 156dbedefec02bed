/* Which character separates a file's fields. */
#include "base/base.h"
#include "import/table/end_names.h"
#include "import/table/table.h"

#include <ctype.h>

static const char candidates[] = {'\t', ';', '|', ',', BLANKS};

enum { TAB, SEMICOLON, BAR, COMMA, SPACES, CANDIDATES, LINES_SAMPLED = 100, HEADER_WITHIN = 20 };

typedef struct {
    size_t rows, split; /* those with content, and those with two fields or more */
    size_t attributes;  /* ending in networkx's braces */
    size_t commas_in_text,
        commas_in_last; /* rows with a comma that is not prose or decimal; rows whose only commas
                           are decimal ones in a third field or later */
    size_t header_row;  /* from 1; 0 for none */
} trial;

const char *separator_name(char separator)
{
    static const char *const names[] = {"tabs", "semicolons", "bars", "commas", "spaces"};
    const char *known = memchr(candidates, separator, sizeof candidates);
    return known ? names[known - candidates] : "the given character";
}

static void count_commas(const record *row, trial *result)
{
    bool in_text = false, in_ids = false;
    for (size_t i = 0; i < row->count; i++)
        for (const char *field = row->fields[i], *comma = field; (comma = strchr(comma, ','));
             comma++) {
            bool decimal = comma > field && isdigit((unsigned char)comma[-1]) &&
                           isdigit((unsigned char)comma[1]);
            in_text |= !decimal && comma[1] != ' ';
            in_ids |= !decimal || i < 2 || strchr(comma + 1, ',');
        }
    result->commas_in_text += in_text;
    result->commas_in_last += !in_ids && row->count >= 3;
}

static bool try_separator(const text *reader, char separator, record *row, trial *result)
{
    for (const char *next = text_here(reader); *next && result->rows < LINES_SAMPLED;) {
        bool is_comment = is_plain_comment(next);
        split_outcome outcome =
            is_comment ? SPLIT_BAD_QUOTE : record_split(&next, reader->ended, separator, row);
        if (outcome == SPLIT_NO_MEMORY || outcome == SPLIT_NEEDS_MORE)
            return outcome == SPLIT_NEEDS_MORE;
        if (outcome == SPLIT_BAD_QUOTE) {
            result->rows += !is_comment;
            next += strcspn(next, "\r\n");
            next += strspn(next, "\r\n");
        } else if (row->count > 0) {
            result->rows++;
            result->split += row->width >= 2;
            result->attributes += row->count == 3 && row->fields[2][0] == '{';
            count_commas(row, result);
            if (!result->header_row && result->rows <= HEADER_WITHIN && names_edge_ends(row))
                result->header_row = result->rows;
        }
    }
    return true;
}

static bool splits_most(const trial *result)
{
    return result->split > 0 && 2 * result->split >= result->rows;
}

/* Whether `rival` splitting the same lines is a reason to doubt `chosen`. */
static bool is_in_doubt(const trial trials[CANDIDATES], int chosen, int rival)
{
    if (chosen == TAB || trials[rival].split < trials[chosen].split)
        return false;
    return rival != COMMA || trials[chosen].commas_in_text > 0;
}

irls_status separator_detect(text *reader, char *separator)
{
    trial trials[CANDIDATES] = {0};
    record row = {0};
    bool ok = true;
    for (int i = 0; ok && i < CANDIDATES; i++)
        ok = try_separator(reader, candidates[i], &row, &trials[i]);
    record_free(&row);
    if (!ok)
        return FAIL_MEMORY(reader->error);

    int chosen = SPACES;
    for (int i = COMMA; i >= 0; i--)
        if (splits_most(&trials[i]) &&
            (chosen == SPACES || trials[i].split >= trials[chosen].split))
            chosen = i;
    const trial *spaces = &trials[SPACES];
    if (chosen == COMMA &&
        (spaces->attributes == spaces->rows || spaces->commas_in_last == spaces->rows))
        chosen = SPACES;
    /* A header in known words settles it. */
    for (int i = 0; i < SPACES; i++)
        if (trials[i].header_row &&
            trials[i].split >= MIN(trials[i].rows - trials[i].header_row + 1, 2)) {
            *separator = candidates[i];
            return IRLS_OK;
        }
    for (int rival = 0; chosen != SPACES && rival < SPACES; rival++)
        if (rival != chosen && is_in_doubt(trials, chosen, rival))
            return FAIL(reader->error, IRLS_BAD_INPUT,
                        "%s: the fields could be separated by %s or by %s; choose with --separator",
                        reader->source->name, separator_name(candidates[chosen]),
                        separator_name(candidates[rival]));
    *separator = candidates[chosen];
    return IRLS_OK;
}
