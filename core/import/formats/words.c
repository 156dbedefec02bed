#include "import/formats/words.h"

#include "base/base.h"
#include "import/table/number.h"

#include <inttypes.h>

irls_status words_line(builder *build, text *reader, char **line)
{
    do {
        build->line = reader->line;
        TRY(text_line(reader, line));
        if (!*line)
            return IRLS_OK;
        *line += strspn(*line, " \t");
    } while (!**line || **line == '%');
    return IRLS_OK;
}

static bool ends_word(char character)
{
    return !character || character == ' ' || character == '\t';
}

/* The first quote that ends a word and is neither escaped nor the second of an inner pair. */
static char *closing_quote(char *content)
{
    bool in_pair = false;
    for (char *next = content; *next; next++) {
        if (*next == '\\' && (next[1] == '"' || next[1] == '\\'))
            next++;
        else if (*next == '"' && !in_pair && ends_word(next[1]))
            return next;
        else if (*next == '"')
            in_pair = !in_pair;
    }
    return NULL;
}

static void unescape_quotes(char *content)
{
    char *to = content;
    for (const char *from = content; *from; from++)
        if (from[0] != '\\' || from[1] != '"')
            *to++ = *from;
    *to = '\0';
}

/* With no proper closing quote, as after a last backslash or a lone inch mark, the last will do. */
static char *cut_quoted(char *content, char **line)
{
    char *end = closing_quote(content);
    end = end ? end : strrchr(content, '"');
    end = end ? end : content + strlen(content);
    *line = end + (*end != '\0');
    *end = '\0';
    unescape_quotes(content);
    return content;
}

char *words_next(char **line)
{
    char *word = *line + strspn(*line, " \t");
    if (!*word)
        return NULL;
    if (*word == '"')
        return cut_quoted(word + 1, line);
    char *end = word + strcspn(word, " \t");
    *line = end + (*end != '\0');
    *end = '\0';
    return word;
}

irls_status words_count(builder *build, char **line, const char *what, uint64_t least,
                        uint64_t most, uint64_t *count)
{
    const char *word = words_next(line);
    if (word && number_parse_count(word, count) && *count >= least && *count <= most)
        return IRLS_OK;
    return REJECT(build, "%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not \"%.40s\"",
                  what, least, most, word ? word : "");
}
