/* A query with aliases says what the same query says of a graph imported with the ids replaced.
 * Each answer is written out with ids for nodes, and the two texts are compared. */
#include "../support.h"

#include "query/workspace.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { PEOPLE = 90, CIRCLE = 15, ROWS = 1500, START = 1700000000, SPAN = 3000000 };

/* A node and its alias: within a circle and across, below and above, and two for one. */
static const int same[][2] = {{3, 70}, {3, 8}, {50, 20}, {31, 32}};

typedef struct {
    irls_graph *graph;
    irls_filter filter;
    irls_workspace *workspace;
    bool is_replaced;
    FILE *out;
} side;

static int replaced(int person)
{
    for (size_t i = 0; i < COUNT_OF(same); i++)
        if (same[i][1] == person)
            return same[i][0];
    return person;
}

static irls_node node_of(const side *own, int person)
{
    char id[16];
    irls_node node;
    snprintf(id, sizeof id, "p%02d", own->is_replaced ? replaced(person) : person);
    assert_true(irls_graph_find(own->graph, id, &node));
    return node;
}

static void write_row(FILE *file, const side *own, int a, int b, uint32_t time, uint32_t weight)
{
    fprintf(file, "p%02d,p%02d,%u,%u,%s\n", own->is_replaced ? replaced(a) : a,
            own->is_replaced ? replaced(b) : b, weight, START + time,
            time % 3 ? "Crème brûlée" : "lunch menu");
}

/* Circles, some noise, and five people who pass something round at the same hours. */
static void import(side *own, irls_import_options options)
{
    char rows[] = "/tmp/irls-aliases-XXXXXX", graph[sizeof rows + 5];
    FILE *file = fdopen(mkstemp(rows), "w");
    assert_non_null(file);
    fputs("source,target,weight,time,subject\n", file);
    random_source random = {1};
    for (int i = 0; i < ROWS; i++) {
        int a = i % PEOPLE, b = i % 13 ? a / CIRCLE * CIRCLE + (int)random_below(&random, CIRCLE)
                                       : (int)random_below(&random, PEOPLE);
        uint32_t time = random_below(&random, SPAN);
        write_row(file, own, a, b, time, 1 + random_below(&random, 4));
    }
    for (uint32_t round = 0; round < 12; round++) {
        const int ring[] = {round < 6 ? 3 : 70, 25, 40, 55, 85};
        uint32_t time = random_below(&random, SPAN);
        for (uint32_t i = 0; i < 5; i++)
            write_row(file, own, ring[i], ring[(i + 1) % 5], time + 60 * i, 2);
    }
    assert_int_equal(fclose(file), 0);
    snprintf(graph, sizeof graph, "%s.irlg", rows);
    options.paths = (const char *[]){rows};
    options.path_count = 1;
    irls_error error;
    irls_import_report report;
    if (irls_import(&options, graph, &report, &error) != IRLS_OK)
        fail_msg("%s", error.message);
    assert_ok(irls_graph_open(graph, &own->graph, &error));
    unlink(rows);
    unlink(graph);
    for (size_t i = 0; !own->is_replaced && i < COUNT_OF(same); i++)
        assert_ok(irls_filter_add_alias(own->graph, &own->filter, node_of(own, same[i][0]),
                                        node_of(own, same[i][1]), &error));
}

static void say_nodes(const side *own, const char *what, irls_group group)
{
    fputs(what, own->out);
    for (uint32_t i = 0; i < group.size; i++)
        fprintf(own->out, " %s", irls_graph_id(own->graph, group.nodes[i]));
    fputc('\n', own->out);
}

static void say_groups(const side *own, irls_found_groups groups)
{
    for (uint32_t i = 0; i < groups.count; i++)
        say_nodes(own, "group", groups.items[i].members);
}

static void say_activity(const side *own, const irls_activity *activity)
{
    assert_true(activity->exact);
    fprintf(own->out, "activity %g", activity->records);
    for (int hour = 0; hour < 24; hour++)
        fprintf(own->out, " %g", activity->by_hour[hour]);
    fputc('\n', own->out);
}

static void say_contacts(const side *own)
{
    irls_error error;
    for (int person = 0; person < PEOPLE; person++) {
        irls_edges row;
        bool exact;
        assert_ok(irls_contacts(own->workspace, own->graph, &own->filter, node_of(own, person),
                                &row, &exact, &error));
        say_nodes(own, "contacts", (irls_group){row.neighbours, row.degree});
        for (uint32_t i = 0; i < row.degree; i++) {
            fprintf(own->out, "%g\n", (float)irls_edge_weight(&row, i));
            assert_near(irls_graph_weight(own->graph, &own->filter, node_of(own, person),
                                          row.neighbours[i]),
                        irls_edge_weight(&row, i));
        }
    }
}

