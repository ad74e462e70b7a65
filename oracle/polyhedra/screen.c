#include "oracle/polyhedra/screen.h"

#include "oracle/numeric/convert.h"

Screen *screen_new(Arena *arena, const System *system) {
    size_t width = system->width;
    size_t count = system->count;
    Screen screen = {kernels_available(0),          matrix_new(arena, width, count),
                     product_error(width),          TAKE(arena, double, width),
                     doubles_unset(arena, count),   doubles_unset(arena, count),
                     TAKE(arena, size_t, count + 1)};
    for (size_t i = 0; i < count; i++) {
        vector_to_doubles(width, system->rows[i].values, screen.weights);
        for (size_t j = 0; j < width; j++)
            matrix_line(&screen.rows, j)[i] = screen.weights[j];
    }
    return COPY(arena, &screen, 1);
}

static void estimate(Screen *screen, const Int *vector, double *out) {
    vector_to_doubles(screen->rows.height, vector, screen->weights);
    screen->kernels->combine(out, &screen->rows, screen->weights);
}

size_t screen_violations(Screen *screen, const uint8_t *skipped, const Int *point, size_t *worst) {
    estimate(screen, point, screen->slacks);
    size_t count = 0;
    const double *slacks = screen->slacks;
    size_t *suspects = screen->suspects;
    double error = screen->error;
    for (size_t i = 0, length = screen->rows.length; i < length; i++) {
        suspects[count] = i;
        count += (slacks[i] <= error) & !skipped[i];
    }
    double least = -error;
    for (size_t k = 0; k < count; k++) {
        if (slacks[suspects[k]] < least) {
            least = slacks[suspects[k]];
            *worst = suspects[k];
        }
    }
    return count;
}

/* No step is longer than `reach`. The errors are doubled to cover the rounding here. */
size_t screen_blockers(Screen *screen, const uint8_t *skipped, const Int *point,
                       const Int *direction, int sign) {
    estimate(screen, point, screen->slacks);
    estimate(screen, direction, screen->rates);
    double error = 2 * screen->error;
    double reach = INFINITY;
    for (size_t i = 0; i < screen->rows.length; i++) {
        double fall = -sign * screen->rates[i] - error;
        if (screen->slacks[i] + error < reach * fall && fall > 0 && !skipped[i])
            reach = (screen->slacks[i] + error) / fall;
    }
    size_t count = 0;
    for (size_t i = 0; i < screen->rows.length; i++) {
        double fall = -sign * screen->rates[i] + error;
        screen->suspects[count] = i;
        count += (fall > 0) & (screen->slacks[i] - error <= reach * fall) & !skipped[i];
    }
    return count;
}
