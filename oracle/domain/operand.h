/* A polyhedron as one statement sees it: independent pieces, which get their proofs, and cost
 * anything, only when the statement touches them. */
#ifndef ORACLE_DOMAIN_OPERAND_H
#define ORACLE_DOMAIN_OPERAND_H

#include "oracle/domain/domain.h"

typedef enum { PIECE_UNTOUCHED, PIECE_SELECTED, PIECE_USED } PieceState;

typedef struct {
    const System *shape; /* open; without proofs if it is a block's */
    Block *block;        /* NULL for a piece of a literal */
    size_t first;        /* of a block's rows in the operand */
    PieceState state;
} Piece;

typedef struct {
    Domain *domain;
    Handle whole; /* the conjunction of its rows */
    size_t count;
    Piece *pieces;
    Proof *absurd; /* not NULL if it is empty; then it has no pieces */
} Operand;

Operand operand_load(Domain *domain, size_t value, Handle whole);

/* The same without any step, and so with proofs that must not be sent. */
Operand operand_view(Domain *domain, size_t value);

/* A piece with proofs, and with rows of its own. */
System operand_piece(const Operand *operand, const Piece *piece);

/* Rows as they were written, in groups that share no variable. Constant rows form a group without
 * variables. The proofs count from `first`. */
typedef struct {
    System system;
    size_t *numbers; /* of its rows in the conjunction */
} RowGroup;

size_t group_rows(Domain *domain, const Formula *conjunction, Handle first, RowGroup **groups);

/* A set of variables. */
typedef struct {
    Domain *domain;
    bool *has; /* by variable */
    size_t count;
    size_t *variables;
} Selection;

Selection selection_new(Domain *domain);
void selection_clear(Selection *selection);
void selection_add(Selection *selection, size_t variable);
void selection_add_system(Selection *selection, const System *system);
void selection_add_formula(Selection *selection, const Formula *formula);
bool selection_meets(const Selection *selection, const System *system);

/* Selects the untouched pieces that meet the selection, and adds their variables to it. Returns
 * whether there were any. */
bool operand_select(Operand *operand, Selection *selection);

/* A system without rows on the selection. The variables in `hidden`, which may be NULL, come first,
 * and with `primes` they come again in their usual places, primed. */
System selection_space(Selection *selection, const bool *hidden, bool primes, size_t *hidden_count);

/* `space` with the rows and the centre of the selected pieces, which become used. It is not yet
 * open; `minimal` says whether it will be minimal once it is. */
System operand_gather(Operand *operand, System space);

/* The centres of the pieces, except on the columns of `part`, where it is `values`. */
Point operand_point(const Operand *operand, const System *part, const Int *values);

/* Sets the coordinates that the system's columns have in a point of the job. */
Point point_overlay(Prover *prover, Point point, const System *system, const Int *values);

#endif
