#include "wire/reason.h"

#include "base/base.h"
#include "base/calendar.h"
#include "base/zone.h"
#include "wire/findings.h"
#include "wire/timing.h"

#include <inttypes.h>

enum { MOST_NAMED = 12 };

__attribute__((format(printf, 2, 3))) static void add(layer_reason *reason, const char *format, ...)
{
    size_t used = strlen(reason->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason->text + used, sizeof reason->text - used, format, arguments);
    va_end(arguments);
}

static void add_names(layer_reason *reason, const irls_graph *graph, irls_group people)
{
    uint32_t named = people.size <= MOST_NAMED ? people.size : MOST_NAMED - 1;
    for (uint32_t i = 0; i < named; i++)
        add(reason, "%s%.40s",
            i == 0                 ? ""
            : i + 1 == people.size ? " and "
                                   : ", ",
            shown_name(graph, people.nodes[i]));
    if (named < people.size)
        add(reason, " and %u more", people.size - named);
}

static void add_expected(layer_reason *reason, double expected)
{
    add(reason,
        expected < 0.1  ? "under %.1f."
        : expected < 10 ? "%.1f."
                        : "%.0f.",
        MAX(expected, 0.1));
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Rounded up, in the largest unit of which there are two. Dates count the days that they touch. */
static void add_within(layer_reason *reason, int64_t length_ms, const occasion_clock *clock)
{
    static const struct {
        const char *name;
        int64_t ms;
    } units[] = {
        {"day", MS_PER_DAY}, {"hour", MS_PER_HOUR}, {"minute", MS_PER_MINUTE}, {"second", 1000}};
    bool in_days = clock->in_days;
    if (zone_has_steps(clock->zone)) {
        add(reason, length_ms ? " within %" PRId64 " steps" : " at the same step",
            length_ms / MS_PER_STEP + 1);
        return;
    }
    if (length_ms == 0) {
        add(reason, in_days ? " on the same day" : " at the same instant");
        return;
    }
    size_t unit = 0;
    while (!in_days && unit + 1 < COUNT_OF(units) && length_ms < 2 * units[unit].ms)
        unit++;
    int64_t count = in_days ? (length_ms + MS_PER_DAY / 2) / MS_PER_DAY + 1
                            : (length_ms - 1) / units[unit].ms + 1;
    add(reason, " within %" PRId64 " %s%s", count, units[unit].name, plural((uint64_t)count));
}

static void add_episode(layer_reason *reason, const occasion_clock *clock, const irls_layer *layer)
{
    const irls_timing *timing = &layer->timing;
    clock_reading start = occasion_clock_read(clock, timing->occasions[0].start),
                  end = occasion_clock_read(clock, timing->occasions[0].end);
    if (strcmp(start.whole, end.whole) == 0)
        add(reason, "%s %s", zone_has_steps(clock->zone) ? "At" : "On", start.whole);
    else
        add(reason, "From %s to %s", start.whole, end.whole);
    add(reason, ", %u pair%s among these %u %s in touch, and hardly before or after", timing->links,
        plural(timing->links), layer->size, timing->links == 1 ? "was" : "were");
}

static void add_occasions(layer_reason *reason, const occasion_clock *clock,
                          const irls_layer *layer)
{
    const irls_timing *timing = &layer->timing;
    bool is_relay = layer->basis == IRLS_BASIS_RELAY;
    add(reason, "On %s%u occasion%s, %s",
        timing->occasion_count == IRLS_MAX_OCCASIONS ? "at least " : "", timing->occasion_count,
        plural(timing->occasion_count), is_relay ? "records passed in turn through " : "");
    if (timing->quorum < layer->size)
        add(reason, "%u or more of these %u", timing->quorum, layer->size);
    else
        add(reason, "all %u", layer->size);
    add(reason, "%s", is_relay ? "" : " were in touch");
    add_within(reason, timing->longest_ms, clock);
}

/* `one` and `several` are what follows the names. */
static void add_role(layer_reason *reason, const irls_graph *graph, irls_group people,
                     const char *one, const char *several)
{
    if (people.size == 0)
        return;
    add(reason, " ");
    add_names(reason, graph, people);
    add(reason, " %s.", people.size == 1 ? one : several);
}

static void add_roles(layer_reason *reason, const irls_graph *graph, const irls_timing *timing)
{
    irls_group senders = timing->senders, collectors = timing->collectors;
    bool is_ring = senders.size > 0 && senders.size == collectors.size &&
                   !memcmp(senders.nodes, collectors.nodes, senders.size * sizeof *senders.nodes);
    add_role(reason, graph, senders, is_ring ? "sends, and collects what comes back" : "sends",
             is_ring ? "send, and collect what comes back" : "send");
    add_role(reason, graph, timing->passers, "passes on", "pass on");
    if (!is_ring)
        add_role(reason, graph, collectors, "collects", "collect");
    if (timing->passes_in_full > 0)
        add(reason, " In %u of %u pass%s, about the same amount went out as had come in.",
            timing->passes_in_full, timing->passes, timing->passes == 1 ? "" : "es");
}

static void add_links(layer_reason *reason, const irls_layer *layer)
{
    add(reason, "These %u have %" PRIu64 " link%s among them", layer->size, layer->links,
        plural(layer->links));
    if (layer->basis == IRLS_BASIS_UNEXPECTED_LINKS) {
        add(reason, "; their other circles would give them ");
        add_expected(reason, layer->expected_links);
    } else {
        add(reason, ".");
    }
}

layer_reason reason_of(const irls_graph *graph, const irls_zone *zone, const irls_layer *layer)
{
    layer_reason reason = {""};
    if (layer->timing.occasion_count == 0) {
        add_links(&reason, layer);
    } else {
        occasion_clock clock = occasion_clock_of(graph, zone, &layer->timing);
        if (layer->basis == IRLS_BASIS_EPISODE)
            add_episode(&reason, &clock, layer);
        else
            add_occasions(&reason, &clock, layer);
        add(&reason, "; chance would give ");
        add_expected(&reason, layer->timing.expected);
    }
    if (layer->basis != IRLS_BASIS_DENSE && layer->group_p > IRLS_SIGNIFICANCE)
        add(&reason, " Among so many people, though, a search can find such a set by chance.");
    if (layer->basis == IRLS_BASIS_RELAY) {
        add_roles(&reason, graph, &layer->timing);
    } else if (layer->sides[0].size) {
        add(&reason, " They are two sides that link across and hardly within. One is ");
        add_names(&reason, graph, layer->sides[0]);
        add(&reason, "; the other is ");
        add_names(&reason, graph, layer->sides[1]);
        add(&reason, ".");
    }
    return reason;
}

static test_outcome outcome(const char *name, double p, const char *passed, const char *failed)
{
    bool passes = p <= IRLS_SIGNIFICANCE;
    return (test_outcome){name, passes ? passed : failed, p, passes};
}

test_outcome group_test(const irls_layer *layer)
{
    static const char *const passed[] = {
        [IRLS_BASIS_DENSE] = "chance seldom makes a group this dense",
        [IRLS_BASIS_UNEXPECTED_LINKS] = "so many unlikely links seldom fall among so few",
        [IRLS_BASIS_EPISODE] = "so many brief links seldom fall among so few at one time",
        [IRLS_BASIS_RHYTHM] = "links are seldom used together this often",
        [IRLS_BASIS_RELAY] = "records seldom follow each other this often"};
    return outcome("group", layer->group_p, passed[layer->basis], "the group may be chance");
}

test_outcome seed_test(const irls_layer *layer)
{
    return outcome("seed", layer->seed_p, "an outsider is seldom this attached to it",
                   "the seed may not be in it");
}
