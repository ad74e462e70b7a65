/* Linearisation gives many rows, and projections and hulls of those give many more, with long
 * numbers. In a loop that would never stop growing. */
#include "oracle/linearize/cell.h"
#include "oracle/linearize/linearize.h"

enum { ROWS_A_VARIABLE = 16, MOST_BITS = 128, ROUNDS = 2 };

/* A row of the operand or of the condition, as it was. */
static bool is_given(Row row) {
    return row.proof->sent && !row.proof->count;
}

static bool is_heavy(const System *system) {
    size_t count = 0;
    for (size_t i = system->equalities; i < system->count; i++) {
        const Row *row = &system->rows[i];
        if (!is_given(*row) && vector_bits(system->width - 1, row->values + 1) > MOST_BITS)
            return true;
        count += !is_given(*row);
    }
    return count > ROWS_A_VARIABLE * (system->width - 1);
}

void system_thin(Prover *prover, System *system) {
    if (system->absurd || !is_heavy(system))
        return;
    Algebra algebra;
    algebra_init(&algebra, prover, prover->one);
    algebra_use_columns(&algebra, system);
    Cell cell = cell_empty(&algebra, UINT64_MAX);
    for (size_t i = 0; i < system->count; i++)
        if (i < system->equalities || is_given(system->rows[i]))
            goal_add(&cell.goal, lemma_of_row(&algebra, system, system->rows[i]));
    cell_bound(&cell, system, NULL);
    for (size_t round = 0; round < ROUNDS; round++)
        cell_project(&cell, system, NULL);
    *system = cell_system(&cell);
}
