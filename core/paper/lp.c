/* Eq. 1 through lp_solve. The unknowns are the d coefficients u of y = V u, and the solver sees
 * only the rows that can bind: the seeds', the two extreme ones, and any found violated. */
#include "paper/lp_memory.h"
#include "paper/spectral.h"

#include <pthread.h>

/* Last, and in this file alone: it defines REAL, TRUE, GE and more. */
#include <lpsolve/lp_lib.h>

enum { MAX_CUTS = 200 };
#define VIOLATION 1e-9

/* lp_solve keeps static state. This lock, and what it guards, are the library's only globals. */
static pthread_mutex_t solver_lock = PTHREAD_MUTEX_INITIALIZER;

/* coefficients . u >= least. lp_solve counts columns from 1. */
typedef struct {
    double coefficients[1 + MAX_DIMENSION];
    double least;
} constraint;

typedef struct {
    const subspace *basis;
    constraint *rows; /* the first is the objective too */
    uint32_t row_count;
    double u[MAX_DIMENSION];
    arena *memory;
} program;

static double entry_at(const subspace *basis, uint32_t node, uint32_t vector)
{
    return basis->entries[(size_t)vector * basis->nodes + node];
}

static double row_sum(const subspace *basis, uint32_t node)
{
    double sum = 0;
    for (uint32_t vector = 0; vector < basis->dimension; vector++)
        sum += entry_at(basis, node, vector);
    return sum;
}

/* y[node] >= least, scaled to sum 1: the entries are far below the solver's tolerances. */
static void require(program *lp, uint32_t node, double least)
{
    double sum = row_sum(lp->basis, node);
    if (!(sum > 0))
        return;
    constraint *row = &lp->rows[lp->row_count++];
    *row = (constraint){.least = least / sum};
    for (uint32_t vector = 0; vector < lp->basis->dimension; vector++)
        row->coefficients[1 + vector] = entry_at(lp->basis, node, vector) / sum;
}

static irls_status begin(search *job, const subspace *basis, node_set seed_set, uint32_t more_rows,
                         program *lp)
{
    size_t capacity = (size_t)1 + seed_set.size + more_rows;
    *lp = (program){basis, ARENA_ZEROED(job->memory, constraint, capacity), 1, {0}, job->memory};
    if (!lp->rows)
        return IRLS_NO_MEMORY;
    /* sum(y) >= 0 follows from y >= 0, and keeps the program bounded while rows are missing. */
    for (uint32_t vector = 0; vector < basis->dimension; vector++) {
        double sum = 0;
        for (uint32_t node = 0; node < basis->nodes; node++)
            sum += entry_at(basis, node, vector);
        lp->rows[0].coefficients[1 + vector] = sum;
    }
    for (uint32_t i = 0; i < seed_set.size; i++)
        require(lp, seed_set.nodes[i], 1.0 / seed_set.size);
    return IRLS_OK;
}

static int run_solver(lprec *solver, program *lp)
{
    set_verbose(solver, NEUTRAL);
    set_anti_degen(solver, ANTIDEGEN_NONE); /* which would call rand() */
    set_scaling(solver, SCALE_NONE);        /* `require` has done it */
    bool built = set_obj_fn(solver, lp->rows[0].coefficients) && set_add_rowmode(solver, TRUE);
    for (uint32_t i = 0; built && i < lp->row_count; i++)
        built = add_constraint(solver, lp->rows[i].coefficients, GE, lp->rows[i].least);
    built = built && set_add_rowmode(solver, FALSE);
    for (uint32_t column = 1; built && column <= lp->basis->dimension; column++)
        built = set_unbounded(solver, (int)column);
    int outcome = built ? solve(solver) : NOMEMORY;
    if (outcome == OPTIMAL)
        get_variables(solver, lp->u);
    return outcome;
}

/* There is no delete_lp: all of the solver's memory is the arena's. */
static int solve_in_arena(program *lp)
{
    jmp_buf on_failure;
    lp_memory_use(lp->memory, &on_failure);
    if (setjmp(on_failure))
        return NOMEMORY;
    lprec *solver = make_lp(0, (int)lp->basis->dimension);
    return solver ? run_solver(solver, lp) : NOMEMORY;
}

static irls_status solve_rows(program *lp, double *y, bool *solved)
{
    const subspace *basis = lp->basis;
    arena_mark mark = lp->memory->top;
    pthread_mutex_lock(&solver_lock);
    int outcome = solve_in_arena(lp);
    lp_memory_use(NULL, NULL);
    pthread_mutex_unlock(&solver_lock);
    arena_release(lp->memory, mark);

    *solved = outcome == OPTIMAL;
    for (uint32_t node = 0; *solved && node < basis->nodes; node++) {
        y[node] = 0;
        for (uint32_t vector = 0; vector < basis->dimension; vector++)
            y[node] += entry_at(basis, node, vector) * lp->u[vector];
    }
    return outcome == NOMEMORY ? IRLS_NO_MEMORY : IRLS_OK;
}

/* The node with the least values[node] / row_sum(node), or with the most if `sign` is -1. */
static uint32_t extreme_row(const subspace *basis, const double *values, double sign)
{
    uint32_t extreme = 0;
    double least = INFINITY;
    for (uint32_t node = 0; node < basis->nodes; node++) {
        double sum = row_sum(basis, node);
        if (sum > 0 && sign * values[node] < least * sum) {
            least = sign * values[node] / sum;
            extreme = node;
        }
    }
    return extreme;
}

irls_status lp_sparsest(search *job, const subspace *basis, node_set seed_set, double *y,
                        bool *solved)
{
    program lp;
    TRY(begin(job, basis, seed_set, 2 + MAX_CUTS, &lp));
    /* In two dimensions every other row is a positive mix of these, so one solve is enough. */
    require(&lp, extreme_row(basis, basis->entries, 1), 0);
    require(&lp, extreme_row(basis, basis->entries, -1), 0);
    for (int cuts = 0; cuts < MAX_CUTS; cuts++) {
        TRY(search_poll(job));
        TRY(solve_rows(&lp, y, solved));
        if (!*solved || basis->dimension <= 2)
            return IRLS_OK;
        double scale = 0;
        for (uint32_t vector = 0; vector < basis->dimension; vector++)
            scale += fabs(lp.u[vector]);
        uint32_t worst = extreme_row(basis, y, 1);
        if (y[worst] >= -VIOLATION * scale * row_sum(basis, worst))
            return IRLS_OK;
        require(&lp, worst, 0);
    }
    *solved = false;
    return IRLS_OK;
}

irls_status lp_sparsest_all_rows(search *job, const subspace *basis, node_set seed_set, double *y,
                                 bool *solved)
{
    program lp;
    TRY(begin(job, basis, seed_set, basis->nodes, &lp));
    for (uint32_t node = 0; node < basis->nodes; node++)
        require(&lp, node, 0);
    return solve_rows(&lp, y, solved);
}
