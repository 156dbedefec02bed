#ifndef IRLS_LINEAR_H
#define IRLS_LINEAR_H

/* Solves a small positive definite system, and spoils it. Each of its rows has the right-hand side
 * as a last column. */
void linear_solve(int unknowns, double *system, double *solution);

#endif
