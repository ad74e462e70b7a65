/* The second try. GLPK numbers rows, columns and array entries from 1. */
#include <glpk.h>
#include <limits.h>
#include <math.h>

#include "oracle/lp/float/revised.h"

static int bounds_type(double lower, double upper) {
    if (isfinite(lower) && isfinite(upper))
        return lower < upper ? GLP_DB : GLP_FX;
    return isfinite(lower) ? GLP_LO : isfinite(upper) ? GLP_UP : GLP_FR;
}

/* The costs of rows are 0 in a program as it is loaded. */
static void load(glp_prob *problem, const Revised *lp, int *rows, double *entries) {
    int width = lp->count - lp->height;
    glp_add_rows(problem, lp->height);
    glp_add_cols(problem, width);
    for (int k = 0; k < lp->count; k++) {
        double lower = lp->given.lower[k];
        double upper = lp->given.upper[k];
        if (k >= width) {
            glp_set_row_bnds(problem, k - width + 1, bounds_type(lower, upper), lower, upper);
            continue;
        }
        const Line *column = &lp->columns[k];
        for (int e = 0; e < column->count; e++) {
            rows[e + 1] = column->items[e].index + 1;
            entries[e + 1] = column->items[e].value.real;
        }
        glp_set_col_bnds(problem, k + 1, bounds_type(lower, upper), lower, upper);
        glp_set_obj_coef(problem, k + 1, lp->given.cost[k]);
        glp_set_mat_col(problem, k + 1, column->count, rows, entries);
    }
}

void revised_ask_glpk(Revised *lp) {
    Prover *prover = lp->program->prover;
    int width = lp->count - lp->height;
    if (!width || !lp->height)
        return;
    Arena mark = lp->arena;
    int *rows = TAKE(&lp->arena, int, (size_t)lp->height + 1);
    double *entries = TAKE(&lp->arena, double, (size_t)lp->height + 1);
    int was_talking = glp_term_out(GLP_OFF);
    glp_prob *problem = glp_create_prob();
    load(problem, lp, rows, entries);
    glp_smcp parameters;
    glp_init_smcp(&parameters);
    parameters.msg_lev = GLP_MSG_OFF;
    parameters.it_lim = lp->count < INT_MAX / 40 ? 20 * lp->count + 1000 : INT_MAX;
    if (prover->when_late && prover->settings.deadline > 0)
        parameters.tm_lim =
            (int)fmin(INT_MAX, fmax(1, 1e3 * (prover->settings.deadline - seconds_now())));
    glp_adv_basis(problem, 0);
    glp_simplex(problem, &parameters);
    for (int k = 0; k < lp->count; k++) {
        int status =
            k < width ? glp_get_col_stat(problem, k + 1) : glp_get_row_stat(problem, k - width + 1);
        lp->places[k] = status == GLP_BS ? BASIC : status == GLP_NU ? AT_UPPER : AT_LOWER;
    }
    glp_delete_prob(problem);
    glp_term_out(was_talking);
    arena_rewind(&lp->arena, mark);
    lp->factored = false;
    prover->counts.glpk_lps++;
}
