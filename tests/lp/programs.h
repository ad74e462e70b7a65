/* Seeded linear programs, and the reading of their results. */
#ifndef TESTS_LP_PROGRAMS_H
#define TESTS_LP_PROGRAMS_H

#include "tests/property/random_jobs.h"

#include <math.h>

/* A literal with one objective. Its rows may be strict, and its numbers of any size. */
static inline const char *small_program(uint64_t seed, bool closed) {
    Writer writer;
    writer_open(&writer, seed, 6);
    writer.strict &= !closed;
    WRITE(&writer, "P := {\n");
    for (long i = 0; i < writer.rows; i++) {
        write_row(&writer);
        WRITE(&writer, ",\n");
    }
    for (long k = 1; k <= writer.variables; k++)
        if (pick(&writer, 0, 2) == 0)
            WRITE(&writer, "%ld*x%ld >= %ld,\n", pick(&writer, -3, 3), k, pick(&writer, -5, 1));
    WRITE(&writer, "}\n%s ", seed % 2 ? "minimize" : "maximize");
    write_term(&writer);
    WRITE(&writer, " + 1/3 over P\n");
    return writer_close(&writer);
}

typedef enum { ANY_BOUNDS, BOXED, NONNEGATIVE_ONLY } BoundKinds;

static inline void write_sparse_row(Writer *writer, long most_terms) {
    long first = pick(writer, 0, writer->variables - 1);
    long tenths = 0;
    for (long k = 0, count = pick(writer, 2, most_terms); k < count; k++) {
        long entry = pick(writer, 1, 30) * (pick(writer, 0, 1) ? 1 : -1);
        first = (first + pick(writer, 1, writer->variables / most_terms)) % writer->variables;
        WRITE(writer, " %+.1f x%ld", (double)entry / 10, first);
        tenths += entry;
    }
    long kind = pick(writer, 0, 7);
    long slack = kind ? pick(writer, writer->flat ? -2 : 0, 2) * 7 : 0;
    WRITE(writer, " %s %.1f\n",
          kind == 0  ? "="
          : kind < 4 ? ">="
                     : "<=",
          (double)(kind < 4 ? tenths - slack : tenths + slack) / 10);
}

/* An LP file, degenerate at the point of ones. That point is feasible unless 4 divides the seed. */
static inline const char *sparse_program(uint64_t seed, long columns, long most_terms,
                                         BoundKinds kinds) {
    static const char *const bounds[] = {"-2.5 <= x%ld <= 7.1", "x%ld >= 0", "x%ld free",
                                         "-inf <= x%ld <= 3",   "x%ld = 1",  "x%ld >= -0.3"};
    Writer writer = {seed, columns, .flat = seed % 4 == 0};
    writer.out = open_memstream(&writer.text, &writer.length);
    WRITE(&writer, "%s\n", seed % 3 ? "Minimize" : "Maximize");
    for (long k = 0; k < columns; k++)
        WRITE(&writer, " %+.1f x%ld\n", (double)pick(&writer, -20, 20) / 10, k);
    WRITE(&writer, "Subject To\n");
    for (long i = pick(&writer, columns, 4 * columns); i > 0; i--)
        write_sparse_row(&writer, most_terms);
    WRITE(&writer, "Bounds\n");
    for (long k = 0; k < columns; k++) {
        WRITE(&writer, bounds[kinds == ANY_BOUNDS ? pick(&writer, 0, 5) : kinds != BOXED], k);
        WRITE(&writer, "\n");
    }
    WRITE(&writer, "End\n");
    return writer_close(&writer);
}

/* The string under a key of a JSON result, or "". */
static inline const char *field(const char *json, const char *key) {
    const char *start = strstr(json, formatted("\"%s\":\"", key));
    start = start ? start + strlen(key) + 4 : "";
    return formatted("%.*s", (int)strcspn(start, "\""), start);
}

static inline bool has_status(const char *json, const char *status) {
    return strcmp(field(json, "status"), status) == 0;
}

/* The value of one result less that of another, rounded only at the end. */
static inline double value_less(const char *json, const char *other) {
    mpq_t values[2];
    mpq_inits(values[0], values[1], NULL);
    assert_int_equal(mpq_set_str(values[0], field(json, "value"), 10), 0);
    assert_int_equal(mpq_set_str(values[1], other ? field(other, "value") : "0", 10), 0);
    mpq_sub(values[0], values[0], values[1]);
    double difference = mpq_get_d(values[0]);
    mpq_clears(values[0], values[1], NULL);
    return difference;
}

#endif
