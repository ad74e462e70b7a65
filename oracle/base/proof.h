/* Derivations that wait. Only those behind a row that survives ever reach the factory. */
#ifndef ORACLE_BASE_PROOF_H
#define ORACLE_BASE_PROOF_H

#include "oracle/base/prover.h"

typedef struct Proof {
    polycert_rule rule; /* sum, or a rule that takes facts alone */
    bool sent;          /* then it has its handle */
    uint8_t uses;       /* in what is being offered: 0, 1, or 2 for more */
    Handle handle;
    size_t count;
    struct Proof **parts;
    Int *multipliers;
    Int content; /* that the kernel will divide the sum by, where its maker knew it; else 0 */
} Proof;

/* These live in the prover's arena, and borrow their arrays. */
Proof *proof_given(Prover *prover, Handle handle);
Proof *proof_sum(Prover *prover, size_t count, Proof **parts, Int *multipliers);
Proof *proof_rule(Prover *prover, polycert_rule rule, size_t count, Proof **parts);

/* Where two sums share all parts but one, gives those of the first the places that they have in the
 * second. A certificate can then write one relative to the other. */
void proof_align(Proof *sum, const Proof *model);

/* Sends whatever part of the derivation has not been sent. */
Handle proof_send(Prover *prover, Proof *proof);

/* Sends the derivations as `rows`. With `forget`, the facts made for that are then freed. */
void proof_offer(Prover *prover, size_t count, Proof *const *proofs, bool forget);

/* Sends the derivation and then `empty` or `bound`. */
void proof_conclude(Prover *prover, polycert_rule rule, Proof *proof);

#endif
