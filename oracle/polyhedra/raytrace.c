/* Redundancy by raytracing (Marechal and Perin), driven as in Clarkson's method. The first row that
 * a ray from the centre meets is needed, and a point just behind it is its witness. A row that no
 * ray has met is minimised over the rows known to be needed: either that shows it redundant, or the
 * optimum is a target for a ray that meets a new row. */
#include <math.h>

#include "oracle/exact/dependency.h"
#include "oracle/polyhedra/frame.h"
#include "oracle/polyhedra/minimize.h"

typedef struct {
    Prover *prover;
    System *body;
    Verdict *verdicts;
    const Kernels *kernels;
    Arena work;
    Frame frame;
    Matrix metric; /* turns a normal into the direction that is most likely to meet its row */
    FloatSimplex known;
    bool *is_known;
    double *rates, *normal, *direction;
    size_t *support;
} Tracer;

/* The inverse of the Hessian of the logarithmic barrier at the centre, by Gauss-Jordan steps in
 * place. It rounds the body, and for a simplex it makes every ray meet its own row. */
static void find_metric(Tracer *tracer) {
    const Matrix *normals = &tracer->frame.normals;
    size_t dimension = normals->height;
    Matrix *metric = &tracer->metric;
    double *line = doubles_new(&tracer->work, dimension);
    *metric = matrix_new(&tracer->work, dimension, dimension);
    for (size_t i = 0; i < normals->length; i++) {
        for (size_t k = 0; k < dimension; k++)
            line[k] = matrix_line(normals, k)[i] / tracer->frame.offsets[i];
        for (size_t k = 0; k < dimension; k++)
            if (line[k] != 0)
                tracer->kernels->add_scaled(matrix_line(metric, k), line[k], line, dimension);
    }
    for (size_t k = 0; k < dimension; k++)
        matrix_line(metric, k)[k] = matrix_line(metric, k)[k] * (1 + 1e-9) + 1e-100;
    for (size_t k = 0; k < dimension; k++) {
        double *pivot = matrix_line(metric, k);
        double inverse = 1 / pivot[k];
        for (size_t j = 0; j < dimension; j++)
            pivot[j] *= inverse;
        pivot[k] = 1 + inverse;
        tracer->kernels->sweep(metric, pivot, k);
        pivot[k] = inverse;
    }
}

static void add_known(Tracer *tracer, size_t row) {
    if (!tracer->is_known[row])
        float_simplex_add(&tracer->known, &tracer->frame.normals, row, tracer->frame.offsets[row]);
    tracer->is_known[row] = true;
}

/* Tries to witness the row just met. Normals have unit length, so each slack is right to about
 * n 2^-50 times the distance travelled; a margin far above that is a proof. */
static void witness_hit(Tracer *tracer, size_t row) {
    const Kernels *kernels = tracer->kernels;
    double *offsets = tracer->frame.offsets;
    size_t count = tracer->body->count;
    size_t dimension = tracer->body->width - 1;
    double offset = offsets[row];
    double rate = tracer->rates[row];
    offsets[row] = INFINITY;
    size_t second = kernels->first_hit(tracer->rates, offsets, count, 0, 0);
    double travel = 2 * offset / -rate;
    if (second < count) /* where both are equally far, unless that is further still */
        travel = fmin(travel, (offset + offsets[second]) / -(rate + tracer->rates[second]));
    kernels->add_scaled(tracer->rates, travel - 1, tracer->rates, count);
    double margin =
        fmin(-(offset + travel * rate), kernels->least(tracer->rates, offsets, count, &second));
    offsets[row] = offset;
    if (!(margin > 1e-13 * (double)(dimension + 4) * travel && travel < 1e100))
        return;
    tracer->verdicts[row] = ROW_NEEDED;
    if (!tracer->body->one)
        return;
    for (size_t k = 0; k < dimension; k++)
        tracer->direction[k] *= travel;
    tracer->body->rows[row].witness =
        frame_point(&tracer->frame, &tracer->prover->arena, tracer->direction, 0.9 * margin);
}

/* Follows the direction, tilted at random by about `tilt` so that it misses ridges. Returns whether
 * it met a row that was not known. */
static bool shoot(Tracer *tracer, double tilt) {
    size_t dimension = tracer->body->width - 1;
    double *direction = tracer->direction;
    double size = tracer->kernels->largest_size(direction, dimension);
    double square = 0;
    for (size_t k = 0; k < dimension; k++) {
        double noise = (double)(int64_t)prover_random(tracer->prover) * 0x1p-63;
        direction[k] = direction[k] / size + tilt * noise / (double)dimension;
        square += direction[k] * direction[k];
    }
    if (!(square > 0.1 && square < FAR))
        return false;
    for (size_t k = 0; k < dimension; k++)
        direction[k] /= sqrt(square);
    tracer->kernels->combine(tracer->rates, &tracer->frame.normals, direction);
    size_t row =
        tracer->kernels->first_hit(tracer->rates, tracer->frame.offsets, tracer->body->count, 0, 0);
    if (row == tracer->body->count)
        return false;
    bool is_new = !tracer->is_known[row];
    if (tracer->verdicts[row] == ROW_OPEN)
        witness_hit(tracer, row);
    add_known(tracer, row);
    return is_new;
}

