/* Exports of chats. Their messages name a sender and no recipient, so as a table they would link
 * the wrong things. */
#include "base/base.h"
#include "import/formats/foreign.h"
#include "import/formats/json/shapes.h"

static const struct {
    const char *name;
    const char *keys[3]; /* of the export, or of its first message */
} chats[] = {
    {"Telegram", {"from_id", "date", "text"}},
    {"Telegram", {"actor_id", "date", "action"}},
    {"Telegram", {"about", "chats"}},
    {"Slack", {"type", "ts", "text"}},
    {"Signal", {"conversationId", "sent_at"}},
    {"Messenger or Instagram", {"sender_name", "timestamp_ms"}},
    {"Discord", {"guild", "channel", "messages"}},
    {"Google Chat", {"creator", "created_date", "topic_id"}},
    {"Skype", {"userId", "exportDate", "conversations"}},
};

static bool has_keys(const json_t *object, const char *const keys[3])
{
    return json_object_get(object, keys[0]) && json_object_get(object, keys[1]) &&
           (!keys[2] || json_object_get(object, keys[2]));
}

static bool names_recipient(const json_t *message)
{
    static const char *const keys[] = {"to",       "to_id",         "target",    "dst",
                                       "receiver", "receiver_name", "recipient", "recipient_name"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (json_object_get(message, keys[i]))
            return true;
    return false;
}

irls_status refuse_json_chat(builder *build, const json_t *value)
{
    const json_t *message = json_array_get(json_object_get(value, "messages"), 0);
    if (build->options->source || names_recipient(value) || names_recipient(message))
        return IRLS_OK;
    for (size_t i = 0; i < COUNT_OF(chats); i++)
        if (has_keys(value, chats[i].keys) || has_keys(message, chats[i].keys))
            return REJECT(
                build,
                "this looks like a chat export of %s, which is not supported; " CHAT_REMEDY
                ", or name the keys of the ends with --source and --target",
                chats[i].name);
    return IRLS_OK;
}
