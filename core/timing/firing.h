/* A link fires when it is used after a pause. A chat is then one firing, and so is a reply. One
 * message to many fires nothing, and nor do the replies to it. */
#ifndef IRLS_FIRING_H
#define IRLS_FIRING_H

#include "timing/history.h"

/* Whether the record follows a pause of more than `pause`. */
static inline bool ends_pause(const tie *link, const event *record, int64_t pause)
{
    return record == link->first || record->time - record[-1].time > pause;
}

static inline bool is_firing(const tie *link, const event *record, int64_t pause)
{
    return !record->is_to_many && ends_pause(link, record, pause);
}

/* The chance that the link would fire within one of the clock's scales of this firing. It goes by
 * the link's own pace at the time, and by how busy its owner and everybody were just then. */
double firing_chance(archive *files, const history *owner, event *firing, uint32_t scale);

#endif
