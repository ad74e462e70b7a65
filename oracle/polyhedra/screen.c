#include "oracle/polyhedra/screen.h"

#include "oracle/numeric/convert.h"

Screen *screen_new(Arena *arena, const System *system) {
    size_t width = system->width;
    size_t count = system->count;
    Screen screen = {kernels_available(0),           matrix_new(arena, width, count),
                     product_error(width),           TAKE(arena, double, width),
                     doubles_unset(arena, count),    doubles_unset(arena, count),
                     TAKE(arena, size_t, count + 1), TAKE(arena, uint64_t, count / 64 + 1)};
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
    screen->kernels->mark_low(screen->low, screen->slacks, screen->rows.length, screen->error);
    size_t count = 0;
    double least = -screen->error;
    for (size_t first = 0; first < screen->rows.length; first += 64) {
        for (uint64_t low = screen->low[first / 64]; low; low &= low - 1) {
            size_t i = first + (size_t)__builtin_ctzl(low);
            screen->suspects[count] = i;
            count += !skipped[i];
            if (screen->slacks[i] < least && !skipped[i]) {
                least = screen->slacks[i];
                *worst = i;
            }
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
