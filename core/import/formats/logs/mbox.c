/* A mailbox (RFC 4155), or one message (RFC 5322). Each recipient of a message gives a record from
 * its sender. Bodies are passed over. */
#include "base/base.h"
#include "import/build/fields.h"
#include "import/build/stamps.h"
#include "import/bytes/mail_head.h"
#include "import/formats/edge_set.h"
#include "import/formats/logs/mail_date.h"
#include "import/formats/logs/mail_text.h"
#include "import/formats/readers.h"
#include "import/table/ids.h"
#include "import/table/list.h"

#include <inttypes.h>

enum { FROM, SENDER, TO, CC, BCC, DATE, MESSAGE_ID, SUBJECT, FIELDS };

static const char *const field_names[FIELDS] = {"From", "Sender", "To",         "Cc",
                                                "Bcc",  "Date",   "Message-ID", "Subject"};

typedef struct {
    builder *build;
    buffer fields[FIELDS]; /* of the open message, unfolded */
    buffer shown[FIELDS];  /* the same decoded, of those that records keep */
    size_t open_field;     /* that a folded line continues; FIELDS for one of no interest */
    bool in_header, has_fields;
    irls_time_text delivered;
    interner edges;
    uint64_t messages, repeats, unaddressed;
} mailbox;

static bool next_party(const mailbox *box, const char **list, list_item *address)
{
    const char *missing = box->build->options->missing;
    while (list_next_address(list, address)) {
        if (!missing || !id_is_listed(address->text, missing))
            return true;
        box->build->report->missing_ends++;
    }
    return false;
}

static irls_status link_recipients(mailbox *box, uint32_t sender, const char *name, size_t *count)
{
    for (size_t field = TO; field <= BCC; field++) {
        const char *list = buffer_text(&box->fields[field]);
        for (list_item address; next_party(box, &list, &address); ++*count) {
            uint32_t recipient;
            TRY(builder_node(box->build, address.text, &recipient));
            TRY(edge_set_once(box->build, &box->edges, sender, recipient, name, NULL));
        }
    }
    return IRLS_OK;
}

static irls_status keep_fields(mailbox *box)
{
    const char *texts[FIELDS];
    for (size_t i = 0; i < FIELDS; i++) {
        if (fields_use(box->build, i) && !mail_text(buffer_text(&box->fields[i]), &box->shown[i]))
            return FAIL_MEMORY(box->build->error);
        texts[i] = buffer_text(&box->shown[i]);
    }
    return fields_set(box->build, &(record){.fields = texts, .count = FIELDS});
}

static irls_status add_message(mailbox *box)
{
    builder *build = box->build;
    const char *from = buffer_text(&box->fields[box->fields[FROM].length ? FROM : SENDER]),
               *written = skip_blanks(buffer_text(&box->fields[DATE])),
               *id = skip_blanks(buffer_text(&box->fields[MESSAGE_ID]));
    irls_time_text date = *written ? mail_date(written) : box->delivered;
    /* Copies of a message may differ in Bcc, and some mailers give all messages one id. */
    char name[MAX_ID_BYTES];
    snprintf(name, sizeof name, "%s %" PRIu64 " %.*s", date.text, *id ? 0 : build->line,
             (int)strcspn(id, "> \t"), id);
    box->messages++;
    list_item address;
    size_t recipients = 0;
    uint32_t sender, known = box->edges.count;
    if (next_party(box, &from, &address)) {
        TRY(builder_node(build, address.text, &sender));
        TRY(stamps_set(build, date.text[0] ? date.text : written, NUMBERS_EPOCH, ""));
        TRY(keep_fields(box));
        TRY(link_recipients(box, sender, name, &recipients));
    }
    box->unaddressed += recipients == 0;
    box->repeats += recipients > 0 && box->edges.count == known;
    return IRLS_OK;
}

static irls_status end_header(mailbox *box)
{
    if (box->has_fields)
        TRY(add_message(box));
    for (size_t i = 0; i < FIELDS; i++)
        box->fields[i].length = 0;
    box->in_header = box->has_fields = false;
    box->open_field = FIELDS;
    return IRLS_OK;
}

