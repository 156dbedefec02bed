/* Parts as another release might write them. */
#include "../support.h"

#include "graph/format.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    int descriptor;
    char path[64];
} memory_file;

/* The fixture, with another name for its one part, and perhaps a changed byte in it. */
static memory_file renamed(const char *name, bool is_damaged)
{
    char bytes[4096];
    FILE *fixture = fopen("tests/fixtures/format-2.irlg", "rb");
    assert_non_null(fixture);
    size_t size = fread(bytes, 1, sizeof bytes, fixture);
    fclose(fixture);
    file_header header;
    file_part listed, part = {0};
    memcpy(&header, bytes, sizeof header);
    memcpy(&listed, bytes + size - sizeof listed, sizeof listed);
    part.section = listed.section;
    memcpy(part.name, name, strnlen(name, sizeof part.name));
    format_fingerprint(&header, &part, header.fingerprint);
    memcpy(bytes, &header, sizeof header);
    memcpy(bytes + size - sizeof part, &part, sizeof part);
    if (is_damaged)
        bytes[part.section.offset]++;
    memory_file file = {.descriptor = memfd_create("graph", 0)};
    assert_int_equal(write(file.descriptor, bytes, size), size);
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

static void an_unknown_part_is_verified_and_ignored_but_not_updated(void **state)
{
    (void)state;
    for (int is_damaged = 0; is_damaged <= 1; is_damaged++) {
        memory_file file = renamed("later", is_damaged);
        irls_graph *graph;
        irls_error error;
        assert_ok(irls_graph_open(file.path, &graph, &error));
        assert_null(irls_graph_describe(graph)->timezone);
        assert_int_equal(irls_graph_verify(graph, &error), is_damaged ? IRLS_BAD_GRAPH : IRLS_OK);
        irls_update_options update = {.graph_path = file.path, .import.dry_run = true};
        assert_int_equal(irls_update(&update, NULL, &(irls_import_report){0}, &error),
                         IRLS_BAD_GRAPH);
        assert_non_null(strstr(error.message, is_damaged ? "\"later\" fails"
                                                         : "cannot update its part \"later\""));
        irls_graph_close(graph);
        close(file.descriptor);
    }
}

static void a_bad_name_or_setting_is_found_on_opening(void **state)
{
    (void)state;
    memory_file files[] = {renamed("", false), renamed("two\nlines", false),
                           renamed("a name that leaves no room for a nul", false),
                           renamed("timezone", true)};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        irls_graph *graph;
        assert_int_equal(irls_graph_open(files[i].path, &graph, &(irls_error){0}), IRLS_BAD_GRAPH);
        close(files[i].descriptor);
    }
}

static void the_graph_names_its_zone(void **state)
{
    (void)state;
    irls_graph *graph;
    assert_ok(irls_graph_open("tests/fixtures/format-2.irlg", &graph, &(irls_error){0}));
    assert_string_equal(irls_graph_describe(graph)->timezone, "America/Chicago");
    irls_graph_close(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unknown_part_is_verified_and_ignored_but_not_updated),
        cmocka_unit_test(a_bad_name_or_setting_is_found_on_opening),
        cmocka_unit_test(the_graph_names_its_zone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
