/* x is in the closed hull of A and B if x = y + z with y in sA and z in (1 - s)B for some s in
 * [0, 1]. A row of the projection is a combination of those constraints. At y = x, s = 1 it is a
 * combination of the rows of A, and at y = 0, s = 0 one of the rows of B. */
#include "oracle/polyhedra/open.h"
#include "oracle/project/hull.h"
#include "oracle/project/project.h"

/* Columns: the constant, y, s, x. The rows are those of A, s >= 0, those of B, and 1 - s >= 0. In
 * place of a proof each has its own number. */
static System lift(Prover *prover, const System operands[2]) {
    Arena *arena = &prover->arena;
    size_t share = operands[0].width; /* the column of s */
    System lifted = system_new(2 * share, ZEROED(arena, Monomial, 2 * share));
    memcpy(lifted.columns + share + 1, operands[0].columns + 1, (share - 1) * sizeof(Monomial));
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i <= operands[side].count; i++) {
            bool last = i == operands[side].count;
            Row row =
                last ? (Row){vector_unit(arena, share, 0), NONNEGATIVE} : operands[side].rows[i];
            Int *values = ZEROED(arena, Int, lifted.width);
            for (size_t j = 0; j < share; j++) {
                values[j ? j : share] = side ? int_negate(arena, row.values[j]) : row.values[j];
                values[j ? j + share : 0] = side ? row.values[j] : INT(0);
            }
            system_add(prover, &lifted,
                       (Row){values, row.relation == ZERO ? ZERO : NONNEGATIVE,
                             proof_given(prover, lifted.count)});
        }
    }
    lifted.center = TAKE(arena, Int, lifted.width);
    for (size_t j = 0; j < share; j++) {
        lifted.center[j ? j : share] = operands[0].center[j];
        lifted.center[j ? j + share : 0] =
            int_add(arena, operands[0].center[j], operands[1].center[j]);
    }
    return lifted;
}

/* Rewrites a derivation as one sum of starting rows. */
static void flatten(Prover *prover, Proof *proof, size_t leaves) {
    Arena *arena = &prover->arena;
    Int common = INT(1);
    bool deep = false;
    for (size_t i = 0; i < proof->count; i++) {
        if (!proof->parts[i]->sent) {
            flatten(prover, proof->parts[i], leaves);
            common = int_lcm(arena, common, proof->parts[i]->content);
            deep = true;
        }
    }
    if (!deep)
        return;
    Int *totals = ZEROED(arena, Int, leaves + 1);
    Proof **found = TAKE(arena, Proof *, leaves);
    for (size_t i = 0; i < proof->count; i++) {
        Proof *part = proof->parts[i];
        Int scale = int_multiply(arena, proof->multipliers[i],
                                 part->sent ? common : int_divide(arena, common, part->content));
        for (size_t k = 0; k < (part->sent ? 1 : part->count); k++) {
            Proof *leaf = part->sent ? part : part->parts[k];
            Int amount = part->sent ? scale : int_multiply(arena, scale, part->multipliers[k]);
            totals[leaf->handle] = int_add(arena, totals[leaf->handle], amount);
            found[leaf->handle] = leaf;
        }
    }
    totals[leaves] = int_multiply(arena, common, proof->content);
    vector_make_primitive(arena, leaves + 1, totals);
    *proof = (Proof){.parts = found, .multipliers = totals, .content = totals[leaves]};
    for (size_t leaf = 0; leaf < leaves; leaf++) {
        if (totals[leaf].bits) {
            found[proof->count] = found[leaf];
            totals[proof->count++] = totals[leaf];
        }
    }
}

/* The part of a flat sum that belongs to the operand whose rows start at `first`. */
static Row side_of(Prover *prover, const System *operand, size_t first, const Proof *proof) {
    Combination own = combination_new(&prover->arena, proof->count);
    for (size_t i = 0; i < proof->count; i++) {
        size_t row = proof->parts[i]->handle - first;
        if (row < operand->count)
            combination_add(&own, row, proof->multipliers[i]);
        else if (row == operand->count)
            own.constant = proof->multipliers[i];
    }
    return (Row){NULL, combination_relation(operand, own), combination_proof(prover, operand, own)};
}

System hull_by_projection(Prover *prover, const System operands[2], Row **sides) {
    System hull = lift(prover, operands);
    size_t leaves = hull.count;
    system_substitute(prover, &hull);
    system_project(prover, &hull, operands[0].width);
    hull.columns = operands[0].columns;
    for (size_t side = 0; sides && side < 2; side++) {
        sides[side] = TAKE(&prover->arena, Row, hull.count);
        for (size_t i = 0; i < hull.count; i++) {
            flatten(prover, hull.rows[i].proof, leaves);
            sides[side][i] = side_of(prover, &operands[side], side * (operands[0].count + 1),
                                     hull.rows[i].proof);
        }
    }
    return hull;
}
