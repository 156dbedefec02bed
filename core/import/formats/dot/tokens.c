#include "import/formats/dot/tokens.h"

#include "base/base.h"

/* The length of a run of blanks or of a comment, which the end of the text may cut short. */
static size_t gap_length(const char *start)
{
    if (*start == '#' || begins(start, "//"))
        return strcspn(start, "\r\n");
    if (!begins(start, "/*"))
        return strspn(start, " \t\r\n");
    const char *end = strstr(start + 2, "*/");
    return end ? (size_t)(end - start) + 2 : strlen(start);
}

static bool is_word_character(char character)
{
    return character & 0x80 || character == '_' || (character >= '0' && character <= '9') ||
           ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
}

/* Of a string in quotes or angle brackets, up to its last character or the end of the text. */
static size_t open_length(const char *start)
{
    size_t length = 1;
    for (size_t depth = 1; start[length]; length++) {
        char next = start[length];
        if (*start == '"' ? next == '"' : next == '>' && --depth == 0)
            break;
        depth += next == '<';
        length += *start == '"' && next == '\\' && start[length + 1];
    }
    return length;
}

static size_t token_length(const char *start)
{
    if (*start == '"' || *start == '<')
        return open_length(start) + (start[open_length(start)] != '\0');
    if (begins(start, "--") || begins(start, "->"))
        return 2;
    size_t length = *start == '-';
    while (is_word_character(start[length]) || start[length] == '.')
        length++;
    return length ? length : *start != '\0';
}

static const char *skip_gaps(const char *at)
{
    for (size_t length; (length = gap_length(at));)
        at += length;
    return at;
}

static int keyword_of(const char *word, size_t length)
{
    static const char *const keywords[] = {"strict",   "graph", "digraph",
                                           "subgraph", "node",  "edge"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (length == strlen(keywords[i]) && begins(word, keywords[i]))
            return DOT_STRICT + (int)i;
    return DOT_ID;
}

bool is_dot(const char *head)
{
    const char *at = skip_gaps(head);
    if (keyword_of(at, token_length(at)) == DOT_STRICT)
        at = skip_gaps(at + token_length(at));
    int keyword = keyword_of(at, token_length(at));
    at += token_length(at);
    if ((keyword != DOT_GRAPH && keyword != DOT_DIGRAPH) || strchr(",;|", *at))
        return false;
    /* Even after a name that DOT forbids: that is an error, and no edge list. */
    if (memchr(at, '{', strcspn(at, "\r\n")))
        return true;
    at = skip_gaps(at);
    return *at == '{' || *skip_gaps(at + token_length(at)) == '{';
}

static irls_status peek(text *reader, size_t *length)
{
    return text_peek(reader, gap_length, token_length, length);
}

/* Appends the string at the cursor. In quotes, a backslash escapes only a quote or a line end. */
static irls_status append_string(dot_token *token, size_t length)
{
    const char *start = text_here(token->reader);
    if (open_length(start) == length)
        return REJECT(token->build, "a string is not closed");
    TRY(builder_check_memory(token->build, token->content.length + length));
    for (const char *next = start + 1; next < start + length - 1; next++) {
        bool is_escape = *start == '"' && *next == '\\';
        if (is_escape && (next[1] == '\n' || next[1] == '\r')) {
            next += 1 + (next[1] == '\r' && next[2] == '\n');
            continue;
        }
        size_t count = 1 + (is_escape && next[1] == '\\');
        next += is_escape && next[1] == '"';
        if (!buffer_append_text(&token->content, next, count))
            return FAIL_MEMORY(token->build->error);
        next += count - 1;
    }
    text_skip(token->reader, length);
    return IRLS_OK;
}

/* "a" + "b" is one string. */
static irls_status read_strings(dot_token *token, size_t length)
{
    text *reader = token->reader;
    for (;;) {
        TRY(append_string(token, length));
        TRY(peek(reader, &length));
        if (*text_here(reader) != '+')
            return IRLS_OK;
        text_skip(reader, 1);
        TRY(peek(reader, &length));
        if (*text_here(reader) != '"')
            return REJECT(token->build, "a string in quotes must follow +");
    }
}

irls_status dot_next(dot_token *token)
{
    size_t length;
    TRY(peek(token->reader, &length));
    token->build->line = token->reader->line;
    const char *start = text_here(token->reader);
    token->content.length = 0;
    token->is_html = *start == '<';
    token->kind = DOT_ID;
    if (*start == '"' || *start == '<')
        return read_strings(token, length);
    if (begins(start, "--") || begins(start, "->"))
        token->kind = start[1] == '-' ? DOT_LINE : DOT_ARROW;
    else if (length > 1 || is_word_character(*start))
        token->kind = keyword_of(start, length);
    else
        token->kind = (unsigned char)*start;
    if (!buffer_append_text(&token->content, start, length))
        return FAIL_MEMORY(token->build->error);
    text_skip(token->reader, length);
    return IRLS_OK;
}

void dot_plain_label(dot_token *token)
{
    if (token->content.length == 0)
        return;
    char *start = token->content.bytes, *to = start;
    for (const char *from = start; *from; from++) {
        char shown = *from;
        if (token->is_html && shown == '<' && strchr(from, '>')) {
            from = strchr(from, '>');
            shown = ' ';
        } else if (!token->is_html && shown == '\\' && from[1] && strchr("nlr\\", from[1])) {
            shown = *++from == '\\' ? '\\' : ' ';
        }
        shown = strchr("\t\r\n", shown) ? ' ' : shown;
        if (shown != ' ' || (to > start && to[-1] != ' '))
            *to++ = shown;
    }
    to -= to > start && to[-1] == ' ';
    *to = '\0';
    token->content.length = (size_t)(to - start);
}
