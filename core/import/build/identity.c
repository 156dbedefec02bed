#include "import/build/identity.h"

#include "base/base.h"
#include "graph/identifier.h"
#include "import/table/letters.h"
#include "import/table/spelling.h"

#include <stdlib.h>

/* Digits that a number needs before it is taken for another with more or fewer at its start. */
enum { LEAST_NATIONAL = 7, LEAST_WITHOUT_TRUNK = 8, LEAST_WITHOUT_PLUS = 10 };

/* An international number, in its two parts. */
typedef struct {
    unsigned country;
    const char *national;
} phone;

uint32_t identities_set_of(identities *sets, uint32_t member)
{
    uint32_t *parents = (uint32_t *)sets->parents.bytes;
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

void identities_join(identities *sets, uint32_t a, uint32_t b)
{
    a = identities_set_of(sets, a);
    b = identities_set_of(sets, b);
    ((uint32_t *)sets->parents.bytes)[MAX(a, b)] = MIN(a, b);
}

const char *identities_text(const identities *sets, uint32_t member)
{
    const interner *ids = &sets->build->ids;
    return member < ids->count ? interner_text(ids, member)
                               : interner_text(&sets->keys, member - ids->count);
}

static uint32_t member_count(const identities *sets)
{
    return (uint32_t)(sets->parents.length / sizeof(uint32_t));
}

static bool find_key(const identities *sets, const char *key, uint32_t *member)
{
    if (interner_find(&sets->build->ids, key, member))
        return true;
    bool is_key = interner_find(&sets->keys, key, member);
    *member += sets->build->ids.count;
    return is_key;
}

static bool find(const identities *sets, const char *prefix, const char *rest, uint32_t *member)
{
    char key[2 * SPELLING_KEY_BYTES];
    stpcpy(stpcpy(key, prefix), rest);
    return find_key(sets, key, member);
}

static irls_status join_key(identities *sets, uint32_t id, const char *key)
{
    uint32_t member;
    if (!strcmp(key, identities_text(sets, id)))
        return IRLS_OK;
    if (!find_key(sets, key, &member)) {
        member = member_count(sets);
        if (member == FORMAT_MAX_NODES || !interner_add(&sets->keys, key, &(uint32_t){0}) ||
            !buffer_append(&sets->parents, &member, sizeof member))
            return FAIL_MEMORY(sets->build->error);
        TRY(builder_check_memory(sets->build, interner_bytes(&sets->keys) + sets->parents.length));
    }
    identities_join(sets, id, member);
    return IRLS_OK;
}

static bool split_phone(const char *digits, size_t least, phone *number)
{
    size_t length = strspn(digits, "0123456789");
    if (digits[length] || length < least || length > 15 || digits[0] == '0')
        return false;
    *number = (phone){0, digits + identifier_country_digits(digits)};
    for (; digits < number->national; digits++)
        number->country = 10 * number->country + (unsigned)(*digits - '0');
    return strlen(number->national) >= LEAST_NATIONAL;
}

static bool is_international(const char *key, phone *number)
{
    return key[0] == '+' && split_phone(key + 1, 0, number);
}

/* Joins a number to its international form, where it has a trunk prefix that this leaves out:
 * 020… in a known country, or +44 020…. */
static irls_status join_without_trunk(identities *sets, uint32_t id, const char *key)
{
    phone number = {sets->country, key};
    if (key[0] == '+' ? !is_international(key, &number) : !sets->country)
        return IRLS_OK;
    const char *trunk = spelling_trunk_prefix(number.country);
    size_t length = strlen(number.national), skipped = strlen(trunk);
    /* Russia's 8 also starts area codes. */
    if (strncmp(number.national, trunk, skipped) != 0 || length < skipped + LEAST_NATIONAL ||
        (skipped && number.national[skipped] == '0') || (trunk[0] == '8' && length != 11) ||
        (!skipped && key[0] == '+'))
        return IRLS_OK;
    char whole[SPELLING_KEY_BYTES + 16];
    snprintf(whole, sizeof whole, "+%u%s", number.country, number.national + skipped);
    return join_key(sets, id, whole);
}

/* 12-3456789 need not be 123-456789, unless most such ids are plainly phones. */
static irls_status join_keys(identities *sets, bool *has_numbers)
{
    const interner *ids = &sets->build->ids;
    char key[SPELLING_KEY_BYTES];
    uint32_t kinds[SPELLING_PHONE + 1] = {0};
    for (uint32_t id = 0; id < ids->count; id++) {
        normal_text room;
        const char *written = interner_text(ids, id), *composed = letters_composed(written, &room);
        if (composed != written)
            TRY(join_key(sets, id, composed));
        spelling_kind kind = spelling_key(composed, key);
        kinds[kind]++;
        if (kind == SPELLING_OTHER || kind == SPELLING_GROUPED)
            continue;
        TRY(join_key(sets, id, key));
        if (kind != SPELLING_ADDRESS)
            TRY(join_without_trunk(sets, id, key));
    }
    *has_numbers = kinds[SPELLING_OTHER] + kinds[SPELLING_ADDRESS] < ids->count;
    sets->are_phones = sets->country || (kinds[SPELLING_PHONE] > 0 &&
                                         kinds[SPELLING_PHONE] >= kinds[SPELLING_GROUPED] / 4);
    for (uint32_t id = 0; sets->are_phones && kinds[SPELLING_GROUPED] && id < ids->count; id++)
        if (spelling_key(interner_text(ids, id), key) == SPELLING_GROUPED) {
            TRY(join_key(sets, id, key));
            TRY(join_without_trunk(sets, id, key));
        }
    return IRLS_OK;
}

/* The members that spell this number as it is written at home, with its trunk prefix or not. */
static size_t find_national(const identities *sets, const phone *number, uint32_t found[2])
{
    const char *trunk = spelling_trunk_prefix(number->country);
    size_t count = trunk[0] && find(sets, trunk, number->national, found);
    return count + (sets->are_phones && strlen(number->national) >= LEAST_WITHOUT_TRUNK &&
                    find(sets, "", number->national, found + count));
}

static irls_status doubt(identities *sets, uint32_t national, uint32_t international)
{
    const uint32_t pair[] = {national, international};
    return buffer_append(&sets->doubtful, pair, sizeof pair) ? IRLS_OK
                                                             : FAIL_MEMORY(sets->build->error);
}

/* The country is evident if all national numbers that also occur with a calling code have the
 * same one. */
static irls_status infer_country(identities *sets)
{
    bool are_several = false;
    for (uint32_t member = 0, found[2]; member < member_count(sets); member++) {
        phone number;
        if (!is_international(identities_text(sets, member), &number))
            continue;
        for (size_t i = find_national(sets, &number, found); i-- > 0;) {
            are_several |= sets->country && sets->country != number.country;
            sets->country = number.country;
            TRY(doubt(sets, found[i], member));
        }
    }
    if (are_several)
        sets->country = 0;
    else
        buffer_free(&sets->doubtful);
    return IRLS_OK;
}

static void join_international(identities *sets, uint32_t member)
{
    const char *key = identities_text(sets, member);
    uint32_t found[2];
    phone number;
    if (!is_international(key, &number))
        return;
    for (size_t i = number.country == sets->country ? find_national(sets, &number, found) : 0;
         i-- > 0;)
        identities_join(sets, member, found[i]);
    if (!sets->are_phones || strlen(key + 1) < LEAST_WITHOUT_PLUS ||
        !find(sets, "", key + 1, found))
        return;
    /* Without its +, a foreign number may as well be one at home. */
    char home[16];
    snprintf(home, sizeof home, "+%u", sets->country);
    if (!sets->country || number.country == sets->country || !find(sets, home, key + 1, found + 1))
        identities_join(sets, member, found[0]);
}

/* 447700900123 beside 07700900123, where nothing says that 44 is a calling code. */
static irls_status doubt_unmarked(identities *sets)
{
    for (uint32_t id = 0, found; id < sets->build->ids.count; id++) {
        phone number;
        if (split_phone(identities_text(sets, id), LEAST_WITHOUT_PLUS + 1, &number) &&
            spelling_trunk_prefix(number.country)[0] == '0' &&
            find(sets, spelling_trunk_prefix(number.country), number.national, &found))
            TRY(doubt(sets, found, id));
    }
    return IRLS_OK;
}

irls_status identities_find(identities *sets, builder *build, unsigned country)
{
    *sets = (identities){.build = build, .country = country};
    if (!buffer_pad(&sets->parents, (size_t)build->ids.count * sizeof(uint32_t)))
        return FAIL_MEMORY(build->error);
    for (uint32_t id = 0; id < build->ids.count; id++)
        ((uint32_t *)sets->parents.bytes)[id] = id;
    bool has_numbers;
    TRY(join_keys(sets, &has_numbers));
    if (!has_numbers)
        return IRLS_OK;
    if (!country)
        TRY(infer_country(sets));
    for (uint32_t member = 0; member < member_count(sets); member++)
        join_international(sets, member);
    return sets->country ? IRLS_OK : doubt_unmarked(sets);
}

void identities_free(identities *sets)
{
    interner_free(&sets->keys);
    buffer_free(&sets->parents);
    buffer_free(&sets->doubtful);
}

/* Of a number, only its end, which no prefix changes. */
static const char *rough_key(const builder *build, const char *id, char key[SPELLING_KEY_BYTES],
                             normal_text *room)
{
    id = build->options->exact_ids ? id : letters_composed(id, room);
    spelling_kind kind = build->options->exact_ids ? SPELLING_OTHER : spelling_key(id, key);
    if (kind == SPELLING_OTHER)
        return id;
    size_t length = strlen(key);
    return kind == SPELLING_ADDRESS ? key : key + length - MIN(length, LEAST_WITHOUT_TRUNK);
}

irls_status identities_count_known(builder *build, uint32_t known, string_getter *other,
                                   const void *others, uint32_t other_count, uint32_t *count)
{
    char key[SPELLING_KEY_BYTES];
    normal_text room;
    interner wanted = {0};
    uint32_t number, *holders = calloc((size_t)other_count + 1, sizeof *holders);
    bool ok = holders;
    for (uint32_t i = 0; ok && i < other_count; i++) {
        ok = interner_add(&wanted, rough_key(build, other(others, i), key, &room), &number);
        if (ok)
            holders[number]++;
    }
    *count = 0;
    for (uint32_t id = 0; ok && *count < other_count && id < known; id++)
        if (interner_find(&wanted, rough_key(build, interner_text(&build->ids, id), key, &room),
                          &number)) {
            *count += holders[number];
            holders[number] = 0;
        }
    interner_free(&wanted);
    free(holders);
    return ok ? IRLS_OK : FAIL_MEMORY(build->error);
}
