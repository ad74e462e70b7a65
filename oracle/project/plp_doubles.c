/* One region in floating point: a fresh tableau, and the cone of its reduced costs by double
 * description. Each number carries an estimate of its error, and any close call gives up. */
#include <math.h>

#include "oracle/exact/dependency.h"
#include "oracle/project/plp.h"

enum { MOST_CORNERS = 2000 };

/* An extreme ray of the region, in coordinates that are the first `kept` constraints. */
typedef struct Corner {
    uint64_t tight; /* a bit for each constraint used so far */
    double error, value;
    bool inside; /* it is known to satisfy every constraint */
    double weights[];
} Corner;

typedef struct {
    const Plp *plp;
    const Kernels *kernels;
    Arena work;
    Matrix tableau, costs;
    double error;   /* of an entry of the tableau */
    bool tied;      /* a ratio test is too close to call */
    double *barred; /* by column: infinite if it is basic, padding, or a constraint already used */
    double *values;
    uint32_t *basic; /* by line */
    uint32_t used[64];
    size_t used_count;
    size_t count, capacity;
    Corner **corners;
    size_t effort;
} Chamber;

static void make_unit(Chamber *region, const Matrix *lines, double *line, size_t column) {
    double inverse = 1 / line[column];
    for (size_t j = 0; j < lines->length; j++)
        line[j] *= inverse;
    line[column] = 1;
    region->kernels->sweep(lines, line, column);
    region->barred[column] = INFINITY;
}

/* Gauss-Jordan steps on the basic columns, each time on the line's largest entry. */
static bool solve_basis(Chamber *region, const Int *basis) {
    Matrix *tableau = &region->tableau;
    size_t size = region->plp->hidden + 1;
    double smallest = 1;
    for (size_t i = 0; i < size; i++)
        region->basic[i] = (uint32_t)int_small(basis[i]);
    for (size_t i = 0; i < size; i++) {
        double *line = matrix_line(tableau, i);
        size_t best = i;
        for (size_t k = i + 1; k < size; k++)
            best = fabs(line[region->basic[k]]) > fabs(line[region->basic[best]]) ? k : best;
        uint32_t column = region->basic[best];
        region->basic[best] = region->basic[i];
        region->basic[i] = column;
        smallest = fabs(line[column]) < smallest ? fabs(line[column]) : smallest;
        if (!(smallest > 1e-9))
            return false;
        make_unit(region, tableau, line, column);
    }
    double largest =
        region->kernels->largest_size(tableau->entries, tableau->height * tableau->stride);
    region->error = 4e-15 * (double)tableau->height * largest / smallest;
    for (size_t i = 0; i < size; i++)
        region->tied |= !(matrix_line(tableau, i)[tableau->length - 1] > region->error);
    return true;
}

static Corner *add_corner(Chamber *region) {
    if (region->count == region->capacity) {
        region->capacity = 2 * region->count + 32;
        Corner **corners = TAKE(&region->work, Corner *, region->capacity);
        for (size_t i = 0; i < region->count; i++)
            corners[i] = region->corners[i];
        region->corners = corners;
    }
    return region->corners[region->count++] =
               arena_take(&region->work, 1, sizeof(Corner) + region->plp->kept * sizeof(double));
}

/* Independent constraints, as many as there are parameters, bound a simplicial cone. */
static bool start_cone(Chamber *region, double *least_pivot) {
    size_t kept = region->plp->kept;
    Matrix *costs = &region->costs;
    double smallest = INFINITY;
    for (size_t k = 0; k < kept; k++) {
        double *line = matrix_line(costs, k);
        size_t best = 0;
        for (size_t j = 1; j < costs->length; j++)
            best = fabs(line[j]) > fabs(line[best]) ? j : best;
        smallest = fabs(line[best]) < smallest ? fabs(line[best]) : smallest;
        if (!(smallest > 1e3 * region->error))
            return false;
        make_unit(region, costs, line, best);
        region->used[region->used_count++] = (uint32_t)best;
        Corner *corner = add_corner(region);
        *corner = (Corner){.tight = (((uint64_t)1 << kept) - 1) ^ (uint64_t)1 << k};
        for (size_t j = 0; j < kept; j++)
            corner->weights[j] = j == k;
    }
    *least_pivot = smallest;
    return true;
}

/* The corner between two neighbours, one on each side of the newest constraint. An error in their
 * values moves it along the edge. */
static void split_edge(Chamber *region, const Corner *in, const Corner *out, double noise) {
    Corner *corner = add_corner(region);
    double span = in->value - out->value;
    double share = in->value / span;
    double length = 0;
    for (size_t k = 0; k < region->plp->kept; k++) {
        double step = out->weights[k] - in->weights[k];
        corner->weights[k] = in->weights[k] + share * step;
        length += fabs(step);
    }
    corner->tight = (in->tight & out->tight) | (uint64_t)1 << region->used_count;
    corner->error = (1 - share) * in->error + share * out->error + noise * length / span;
    corner->inside = false;
}

