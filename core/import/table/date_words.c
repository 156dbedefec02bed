#include "import/table/date_words.h"

#include "base/base.h"
#include "base/calendar.h"
#include "import/table/names.h"

enum { SHORTEST_ABBREVIATION = 3 };

/* Each word of the list has a space before it. */
static bool starts_one_of(const char *words, const char *word)
{
    if (strlen(word) < SHORTEST_ABBREVIATION)
        return false;
    for (const char *found = words; (found = strstr(found + 1, word));)
        if (found[-1] == ' ')
            return true;
    return false;
}

int date_word_month(const char *word)
{
    /* English, German, French, Spanish, Italian, Portuguese, Dutch, Nordic and Polish. */
    static const char *const months[] = {
        " january janner janvier enero gennaio janeiro januari styczen stycznia",
        " february fevrier febrero febbraio fevereiro februari luty lutego",
        " march marz maerz mrz mars marzo marco maart mrt marts marzec marca",
        " april avril abril aprile kwiecien kwietnia",
        " may mayo maggio maio mei maja",
        " june juni juin junio giugno junho czerwiec czerwca",
        " july juli juillet julio luglio julho lipiec lipca",
        " august aout agosto augustus augusti sierpien sierpnia",
        " september septembre septiembre setiembre settembre setembro wrzesien wrzesnia",
        " october oktober octobre octubre ottobre outubro pazdziernika",
        " november novembre noviembre novembro listopada",
        " december dezember decembre diciembre dicembre dezembro desember grudzien grudnia"};
    if (!strcmp(word, "jui")) /* juin or juillet */
        return 0;
    for (int i = 0; i < (int)COUNT_OF(months); i++)
        if (starts_one_of(months[i], word))
            return i + 1;
    return 0;
}

bool date_word_is_filler(const char *word)
{
    return starts_one_of(" monday tuesday wednesday thursday friday saturday sunday montag "
                         "dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi "
                         "mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves "
                         "viernes sabado domingo lunedi martedi mercoledi giovedi venerdi sabato "
                         "domenica segunda terca quarta quinta sexta feira maandag dinsdag "
                         "woensdag donderdag vrijdag zaterdag zondag",
                         word) ||
           names_among("at of st nd rd th um uhr den mo di mi do fr sa so le a er de del la las "
                       "as alle ore om uur kl r h hrs",
                       word);
}

bool date_word_zone(const char *word, int64_t *offset)
{
    /* Others, such as IST, mean several things. */
    static const struct {
        const char *name;
        int hours;
    } zones[] = {{"z", 0},    {"utc", 0},  {"ut", 0},    {"gmt", 0},   {"est", -5},  {"edt", -4},
                 {"cst", -6}, {"cdt", -5}, {"mst", -7},  {"mdt", -6},  {"pst", -8},  {"pdt", -7},
                 {"cet", 1},  {"cest", 2}, {"mez", 1},   {"mesz", 2},  {"wet", 0},   {"west", 1},
                 {"bst", 1},  {"eet", 2},  {"eest", 3},  {"msk", 3},   {"jst", 9},   {"hst", -10},
                 {"sast", 2}, {"awst", 8}, {"aest", 10}, {"aedt", 11}, {"nzst", 12}, {"nzdt", 13}};
    for (size_t i = 0; i < COUNT_OF(zones); i++)
        if ((word[0] | ' ') == zones[i].name[0] && !strcasecmp(word, zones[i].name)) {
            *offset = zones[i].hours * MS_PER_HOUR;
            return true;
        }
    return false;
}
