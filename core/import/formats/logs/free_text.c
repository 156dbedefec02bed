/* Chats, logs and prose. Split at blanks or commas they would pass for tables, and give nonsense.
 */
#include "base/base.h"
#include "import/formats/foreign.h"
#include "import/table/names.h"

#include <regex.h>

enum { SAMPLED_LINES = 24, SAMPLED_BYTES = 240, SENTENCE_WORDS = 6 };

#define DATE "[0-9]{1,4}[-/.] ?[0-9]{1,2}[-/.] ?[0-9]{1,4}\\.?"
#define CLOCK "[0-9]{1,2}[:.][0-9]{2}(:[0-9]{2})?"
/* Words such as "at" and "p. m." may stand around the clock, in any language. */
#define AROUND "[^]0-9,;|\t]{0,12}"
#define MOMENT DATE ",?" AROUND CLOCK AROUND
#define LOG_TIME "\\[?" DATE "[ T]" CLOCK "[-+0-9.,:Z]*\\]?"
#define LOG_REMEDY "extract a table with the two ends and the time of each line"

static const struct {
    const char *name, *remedy, *pattern;
} layouts[] = {
    {"a WhatsApp chat export", CHAT_REMEDY, "^" MOMENT " (-|–) [^-0-9]"},
    {"a chat export, as of WhatsApp or Signal", CHAT_REMEDY,
     "^(\xe2\x80\x8e)?\\[" MOMENT "\\] [^:\t]+:( |$)"},
    {"a Telegram chat export", CHAT_REMEDY, "^[^,\t]+, \\[" MOMENT "\\]"},
    {"a Slack chat export", CHAT_REMEDY, "^[^,;\t]+ ( |\\[)" CLOCK " [AP]M\\]? *$"},
    {"an IRC chat log", CHAT_REMEDY,
     "^(--- Log opened |\\[?(" DATE "[ T])?" CLOCK "\\]?[ \t]+<.[^>@]*>[ \t][^<])"},
    {"a web server's log", LOG_REMEDY, "^([^ ,]+ ){3,4}\\[[0-9]{2}/[A-Za-z]{3}/[0-9]{4}:"},
    {"a syslog file", LOG_REMEDY,
     "^(<[0-9]+>1 |(<[0-9]+>)?([A-Z][a-z]{2} +[0-9]+ " CLOCK "|" DATE "T[^ ,]+) [^ ,]+ [^ ,]+: )"},
    {"a program's log", LOG_REMEDY,
     "^" LOG_TIME " +(- [^ ]+ - )?\\[?(INFO|WARN|WARNING|ERROR|DEBUG|TRACE)[]: ]"},
    {"a chat export or a log", CHAT_REMEDY,
     "^(" MOMENT "|\\[?" CLOCK "( [AP]M)?\\]?) [^:,;|\t\"{]+: "},
};

typedef struct {
    char lines[SAMPLED_LINES][SAMPLED_BYTES];
    size_t count;
} text_sample;

static void take_sample(const char *line, text_sample *sample)
{
    for (sample->count = 0; *line && sample->count < SAMPLED_LINES; line = next_line(line))
        if (*line != '#' && *line != '%')
            snprintf(sample->lines[sample->count++], SAMPLED_BYTES, "%.*s",
                     (int)MIN(strcspn(line, "\r\n"), SAMPLED_BYTES - 1), line);
}

/* A message may run over several lines, so fewer need to fit if the first does. */
static irls_status fits(builder *build, const text_sample *sample, const char *pattern,
                        bool *result)
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0)
        return FAIL_MEMORY(build->error);
    size_t matches = 0;
    bool first_fits = false;
    for (size_t i = 0; i < sample->count; i++) {
        matches += regexec(&compiled, sample->lines[i], 0, NULL, 0) == 0;
        first_fits |= i == 0 && matches;
    }
    regfree(&compiled);
    *result = first_fits ? 8 * matches >= sample->count : 3 * matches > 2 * sample->count;
    return IRLS_OK;
}

static bool has_cells(const char *line)
{
    for (const char *mark = line; (mark = strpbrk(mark, ",;|\t")); mark++)
        if (*mark == '|' || *mark == '\t' || (mark[1] && !strchr(" \"0123456789", mark[1])))
            return true;
    return false;
}

static bool is_sentence(const char *line)
{
    size_t words = 0, small_words = 0;
    for (const char *word = line; *word; word += strspn(word, " "), words++) {
        size_t length = strcspn(word, " ");
        small_words += names_rank_among("the and of to in is was that with for at it on we you der "
                                        "die das und ist nicht mit le la les et est des el los que "
                                        "en il di che het een",
                                        word, length) > 0;
        word += length;
    }
    return words >= SENTENCE_WORDS && 8 * small_words >= words;
}

/* A table with a column of remarks has a mark between cells, or as many commas in every row. */
static bool is_prose(const text_sample *sample)
{
    size_t sentences = 0, least_commas = SIZE_MAX;
    for (size_t i = 0; i < sample->count; i++) {
        const char *line = sample->lines[i];
        if (has_cells(line) || strstr(line, "\",\""))
            return false;
        size_t commas = 0;
        for (const char *mark = line; (mark = strpbrk(mark, ",;")); mark++)
            commas++;
        least_commas = MIN(least_commas, commas);
        sentences += is_sentence(line);
    }
    return 2 * sentences > sample->count && least_commas < 2;
}

static bool has_blank(const text_sample *sample)
{
    return sample->count > 0 && strchr(sample->lines[0], ' ');
}

irls_status refuse_free_text(builder *build, const char *head)
{
    text_sample sample;
    take_sample(head, &sample);
    /* Most tables are spared the patterns, which take milliseconds to compile. */
    for (size_t i = 0; has_blank(&sample) && i < COUNT_OF(layouts); i++) {
        bool is_fit;
        TRY(fits(build, &sample, layouts[i].pattern, &is_fit));
        if (is_fit)
            return refuse_lookalike(build, layouts[i].name, layouts[i].remedy);
    }
    return is_prose(&sample) ? refuse_lookalike(build, "prose", "write its links as a table")
                             : IRLS_OK;
}
