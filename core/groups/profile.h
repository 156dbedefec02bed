/* A correction to the model's rating of candidates, fitted to one user's known groups. */
#ifndef IRLS_PROFILE_H
#define IRLS_PROFILE_H

#include "groups/model.h"
#include "irls.h"

#include <math.h>

/* A feature adds slope * z + curve * (sqrt(1 + z * z) - 1), for z = (value - centre) / spread. */
typedef struct {
    double centre, spread, slope, curve;
} profile_term;

struct irls_profile {
    irls_profile_info info;
    char name[256];
    double trust; /* in the model's own rating; 1 leaves it as it is */
    profile_term terms[GROUP_INPUTS];
};

/* One that changes nothing. */
irls_profile profile_neutral(void);

/* True of NULL too. */
bool profile_is_neutral(const irls_profile *profile);

static inline double profile_standardised(const profile_term *term, double value)
{
    return fmax(fmin((value - term->centre) / term->spread, 5), -5);
}

static inline double profile_distance(double standardised)
{
    return sqrt(1 + standardised * standardised) - 1;
}

/* What a candidate of that quality is worth to the user; above 0 if the quality is. */
double profile_merit(const irls_profile *profile, const group_features *features, double quality);

irls_status profile_write(const irls_profile *profile, const char *path, irls_error *error);

#endif
