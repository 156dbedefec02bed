/* What is written by hand must be what jansson would write. */
#include "../support.h"

#include "wire/json_text.h"
#include "wire/value.h"

#include <stdlib.h>

static void check_same(json_text *by_hand, json_t *value)
{
    json_text dumped = {0};
    json_text_dump(&dumped, value, JSON_ENCODE_ANY);
    json_decref(value);
    char *actual = json_text_finish(by_hand), *expected = json_text_finish(&dumped);
    assert_string_equal(actual, expected);
    free(actual);
    free(expected);
}

static void every_byte_is_escaped_as_jansson_does(void **state)
{
    (void)state;
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        const char text[] = {'a', (char)byte, byte % 2 ? '\xa9' : 'z', 0};
        json_text out = {0};
        json_text_string(&out, text);
        check_same(&out, value_text(text));
    }
}

static void numbers_are_written_as_jansson_does(void **state)
{
    (void)state;
    const double numbers[] = {0, 1, 0.5, 0.99996, 0.12345, 1e-4, 1.5e-5, 12345.6, INFINITY, NAN};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        json_text out = {0};
        json_text_rounded(&out, numbers[i], 4);
        check_same(&out, value_rounded(numbers[i], 4));
    }
    for (uint64_t count = 0; count < INT64_MAX / 7; count = 7 * count + 3) {
        json_text out = {0};
        json_text_count(&out, count);
        check_same(&out, value_count(count));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_is_escaped_as_jansson_does),
        cmocka_unit_test(numbers_are_written_as_jansson_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