static void say_page(const side *own, const irls_links *page)
{
    fprintf(own->out, "page %u of %g\n", page->count, (double)page->total);
    for (const irls_record *each = page->records; each < page->records + page->count; each++) {
        fprintf(own->out, "%.0f %g", (double)each->time, each->weight);
        say_nodes(own, "", (irls_group){(irls_node[]){each->source, each->target}, 2});
    }
}

static void say_records(const side *own)
{
    irls_error error;
    irls_record room[7];
    irls_links page = {.offset = 2, .limit = COUNT_OF(room), .records = room};
    const int pairs[][2] = {{70, 25}, {3, 8}, {4, 8}, {20, 21}, {32, 33}, {60, 61}};
    for (size_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        page.source = node_of(own, pairs[i / 2][0]);
        page.target = node_of(own, pairs[i / 2][1]);
        page.text = i % 2 ? "BRUL creme" : NULL;
        assert_ok(irls_graph_links(own->graph, &own->filter, &page, &error));
        say_page(own, &page);
        assert_ok(irls_graph_records(own->graph, &own->filter, &page, &error));
        say_page(own, &page);
        irls_totals totals = irls_graph_totals(own->graph, &own->filter, page.source,
                                               i % 2 ? page.target : IRLS_ANYONE);
        if (!page.text)
            assert_near(totals.in.records + totals.out.records, (double)page.total);
        fprintf(own->out, "totals %g %g %g %g %.0f %.0f\n", totals.in.records, totals.in.weight,
                totals.out.records, totals.out.weight, (double)totals.first_time,
                (double)totals.last_time);
    }
    page.source = IRLS_ANYONE;
    assert_ok(irls_graph_records(own->graph, &own->filter, &page, &error));
    assert_int_equal(page.count, page.limit);
    say_page(own, &page);
    irls_activity activity;
    assert_ok(irls_graph_activity(own->graph, &own->filter, &activity, &error));
    say_activity(own, &activity);
}

static void say_layers(const side *own, irls_method method, size_t excluded)
{
    irls_error error;
    irls_query query;
    irls_answer answer;
    irls_evidence evidence[IRLS_MAX_LAYERS];
    irls_query_init(&query, method);
    query.seeds = (irls_node[]){node_of(own, 70)};
    query.seed_count = 1;
    query.excluded = (irls_node[]){node_of(own, 20), node_of(own, 4)};
    query.excluded_count = excluded;
    query.layers = 3;
    query.params.iterations = 1;
    query.filter = own->filter;
    query.activity = own->graph->record_count > 0;
    assert_ok(irls_detect(own->workspace, own->graph, &query, &answer, &error));
    assert_ok(irls_explain(own->workspace, own->graph, &query, &answer, node_of(own, 32), evidence,
                           &error));
    const view_totals *totals = &own->workspace->view.totals;
    fprintf(own->out, "method %d: %g %g %g\n", method, totals->nodes, totals->arcs,
            (float)totals->total_weight);
    assert_true(answer.layer_count > 0);
    for (uint32_t i = 0; i < answer.layer_count; i++) {
        const irls_layer *layer = &answer.layers[i];
        irls_node nodes[PEOPLE];
        for (uint32_t j = 0; j < layer->size; j++)
            nodes[j] = layer->members[j].node;
        order_ascending(nodes, layer->size);
        fprintf(own->out, "%s %d %.4f %g", irls_basis_name(layer->basis), layer->significant,
                layer->conductance, (float)layer->inner_weight);
        say_nodes(own, "", (irls_group){nodes, layer->size});
        fprintf(own->out, "linked to %u\n", evidence[i].links);
        if (layer->activity)
            say_activity(own, layer->activity);
    }
}

static void say_paths(const side *own, int source, int target, bool directed)
{
    irls_error error;
    irls_connection found = {
        .source = node_of(own, source), .target = node_of(own, target), .directed = directed};
    assert_ok(irls_connect(own->workspace, own->graph, &(irls_inquiry){.filter = own->filter},
                           &found, &error));
    assert_true(found.path_count > 0);
    /* Which of equally short directed paths comes first is left open. */
    fprintf(own->out, "steps %u\n", found.paths[0].nodes.size);
    for (uint32_t i = 0; i < found.path_count; i++) {
        const irls_path *path = &found.paths[i];
        assert_int_equal(path->nodes.nodes[0], node_of(own, replaced(source)));
        assert_int_equal(path->nodes.nodes[path->nodes.size - 1], node_of(own, replaced(target)));
        for (uint32_t step = 1; directed && step + 1 < path->nodes.size; step++) {
            assert_int_equal(path->records[step].source, path->records[step - 1].target);
            assert_true(path->records[step].time >= path->records[step - 1].time);
        }
        if (!directed)
            say_nodes(own, "path", path->nodes);
    }
    say_nodes(own, "common", found.common);
    say_groups(own, found.groups);
}

