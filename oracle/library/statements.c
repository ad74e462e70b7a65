/* The line of the job language that each call stands for. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "oracle/library/library.h"

/* In the pattern, P and Q are the operands and A and B the caller's texts. */
typedef struct {
    const char *pattern;
    const polycert_polyhedron *p, *q;
    const char *a, *b;
} Phrase;

/* Without comments and line breaks, so that the text stays within its statement. */
static void write_fragment(Library *library, const char *text) {
    if (!text)
        context_fail(&library->context, POLYCERT_BAD_INPUT, "a text is NULL");
    char *out = text_room(&library->line, strlen(text));
    for (bool quoted = false; *text; text++) {
        if (*text == '#' && !quoted) {
            text += strcspn(text, "\r\n") - 1;
            continue;
        }
        quoted ^= *text == '"';
        if (quoted && *text == '\\' && (text[1] == '"' || text[1] == '\\'))
            *out++ = *text++;
        *out++ = (char)(*text == '\n' || *text == '\r' ? ' ' : *text);
    }
    library->line.count = (size_t)(out - library->line.items);
}

static void write_operand(Library *library, const polycert_polyhedron *operand) {
    if (operand->library != library)
        context_fail(&library->context, POLYCERT_BAD_INPUT,
                     "the operands belong to different contexts");
    text_add(&library->line, "P");
    text_count(&library->line, operand->number);
}

static void write_phrase(Library *library, const void *arguments) {
    const Phrase *phrase = arguments;
    for (const char *at = phrase->pattern; *at; at++) {
        if (*at == 'P' || *at == 'Q')
            write_operand(library, *at == 'P' ? phrase->p : phrase->q);
        else if (*at == 'A' || *at == 'B')
            write_fragment(library, *at == 'A' ? phrase->a : phrase->b);
        else
            text_bytes(&library->line, at, 1);
    }
}

static polycert_polyhedron *apply(Phrase phrase) {
    return phrase.p && phrase.q ? library_bind(phrase.p->library, write_phrase, &phrase) : NULL;
}

static const polycert_result *ask(Phrase phrase) {
    return phrase.p && phrase.q ? library_ask(phrase.p->library, write_phrase, &phrase) : NULL;
}

polycert_polyhedron *polycert_top(polycert_context *context) {
    return library_bind(context, write_phrase, &(Phrase){"top"});
}

polycert_polyhedron *polycert_bottom(polycert_context *context) {
    return library_bind(context, write_phrase, &(Phrase){"bottom"});
}

polycert_polyhedron *polycert_parse(polycert_context *context, const char *rows) {
    return library_bind(context, write_phrase, &(Phrase){"{ A }", .a = rows});
}

/* The path is made absolute, as a recorded job may lie in any folder. */
static void write_load(Library *library, const void *path) {
    char *whole = TAKE(&library->arena, char, PATH_MAX);
    if (!realpath(path, whole))
        context_fail(&library->context, POLYCERT_BAD_INPUT, "%s: cannot open: %s",
                     path ? (const char *)path : "NULL", strerror(errno));
    if (strpbrk(whole, "\r\n"))
        context_fail(&library->context, POLYCERT_BAD_INPUT, "the path has a line break");
    text_add(&library->line, "load ");
    text_source_name(&library->line, whole);
}

polycert_polyhedron *polycert_load(polycert_context *context, const char *path) {
    return library_bind(context, write_load, path);
}

typedef struct {
    size_t rows, columns;
    const long *integers;
    mpq_srcptr rationals;
    const polycert_relation *relations;
} Entries;

static Fraction entry_at(Arena *arena, const Entries *entries, size_t place) {
    if (entries->integers)
        return (Fraction){int_from_wide(arena, entries->integers[place]), INT(1)};
    return (Fraction){int_from_mpz(arena, mpq_numref(entries->rationals + place)),
                      int_from_mpz(arena, mpq_denref(entries->rationals + place))};
}

static void write_row(Library *library, const Entries *entries, size_t row) {
    static const char *const symbols[] = {" = 0", " >= 0", " > 0"};
    Text *text = &library->line;
    size_t relation = entries->relations ? (size_t)entries->relations[row] : POLYCERT_GE;
    if (relation >= LENGTH(symbols))
        context_fail(&library->context, POLYCERT_BAD_INPUT, "row %zu has no valid relation", row);
    text_fraction(text, entry_at(&library->arena, entries, row * entries->columns));
    for (size_t k = 1; k < entries->columns; k++) {
        Fraction entry = entry_at(&library->arena, entries, row * entries->columns + k);
        if (int_is(entry.numerator, 0))
            continue;
        text_add(text, int_sign(entry.numerator) < 0 ? " - " : " + ");
        entry.numerator = int_abs(&library->arena, entry.numerator);
        text_fraction(text, entry);
        text_add(text, "*");
        text_source_name(text, names_text(&library->job.variables, k));
    }
    text_add(text, symbols[relation]);
}

