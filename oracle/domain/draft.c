#include "oracle/domain/draft.h"

#include "oracle/domain/converse/converse.h"
#include "oracle/polyhedra/components.h"
#include "oracle/polyhedra/minimize.h"

/* Kept blocks come first. */
static void append(Draft *draft, Entry entry) {
    Entry *before = entry.kept ? draft->last_kept : draft->last;
    Entry **link = before ? &before->next : &draft->first;
    entry.next = *link;
    *link = COPY(&draft->domain->prover.arena, &entry, 1);
    draft->last_kept = entry.kept ? *link : draft->last_kept;
    draft->last = entry.next ? draft->last : *link;
}

void draft_add(Draft *draft, System system) {
    Prover *prover = &draft->domain->prover;
    draft->absurd = draft->absurd ? draft->absurd : system.absurd;
    if (draft->absurd)
        return;
    system_minimize(prover, &system);
    const System *whole = COPY(&prover->arena, &system, 1);
    Component *components = NULL;
    size_t count = system_split(prover, whole, 0, &components);
    for (size_t i = 0; i < count; i++)
        append(draft, (Entry){.system = components[i].system, .whole = whole});
}

void draft_add_rest(Draft *draft, const Operand *operand, size_t which) {
    draft->absurd = draft->absurd ? draft->absurd : operand->absurd;
    FOR_EACH (const Piece, piece, operand->pieces, operand->count) {
        if (piece->state == PIECE_UNTOUCHED && piece->block)
            append(draft, (Entry){.kept = piece, .operand = which});
        else if (piece->state == PIECE_UNTOUCHED)
            draft_add(draft, operand_piece(operand, piece));
    }
}

/* Sends the run of kept blocks that starts here as one step. Returns the entry after it. */
static const Entry *send_kept(Prover *prover, const Entry *start) {
    const Entry *entry = start;
    size_t count = 0;
    for (; entry && entry->kept && entry->operand == start->operand &&
           entry->kept->first == start->kept->first + count;
         entry = entry->next)
        count += entry->kept->shape->count;
    prove_keep(prover, start->operand, start->kept->first, count);
    return entry;
}

static const Entry *send_new(Prover *prover, const Entry *start) {
    const Entry *end = start;
    size_t count = 0;
    for (; end && !end->kept; end = end->next)
        count += end->system.count;
    Proof **proofs = TAKE(&prover->arena, Proof *, count);
    count = 0;
    for (const Entry *entry = start; entry != end; entry = entry->next)
        for (size_t i = 0; i < entry->system.count; i++)
            proofs[count++] = entry->system.rows[i].proof;
    proof_offer(prover, count, proofs, false);
    return end;
}

Polyhedron draft_send(Draft *draft) {
    Prover *prover = &draft->domain->prover;
    Polyhedron value = {.is_empty = draft->absurd != NULL};
    if (value.is_empty) {
        proof_conclude(prover, POLYCERT_EMPTY, draft->absurd);
        return value;
    }
    for (const Entry *entry = draft->first; entry;)
        entry = entry->kept ? send_kept(prover, entry) : send_new(prover, entry);
    for (const Entry *entry = draft->first; entry; entry = entry->next) {
        if (entry->kept)
            entry->kept->block->references++;
        ARRAY_PUSH(prover->context, value.blocks,
                   entry->kept ? entry->kept->block : block_new(prover, &entry->system));
    }
    return value;
}

/* For tests: drops one row, or loosens it by adding 1 > 0. */
static void sabotage(Draft *draft) {
    Prover *prover = &draft->domain->prover;
    System *system = draft->last && !draft->last->kept ? &draft->last->system : NULL;
    if (!system || system->count == system->equalities)
        return;
    system->generators = NULL;
    Row *row = &system->rows[system->equalities +
                             prover->settings.sabotage / 2 % (system->count - system->equalities)];
    if (prover->settings.sabotage % 2 && system->count > 1) {
        memmove(row, row + 1, (size_t)(system->rows + --system->count - row) * sizeof *row);
        return;
    }
    Row one = {vector_unit(&prover->arena, system->width, 0), POSITIVE,
               proof_given(prover, prover->one)};
    *row = row_mix(prover, system->width, INT(1), *row, INT(1), one);
}

Polyhedron draft_finish(Draft *draft) {
    Prover *prover = &draft->domain->prover;
    if (prover->settings.sabotage)
        sabotage(draft);
    Polyhedron value = draft_send(draft);
    if (value.is_empty)
        return value;
    if (prover->settings.demands.exact)
        prove_converse(draft->domain);
    prove_bare(prover, POLYCERT_DONE);
    return value;
}