static bool cut_cone(Chamber *region, size_t column, double noise, double steepest) {
    size_t kept = region->plp->kept;
    size_t count = region->count;
    size_t inside = 0;
    for (size_t k = 0; k < kept; k++)
        region->values[k] = matrix_line(&region->costs, k)[column];
    for (size_t i = 0; i < count; i++) {
        Corner *corner = region->corners[i];
        double value = 0;
        for (size_t k = 0; k < kept; k++)
            value += corner->weights[k] * region->values[k];
        if (!(fabs(value) > noise + steepest * corner->error))
            return false;
        corner->value = value;
        if (value > 0) {
            region->corners[i] = region->corners[inside];
            region->corners[inside++] = corner;
        }
    }
    region->effort += (count - inside) * inside + 8 * count * kept;
    for (size_t out = inside; out < count; out++) {
        for (size_t in = 0; in < inside; in++) {
            uint64_t own = region->corners[out]->tight & ~region->corners[in]->tight;
            if (!(own & (own - 1))) /* the cone is simple, so neighbours differ in one constraint */
                split_edge(region, region->corners[in], region->corners[out], noise);
        }
    }
    memmove(region->corners + inside, region->corners + count,
            (region->count - count) * sizeof(Corner *));
    region->count -= count - inside;
    region->used[region->used_count++] = (uint32_t)column;
    region->barred[column] = INFINITY;
    return inside > 0 && region->used_count < 64 && region->count < MOST_CORNERS;
}

/* Cuts by the constraint that a corner violates most, until none does. */
static bool find_corners(Chamber *region) {
    const Kernels *kernels = region->kernels;
    Matrix *costs = &region->costs;
    double smallest = 0;
    if (!start_cone(region, &smallest))
        return false;
    double steepest = kernels->largest_size(costs->entries, costs->height * costs->stride);
    double noise = region->error * steepest / smallest;
    for (size_t i = region->count; i-- > 0;) {
        Corner *corner = region->corners[i];
        if (corner->inside)
            continue;
        size_t column = 0;
        kernels->combine(region->values, costs, corner->weights);
        double least = kernels->least(region->values, region->barred, costs->length, &column);
        corner->inside = least > noise + steepest * corner->error;
        if (corner->inside)
            continue;
        if (!cut_cone(region, column, noise, steepest))
            return false;
        i = region->count;
    }
    return true;
}

/* The ratio test, as a maximum of entry / value. The normalisation makes some entry positive. */
static bool find_leaving(const Chamber *region, Exchange *wall) {
    const Matrix *tableau = &region->tableau;
    double best = 0;
    double best_error = 0;
    double rival = 0;
    for (size_t i = 0; i <= region->plp->hidden; i++) {
        double inverse = 1 / matrix_line(tableau, i)[tableau->length - 1];
        double ratio = matrix_line(tableau, i)[wall->entering] * inverse;
        double error = region->error * (1 + fabs(ratio)) * inverse;
        double loser = ratio > best ? best + best_error : ratio + error;
        rival = loser > rival ? loser : rival;
        if (ratio > best) {
            best = ratio;
            best_error = error;
            wall->leaving = region->basic[i];
        }
    }
    return best - best_error > rival;
}

static void find_walls(Chamber *region, Arena *arena, Survey *survey) {
    uint64_t tight = 0;
    for (size_t i = 0; i < region->count; i++)
        tight |= region->corners[i]->tight;
    survey->walls = TAKE(arena, Exchange, region->used_count);
    for (size_t k = 0; k < region->used_count; k++) {
        if (!(tight >> k & 1) || region->used[k] == region->plp->body->count)
            continue;
        Exchange *wall = &survey->walls[survey->wall_count++];
        wall->entering = region->used[k];
        region->tied = region->tied || !find_leaving(region, wall);
    }
}

static bool find_multipliers(Chamber *region, Arena *arena, const Int *basis, Survey *survey) {
    size_t size = region->plp->hidden + 1;
    const Int **vectors = TAKE(&region->work, const Int *, size);
    for (size_t i = 0; i < size; i++)
        vectors[i] = region->plp->body->rows[int_small(basis[i])].values;
    survey->multipliers = dependency(arena, size, vectors, 1, size);
    for (size_t i = 0; survey->multipliers && i < size; i++)
        if (int_sign(survey->multipliers[i]) <= 0)
            return false;
    return survey->multipliers != NULL;
}

Survey survey_in_doubles(const Plp *plp, Arena *arena, const Int *basis) {
    Chamber region = {plp, kernels_available(0), arena_new(arena->context), plp->tableau};
    Matrix *tableau = &region.tableau;
    size_t size = tableau->height * tableau->stride;
    tableau->entries =
        memcpy(doubles_unset(&region.work, size), tableau->entries, size * sizeof(double));
    region.costs = (Matrix){matrix_line(tableau, plp->hidden + 1), plp->kept, tableau->length,
                            tableau->stride};
    region.values = doubles_unset(&region.work, tableau->length + plp->kept);
    region.barred = doubles_new(&region.work, tableau->length);
    region.basic = TAKE(&region.work, uint32_t, plp->hidden + 1);
    for (size_t j = tableau->length; j < tableau->stride; j++)
        region.barred[j] = INFINITY;
    Survey survey = {REGION_DOUBTFUL};
    if (plp->kept < 32 && solve_basis(&region, basis) && find_corners(&region)) {
        find_walls(&region, arena, &survey);
        if (region.tied ? survey_settle_ties(plp, arena, basis, &survey)
                        : find_multipliers(&region, arena, basis, &survey))
            survey.shape = REGION_FULL;
    }
    survey.work = 2000 + region.effort + size * tableau->height / 2;
    arena_clear(&region.work);
    return survey;
}
