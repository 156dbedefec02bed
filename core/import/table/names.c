#include "import/table/names.h"

#include "base/base.h"
#include "import/table/letters.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

/* In "name:type" the name counts, unless the type is a role. */
plain_name names_plain(const char *name)
{
    const char *colon = strchr(name, ':');
    if (colon && (colon == name || !strncmp(colon, ":START_ID", 9) ||
                  !strncmp(colon, ":END_ID", 7) || !strncmp(colon, ":ID", 3)))
        name = colon + 1;
    plain_name result = {0};
    if (colon && colon > name && strchr("'\"", colon[-1])) /* networkx's {'weight': 2} */
        return result;
    for (size_t length = 0;
         *name && *name != ':' && *name != '(' && length + 1 < sizeof result.text;) {
        char letter = letters_next(&name);
        if (letter) {
            result.text[length++] = letter;
        } else if (!letters_skip_space(&name)) {
            if (isdigit((unsigned char)*name) || *name & 0x80)
                result.text[length++] = *name;
            name++;
        }
    }
    return result;
}

int names_rank_among(const char *words, const char *name, size_t length)
{
    for (int rank = 100; *words; rank--) {
        size_t size = strcspn(words, " ");
        if (size == length && !strncasecmp(words, name, length))
            return rank;
        words += size + (words[size] == ' ');
    }
    return 0;
}

bool names_among(const char *words, const char *name)
{
    return names_rank_among(words, name, strlen(name)) > 0;
}

static int rank_name(const char *words, const char *name)
{
    plain_name key = names_plain(name);
    return names_rank_among(words, key.text, strlen(key.text));
}

bool names_hold(const char *words, const char *name)
{
    plain_name key = names_plain(name);
    for (size_t size; *words; words += size + (words[size] == ' ')) {
        size = strcspn(words, " ");
        if (memmem(key.text, strlen(key.text), words, size))
            return true;
    }
    return false;
}

int names_weight(const char *name)
{
    return rank_name("weight weights edgeweight wt w strength count calls callcount numcalls "
                     "frequency freq value",
                     name);
}

/* The length of the longest word of the list that ends the text, or 0. */
static size_t ending_among(const char *words, const char *text)
{
    size_t length = strlen(text);
    for (size_t start = 0; start < length; start++)
        if (names_rank_among(words, text + start, length - start))
            return length - start;
    return 0;
}

static bool begins_or_ends(const char *words, const char *name)
{
    plain_name key = names_plain(name);
    for (size_t length = strlen(key.text); length > 0; length--)
        if (names_rank_among(words, key.text, length))
            return true;
    return ending_among(words, key.text) > 0;
}

static bool ends_in_id(const char *name)
{
    return ending_among("id", names_plain(name).text) > 0;
}

plain_name names_stem(const char *name)
{
    plain_name key = names_plain(name);
    size_t length = strlen(key.text),
           ending = ending_among("id ids name number num no nr code key ref", key.text);
    key.text[ending < length ? length - ending : length] = '\0';
    return key;
}

int names_kind(const char *name)
{
    int rank = rank_name(
        "kind type relation relationship reltype relationtype relationshiptype edgetype linktype "
        "interaction channel layer service medium predicate typ art tipo soort rodzaj dienst "
        "verbindungsart anrufart typedappel tipodellamada tipochiamata",
        name);
    plain_name key = names_plain(name);
    size_t ending = ending_among("type kind", key.text);
    return rank || !ending
               ? rank
               : names_rank_among(
                     "call tx txn tran trans transaction payment event record comm communication "
                     "contact tie interaction message service connection",
                     key.text, strlen(key.text) - ending) > 0;
}

int names_time(const char *name)
{
    if (rank_name("time timestamp datetime date ts t when unixtime epoch step timestep datum zeit "
                  "zeitpunkt "
                  "zeitstempel fecha horodatage",
                  name))
        return NAMED_OUTRIGHT;
    return begins_or_ends(
               "time timestamp date datum zeit fecha start sent created ticks heure hora "
               "tijd tijdstip czas godzina beginn debut inicio inizio",
               name) &&
                   !ends_in_id(name) && !names_zone(name)
               ? NAMED_IN_PART
               : rank_name("ora orario", name) > 0;
}

