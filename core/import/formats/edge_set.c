#include "import/formats/edge_set.h"

#include "base/base.h"

#include <inttypes.h>
#include <xxhash.h>

irls_status edge_set_add(builder *build, interner *edges, uint32_t a, uint32_t b, const char *name,
                         uint32_t *number)
{
    /* A hash keeps the key short, and has only to tell apart the edges of one pair. */
    char key[40];
    snprintf(key, sizeof key, "%x %x %" PRIx64, a, b,
             name[0] ? (uint64_t)XXH3_64bits(name, strlen(name)) : 0);
    if (!interner_add(edges, key, number))
        return FAIL_MEMORY(build->error);
    return builder_check_memory(build, interner_bytes(edges));
}

irls_status edge_set_once(builder *build, interner *edges, uint32_t a, uint32_t b, const char *name,
                          const char *weight)
{
    uint32_t known = edges->count, number;
    TRY(edge_set_add(build, edges, a, b, name, &number));
    return number < known ? IRLS_OK : builder_edge_as_written(build, a, b, weight, '.');
}
