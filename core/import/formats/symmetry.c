#include "import/formats/symmetry.h"

#include "base/base.h"
#include "base/random.h"
#include "import/build/sorter.h"

const char *fold_symmetric(buffer *arcs, size_t first)
{
    arc *cells = (arc *)arcs->bytes;
    size_t count = arcs->length / sizeof *cells, kept = first;
    uint64_t asymmetry = 0; /* each cell's hash, added above the diagonal and taken away below */
    for (size_t i = first; i < count; i++) {
        uint32_t row = cells[i].from, column = cells[i].to;
        uint64_t hash;
        memcpy(&hash, &cells[i].weight, sizeof hash);
        hash = random_mix(hash + random_mix((uint64_t)MIN(row, column) << 32 | MAX(row, column)));
        asymmetry += row == column ? 0 : row < column ? hash : -hash;
    }
    if (asymmetry != 0)
        return "not symmetric: a pair's two cells are merged";
    for (size_t i = first; i < count; i++)
        if (cells[i].from <= cells[i].to)
            cells[kept++] = cells[i];
    arcs->length = kept * sizeof *cells;
    return "symmetric: each pair is read once";
}
