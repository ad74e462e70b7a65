/* The result of an operator while it is put together, block by block. */
#ifndef ORACLE_DOMAIN_DRAFT_H
#define ORACLE_DOMAIN_DRAFT_H

#include "oracle/domain/operand.h"

/* A block that is kept as it stands in an operand, or else a new one with its proofs. */
typedef struct Entry {
    const Piece *kept;
    size_t operand;
    System system;
    const System *whole; /* that the new block was split from */
    struct Entry *next;
} Entry;

typedef struct {
    Domain *domain;
    Entry *first, *last, *last_kept;
    Proof *absurd;
} Draft;

/* An open system, which is minimised if need be. It may be empty. */
void draft_add(Draft *draft, System system);

/* The untouched pieces of operand number `which`, or its absurdity. */
void draft_add_rest(Draft *draft, const Operand *operand, size_t which);

/* Offers the rows, or sends `empty`. Returns the new value. */
Polyhedron draft_send(Draft *draft);

/* The same, and closes the statement. */
Polyhedron draft_finish(Draft *draft);

#endif
