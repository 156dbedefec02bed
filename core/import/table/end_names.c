#include "import/table/end_names.h"

#include "base/base.h"

#include <ctype.h>
#include <stdio.h>

/* Names of one family go together: "source" beside "caller" and "callee" is not an end. */
static const char *const families[][2] = {
    {"start", "end"},
    {"source src", "target dst dest destination tgt trg sink"},
    {"from", "to"},
    {"caller calling callfrom originating outgoing",
     "callee called callto dialed dialled receiver receiving recipient terminating incoming"},
    {"sender sending", "recipient recipients receiver receivers receiving"},
    {"origin orig originator ordering remitter sender payer debtor",
     "destination dest bene benef beneficiary payee creditor"},
    {"anumber aparty partya anum asubscriber", "bnumber bparty partyb bnum bsubscriber"},
    {"debit debited", "credit credited"},
    {"served subscriber account party customer konto teilnehmer compte abonne cuenta conto "
     "rekening",
     "other otherparty counterparty counter correspondent gegenkonto gegenstelle contrepartie "
     "correspondant contraparte controparte tegenrekening"},
    {"ego", "alter"},
    {"follower", "followee followed"},
    {"seller", "buyer"},
    {"von quelle absender sender anrufer anrufende anrufender rufende auftraggeber zahler",
     "nach ziel empfanger empfaenger angerufener angerufene gerufene begunstigter "
     "zahlungsempfanger"},
    {"origen origem emisor remitente remetente llamante ordenante pagador chamador",
     "destino receptor destinatario llamado beneficiario chamado"},
    {"appelant emetteur expediteur payeur donneurdordre",
     "appele destinataire beneficiaire recepteur"},
    {"chiamante mittente ordinante", "chiamato destinatario beneficiario ricevente"},
    {"beller afzender verzender betaler", "gebelde ontvanger begunstigde"},
    {"nadawca dzwoniacy", "odbiorca"},
    {"avsandare afsender avsender", "mottagare modtager mottaker"},
};

enum { LIMITS = 0, SOURCES = 1, CALLERS = 3, A_AND_B = 6, COUNTERPARTS = 8 };

/* What may stand beside a role word. */
static const char identifiers[] =
    "id ids node vertex number num nbr nr no party msisdn phone tel account "
    "acct acc iban address addr email mail user wallet ip key call final nummer rufnummer "
    "numero numer telefon telefono konto compte cuenta conta conto de du";
static const char descriptions[] =
    "bank country city state region iso code cell tower imei imsi port lat lon "
    "lng latitude longitude type currency balance amount date time zip";

/* Whether the text is words of the list, one after another. */
static bool is_made_of(const char *words, const char *text)
{
    size_t length = strlen(text);
    bool reached[sizeof(plain_name)] = {true};
    for (size_t start = 0; start < length; start++)
        for (size_t end = start + 1; reached[start] && end <= length; end++)
            reached[end] |= names_rank_among(words, text + start, end - start) > 0;
    return reached[length];
}

static void find_roles(end_name *name, int family, bool is_target)
{
    const char *text = name->whole.text;
    for (const char *word = families[family][is_target]; *word && name->role_count < MOST_ROLES;) {
        size_t size = strcspn(word, " "), length = strlen(text);
        const char *found = size <= length && !strncmp(text + length - size, word, size)
                                ? text + length - size
                                : memmem(text, length, word, size);
        if (found) {
            plain_name rest;
            snprintf(rest.text, sizeof rest.text, "%.*s%s", (int)(found - text), text,
                     found + size);
            /* A short word in the middle of a name is mostly part of another. */
            if (found == text || !found[size] || size > 4 || is_made_of(identifiers, rest.text)) {
                name->roles[name->role_count].family = family;
                name->roles[name->role_count].is_target = is_target;
                name->roles[name->role_count++].rest = rest;
            }
        }
        word += size + (word[size] == ' ');
    }
}

end_name end_name_of(const char *text)
{
    end_name name = {.whole = names_plain(text)};
    if (strpbrk(name.whole.text, "0123456789") || strchr(text, '@'))
        return name;
    for (int family = 0; family < (int)COUNT_OF(families); family++) {
        find_roles(&name, family, false);
        find_roles(&name, family, true);
    }
    return name;
}

static bool identifies(const char *rest)
{
    return is_made_of(identifiers, rest) || !strcmp(rest, "name");
}

