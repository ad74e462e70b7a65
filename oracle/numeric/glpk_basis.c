#include "oracle/numeric/glpk_basis.h"

#include <glpk.h>
#include <math.h>

/* GLPK numbers rows, columns and array entries from 1. It aborts if scaling underflows, so the
 * entries too small to matter are left out. */
static void load_row(glp_prob *problem, Arena *arena, const Matrix *normals, size_t row) {
    int *columns = TAKE(arena, int, normals->height + 1);
    double *entries = TAKE(arena, double, normals->height + 1);
    int count = 0;
    for (size_t k = 0; k < normals->height; k++) {
        if (fabs(matrix_line(normals, k)[row]) > 1e-20) {
            columns[++count] = (int)k + 1;
            entries[count] = matrix_line(normals, k)[row];
        }
    }
    glp_set_mat_row(problem, (int)row + 1, count, columns, entries);
}

size_t glpk_basis(Prover *prover, const Matrix *normals, const double *offsets,
                  const double *objective, size_t *tight) {
    Arena work = arena_new(prover->context);
    int was_talking = glp_term_out(GLP_OFF);
    glp_prob *problem = glp_create_prob();
    glp_add_rows(problem, (int)normals->length);
    glp_add_cols(problem, (int)normals->height);
    for (size_t k = 0; k < normals->height; k++) {
        glp_set_col_bnds(problem, (int)k + 1, GLP_FR, 0, 0);
        glp_set_obj_coef(problem, (int)k + 1, objective[k]);
    }
    for (size_t i = 0; i < normals->length; i++) {
        glp_set_row_bnds(problem, (int)i + 1, offsets[i] < 1e30 ? GLP_LO : GLP_FR, -offsets[i], 0);
        load_row(problem, &work, normals, i);
        arena_clear(&work);
    }
    glp_smcp parameters;
    glp_init_smcp(&parameters);
    parameters.msg_lev = GLP_MSG_OFF;
    parameters.it_lim = (int)(20 * (normals->height + normals->length));
    glp_scale_prob(problem, GLP_SF_AUTO);
    glp_simplex(problem, &parameters);
    size_t count = 0;
    for (size_t i = 0; i < normals->length && count < normals->height; i++)
        if (glp_get_row_stat(problem, (int)i + 1) == GLP_NL)
            tight[count++] = i;
    glp_delete_prob(problem);
    glp_term_out(was_talking);
    prover->counts.glpk_lps++;
    return count;
}
