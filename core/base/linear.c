#include "base/linear.h"

#include <stddef.h>

/* Gauss-Jordan, which on such a matrix needs no pivoting. */
void linear_solve(int unknowns, double *system, double *solution)
{
    ptrdiff_t width = unknowns + 1;
    for (int pivot = 0; pivot < unknowns; pivot++)
        for (int row = 0; row < unknowns; row++) {
            const double *from = system + pivot * width;
            double *into = system + row * width,
                   factor = row == pivot ? 0 : into[pivot] / from[pivot];
            for (int column = pivot; column <= unknowns; column++)
                into[column] -= factor * from[column];
        }
    for (int row = 0; row < unknowns; row++)
        solution[row] = system[row * width + unknowns] / system[row * width + row];
}