static void write_entries(Library *library, const void *arguments) {
    const Entries *entries = arguments;
    size_t variables = library->job.ring.variables;
    if (entries->columns - 1 > variables)
        context_fail(&library->context, POLYCERT_BAD_INPUT,
                     "there are %zu columns, for the constant and %zu named variables",
                     entries->columns, variables);
    if (entries->rows && !entries->integers && !entries->rationals)
        context_fail(&library->context, POLYCERT_BAD_INPUT, "the entries are NULL");
    text_add(&library->line, "{ ");
    for (size_t row = 0; row < entries->rows; row++) {
        text_add(&library->line, row ? ", " : "");
        write_row(library, entries, row);
    }
    text_add(&library->line, " }");
}

polycert_polyhedron *polycert_from_integers(polycert_context *context, size_t rows, size_t columns,
                                            const long *entries,
                                            const polycert_relation *relations) {
    return library_bind(context, write_entries,
                        &(Entries){rows, columns, entries, NULL, relations});
}

polycert_polyhedron *polycert_from_rationals(polycert_context *context, size_t rows, size_t columns,
                                             mpq_srcptr entries,
                                             const polycert_relation *relations) {
    return library_bind(context, write_entries,
                        &(Entries){rows, columns, NULL, entries, relations});
}

polycert_polyhedron *polycert_copy(const polycert_polyhedron *p) {
    return apply((Phrase){"P", p, p});
}

polycert_polyhedron *polycert_reduce(const polycert_polyhedron *p) {
    return apply((Phrase){"reduce P", p, p});
}

polycert_polyhedron *polycert_project(const polycert_polyhedron *p, const char *variables) {
    return apply((Phrase){"project P onto A", p, p, variables});
}

polycert_polyhedron *polycert_eliminate(const polycert_polyhedron *p, const char *variables) {
    return apply((Phrase){"eliminate A from P", p, p, variables});
}

polycert_polyhedron *polycert_meet(const polycert_polyhedron *p, const polycert_polyhedron *q) {
    return apply((Phrase){"meet P, Q", p, q});
}

polycert_polyhedron *polycert_hull(const polycert_polyhedron *p, const polycert_polyhedron *q) {
    return apply((Phrase){"hull P, Q", p, q});
}

polycert_polyhedron *polycert_minkowski(const polycert_polyhedron *p,
                                        const polycert_polyhedron *q) {
    return apply((Phrase){"minkowski P, Q", p, q});
}

polycert_polyhedron *polycert_widen(const polycert_polyhedron *p, const polycert_polyhedron *q) {
    return apply((Phrase){"widen P, Q", p, q});
}

polycert_polyhedron *polycert_guard(const polycert_polyhedron *p, const char *condition) {
    return apply((Phrase){"guard P with A", p, p, condition});
}

polycert_polyhedron *polycert_assign(const polycert_polyhedron *p, const char *assignments) {
    return apply((Phrase){"assign P with A", p, p, assignments});
}

const polycert_result *polycert_print(const polycert_polyhedron *p) {
    return ask((Phrase){"print P", p, p});
}

const polycert_result *polycert_is_empty(const polycert_polyhedron *p) {
    return ask((Phrase){"is_empty P", p, p});
}

const polycert_result *polycert_subset(const polycert_polyhedron *p, const polycert_polyhedron *q) {
    return ask((Phrase){"subset P, Q", p, q});
}

const polycert_result *polycert_entails(const polycert_polyhedron *p, const char *condition) {
    return ask((Phrase){"entails P with A", p, p, condition});
}

const polycert_result *polycert_maximize(const polycert_polyhedron *p, const char *objective) {
    return ask((Phrase){"maximize A over P", p, p, objective});
}

const polycert_result *polycert_minimize(const polycert_polyhedron *p, const char *objective) {
    return ask((Phrase){"minimize A over P", p, p, objective});
}

const polycert_result *polycert_parametric(const polycert_polyhedron *p, bool maximize,
                                           const char *objective, const char *parameters) {
    return ask((Phrase){maximize ? "parametric maximize A over P for B"
                                 : "parametric minimize A over P for B",
                        p, p, objective, parameters});
}

bool polycert_holds(const polycert_result *result) {
    return result && result->outcome == POLYCERT_NO_POINT;
}
