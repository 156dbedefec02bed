#include "groups/profile.h"

#include "base/base.h"
#include "base/file.h"
#include "import/table/number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <xxhash.h>

#define FIRST_LINE "irls-profile 1"
#define LAST_LINE "end"
#define MOST_MAGNITUDE 1e6

enum { MOST_BYTES = 16384, MOST_NUMBERS = 4 };

#define AS_NAME(name) #name,
static const char *const feature_names[GROUP_INPUTS] = {GROUP_FEATURES(AS_NAME)};

irls_profile profile_neutral(void)
{
    irls_profile profile = {.trust = 1};
    for (int i = 0; i < GROUP_INPUTS; i++)
        profile.terms[i].spread = 1;
    return profile;
}

bool profile_is_neutral(const irls_profile *profile)
{
    for (int i = 0; profile && i < GROUP_INPUTS; i++)
        if (profile->terms[i].slope != 0 || profile->terms[i].curve != 0)
            return false;
    return true;
}

double profile_merit(const irls_profile *profile, const group_features *features, double quality)
{
    double merit = profile->trust * quality;
    for (int i = 0; i < GROUP_INPUTS; i++) {
        const profile_term *term = &profile->terms[i];
        double standardised = profile_standardised(term, features->values[i]);
        merit += term->slope * standardised + term->curve * profile_distance(standardised);
    }
    /* Among candidates that the profile rules out, the model still decides. */
    return quality > 0 ? MIN(MAX(merit, quality / 100), 2) : 0;
}

irls_status profile_write(const irls_profile *profile, const char *path, irls_error *error)
{
    draft_file file;
    irls_status status = draft_open(&file, path, error);
    if (status == IRLS_OK) {
        fprintf(file.stream, FIRST_LINE "\ntrust %.6g\n# feature centre spread slope curve\n",
                profile->trust);
        for (const profile_term *term = profile->terms; term < profile->terms + GROUP_INPUTS;
             term++)
            if (term->slope != 0 || term->curve != 0)
                fprintf(file.stream, "%s %.6g %.6g %.6g %.6g\n",
                        feature_names[term - profile->terms], term->centre, term->spread,
                        term->slope, term->curve);
        fputs(LAST_LINE "\n", file.stream);
        status = draft_publish(&file, error);
    }
    draft_close(&file);
    return status;
}

/* Returns what is wrong with the line, or NULL. */
static const char *parse_line(char *line, irls_profile *profile)
{
    char *rest;
    const char *name = strtok_r(line, " \t", &rest);
    if (!name || name[0] == '#')
        return NULL;
    double numbers[MOST_NUMBERS];
    int count = 0, feature = 0;
    for (const char *word; (word = strtok_r(NULL, " \t", &rest)); count++) {
        if (count == MOST_NUMBERS)
            return "the line has too many numbers";
        if (!number_parse(word, '.', &numbers[count]) || !(fabs(numbers[count]) <= MOST_MAGNITUDE))
            return "a value is no number from -1e6 to 1e6";
    }
    if (!strcmp(name, "trust")) {
        profile->trust = count == 1 ? numbers[0] : 0;
        return count == 1 ? NULL : "trust takes one number";
    }
    while (feature < GROUP_INPUTS && strcmp(name, feature_names[feature]) != 0)
        feature++;
    if (feature == GROUP_INPUTS)
        return "this release knows no such feature";
    if (count != MOST_NUMBERS || !(numbers[1] > 0))
        return "a feature takes a centre, a spread above 0, a slope and a curve";
    profile->terms[feature] = (profile_term){numbers[0], numbers[1], numbers[2], numbers[3]};
    return NULL;
}

static irls_status parse(char *text, const char *path, irls_profile *profile, irls_error *error)
{
    for (unsigned number = 1; text; number++) {
        char *line = strsep(&text, "\n");
        line[strcspn(line, "\r")] = '\0';
        if (number == 1 && strcmp(line, FIRST_LINE) != 0)
            return FAIL(error, IRLS_BAD_INPUT,
                        "%s is no profile that this release reads: `irls learn` starts one with "
                        "\"" FIRST_LINE "\"",
                        path);
        if (!strcmp(line, LAST_LINE))
            return IRLS_OK;
        const char *fault = number > 1 ? parse_line(line, profile) : NULL;
        if (fault)
            return FAIL(error, IRLS_BAD_INPUT, "%s:%u: %s", path, number, fault);
    }
    return FAIL(error, IRLS_BAD_INPUT,
                "%s is cut short: a profile ends in \"" LAST_LINE "\", within %d bytes", path,
                MOST_BYTES);
}

static irls_status read_file(const char *path, irls_profile *profile, irls_error *error)
{
    char text[MOST_BYTES + 1];
    FILE *file = fopen(path, "rbe");
    if (!file)
        return FAIL_ERRNO(error, "open", path);
    size_t length = fread(text, 1, MOST_BYTES, file);
    irls_status status = ferror(file) ? FAIL_ERRNO(error, "read", path) : IRLS_OK;
    fclose(file);
    TRY(status);
    text[length] = '\0';
    *profile = profile_neutral();
    path_stem(path, profile->name, sizeof profile->name);
    profile->info.name = profile->name;
    snprintf(profile->info.fingerprint, sizeof profile->info.fingerprint, "%016" PRIx64,
             (uint64_t)XXH3_64bits(text, length));
    return parse(text, path, profile, error);
}

irls_status irls_profile_open(const char *path, irls_profile **profile, irls_error *error)
{
    *profile = malloc(sizeof **profile);
    irls_status status = *profile ? read_file(path, *profile, error) : FAIL_MEMORY(error);
    if (status != IRLS_OK) {
        free(*profile);
        *profile = NULL;
    }
    return status;
}

void irls_profile_close(irls_profile *profile)
{
    free(profile);
}

const irls_profile_info *irls_profile_describe(const irls_profile *profile)
{
    return &profile->info;
}
