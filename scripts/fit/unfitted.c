/* Stands in for fitted.c in the fit's programs, since that does not build once an input changes. */
#include "groups/model.h"

const fitted_numbers fitted = {0};