static void load_normal(Tracer *tracer, size_t row) {
    for (size_t k = 0; k + 1 < tracer->body->width; k++)
        tracer->normal[k] = matrix_line(&tracer->frame.normals, k)[row];
}

static bool shoot_at_row(Tracer *tracer, size_t row) {
    load_normal(tracer, row);
    tracer->kernels->combine(tracer->direction, &tracer->metric, tracer->normal);
    for (size_t k = 0; k + 1 < tracer->body->width; k++)
        tracer->direction[k] = -tracer->direction[k];
    return shoot(tracer, 1e-4);
}

/* Whether the support of the optimum really gives the row. */
static bool confirm_redundant(Tracer *tracer, size_t row) {
    Prover *prover = tracer->prover;
    System *body = tracer->body;
    Arena *arena = &prover->arena;
    Arena mark = *arena;
    size_t count = float_simplex_basis(&tracer->known, true, tracer->support);
    const Int **vectors = TAKE(&tracer->work, const Int *, count + 1);
    Int *constants = TAKE(&tracer->work, Int, count + 1);
    for (size_t i = 0; i < count; i++)
        vectors[i] = body->rows[tracer->support[i]].values;
    vectors[count] = vector_scaled(&tracer->work, body->width, INT(-1), body->rows[row].values);
    Combination proof = {count, tracer->support,
                         dependency(arena, count + 1, vectors, 1, body->width)};
    bool valid = proof.multipliers != NULL;
    for (size_t i = 0; valid && i <= count; i++) {
        valid = int_sign(proof.multipliers[i]) > 0;
        constants[i] = vectors[i][0];
    }
    if (valid)
        proof.constant =
            int_negate(arena, vector_dot(arena, count + 1, constants, proof.multipliers));
    valid = valid && int_sign(proof.constant) >= 0 &&
            combination_relation(body, proof) >= body->rows[row].relation;
    if (valid && body->one)
        row_explain(prover, body, row, proof);
    else
        arena_rewind(arena, mark);
    return valid;
}

/* One linear program for the row. Returns whether it is worth another. */
static bool pursue(Tracer *tracer, size_t row) {
    FloatSimplex *known = &tracer->known;
    size_t dimension = tracer->body->width - 1;
    double offset = tracer->frame.offsets[row];
    load_normal(tracer, row);
    FloatStatus status = float_simplex_minimize(known, tracer->normal, -1.25 * offset);
    double value = offset;
    double slope = 0;
    for (size_t k = 0; k < dimension; k++) {
        value += tracer->normal[k] * known->point[k];
        slope += tracer->normal[k] * known->direction[k];
    }
    double size = offset + tracer->kernels->largest_size(known->point, dimension);
    if (status == FLOAT_OPTIMAL && value > -1e-7 * size) {
        Arena mark = tracer->work;
        if (confirm_redundant(tracer, row)) {
            tracer->verdicts[row] = ROW_REDUNDANT;
            tracer->frame.offsets[row] = INFINITY;
        }
        arena_rewind(&tracer->work, mark);
        if (tracer->verdicts[row] == ROW_REDUNDANT)
            return false;
    }
    double beyond = status == FLOAT_UNBOUNDED ? (fabs(value) + offset) / -slope : 0;
    for (size_t k = 0; k < dimension; k++)
        tracer->direction[k] = known->point[k] + beyond * known->direction[k];
    size = offset + tracer->kernels->largest_size(tracer->direction, dimension);
    return shoot(tracer, 0.2 * fabs(value + beyond * slope) / size);
}

void raytrace(Prover *prover, System *body, Verdict *verdicts) {
    size_t dimension = body->width - 1;
    Tracer tracer = {prover, body, verdicts, kernels_available(0), arena_new(prover->context)};
    Arena *work = &tracer.work;
    tracer.frame = frame_new(work, body, body->center);
    tracer.is_known = ZEROED(work, bool, body->count);
    tracer.rates = doubles_new(work, body->count);
    tracer.normal = doubles_new(work, dimension);
    tracer.direction = doubles_new(work, dimension);
    tracer.support = TAKE(work, size_t, dimension);
    float_simplex_init(&tracer.known, prover, work, dimension, body->count);
    find_metric(&tracer);
    for (size_t i = 0; i < body->count; i++)
        if (verdicts[i] == ROW_NEEDED)
            add_known(&tracer, i);
    long credit = 32; /* rays are cheap guesses, worth making while some of them succeed */
    for (size_t i = 0; i < body->count && credit > 0; i++)
        if (!tracer.is_known[i])
            credit += shoot_at_row(&tracer, i) ? 4 : -1;
    for (size_t i = 0; i < body->count; i++)
        while (!tracer.is_known[i] && pursue(&tracer, i))
            ;
    for (size_t i = 0; i < body->count; i++)
        for (int tries = 0; tries < 3 && verdicts[i] == ROW_OPEN; tries++)
            shoot_at_row(&tracer, i);
    arena_clear(work);
}