bool names_other_time(const char *name)
{
    return begins_or_ends("end ende until dob updated modified expiry expires", name) ||
           rank_name("to fin fine born", name) ||
           names_hold("birth geburt naissance nacimiento nascita nascimento geboorte urodzenia "
                      "death expir callend disconnect heurefin heuredefin horafin",
                      name);
}

bool names_report_time(const char *name)
{
    return names_hold(
        "report export extract print generat download retriev bericht rapport informe", name);
}

bool names_clerical_time(const char *name)
{
    return names_report_time(name) ||
           names_hold("request import load process activation regist signup joined opened opening "
                      "since issue statement bill invoice due value settle valuta valeur "
                      "wertstellung erstell",
                      name);
}

bool names_event_time(const char *name)
{
    return names_hold("call start event trans txn sent message payment book occur origination "
                      "beginn anruf buchung appel operation llamada chiamata",
                      name);
}

bool names_zone(const char *name)
{
    return rank_name("tz zone offset tzname tzid", name) ||
           names_hold("timezone utcoffset gmtoffset tzoffset timeoffset zeitzone fuseau "
                      "zonahoraria fusoorario fusohorario tijdzone",
                      name);
}

bool names_duration(const char *name)
{
    return begins_or_ends("talk hold wait elapsed airtime ringtime", name) ||
           names_hold("duration talktime billsec calllength dauer duree duracion durata duracao "
                      "duur trwania gesprachszeit",
                      name);
}

bool names_money(const char *name)
{
    return !names_currency(name) && !names_balance(name) &&
           (rank_name("amt sum value valor net", name) ||
            names_hold("amount betrag umsatz montant importe importo monto bedrag kwota belopp",
                       name));
}

bool names_balance(const char *name)
{
    return names_hold("balance saldo solde kontostand", name);
}

bool names_debit(const char *name)
{
    return rank_name("dr out soll af cargo cargos dare uscite", name) ||
           names_hold("debit withdraw paidout moneyout outflow amountout belastung ausgang", name);
}

bool names_credit(const char *name)
{
    return rank_name("cr in haben bij abono abonos avere entrate", name) ||
           names_hold("credit deposit paidin moneyin inflow amountin gutschrift eingang", name);
}

bool names_currency(const char *name)
{
    return rank_name("cur curr asset coin token symbol tokensymbol valuta", name) ||
           begins_or_ends("currency currencycode ccy wahrung waehrung devise moneda divisa moeda "
                          "waluta munt",
                          name);
}

int names_direction(const char *name)
{
    return rank_name("dir inout io drcr crdr dc cd sh sens afbij cdtdbtind", name) ||
           names_hold("direction richtung sentido direzione richting kierunek debitcredit "
                      "creditdebit sollhaben",
                      name);
}

bool names_other_party(const char *name)
{
    return names_hold("other counter correspond contact remote peer partner payee merchant "
                      "beneficiar gegen contrepartie contrapart contropart tegen interlocut",
                      name);
}

bool names_equipment(const char *name)
{
    return begins_or_ends("ip ipaddr ipaddress nodeid span devicename trunk channel gateway", name);
}

bool names_amount(const char *name)
{
    return names_weight(name) || names_duration(name) || names_money(name) || names_balance(name) ||
           rank_name("dur secs length size", name) ||
           begins_or_ends("price cost total seconds minutes score rating", name);
}

bool names_detail(const char *name)
{
    return begins_or_ends(
        "imei imsi cell cellid tower currency country status subject comment description "
        "note notes latitude longitude",
        name);
}

bool names_row_id(const char *name)
{
    plain_name stem = names_stem(name);
    return rank_name("id index idx no nr key seq row unnamed", name) ||
           (strcmp(stem.text, names_plain(name).text) != 0 &&
            rank_name("row record rec call cdr tx txn tran trans transaction payment transfer "
                      "message msg edge link serial sequence",
                      stem.text));
}

bool names_recipients(const char *name)
{
    return rank_name("to recipient recipients receivers targets mailto torecipients", name);
}

