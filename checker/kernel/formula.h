/* What a fact can say: an atom p = 0, p >= 0 or p > 0, or a conjunction or disjunction. */
#ifndef CHECKER_KERNEL_FORMULA_H
#define CHECKER_KERNEL_FORMULA_H

#include "checker/kernel/polynomial.h"

/* A sum of atoms has the greatest of their relations. */
typedef enum { ZERO, NONNEGATIVE, POSITIVE, ALL_OF, ANY_OF } FormulaKind;

/* Atoms are shared by counting references. Other nodes live in an arena and own nothing. */
typedef struct Formula {
    FormulaKind kind;
    uint32_t degree, depth;
    bool evaluated, truth;    /* during formula_holds, so that a shared node is visited once */
    Poly poly;                /* of an atom; its coefficients are coprime */
    size_t references, count; /* to an atom; of parts */
    struct Formula **parts;
    struct Formula *negation; /* readers keep it here once they have built it */
    const char *label;        /* the user's name for a row, or NULL */
} Formula;

typedef ARRAY(Formula *) FormulaList;

/* Divides out the content of the polynomial. The caller holds the one reference. */
Formula *atom_new(Ring *ring, Arena *scratch, FormulaKind relation, Poly poly);
void atoms_release(Context *context, FormulaList *atoms); /* and empties the list */

static inline Formula *atom_retain(Formula *atom) {
    atom->references++;
    return atom;
}

static inline void atom_release(Context *context, Formula *atom) {
    if (--atom->references == 0)
        memory_free(context, atom);
}

/* Borrows `parts`. */
Formula *junction_new(Arena *arena, FormulaKind kind, size_t count, Formula **parts);

static inline bool formula_is_atom(const Formula *formula) {
    return formula->kind <= POSITIVE;
}

static inline bool relation_holds(FormulaKind relation, int sign) {
    return relation == ZERO ? sign == 0 : relation == POSITIVE ? sign > 0 : sign >= 0;
}

/* An atom without variables that is false. */
bool formula_is_absurd(const Formula *formula);

/* The evaluation rule. With `closed`, every > is read as >=. */
bool formula_holds(Ring *ring, Arena *scratch, Formula *formula, Point point, bool closed);

#endif
