#include "import/formats/symmetry.h"

#include "graph/graph.h"
#include "import/sort/sorter.h"

const char *fold_symmetric(buffer *arcs, size_t first)
{
    arc *cells = (arc *)arcs->bytes;
    size_t count = arcs->length / sizeof *cells, kept = first;
    uint64_t asymmetry = 0;
    for (size_t i = first; i < count; i++)
        asymmetry += arc_asymmetry(cells[i].from, cells[i].to, cells[i].weight);
    if (asymmetry != 0)
        return "not symmetric: a pair's two cells are merged";
    for (size_t i = first; i < count; i++)
        if (cells[i].from <= cells[i].to)
            cells[kept++] = cells[i];
    arcs->length = kept * sizeof *cells;
    return "symmetric: each pair is read once";
}
