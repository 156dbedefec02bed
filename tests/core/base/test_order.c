/* Ranking, sorting and searching, each against a plain version. */
#include "../support.h"

enum { MOST = 3000 };

static const uint32_t counts[] = {0, 1, 2, 3, 7, 9, 64, 257, 700, 2048, MOST};

static double draw_value(random_source *random, int kind)
{
    static const double odd[] = {0.0, -0.0, INFINITY, -1e308, 5e-324, -5e-324, 1, 1 + 0x1p-52};
    switch (kind) {
    case 0:
        return 4;
    case 1:
        return random_below(random, 40);
    case 2:
        return odd[random_below(random, COUNT_OF(odd))];
    default:
        return ldexp(random_unit(random) - 0.5, (int)random_below(random, 60) - 30);
    }
}

static void top_values_equal_repeated_selection(void **state)
{
    random_source *random = &((bench *)*state)->job.random;
    double values[MOST];
    uint32_t top[MOST];
    for (uint32_t turn = 0; turn < 4 * COUNT_OF(counts); turn++)
        for (uint32_t count = counts[turn / 4], wanted = 0; wanted <= 3 * count;
             wanted = 3 * wanted + 1) {
            for (uint32_t i = 0; i < count; i++)
                values[i] = draw_value(random, (int)turn % 4);
            assert_int_equal(order_top(values, count, wanted, top), MIN(wanted, count));
            for (uint32_t rank = 0; rank < MIN(wanted, count); rank++) {
                uint32_t best = 0;
                for (uint32_t i = 1; i < count; i++)
                    best = values[i] > values[best] ? i : best;
                assert_int_equal(top[rank], best);
                values[best] = -INFINITY;
            }
        }
}

static void the_typical_value_is_the_median(void **state)
{
    (void)state;
    assert_near(order_typical((double[]){9, 1, 5, 7, 2}, 5), 5);
    assert_near(order_typical((double[]){9, 1, 5, 7}, 4), 5);
    assert_near(order_typical(NULL, 0), 1);
}

static void sorting_keeps_every_item(void **state)
{
    random_source *random = &((bench *)*state)->job.random;
    uint32_t items[MOST];
    for (unsigned bits = 2; bits <= 32; bits += 5)
        for (const uint32_t *count = counts; count < counts + COUNT_OF(counts); count++) {
            uint64_t checksum = 0;
            for (uint32_t i = 0; i < *count; i++)
                checksum += random_mix(items[i] = (uint32_t)(random_bits(random) >> (64 - bits)));
            order_ascending(items, *count);
            for (uint32_t i = 0; i < *count; i++) {
                assert_true(i == 0 || items[i - 1] <= items[i]);
                checksum -= random_mix(items[i]);
            }
            assert_int_equal(checksum, 0);
        }
}

static void positions_and_overlaps_equal_counting(void **state)
{
    random_source *random = &((bench *)*state)->job.random;
    for (uint32_t range = 0; range < 200; range++) {
        uint32_t a[200], b[200], a_count = 0, b_count = 0, shared = 0, below[200];
        double a_share = random_unit(random), b_share = random_unit(random);
        for (uint32_t item = 0; item < range; item++) {
            bool in_a = random_unit(random) < a_share, in_b = random_unit(random) < b_share;
            below[item] = a_count;
            a[a_count] = b[b_count] = item;
            a_count += in_a;
            b_count += in_b;
            shared += in_a && in_b;
        }
        assert_int_equal(order_overlap(a, a_count, b, b_count), shared);
        for (uint32_t item = 0; item < range; item++)
            assert_int_equal(order_position(a, a_count, item), below[item]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(top_values_equal_repeated_selection),
        BENCH_TEST(the_typical_value_is_the_median),
        BENCH_TEST(sorting_keeps_every_item),
        BENCH_TEST(positions_and_overlaps_equal_counting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
