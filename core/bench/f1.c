#include "bench/truth.h"

/* Dynamic programming over subsets: best[used] matches the first popcount(used) true layers to the
 * found layers in `used`. */
void f1_match(const f1_table *table, uint32_t found_for[IRLS_MAX_LAYERS])
{
    double best[1U << IRLS_MAX_LAYERS] = {0};
    uint32_t last[1U << IRLS_MAX_LAYERS] = {0};
    uint32_t all = (1U << table->count) - 1;
    for (uint32_t used = 1; used <= all; used++) {
        int layer = __builtin_popcount(used) - 1;
        best[used] = -1;
        for (uint32_t found = 0; found < table->count; found++) {
            if (!(used >> found & 1))
                continue;
            double total = best[used ^ 1U << found] + table->f1[layer][found];
            if (total >= best[used]) {
                best[used] = total;
                last[used] = found;
            }
        }
    }
    for (uint32_t used = all, layer = table->count; layer-- > 0; used ^= 1U << last[used])
        found_for[layer] = last[used];
}
