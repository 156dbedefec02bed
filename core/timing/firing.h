/* A link fires when it is used after a pause. A chat is then one firing, and so is a reply. One
 * message to many fires nothing, and nor do the replies to it. */
#ifndef IRLS_FIRING_H
#define IRLS_FIRING_H

#include "timing/history.h"

typedef struct {
    uint32_t scale; /* of the clock: the pause */
    irls_node
        dispatcher; /* one whose batches fire all the same, as may start a relay; or NODE_ABSENT */
} firing_rule;

static inline irls_node sender_of_record(const tie *link, const event *record)
{
    return record->is_sent ? link->owner : link->contact;
}

static inline bool is_firing(const archive *files, firing_rule rule, const tie *link,
                             const event *record)
{
    return (record == link->first ||
            record->time - record[-1].time > files->clock->scales[rule.scale]) &&
           (!record->is_to_many || sender_of_record(link, record) == rule.dispatcher);
}

/* The chance that the link would fire within one pause of this firing. It goes by the link's own
 * pace at the time, and by how busy its owner and everybody were just then. */
double firing_chance(archive *files, firing_rule rule, const history *owner, event *firing);

/* The one who sent most of a tie's records, and each to many; or NODE_ABSENT. */
irls_node batch_sender(const tie *link);

#endif