/* Words too short to look for inside a name. */
static const char *const whole_names[][2] = {
    {"von", "an"},   {"de", "a"},    {"de", "para"}, {"de", "vers"},   {"da", "a"},
    {"van", "naar"}, {"van", "aan"}, {"od", "do"},   {"fran", "till"}, {"fra", "til"}};

static ends_match match_rests(int family, const char *a, const char *b)
{
    if (!a[0] && !b[0])
        return family == LIMITS || family == COUNTERPARTS ? ENDS_LIKELY : ENDS_OUTRIGHT;
    if (is_made_of(identifiers, a) && is_made_of(identifiers, b))
        return strcmp(a, b) != 0 || family == COUNTERPARTS ? ENDS_LIKELY : ENDS_OF_IDS;
    if (identifies(a) && identifies(b))
        return ENDS_LIKELY;
    if (strcmp(a, b) != 0 || strlen(a) < 3 || (family == LIMITS && is_made_of(descriptions, a)))
        return ENDS_UNRELATED;
    return is_made_of(descriptions, a) || family == LIMITS ? ENDS_HINTED : ENDS_LIKELY;
}

bool end_name_is_end(const end_name *name)
{
    for (int i = 0; i < name->role_count; i++)
        if (identifies(name->roles[i].rest.text) && name->roles[i].family != COUNTERPARTS)
            return true;
    return false;
}

static bool has_family(const end_name *name, int family)
{
    for (int i = 0; i < name->role_count; i++)
        if (name->roles[i].family == family)
            return true;
    return false;
}

bool end_name_is_actor(const end_name *name)
{
    return end_name_is_end(name) && !has_family(name, SOURCES) && !has_family(name, A_AND_B);
}

bool end_name_is_caller(const end_name *name)
{
    return end_name_is_end(name) && has_family(name, CALLERS) && strstr(name->whole.text, "call");
}

bool end_name_is_limit(const end_name *name)
{
    return names_among("start end", name->whole.text);
}

ends_match end_names_match(const end_name *first, const end_name *second, bool *reversed)
{
    ends_match best = ENDS_UNRELATED;
    for (size_t i = 0; i < 2 * COUNT_OF(whole_names); i++) {
        *reversed = i % 2;
        if (!strcmp(first->whole.text, whole_names[i / 2][*reversed]) &&
            !strcmp(second->whole.text, whole_names[i / 2][!*reversed]))
            return ENDS_LIKELY;
    }
    *reversed = false;
    for (int i = 0; i < first->role_count; i++)
        for (int j = 0; j < second->role_count; j++) {
            int family = first->roles[i].family;
            if (family != second->roles[j].family ||
                first->roles[i].is_target == second->roles[j].is_target)
                continue;
            ends_match match =
                match_rests(family, first->roles[i].rest.text, second->roles[j].rest.text);
            *reversed = match > best ? first->roles[i].is_target : *reversed;
            best = MAX(best, match);
        }
    return best == ENDS_UNRELATED && end_name_is_end(first) && end_name_is_end(second) ? ENDS_HINTED
                                                                                       : best;
}

bool names_edge_ends(const record *row)
{
    enum { MOST_COLUMNS = 1000, MOST_NAMES = 64 };
    end_name names[MOST_NAMES];
    size_t count = 0;
    for (size_t i = 0; i < row->count && row->count <= MOST_COLUMNS && count < MOST_NAMES; i++) {
        names[count] = end_name_of(row->fields[i]);
        for (size_t earlier = 0; earlier < count; earlier++)
            if (end_names_match(&names[earlier], &names[count], &(bool){0}) >= ENDS_LIKELY)
                return true;
        count += names[count].role_count > 0;
    }
    return false;
}

bool names_numbered_pair(const char *first, const char *second)
{
    static const char stems[] =
        "node id vertex user person actor name character protein gene author "
        "member entity party account phone number msisdn subscriber";
    plain_name a = names_plain(first), b = names_plain(second);
    size_t length = strlen(a.text), place = 0;
    while (place < length && a.text[place] == b.text[place])
        place++;
    if (length < 2 || place == length || !strchr("1a", a.text[place]) ||
        b.text[place] != a.text[place] + 1 || strcmp(a.text + place + 1, b.text + place + 1) != 0)
        return false;
    memmove(a.text + place, a.text + place + 1, length - place);
    return is_made_of(stems, a.text);
}
