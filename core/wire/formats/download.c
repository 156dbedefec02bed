#include "wire/formats/download.h"

#include "wire/formats/page.h"

#include <string.h>
#include <utf8proc.h>

/* Three parts leave a name within the 255 bytes of a file system. */
enum { PART_BYTES = 80, SUBJECT_BYTES = 48, NAME_BYTES = 2 * PART_BYTES + SUBJECT_BYTES + 48 };

static bool is_word_character(utf8proc_int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ND;
}

/* Keeps the words, each after a dash, or after the dot or underscore that alone came before it. */
static void keep_words(const char *text, char *part, size_t room)
{
    size_t used = 0;
    char joint = '-';
    while (*text && used + 1 + 4 < room) {
        utf8proc_int32_t code = -1;
        utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text,
                                                   (utf8proc_ssize_t)strnlen(text, 4), &code);
        if (length > 0 && is_word_character(code)) {
            if (joint)
                part[used++] = joint;
            joint = '\0';
            memcpy(part + used, text, (size_t)length);
            used += (size_t)length;
        } else if (!joint && (*text == '.' || *text == '_')) {
            joint = *text;
        } else {
            joint = '-';
        }
        text += length > 0 ? length : 1;
    }
    part[used] = '\0';
}

static void name_file(const irls_graph *graph, const request *asked, const char *subject,
                      char name[NAME_BYTES])
{
    char topic[SUBJECT_BYTES], seed[PART_BYTES], reference[PART_BYTES], others[32] = "";
    keep_words(subject, topic, sizeof topic);
    keep_words(asked->query.seed_count ? irls_graph_id(graph, asked->query.seeds[0]) : "", seed,
               sizeof seed);
    keep_words(request_case(asked), reference, sizeof reference);
    size_t more = further_seeds(&asked->query);
    if (more)
        snprintf(others, sizeof others, "-and-%zu-more", more);
    snprintf(name, NAME_BYTES, "irls%s%s%s%s.%s", topic, seed, others, reference,
             format_names[asked->format]);
}

void download_disposition(const irls_graph *graph, const request *asked, const char *subject,
                          char header[DISPOSITION_BYTES])
{
    header[0] = '\0';
    if (asked->format == FORMAT_JSON)
        return;
    /* Other alphabets go into filename* (RFC 8187), and are underscores for older clients. */
    char name[NAME_BYTES], plain[NAME_BYTES] = "", encoded[3 * NAME_BYTES] = "";
    name_file(graph, asked, subject, name);
    size_t plain_length = 0, encoded_length = 0;
    for (const char *next = name; *next; next++) {
        unsigned char byte = (unsigned char)*next;
        if (byte < 0x80) {
            plain[plain_length++] = encoded[encoded_length++] = *next;
            continue;
        }
        if (byte >= 0xc0)
            plain[plain_length++] = '_';
        encoded_length += (size_t)snprintf(encoded + encoded_length, 4, "%%%02X", byte);
    }
    bool is_ascii = plain_length == encoded_length;
    snprintf(header, DISPOSITION_BYTES, "%s; filename=\"%s\"%s%s",
             asked->format == FORMAT_HTML ? "inline" : "attachment", plain,
             is_ascii ? "" : "; filename*=UTF-8''", is_ascii ? "" : encoded);
}
