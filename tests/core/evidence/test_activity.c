/* Activity in a zone. The fixture's records are late on Saturdays in Chicago, and so on Sundays in
 * UTC, around both changes of the clocks in 2024. */
#include "../support.h"

#include "base/calendar.h"

enum { SATURDAY = 5, SUNDAY = 6 };

static irls_activity activity_in(const char *name, const char *from, const char *to)
{
    irls_graph *graph;
    irls_zone *zone;
    irls_error error;
    irls_activity activity;
    assert_ok(irls_graph_open("tests/fixtures/format-2.irlg", &graph, &error));
    assert_ok(irls_zone_open(name, &zone, &error));
    irls_filter filter = {.zone = zone};
    filter.has_from = irls_time_parse_in(zone, from, &filter.from);
    filter.has_to = irls_time_parse_in(zone, to, &filter.to);
    assert_ok(irls_graph_activity(graph, &filter, &activity, &error));
    irls_zone_close(zone);
    irls_graph_close(graph);
    return activity;
}

static void weekdays_and_hours_are_local(void **state)
{
    (void)state;
    irls_activity local = activity_in("America/Chicago", "", ""), utc = activity_in("UTC", "", "");
    assert_near(local.by_weekday[SATURDAY], 4);
    assert_near(local.by_hour[23], 4);
    assert_near(utc.by_weekday[SUNDAY], 4);
    assert_near(utc.by_hour[4], 2);
    assert_near(utc.by_hour[5], 2);
}

static void days_start_at_midnight_when_the_clocks_change(void **state)
{
    (void)state;
    const struct {
        const char *from, *to;
        uint32_t short_or_long_day, hours, saturday;
    } cases[] = {{"2024-03-01", "2024-04-15", 1, 23, 7}, {"2024-09-23", "2024-11-20", 41, 25, 47}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        irls_activity activity = activity_in("America/Chicago", cases[i].from, cases[i].to);
        const int64_t *day = &activity.bin_edges[cases[i].short_or_long_day];
        assert_int_equal(activity.bin_ms, MS_PER_DAY);
        assert_int_equal(day[1] - day[0], cases[i].hours * MS_PER_HOUR);
        assert_near(activity.by_bin[cases[i].saturday - 7], 1);
        assert_near(activity.by_bin[cases[i].saturday], 1);
    }
}

static void short_bins_start_at_a_round_local_time(void **state)
{
    (void)state;
    irls_activity activity = activity_in("+05:45", "2024-03-16 01:00", "2024-03-22");
    assert_int_equal(activity.bin_ms, 3 * MS_PER_HOUR);
    assert_string_equal(irls_time_format(activity.bins_start).text, "2024-03-15T18:15:00Z");
    assert_near(activity.by_bin[11], 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(weekdays_and_hours_are_local),
        cmocka_unit_test(days_start_at_midnight_when_the_clocks_change),
        cmocka_unit_test(short_bins_start_at_a_round_local_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