static irls_status add_to_field(mailbox *box, const char *part)
{
    if (box->open_field == FIELDS ||
        (box->open_field == SUBJECT && !fields_use(box->build, SUBJECT)))
        return IRLS_OK;
    buffer *field = &box->fields[box->open_field];
    if (field->length > MAX_LINE_BYTES)
        return REJECT(box->build, "a %s field is longer than the limit of %d MiB",
                      field_names[box->open_field], MAX_LINE_BYTES >> 20);
    return buffer_append_text(field, part, strlen(part)) ? IRLS_OK : FAIL_MEMORY(box->build->error);
}

static irls_status read_header_line(mailbox *box, const char *line)
{
    const char *value;
    size_t length = mail_field_name(line, &value), field = 0;
    if (begins(line, ">From ")) /* left by an earlier delivery */
        return IRLS_OK;
    if (!length) /* a fold, perhaps one that has lost its blank */
        return line[0] && box->has_fields ? add_to_field(box, line) : end_header(box);
    while (field < FIELDS &&
           (strlen(field_names[field]) != length || !begins(line, field_names[field])))
        field++;
    box->has_fields = true;
    box->open_field = field;
    /* The obsolete syntax lets a list of recipients come in several fields. */
    if (field < FIELDS && box->fields[field].length) {
        box->open_field = field >= TO && field <= BCC ? field : FIELDS;
        TRY(add_to_field(box, ","));
    }
    return add_to_field(box, value);
}

/* Not every writer escapes a body's "From ", so a date must follow it, or no more than a sender. */
static bool starts_message(const char *line)
{
    return !strncmp(line, "From ", 5) && line[5] != ':' &&
           (!strchr(line + 5, ' ') || mail_delivery_date(line).text[0] ||
            (strchr(line, '@') && strpbrk(line, "0123456789") && strchr(line, ':')));
}

static irls_status read_messages(mailbox *box, text *reader)
{
    builder *build = box->build;
    text_skip(reader, strspn(text_here(reader), "\r\n"));
    const char *value;
    bool is_single = box->in_header = mail_field_name(text_here(reader), &value) > 0;
    bool has_inner_header = false;
    for (bool is_first = true;; is_first = false) {
        char *line;
        TRY(text_line(reader, &line));
        if (!line)
            break;
        if (!is_single && (is_first ? !strncmp(line, "From ", 5) : starts_message(line))) {
            TRY(end_header(box));
            build->line = reader->line - 1;
            box->in_header = true;
            box->delivered = mail_delivery_date(line);
        } else if (box->in_header) {
            TRY(read_header_line(box, line));
        } else if (is_single) {
            has_inner_header |= begins(line, "Message-ID:");
        }
    }
    TRY(end_header(box));
    if (has_inner_header)
        builder_warn(build, "this is read as one message, though its body holds the header of "
                            "another; if messages were joined, give each as a file of its own");
    return box->messages ? IRLS_OK : REJECT(build, "the file holds no mail message");
}

static bool is_spare(const void *context, size_t field)
{
    (void)context;
    return field == MESSAGE_ID || field == SUBJECT;
}

irls_status read_mbox(builder *build, text *reader)
{
    mailbox box = {.build = build, .open_field = FIELDS};
    builder_note(build, "  format: mail, from From to each of To, Cc and Bcc");
    TRY(fields_choose(build, &(record){.fields = (const char **)field_names, .count = FIELDS},
                      FIELDS, is_spare, NULL));
    if (!fields_use(build, SUBJECT) && !build->options->no_records)
        builder_note(build, "  --keep Subject would keep the subjects");
    irls_status status = read_messages(&box, reader);
    builder_note(build,
                 "  messages: %" PRIu64 ", of which %" PRIu64 " repeat a Message-ID and %" PRIu64
                 " lack a sender or a recipient",
                 box.messages, box.repeats, box.unaddressed);
    build->report->missing_ends += box.unaddressed;
    for (size_t i = 0; i < FIELDS; i++) {
        buffer_free(&box.fields[i]);
        buffer_free(&box.shown[i]);
    }
    interner_free(&box.edges);
    return status;
}
