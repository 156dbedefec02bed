#include "import/bytes/mail_head.h"

#include "base/base.h"
#include "base/zone_rule.h"

#include <string.h>

size_t mail_field_name(const char *line, const char **value)
{
    size_t length = strspn(line, ASCII_LETTERS "0123456789-_."),
           colon = length + strspn(line + length, " \t");
    *value = line + colon + (line[colon] == ':');
    return line[colon] == ':' ? length : 0;
}

static const char *line_after(const char *line)
{
    line += strcspn(line, "\r\n");
    return line + (*line != '\0') + (line[0] == '\r' && line[1] == '\n');
}

bool is_mail(const char *head)
{
    static const char *const usual[] = {"From",     "To",          "Date",         "Subject",
                                        "Received", "Return-Path", "MIME-Version", "Message-ID"};
    const char *line = head + strspn(head, "\r\n"), *value;
    if (!strncmp(line, "From ", 5) && !mail_field_name(line, &value))
        line = line_after(line);
    if (!strncmp(line, ">From ", 6))
        line = line_after(line);
    unsigned seen = 0;
    for (size_t length; (length = mail_field_name(line, &value)) || *line == ' ' || *line == '\t';
         line = line_after(line))
        for (size_t i = 0; i < COUNT_OF(usual); i++)
            if (length == strlen(usual[i]) && !strncasecmp(line, usual[i], length))
                seen |= 1U << i;
    /* One such line could be the header of a table. */
    return __builtin_popcount(seen) >= 2;
}
