#include "wire/timing.h"

#include "base/calendar.h"
#include "base/zone.h"
#include "wire/describe.h"
#include "wire/value.h"

#include <string.h>

enum { EXPECTED_DIGITS = 4 };

uint32_t occasions_of(const irls_timing *timing, irls_node node)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < timing->occasion_count; i++)
        count += took_part(&timing->occasions[i], node);
    return count;
}

static unsigned holds(irls_group group, irls_node node)
{
    for (uint32_t i = 0; i < group.size; i++)
        if (group.nodes[i] == node)
            return 1;
    return 0;
}

relay_part relay_first_part(const irls_timing *timing, irls_node node)
{
    return holds(timing->senders, node)      ? RELAY_SENDS
           : holds(timing->passers, node)    ? RELAY_PASSES
           : holds(timing->collectors, node) ? RELAY_COLLECTS
                                             : RELAY_NO_PART;
}

const char *relay_role(const irls_timing *timing, irls_node node)
{
    static const char *const roles[] = {NULL,
                                        "sender",
                                        "passer",
                                        "sender and passer",
                                        "collector",
                                        "sender and collector",
                                        "passer and collector",
                                        "sender, passer and collector"};
    return roles[holds(timing->senders, node) | holds(timing->passers, node) << 1 |
                 holds(timing->collectors, node) << 2];
}

static bool is_midnight(const irls_zone *zone, int64_t time)
{
    /* Where the clocks skip midnight, the day begins later. */
    return zone_to_utc(zone, floor_divide(zone_to_local(zone, time), MS_PER_DAY) * MS_PER_DAY) ==
           time;
}

occasion_clock occasion_clock_of(const irls_graph *graph, const irls_zone *zone,
                                 const irls_timing *timing)
{
    const irls_graph_info *info = irls_graph_describe(graph);
    if (info->has_steps)
        return (occasion_clock){.zone = zone, .unit_ms = MS_PER_STEP};
    irls_zone *imported = NULL; /* and so UTC, if this system lacks it */
    if (info->timezone)
        irls_zone_open(info->timezone, &imported, &(irls_error){""});
    bool in_days =
        is_midnight(imported, info->first_time) && is_midnight(imported, info->last_time);
    for (uint32_t i = 0; in_days && i < timing->occasion_count; i++)
        in_days = is_midnight(imported, timing->occasions[i].start) &&
                  is_midnight(imported, timing->occasions[i].end);
    int64_t to_midday = irls_zone_offset(imported, timing->occasions[0].start) + MS_PER_DAY / 2;
    irls_zone_close(imported);
    return (occasion_clock){zone, in_days, to_midday, timing->longest_ms < 10 * MS_PER_MINUTE,
                            in_days ? MS_PER_DAY : 1};
}

clock_reading occasion_clock_read(const occasion_clock *clock, int64_t time)
{
    static const char *const days[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    const irls_zone *zone = clock->in_days ? NULL : clock->zone;
    time = floor_divide(time + (clock->in_days ? clock->to_midday : 0), 1000) * 1000;
    const char *day = days[calendar_weekday(zone_to_local(zone, time))];
    clock_reading reading = {"", "", ""};
    if (zone_has_steps(zone)) {
        snprintf(reading.date, sizeof reading.date, "%.23s", irls_time_format_in(zone, time).text);
        snprintf(reading.whole, sizeof reading.whole, "%s", reading.date);
        return reading;
    }
    char offset[8] = "";
    sscanf(irls_time_format_in(zone, time).text, "%15[^T]T%8s%7s", reading.date, reading.hour,
           offset);
    reading.hour[clock->in_days ? 0 : strlen(clock->shows_seconds ? "21:05:30" : "21:05")] = '\0';
    if (clock->in_days)
        snprintf(reading.whole, sizeof reading.whole, "%s %s", day, reading.date);
    else
        snprintf(reading.whole, sizeof reading.whole, "%s %s %s %s", day, reading.date,
                 reading.hour, offset[0] == 'Z' ? "UTC" : offset);
    return reading;
}

static json_t *group_json(const irls_graph *graph, irls_group group)
{
    return ids_json(graph, group.nodes, group.size);
}

/* All of them, or those that `only` took part in. */
static json_t *occasions_json(const irls_graph *graph, const irls_zone *zone,
                              const irls_timing *timing, const irls_node *only)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < timing->occasion_count; i++) {
        const irls_occasion *occasion = &timing->occasions[i];
        if (only && !took_part(occasion, *only))
            continue;
        json_t *object = value_with(json_object(), "start", value_time(zone, occasion->start));
        object = value_with(object, "end", value_time(zone, occasion->end));
        list =
            value_append(list, value_with(object, "members", group_json(graph, occasion->members)));
    }
    return list;
}

json_t *with_timing(json_t *object, const irls_graph *graph, const irls_zone *zone,
                    const irls_layer *layer)
{
    const irls_timing *timing = &layer->timing;
    if (timing->occasion_count == 0)
        return object;
    json_t *figures = value_with(json_object(), "quorum", value_count(timing->quorum));
    figures = value_with(figures, "longest_ms", json_integer(timing->longest_ms));
    figures = value_with(figures, "links", value_count(timing->links));
    figures = value_with(figures, "expected", value_rounded(timing->expected, EXPECTED_DIGITS));
    if (layer->basis == IRLS_BASIS_RELAY) {
        figures = value_with(figures, "passes", value_count(timing->passes));
        figures = value_with(figures, "passes_in_full", value_count(timing->passes_in_full));
        json_t *roles = value_with(json_object(), "senders", group_json(graph, timing->senders));
        roles = value_with(roles, "passers", group_json(graph, timing->passers));
        roles = value_with(roles, "collectors", group_json(graph, timing->collectors));
        object = value_with(object, "roles", roles);
    }
    object = value_with(object, "timing", figures);
    return value_with(object, "occasions", occasions_json(graph, zone, timing, NULL));
}

json_t *with_part_of(json_t *object, const irls_graph *graph, const irls_zone *zone,
                     const irls_timing *timing, irls_node node)
{
    if (timing->occasion_count == 0)
        return object;
    const char *role = relay_role(timing, node);
    if (role)
        object = value_with(object, "relay_role", json_string(role));
    object = value_with(object, "occasion_count", value_count(timing->occasion_count));
    return value_with(object, "occasions", occasions_json(graph, zone, timing, &node));
}
