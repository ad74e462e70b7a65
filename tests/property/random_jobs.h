/* Seeded linear jobs. Small coefficients make them degenerate, flat, empty and unbounded. */
#ifndef TESTS_PROPERTY_RANDOM_JOBS_H
#define TESTS_PROPERTY_RANDOM_JOBS_H

#include "tests/support/harness.h"

#include <stdlib.h>

typedef struct {
    uint64_t seed;
    long variables, rows, size; /* size bounds the coefficients */
    long density;               /* in percent */
    bool strict, flat, huge;
    FILE *out;
    char *text;
    size_t length;
} Writer;

#define WRITE(writer, ...) ((void)fprintf((writer)->out, __VA_ARGS__))

static inline long pick(Writer *writer, long low, long high) {
    return random_between(&writer->seed, low, high);
}

/* How many seeds a property tries. POLYCERT_SEEDS multiplies it, for longer runs. */
static inline uint64_t seed_count(uint64_t usual) {
    const char *factor = getenv("POLYCERT_SEEDS");
    return usual * (factor ? strtoull(factor, NULL, 10) : 1);
}

static inline void writer_open(Writer *writer, uint64_t seed, long most_variables) {
    static const long sizes[] = {1, 1, 2, 5, 50};
    *writer = (Writer){seed};
    writer->variables = pick(writer, 1, most_variables);
    writer->rows = pick(writer, writer->variables, 3 * writer->variables + 2);
    writer->size = sizes[pick(writer, 0, 4)];
    writer->density = pick(writer, 25, 120);
    writer->strict = pick(writer, 0, 2) == 0;
    writer->flat = pick(writer, 0, 2) == 0;
    writer->huge = pick(writer, 0, 9) == 0 && writer->variables <= 4;
    writer->out = open_memstream(&writer->text, &writer->length);
    WRITE(writer, "variables x1");
    for (long k = 2; k <= writer->variables; k++)
        WRITE(writer, ", x%ld", k);
    WRITE(writer, "\n");
}

static inline const char *writer_close(Writer *writer) {
    assert_int_equal(fclose(writer->out), 0);
    const char *job = formatted("%s", writer->text);
    free(writer->text);
    return job;
}

/* Huge jobs differ from small ones far below the precision of doubles. */
static inline void write_term(Writer *writer) {
    WRITE(writer, "0");
    for (long k = 1; k <= writer->variables; k++) {
        if (pick(writer, 1, 100) <= writer->density)
            WRITE(writer, " + %ld*x%ld", pick(writer, -writer->size, writer->size), k);
        if (writer->huge && pick(writer, 0, 3) == 0)
            WRITE(writer, " + 1e-%ld*x%ld", pick(writer, 5, 30), k);
    }
}

static inline void write_row(Writer *writer) {
    write_term(writer);
    bool equality = writer->flat && pick(writer, 0, 11) == 0;
    long bound =
        pick(writer, pick(writer, 0, 19) ? !writer->flat : -1, 3) * pick(writer, 1, writer->size);
    WRITE(writer, " %s %ld",
          equality                                    ? "="
          : writer->strict && pick(writer, 0, 2) == 0 ? "<"
                                                      : "<=",
          equality ? 0 : bound);
}

static inline void write_literal(Writer *writer, const char *name) {
    WRITE(writer, "%s := {\n", name);
    for (long i = 0; i < writer->rows; i++) {
        write_row(writer);
        WRITE(writer, ",\n");
    }
    WRITE(writer, "}\n");
    if (pick(writer, 0, 1))
        WRITE(writer, "%s := assign %s with x1 := x1 + %ld\n", name, name, pick(writer, -3, 3));
}

static inline void write_some_variables(Writer *writer) {
    long first = pick(writer, 1, writer->variables);
    WRITE(writer, "x%ld", first);
    for (long k = 1; k <= writer->variables; k++)
        if (k != first && pick(writer, 0, 4) < 2)
            WRITE(writer, ", x%ld", k);
}

static inline void write_condition(Writer *writer, long depth) {
    if (depth == 0) {
        write_row(writer);
        return;
    }
    WRITE(writer, "%s(", writer->strict && pick(writer, 0, 3) == 0 ? "not " : "");
    write_condition(writer, depth - 1);
    WRITE(writer, pick(writer, 0, 1) ? " and " : " or ");
    write_condition(writer, pick(writer, 0, depth - 1));
    WRITE(writer, ")");
}

static inline char pick_name(Writer *writer) {
    return (char)('A' + pick(writer, 0, 2));
}

/* One operator and one query on A, B and C. With `exact`, only operators that have an exact result.
 */
static inline void write_step(Writer *writer, bool exact) {
    static const char *const binary[] = {"hull", "hull", "meet", "minkowski", "widen"};
    char target = pick_name(writer);
    long kind = pick(writer, 0, 10);
    WRITE(writer, "%c := ", target);
    if (kind < 5) {
        bool may_widen = !exact && !writer->strict;
        WRITE(writer, "%s %c, ", binary[kind < 4 || may_widen ? kind : 0], pick_name(writer));
        WRITE(writer, "%c", pick_name(writer));
    } else if (kind < 7) {
        WRITE(writer, "guard %c with ", pick_name(writer));
        write_condition(writer, exact || writer->strict ? 0 : pick(writer, 0, 2));
    } else if (kind < 10) {
        long first = pick(writer, 1, writer->variables);
        WRITE(writer, "assign %c with x%ld := 1 + ", pick_name(writer), first);
        write_term(writer);
        if (first > 1 && pick(writer, 0, 2) == 0)
            WRITE(writer, ", x1 := x%ld/2", first);
    } else {
        WRITE(writer, "eliminate x%ld from %c", pick(writer, 1, writer->variables),
              pick_name(writer));
    }
    WRITE(writer, "\nprint %c\nsubset %c, %c\nrange ", target, target, pick_name(writer));
    write_term(writer);
    WRITE(writer, " over %c\n", target);
    if (writer->strict) {
        WRITE(writer, "entails %c with ", target);
        write_condition(writer, pick(writer, 0, 2));
        WRITE(writer, "\n");
    }
}

static inline const char *random_projection(uint64_t seed) {
    Writer writer;
    writer_open(&writer, seed, 7);
    write_literal(&writer, "P");
    WRITE(&writer, "R := reduce P\nprint R\nQ := project P onto ");
    write_some_variables(&writer);
    WRITE(&writer, "\nprint Q\n");
    return writer_close(&writer);
}

static inline const char *random_hull(uint64_t seed) {
    Writer writer;
    writer_open(&writer, seed, 4);
    write_literal(&writer, "A");
    write_literal(&writer, "B");
    WRITE(&writer, "H := hull A, B\nprint H\n");
    return writer_close(&writer);
}

static inline const char *random_trace(uint64_t seed, bool exact) {
    Writer writer;
    writer_open(&writer, seed, 4);
    writer.rows = writer.rows / 2 + 1;
    writer.huge = false;
    write_literal(&writer, "A");
    write_literal(&writer, "B");
    write_literal(&writer, "C");
    for (int i = 0; i < 6; i++)
        write_step(&writer, exact);
    return writer_close(&writer);
}

#endif
