/* Who is at the core of a layer, who at its fringe, and who ties it to others. */
#include "evidence/describe.h"

#include <math.h>

#define FRINGE_SHARE 0.6 /* of the members' mean links */

const char *irls_position_name(irls_position position)
{
    static const char *const names[] = {"core", "fringe", "broker"};
    return (size_t)position < sizeof names / sizeof *names ? names[position] : NULL;
}

/* Twice the other members' mean, and two deviations of a count above it. */
static bool looks_outward(const irls_layer *layer, const irls_member *member)
{
    if (layer->size < 2)
        return false;
    double total = layer->mean_outside_links * layer->size;
    double others = MAX((total - member->outside_links) / (layer->size - 1), 1);
    return member->outside_links > others + MAX(others, 2 * sqrt(others));
}

void find_positions(irls_layer *layer)
{
    irls_member *end = layer->members + layer->size;
    double links = 0, outside_links = 0;
    for (const irls_member *member = layer->members; member < end; member++) {
        links += member->links;
        outside_links += member->outside_links;
    }
    layer->mean_links = links / MAX(layer->size, 1);
    layer->mean_outside_links = outside_links / MAX(layer->size, 1);
    for (irls_member *member = layer->members; member < end; member++) {
        bool fringe = member->links < FRINGE_SHARE * layer->mean_links;
        /* One who hangs on by a single link belongs elsewhere, and carries little between. */
        if (looks_outward(layer, member) && (!fringe || member->links > 1))
            member->position = IRLS_POSITION_BROKER;
        else
            member->position = fringe ? IRLS_POSITION_FRINGE : IRLS_POSITION_CORE;
    }
}
