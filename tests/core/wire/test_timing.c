/* Layers with occasions, made here, as each writer puts them. */
#include "../support.h"
#include "wire/formats/render.h"
#include "wire/reason.h"

#include "base/base.h"
#include "base/calendar.h"

#include <stdlib.h>
#include <unistd.h>

enum { PEOPLE = 5 };

static const irls_node everyone[PEOPLE] = {0, 1, 2, 3, 4};

/* An answer of one layer, which holds all five people. */
typedef struct {
    irls_graph *graph;
    request asked;
    irls_answer answer;
    irls_member members[PEOPLE];
    irls_occasion occasions[IRLS_MAX_OCCASIONS];
} scene;

/* Records on the first and the last of March and on the tenth, in Chicago, all at this `hour`. */
static irls_graph *graph_at(const char *hour)
{
    char rows[] = "/tmp/irls-test-XXXXXX", path[64];
    FILE *file = fdopen(mkstemp(rows), "w");
    assert_non_null(file);
    fprintf(file, "from,to,time\na,b,2024-03-01%s\nb,c,2024-03-10%s\nd,e<,2024-03-31%s\n", hour,
            hour, hour);
    fclose(file);
    snprintf(path, sizeof path, "%s.irlg", rows);
    irls_import_options options = {
        .paths = &(const char *){rows}, .path_count = 1, .timezone = "America/Chicago"};
    irls_error error;
    irls_graph *graph;
    assert_ok(irls_import(&options, path, &(irls_import_report){0}, &error));
    assert_ok(irls_graph_open(path, &graph, &error));
    unlink(rows);
    unlink(path);
    return graph;
}

/* Weekly occasions, of which the last person misses the first. */
static irls_layer *set_up(scene *made, irls_basis basis, const char *hour, const char *start,
                          int64_t length_ms, uint32_t count)
{
    *made = (scene){.graph = graph_at(hour), .answer.layer_count = 1};
    irls_query_init(&made->asked.query, IRLS_METHOD_IRLS);
    made->asked.query.seeds = everyone;
    made->asked.query.seed_count = 1;
    for (uint32_t i = 0; i < PEOPLE; i++)
        made->members[i] = (irls_member){.node = i, .score = 1};
    int64_t time;
    assert_true(irls_time_parse(start, &time));
    for (uint32_t i = 0; i < count; i++, time += 7 * MS_PER_DAY)
        made->occasions[i] = (irls_occasion){time, time + length_ms, {everyone, PEOPLE - !i}};
    made->answer.layers[0] = (irls_layer){
        .members = made->members,
        .size = PEOPLE,
        .significant = true,
        .basis = basis,
        .timing = {made->occasions, count, PEOPLE - 1, length_ms, .links = 6, .expected = 0.2}};
    return &made->answer.layers[0];
}

static irls_layer *set_up_relay(scene *made, const irls_node *collector)
{
    irls_layer *layer = set_up(made, IRLS_BASIS_RELAY, " 09:30", "2024-03-03T03:05Z", 5400000, 3);
    layer->timing.senders = (irls_group){everyone, 1};
    layer->timing.passers = (irls_group){everyone + 1, 3};
    layer->timing.collectors = (irls_group){collector, 1};
    layer->timing.passes = 9;
    return layer;
}

static void in_zone(scene *made, const char *name)
{
    assert_ok(irls_zone_open(name, &made->asked.zone, &(irls_error){""}));
    made->asked.query.filter.zone = made->asked.zone;
}

static void tear_down(scene *made)
{
    request_free(&made->asked);
    irls_graph_close(made->graph);
}

static void assert_reason(const scene *made, const char *expected)
{
    assert_string_equal(reason_of(made->graph, made->asked.zone, made->answer.layers).text,
                        expected);
}

/* How often the answer, in a format, holds some text. */
static int count_in(scene *made, uint32_t format, const char *wanted)
{
    made->asked.format = format;
    char *text = render_answer(made->graph, &made->asked, &made->answer, &(problem){0});
    assert_non_null(text);
    int count = 0;
    for (const char *next = text; (next = strstr(next, wanted)); next++)
        count++;
    free(text);
    return count;
}

static void test_a_rhythm_rounds_its_length_up(void **state)
{
    (void)state;
    static const struct {
        int64_t ms;
        const char *words;
    } lengths[] = {{0, "at the same instant"},      {1, "within 1 second"},
                   {90000, "within 90 seconds"},    {19 * 60000 + 1, "within 20 minutes"},
                   {MS_PER_DAY, "within 24 hours"}, {2 * MS_PER_DAY + 1, "within 3 days"}};
    scene made;
    irls_layer *layer = set_up(&made, IRLS_BASIS_RHYTHM, " 09:30", "2024-03-03T03:05Z", 0, 9);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        char expected[160];
        snprintf(expected, sizeof expected,
                 "On 9 occasions, 4 or more of these 5 were in touch %s; chance would give 0.2.",
                 lengths[i].words);
        layer->timing.longest_ms = lengths[i].ms;
        assert_reason(&made, expected);
    }
    tear_down(&made);
}

