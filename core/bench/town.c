/* Names for the demo's people. */
#include "base/base.h"
#include "bench/networks.h"

#include <stdio.h>

/* The two counts share no factor, so stepping through both lists at once meets every pair. */
static const struct {
    const char *plain, *shown;
} given[] = {
    {"ada", "Ada"},     {"bruno", "Bruno"}, {"chloe", "Chloé"}, {"dev", "Dev"},
    {"elif", "Elif"},   {"farid", "Farid"}, {"greta", "Greta"}, {"hugo", "Hugo"},
    {"ines", "Inés"},   {"jonas", "Jonas"}, {"kira", "Kira"},   {"leon", "Léon"},
    {"mina", "Mina"},   {"nils", "Nils"},   {"odile", "Odile"}, {"pavel", "Pavel"},
    {"qi", "Qi"},       {"rosa", "Rosa"},   {"soren", "Sören"}, {"tala", "Tala"},
    {"umar", "Umar"},   {"vera", "Vera"},   {"wim", "Wim"},     {"ximena", "Ximena"},
    {"yusuf", "Yusuf"}, {"zoe", "Zoë"},     {"amara", "Amara"}, {"bela", "Béla"},
    {"cyrus", "Cyrus"}, {"dalia", "Dalia"}, {"emeka", "Emeka"}, {"freya", "Freya"},
    {"goran", "Goran"}, {"hana", "Hana"},   {"ivo", "Ivo"},     {"jun", "Jun"},
    {"kofi", "Kofi"},
};

static const char *const family[] = {
    "Quillby",    "Ashmere",   "Brackwell", "Corrowen",  "Dunmarsh",  "Elderby",   "Fennimoor",
    "Gorsedale",  "Hallowick", "Ivelock",   "Junewood",  "Kestrelby", "Larkmoor",  "Mossfield",
    "Nettlewick", "Oakhollow", "Pennyfern", "Rookmere",  "Sedgemill", "Thornmere", "Underbrook",
    "Vetchley",   "Wrenmoor",  "Yarrowby",  "Aldermist", "Birchwick", "Cloverley", "Dapplewood",
    "Emberlow",   "Foxmere",   "Gullhaven", "Heronby",   "Inkwater",  "Jaymoor",   "Kilnbrook",
};

townsperson town_person(uint32_t node)
{
    townsperson person;
    const char *surname = family[node % COUNT_OF(family)];
    unsigned namesake = (unsigned)(node / (COUNT_OF(given) * COUNT_OF(family)));
    char suffix[16] = "";
    if (namesake)
        snprintf(suffix, sizeof suffix, "%u", namesake + 1);
    snprintf(person.id, sizeof person.id, "%s.%c%s%s", given[node % COUNT_OF(given)].plain,
             surname[0] - 'A' + 'a', surname + 1, suffix);
    snprintf(person.label, sizeof person.label, "%s %s", given[node % COUNT_OF(given)].shown,
             surname);
    return person;
}
