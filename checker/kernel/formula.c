#include "checker/kernel/formula.h"

Formula *atom_new(Ring *ring, Arena *scratch, FormulaKind relation, Poly poly) {
    Int content = poly_content(scratch, poly);
    size_t bytes = sizeof(Formula) + poly.count * sizeof(Term);
    for (size_t i = 0; i < poly.count; i++)
        bytes += int_extra_bytes(poly.terms[i].coefficient);
    Formula *atom = memory_resize(ring->context, NULL, bytes, 1);
    Term *terms = (Term *)(atom + 1);
    char *room = (char *)(terms + poly.count);
    for (size_t i = 0; i < poly.count; i++) {
        Int value = poly.terms[i].coefficient;
        value = int_is(content, 1) ? value : int_divide(scratch, value, content);
        terms[i] = (Term){poly.terms[i].monomial, int_place(&room, value)};
    }
    *atom = (Formula){.kind = relation,
                      .degree = (uint32_t)poly_degree(ring, poly),
                      .references = 1,
                      .poly = {poly.count, terms}};
    return atom;
}

void atoms_release(Context *context, FormulaList *atoms) {
    while (atoms->count)
        atom_release(context, atoms->items[--atoms->count]);
}

Formula *junction_new(Arena *arena, FormulaKind kind, size_t count, Formula **parts) {
    Formula *node = TAKE(arena, Formula, 1);
    *node = (Formula){.kind = kind, .count = count, .parts = parts};
    for (size_t i = 0; i < count; i++) {
        node->degree = parts[i]->degree > node->degree ? parts[i]->degree : node->degree;
        node->depth = parts[i]->depth >= node->depth ? parts[i]->depth + 1 : node->depth;
    }
    WITHIN_LIMIT(arena->context, nesting, node->depth);
    return node;
}

bool formula_is_absurd(const Formula *formula) {
    return formula_is_atom(formula) && poly_is_constant(formula->poly) &&
           !relation_holds(formula->kind, int_sign(poly_constant(formula->poly)));
}

static bool evaluate(Ring *ring, Arena *scratch, Formula *formula, Point point, bool closed) {
    if (formula_is_atom(formula)) {
        Arena mark = *scratch;
        int sign = int_sign(poly_at(ring, scratch, formula->poly, formula->degree, point));
        if (scratch->free != mark.free)
            arena_rewind(scratch, mark);
        return relation_holds(formula->kind, sign) || (closed && sign == 0);
    }
    if (!formula->evaluated) {
        bool deciding = formula->kind == ANY_OF;
        size_t i = 0;
        while (i < formula->count &&
               evaluate(ring, scratch, formula->parts[i], point, closed) != deciding)
            i++;
        formula->truth = (i < formula->count) == deciding;
        formula->evaluated = true;
    }
    return formula->truth;
}

static void forget_truths(Formula *formula) {
    if (!formula->evaluated)
        return;
    formula->evaluated = false;
    for (size_t i = 0; formula->depth > 1 && i < formula->count; i++)
        forget_truths(formula->parts[i]);
}

bool formula_holds(Ring *ring, Arena *scratch, Formula *formula, Point point, bool closed) {
    bool holds = evaluate(ring, scratch, formula, point, closed);
    forget_truths(formula);
    return holds;
}