static void test_dates_alone_stay_the_same_in_every_zone(void **state)
{
    (void)state;
    scene made;
    set_up(&made, IRLS_BASIS_RHYTHM, "", "2024-02-03T06:00Z", 0, 2);
    assert_reason(&made, "On 2 occasions, 4 or more of these 5 were in touch on the same day; "
                         "chance would give 0.2.");
    tear_down(&made);
    /* The clocks go forward within this one. */
    set_up(&made, IRLS_BASIS_EPISODE, "", "2024-03-09T06:00Z", 3 * MS_PER_DAY - MS_PER_HOUR, 1);
    in_zone(&made, "Pacific/Honolulu");
    assert_reason(&made, "From Sat 2024-03-09 to Tue 2024-03-12, 6 pairs among these 5 were in "
                         "touch, and hardly before or after; chance would give 0.2.");
    tear_down(&made);
}

static void test_an_episode_is_told_in_local_time_and_drawn_with_its_records(void **state)
{
    (void)state;
    scene made;
    set_up(&made, IRLS_BASIS_EPISODE, " 09:30", "2024-03-10T03:05Z", MS_PER_DAY, 1);
    assert_int_equal(count_in(&made, FORMAT_JSON, "From Sun 2024-03-10 03:05 UTC to Mon"), 1);
    in_zone(&made, "America/Chicago");
    assert_reason(&made, "From Sat 2024-03-09 21:05 -06:00 to Sun 2024-03-10 22:05 -05:00, 6 pairs "
                         "among these 5 were in touch, and hardly before or after; chance would "
                         "give 0.2.");
    assert_int_equal(count_in(&made, FORMAT_HTML, "class=\"record\" d=\"M"), 2);
    tear_down(&made);
}

static void test_a_relay_names_its_roles(void **state)
{
    (void)state;
    scene made;
    set_up_relay(&made, everyone + 4)->timing.passes_in_full = 8;
    assert_reason(&made, "On 3 occasions, records passed in turn through 4 or more of these 5 "
                         "within 90 minutes; chance would give 0.2. a sends. b, c and d pass on. "
                         "e< collects. In 8 of 9 passes, about the same amount went out as had "
                         "come in.");
    assert_int_equal(
        count_in(&made, FORMAT_JSON,
                 "\"roles\":{\"senders\":[\"a\"],\"passers\":[\"b\",\"c\",\"d\"],\"collectors\":["
                 "\"e<\"]},\"timing\":{\"quorum\":4,\"longest_ms\":5400000,\"links\":6,"
                 "\"expected\":0.2,\"passes\":9,\"passes_in_full\":8},\"occasions\":[{\"start\":"
                 "\"2024-03-03T03:05:00Z\",\"end\":\"2024-03-03T04:35:00Z\",\"members\":[\"a\","
                 "\"b\",\"c\",\"d\"]},"),
        1);
    assert_int_equal(count_in(&made, FORMAT_CSV, ",relay,2,\"collector\"\r\n"), 1);
    assert_int_equal(count_in(&made, FORMAT_GRAPHML, "\"irls_relay_role_1\">passer<"), 3);
    assert_int_equal(count_in(&made, FORMAT_HTML, ">passer</text>"), 3);
    assert_int_equal(count_in(&made, FORMAT_HTML, "all but <bdi>e&#60;</bdi>"), 1);
    assert_int_equal(count_in(&made, FORMAT_HTML, "e< "), 0);
    tear_down(&made);
}

static void test_the_sender_of_a_ring_collects(void **state)
{
    (void)state;
    scene made;
    set_up_relay(&made, everyone);
    assert_int_equal(count_in(&made, FORMAT_JSON,
                              "0.2. a sends, and collects what comes back. b, c and d pass on.\""),
                     1);
    assert_int_equal(count_in(&made, FORMAT_HTML, ">sender and collector</text>"), 1);
    tear_down(&made);
}

static void test_the_report_marks_each_member_of_each_occasion(void **state)
{
    (void)state;
    static const uint32_t counts[] = {1, 2, IRLS_MAX_OCCASIONS};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        scene made;
        set_up(&made, IRLS_BASIS_RHYTHM, " 09:30", "2024-03-03T03:05Z", 0, counts[i]);
        assert_int_equal(count_in(&made, FORMAT_HTML, "<rect"), PEOPLE * counts[i] - 1);
        assert_int_equal(count_in(&made, FORMAT_HTML, "nan\""), 0);
        assert_int_equal(count_in(&made, FORMAT_HTML, "On at least"), i == 2);
        tear_down(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_rhythm_rounds_its_length_up),
        cmocka_unit_test(test_dates_alone_stay_the_same_in_every_zone),
        cmocka_unit_test(test_an_episode_is_told_in_local_time_and_drawn_with_its_records),
        cmocka_unit_test(test_a_relay_names_its_roles),
        cmocka_unit_test(test_the_sender_of_a_ring_collects),
        cmocka_unit_test(test_the_report_marks_each_member_of_each_occasion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