static void say_casework(const side *own)
{
    irls_error error;
    irls_inquiry asked = {.filter = own->filter};
    say_paths(own, 70, 20, false);
    irls_resemblance alike = {.node = node_of(own, 32), .limit = 5};
    assert_ok(irls_similar(own->workspace, own->graph, &asked, &alike, &error));
    for (uint32_t i = 0; i < alike.count; i++) {
        fprintf(own->out, "%s %.6f", irls_graph_id(own->graph, alike.items[i].node),
                alike.items[i].similarity);
        say_nodes(own, "", alike.items[i].shared);
    }
    irls_watch_report watch = {.seeds =
                                   (irls_node[]){node_of(own, 8), node_of(own, 3), node_of(own, 5)},
                               .seed_count = 3,
                               .limit = 5};
    assert_ok(irls_watch(own->workspace, own->graph, &asked, &watch, &error));
    say_nodes(own, "listed", watch.listed);
    for (uint32_t i = 0; i < watch.shared_count; i++)
        say_nodes(own, irls_graph_id(own->graph, watch.shared[i].node), watch.shared[i].linked);
}

static char *answers(irls_import_options options, irls_filter filter, bool is_replaced)
{
    char *text;
    size_t length;
    side own = {NULL, filter, irls_workspace_new(), is_replaced, open_memstream(&text, &length)};
    assert_true(own.workspace && own.out);
    import(&own, options);
    say_contacts(&own);
    for (irls_method method = 0; method < IRLS_METHOD_COUNT; method++)
        say_layers(&own, method, 0);
    say_layers(&own, IRLS_METHOD_IRLS, 2);
    say_casework(&own);
    if (!options.no_records) {
        say_records(&own);
        say_paths(&own, 70, 20, true);
        say_paths(&own, 70, 3, true);
    }
    assert_int_equal(fclose(own.out), 0);
    irls_workspace_free(own.workspace);
    irls_graph_close(own.graph);
    return text;
}

static void compare(irls_import_options options, irls_filter filter)
{
    options.keep = (const char *[]){"subject"};
    options.keep_count = !options.no_records;
    char *aliased = answers(options, filter, false), *imported = answers(options, filter, true);
    for (char *a = aliased, *b = imported; a || b;) {
        assert_true(a && b);
        const char *line = strsep(&a, "\n"), *wanted = strsep(&b, "\n");
        assert_string_equal(line, wanted);
    }
    free(aliased);
    free(imported);
}

static void with_records(void **state)
{
    (void)state;
    compare((irls_import_options){0}, (irls_filter){0});
}

static void without_records(void **state)
{
    (void)state;
    compare((irls_import_options){.no_records = true}, (irls_filter){0});
}

static void under_a_filter(void **state)
{
    (void)state;
    compare((irls_import_options){0}, (irls_filter){.has_from = true,
                                                    .from = (START + SPAN / 8) * 1000LL,
                                                    .has_max_weight = true,
                                                    .max_weight = 3});
}

static void by_other_rules_for_repeated_pairs(void **state)
{
    (void)state;
    compare((irls_import_options){.duplicates = IRLS_DUPLICATES_MEAN}, (irls_filter){0});
    compare((irls_import_options){.duplicates = IRLS_DUPLICATES_MAX}, (irls_filter){0});
}

static void lists_that_share_an_id_are_one_person(void **state)
{
    (void)state;
    irls_graph graph = {.header.nodes = 100};
    irls_filter filter = {0};
    irls_error error;
    const irls_node pairs[][2] = {{5, 9}, {9, 2}, {7, 9}, {2, 7}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_ok(irls_filter_add_alias(&graph, &filter, pairs[i][0], pairs[i][1], &error));
    assert_int_equal(filter.same_count, 3);
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_int_equal(irls_filter_resolve(&filter, pairs[i][0]), 7);
    for (irls_node alias = 10; filter.same_count < IRLS_MAX_ALIASES; alias++)
        assert_ok(irls_filter_add_alias(&graph, &filter, 0, alias, &error));
    assert_int_equal(irls_filter_add_alias(&graph, &filter, 0, 99, &error), IRLS_BAD_QUERY);
    assert_int_equal(irls_filter_add_alias(&graph, &filter, 0, 100, &error), IRLS_BAD_QUERY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_records),
        cmocka_unit_test(without_records),
        cmocka_unit_test(under_a_filter),
        cmocka_unit_test(by_other_rules_for_repeated_pairs),
        cmocka_unit_test(lists_that_share_an_id_are_one_person),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