bool names_copies(const char *name)
{
    return rank_name("cc bcc ccaddress bccaddress ccrecipients bccrecipients ccemail bccemail",
                     name);
}

int names_node_kind(const char *name)
{
    static const char *const kinds[] = {
        ("person people user actor actress author member suspect offender individual employee "
         "manager customer client "
         "officer director student subscriber friend contact parent child player participant "
         "attendee owner woman "
         "defendant criminal associate shareholder boss supervisor mentor"),
        "event meeting summit crime offence offense incident case arrest",
        ("group club gang organisation organization org company firm board team affiliation "
         "employer merchant"),
        "item product movie film book paper article project song artist page tag topic",
        "address location place venue",
        "account acct iban card wallet",
        "phone msisdn telephone",
        "device vehicle"};
    plain_name stem = names_stem(name);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (names_among(kinds[i], stem.text))
            return (int)i + 1;
    return 0;
}

bool names_two_kinds(const char *first, const char *second)
{
    int a = names_node_kind(first), b = names_node_kind(second);
    /* These say how one node stands to another of its own kind. */
    static const char relations[] = "contact parent child friend associate owner shareholder";
    return a && b && a != b && !rank_name(relations, names_stem(first).text) &&
           !rank_name(relations, names_stem(second).text);
}

bool names_may_be_two_kinds(const char *first, const char *second)
{
    plain_name a = names_stem(first), b = names_stem(second);
    int kind = names_node_kind(first), other = names_node_kind(second);
    bool are_ids = ends_in_id(first) && ends_in_id(second);
    return (are_ids || (kind > 1) != (other > 1)) && (kind != other || !kind) &&
           !strstr(a.text, b.text) && !strstr(b.text, a.text);
}

int names_node_id(const char *name)
{
    return rank_name("id nodeid node vertex key", name);
}

int names_total(const char *name)
{
    return rank_name("total totals grandtotal subtotal sum summe gesamt gesamtsumme insgesamt "
                     "zwischensumme totaux soustotal totalgeneral totale totales totaal suma razem "
                     "openingbalance closingbalance",
                     name);
}

int names_given_name(const char *name)
{
    return rank_name("firstname givenname forename", name);
}

int names_family_name(const char *name)
{
    return rank_name("lastname familyname surname", name);
}

/* Neo4j's ":LABEL" is a kind of node, and not its name. */
int names_own_label(const char *name)
{
    return name[0] == ':' || strstr(name, ":LABEL")
               ? 0
               : rank_name("label name fullname displayname", name);
}

int names_label(const char *name)
{
    if (names_given_name(name) || names_family_name(name) || rank_name("middlename", name))
        return 0;
    int rank = names_own_label(name);
    if (rank)
        return rank;
    plain_name key = names_plain(name);
    if (!strcmp(key.text, "title"))
        return 2;
    size_t length = strlen(key.text);
    return length > 4 && !strcmp(key.text + length - 4, "name");
}

size_t names_best(const record *row, int (*rank)(const char *name))
{
    size_t best = NO_COLUMN;
    for (size_t i = 0; i < row->count; i++)
        if (rank(row->fields[i]) > (best == NO_COLUMN ? 0 : rank(row->fields[best])))
            best = i;
    return best;
}

size_t names_find(const record *header, size_t width, const char *wanted)
{
    for (size_t i = 0; header && i < header->count; i++)
        if (!strcasecmp(header->fields[i], wanted))
            return i;
    char *end;
    unsigned long number = strtoul(wanted, &end, 10);
    if (!*end)
        return number >= 1 && number <= width ? number - 1 : NO_COLUMN;
    for (size_t i = 0; header && i < header->count; i++)
        if (!strcmp(names_plain(header->fields[i]).text, names_plain(wanted).text))
            return i;
    return NO_COLUMN;
}

void names_id_space(const char *name, char *prefix, size_t capacity)
{
    const char *space = strstr(name, "ID(");
    prefix[0] = '\0';
    if (space)
        snprintf(prefix, capacity, "%.*s:", (int)strcspn(space + 3, ")"), space + 3);
}
