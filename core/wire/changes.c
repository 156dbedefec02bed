#include "wire/changes.h"

#include "base/calendar.h"
#include "base/zone.h"
#include "wire/findings.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    char text[128];
} phrase;

/* "2024-03-01" at midnight, and otherwise "2024-03-01 at 18:30 UTC" or "step 3". */
static phrase moment(const irls_zone *zone, int64_t time)
{
    phrase words;
    irls_time_text iso = irls_time_format_in(zone, time);
    int date = (int)strcspn(iso.text, "T");
    int64_t local = zone_to_local(zone, time);
    if (zone_has_steps(zone) || local % MS_PER_DAY == 0)
        snprintf(words.text, sizeof words.text, "%.*s", date, iso.text);
    else
        snprintf(words.text, sizeof words.text, "%.*s at %.*s %.80s", date, iso.text,
                 (int)strlen(local % MS_PER_MINUTE ? "18:30:15" : "18:30"), iso.text + date + 1,
                 irls_zone_name(zone));
    return words;
}

static phrase counted(uint64_t count, const char *noun)
{
    phrase words;
    snprintf(words.text, sizeof words.text, "%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
    return words;
}

static phrase about(double expected)
{
    phrase words = {"under 1"};
    if (expected >= 1)
        snprintf(words.text, sizeof words.text, "about %.0f", expected);
    return words;
}

static void add_handover(change_words *words, const irls_graph *graph, const irls_change *change)
{
    size_t used = strlen(words->text), room = sizeof words->text - used;
    if (change->successor != IRLS_ANYONE)
        snprintf(words->text + used, room, " %.200s took over %u of their contacts.",
                 shown_name(graph, change->successor), change->taken_over.size);
    else if (change->predecessor != IRLS_ANYONE)
        snprintf(words->text + used, room, " They took over %s from %.200s, who fell silent.",
                 counted(change->taken_over.size, "contact").text,
                 shown_name(graph, change->predecessor));
}

change_words change_sentence(const irls_graph *graph, const irls_zone *zone,
                             const irls_change *change)
{
    static const char *const verbs[] = {[IRLS_CHANGE_SILENT] = "fell silent",
                                        [IRLS_CHANGE_APPEARED] = "appeared",
                                        [IRLS_CHANGE_BURST] = "became far more active",
                                        [IRLS_CHANGE_CONTACTS] = "turned to other contacts"};
    bool of_contacts = change->type == IRLS_CHANGE_CONTACTS, ends = change->until != IRLS_NO_TIME;
    change_words words;
    snprintf(words.text, sizeof words.text,
             "%.200s %s %s %s%s%s: %s before and %" PRIu64 "%s %s, where chance would give %s.",
             shown_name(graph, change->node), verbs[change->type],
             ends                   ? "from"
             : zone_has_steps(zone) ? "at"
                                    : "on",
             moment(zone, change->at).text, ends ? " until " : "",
             ends ? moment(zone, change->until).text : "",
             counted(change->before, of_contacts ? "contact" : "record").text, change->after,
             of_contacts ? " new" : "", ends ? "in that time" : "since",
             about(change->expected).text);
    add_handover(&words, graph, change);
    return words;
}
