#include "import/formats/words.h"

#include "base/base.h"
#include "import/table/number.h"

#include <inttypes.h>

irls_status words_line(builder *graph, text *reader, char **line)
{
    do {
        graph->line = reader->line;
        TRY(text_line(reader, line));
        if (!*line)
            return IRLS_OK;
        *line += strspn(*line, " \t");
    } while (!**line || **line == '%');
    return IRLS_OK;
}

char *words_next(char **line)
{
    char *word = *line + strspn(*line, " \t");
    if (!*word)
        return NULL;
    bool quoted = *word == '"';
    word += quoted;
    char *end = word + strcspn(word, quoted ? "\"" : " \t");
    *line = end + (*end != '\0');
    *end = '\0';
    return word;
}

irls_status words_count(builder *graph, char **line, const char *what, uint64_t least,
                        uint64_t most, uint64_t *count)
{
    const char *word = words_next(line);
    if (word && number_parse_count(word, count) && *count >= least && *count <= most)
        return IRLS_OK;
    return REJECT(graph, "%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not \"%.40s\"",
                  what, least, most, word ? word : "");
}
