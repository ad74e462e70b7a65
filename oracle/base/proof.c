#include "oracle/base/proof.h"

Proof *proof_given(Prover *prover, Handle handle) {
    return COPY(&prover->arena, (&(Proof){.sent = true, .handle = handle}), 1);
}

Proof *proof_rule(Prover *prover, polycert_rule rule, size_t count, Proof **parts) {
    return COPY(&prover->arena, (&(Proof){.rule = rule, .count = count, .parts = parts}), 1);
}

Proof *proof_sum(Prover *prover, size_t count, Proof **parts, Int *multipliers) {
    Proof *proof = proof_rule(prover, POLYCERT_SUM, count, parts);
    proof->multipliers = multipliers;
    return proof;
}

/* The part that the model lacks is passed on until it reaches the place that is left. */
void proof_align(Proof *sum, const Proof *model) {
    size_t count = sum->count == model->count ? sum->count : 0;
    size_t missing = 0;
    for (size_t place = 0; place < count && missing < 2; place++) {
        size_t at = 0;
        while (at < count && sum->parts[at] != model->parts[place])
            at++;
        missing += at == count;
        if (at == count)
            continue;
        Int multiplier = sum->multipliers[at];
        sum->parts[at] = sum->parts[place];
        sum->multipliers[at] = sum->multipliers[place];
        sum->parts[place] = model->parts[place];
        sum->multipliers[place] = multiplier;
    }
}

static void count_use(Proof *proof) {
    if (proof->sent || proof->uses > 1 || proof->uses++)
        return;
    for (size_t i = 0; i < proof->count; i++)
        count_use(proof->parts[i]);
}

/* A sum that is used once, with a short multiplier, and is not divided needs no step of its own. */
static bool merges_into_sum(const Proof *part, Int multiplier) {
    return !part->sent && part->uses == 1 && int_is(part->content, 1) && int_bits(multiplier) <= 4;
}

static Handle send_sum(Prover *prover, const Proof *proof) {
    size_t count = 0;
    for (size_t i = 0; i < proof->count; i++)
        count +=
            merges_into_sum(proof->parts[i], proof->multipliers[i]) ? proof->parts[i]->count : 1;
    Handle *facts = TAKE(&prover->arena, Handle, count);
    Int *multipliers = TAKE(&prover->arena, Int, count);
    count = 0;
    for (size_t i = 0; i < proof->count; i++) {
        Proof *part = proof->parts[i];
        bool merges = merges_into_sum(part, proof->multipliers[i]);
        for (size_t k = 0; k < (merges ? part->count : 1); k++, count++) {
            facts[count] = proof_send(prover, merges ? part->parts[k] : part);
            multipliers[count] =
                merges ? int_multiply(&prover->arena, proof->multipliers[i], part->multipliers[k])
                       : proof->multipliers[i];
        }
    }
    return prove_sum(prover, count, facts, multipliers);
}

Handle proof_send(Prover *prover, Proof *proof) {
    if (proof->sent)
        return proof->handle;
    if (proof->rule == POLYCERT_SUM && proof->count == 1 && int_sign(proof->multipliers[0]) > 0)
        return proof_send(prover, proof->parts[0]);
    Arena mark = prover->arena;
    if (proof->rule == POLYCERT_SUM) {
        proof->handle = send_sum(prover, proof);
    } else {
        Handle *facts = TAKE(&prover->arena, Handle, proof->count);
        for (size_t i = 0; i < proof->count; i++)
            facts[i] = proof_send(prover, proof->parts[i]);
        proof->handle = prove_from(prover, proof->rule, proof->count, facts);
    }
    proof->sent = true;
    arena_rewind(&prover->arena, mark);
    return proof->handle;
}

enum { BATCH = 256 };

void proof_offer(Prover *prover, size_t count, Proof *const *proofs, bool forget) {
    for (size_t first = 0; first < count; first += BATCH) {
        Handle facts[BATCH];
        Proof *fresh[BATCH];
        size_t size = count - first < BATCH ? count - first : BATCH;
        size_t made = 0;
        for (size_t i = 0; i < size; i++)
            count_use(proofs[first + i]);
        for (size_t i = 0; i < size; i++) {
            Proof *proof = proofs[first + i];
            if (!proof->sent && proof->count > 1)
                fresh[made++] = proof;
            facts[i] = proof_send(prover, proof);
        }
        prove_from(prover, POLYCERT_ROWS, size, facts);
        if (!forget || !made || first + size == count)
            continue;
        for (size_t i = 0; i < made; i++) {
            facts[i] = fresh[i]->handle;
            fresh[i]->sent = false;
        }
        prove_from(prover, POLYCERT_FORGET, made, facts);
    }
}

void proof_conclude(Prover *prover, polycert_rule rule, Proof *proof) {
    prove_from(prover, rule, 1, (Handle[]){proof_send(prover, proof)});
}
