/* Zones against libc's, which reads the same files and rules with other code. */
#include "../support.h"

#include "base/calendar.h"
#include "base/zone_rule.h"

#include <stdlib.h>
#include <time.h>

static int64_t utc(const char *text)
{
    int64_t time;
    assert_true(irls_time_parse(text, &time));
    return time;
}

static irls_zone *zone_named(const char *name)
{
    irls_zone *zone;
    assert_ok(irls_zone_open(name, &zone, &(irls_error){0}));
    return zone;
}

static void choose_libc_zone(const char *name)
{
    setenv("TZ", name, 1);
    tzset();
}

static int64_t libc_offset(int64_t time)
{
    struct tm local;
    assert_non_null(localtime_r(&(time_t){floor_divide(time, 1000)}, &local));
    return 1000 * local.tm_gmtoff;
}

static void offsets_are_libcs_and_texts_read_back(void **state)
{
    (void)state;
    const char *names[] = {"Europe/Berlin", "America/Chicago",   "Australia/Lord_Howe",
                           "Europe/Dublin", "America/Nuuk",      "Asia/Jerusalem",
                           "Pacific/Apia",  "Africa/Casablanca", "Etc/GMT-3"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        irls_zone *zone = zone_named(names[i]);
        choose_libc_zone(names[i]);
        for (int64_t time = utc("1850-01-01"), end = utc("2100-01-01"); time < end;
             time += 241 * MS_PER_HOUR + 1) {
            assert_int_equal(irls_zone_offset(zone, time), libc_offset(time));
            assert_int_equal(utc(irls_time_format_in(zone, time).text), time);
        }
        irls_zone_close(zone);
    }
}

static void rules_are_libcs(void **state)
{
    (void)state;
    const char *rules[] = {"CET-1CEST,M3.5.0,M10.5.0/3",
                           "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
                           "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
                           "IST-2IDT,M3.4.4/26,M10.5.0",
                           "IST-1GMT0,M10.5.0,M3.5.0/1",
                           "AAA+3BBB,J59/167,J60/-100:30",
                           "AAA3BBB,59,300/1:30:15",
                           "AAA3BBB,M2.5.4,M12.5.6",
                           "<+03>-3"};
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        zone_rule rule;
        assert_true(zone_rule_parse(rules[i], &rule));
        choose_libc_zone(rules[i]);
        for (int64_t time = utc("2095-01-01"), end = utc("2101-01-01"); time < end;
             time += MS_PER_HOUR)
            assert_int_equal(zone_rule_offset(&rule, time), libc_offset(time));
    }
}

static void daylight_saving_time_may_last_all_year(void **state)
{
    (void)state;
    zone_rule rule;
    assert_true(zone_rule_parse("EST5EDT,0/0,J365/25", &rule));
    for (int64_t time = utc("1967-12-30"), end = utc("1970-01-03"); time < end; time += MS_PER_HOUR)
        assert_int_equal(zone_rule_offset(&rule, time), -4 * MS_PER_HOUR);
}

static void bad_rules_are_refused(void **state)
{
    (void)state;
    const char *rules[] = {"",
                           "CET",
                           "-1",
                           "<+03-3",
                           "CET-25",
                           "CET-1CEST",
                           "CET-1CEST,M3.5.0",
                           "CET-1CEST,J0,J9",
                           "CET-1CEST,366,9",
                           "CET-1CEST,M13.1.0,9",
                           "CET-1CEST,M3.6.0,9",
                           "CET-1CEST,1/168,9",
                           "CET-1CEST,1,9,"};
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        assert_false(zone_rule_parse(rules[i], &(zone_rule){0}));
}

static void times_are_read_and_written_on_the_zones_clocks(void **state)
{
    (void)state;
    const char *cases[][3] = {
        {"Europe/Berlin", "2038-07-01 12:00", "2038-07-01T12:00:00+02:00"},
        {"Europe/Berlin", "2040-10-28 02:30", "2040-10-28T02:30:00+02:00"},
        {"Europe/Berlin", "2040-10-28 03:00", "2040-10-28T03:00:00+01:00"},
        {"Europe/Berlin", "2024-03-31 02:30", "2024-03-31T03:30:00+02:00"},
        {"Europe/Berlin", "2024-03-31 03:00", "2024-03-31T03:00:00+02:00"},
        {"America/Chicago", "2024-11-03 01:59:59.5", "2024-11-03T01:59:59.500-05:00"},
        {"America/Chicago", "2024-03-03T04:00Z", "2024-03-02T22:00:00-06:00"},
        {"America/Sao_Paulo", "2017-10-15", "2017-10-15T01:00:00-02:00"},
        {"Pacific/Apia", "2011-12-31", "2011-12-31T00:00:00+14:00"},
        {"-03:30", "1969-12-31 23:00", "1969-12-31T23:00:00-03:30"},
        {"UTC", "2024-03-01", "2024-03-01T00:00:00Z"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        irls_zone *zone = zone_named(cases[i][0]);
        int64_t time;
        assert_true(irls_time_parse_in(zone, cases[i][1], &time));
        assert_string_equal(irls_time_format_in(zone, time).text, cases[i][2]);
        assert_string_equal(irls_zone_name(zone), cases[i][0]);
        irls_zone_close(zone);
    }
}

static void only_names_of_zones_open(void **state)
{
    (void)state;
    const char *names[] = {"",       "Mars/Olympus",   "Europe",         "leapseconds",
                           "+15:00", "+05:30x",        "/Europe/Berlin", "Europe/../UTC",
                           "./UTC",  "Europe//Berlin", "Europe/Berlin "};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        irls_zone *zone;
        irls_error error;
        assert_int_equal(irls_zone_open(names[i], &zone, &error), IRLS_BAD_INPUT);
        assert_null(zone);
        assert_non_null(strstr(error.message, "there is no zone"));
    }
    irls_zone *zone = zone_named("utc+0530");
    assert_string_equal(irls_zone_name(zone), "+05:30");
    irls_zone_close(zone);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offsets_are_libcs_and_texts_read_back),
        cmocka_unit_test(rules_are_libcs),
        cmocka_unit_test(daylight_saving_time_may_last_all_year),
        cmocka_unit_test(bad_rules_are_refused),
        cmocka_unit_test(times_are_read_and_written_on_the_zones_clocks),
        cmocka_unit_test(only_names_of_zones_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
