#include "oracle/linearize/cell.h"

#include "oracle/polyhedra/minimize.h"
#include "oracle/polyhedra/open.h"

static bool lies_within(const Algebra *algebra, const System *system, Row row) {
    for (size_t j = 1; j < system->width; j++)
        if (!int_is(row.values[j], 0) && !algebra->numbers[system->columns[j]])
            return false;
    return true;
}

Cell cell_empty(Algebra *algebra, uint64_t until) {
    return (Cell){goal_new(algebra), ZEROED(algebra->arena, bool, 2 * algebra->width), until};
}

Cell cell_new(Algebra *algebra, const System *system, Lemmas polynomials, uint64_t budget) {
    Cell cell = cell_empty(algebra, UINT64_MAX);
    cell_bound(&cell, system, NULL);
    for (size_t i = 0; i < system->count; i++)
        if (lies_within(algebra, system, system->rows[i]))
            goal_add(&cell.goal, lemma_of_row(algebra, system, system->rows[i]));
    for (size_t i = 0; i < polynomials.count; i++)
        goal_add(&cell.goal, polynomials.items[i]);
    memset(cell.reached, 0, 2 * algebra->width * sizeof *cell.reached);
    cell.until = algebra->work + budget;
    return cell;
}

System cell_system(const Cell *cell) {
    Algebra *algebra = cell->goal.algebra;
    Prover *prover = algebra->prover;
    System system = system_new(algebra->width, algebra->variables);
    Lemmas facts = goal_lemmas(&cell->goal);
    for (Lemma **fact = facts.items; facts.count-- > 0; fact++)
        if (poly_degree(algebra->ring, (*fact)->poly) <= 1)
            system_add(prover, &system,
                       (Row){system_densify(prover, &system, (*fact)->poly), (*fact)->relation,
                             lemma_proof(algebra, *fact)});
    if (cell->goal.absurd)
        system.absurd = lemma_proof(algebra, cell->goal.absurd);
    if (system_open(prover, &system))
        system_minimize(prover, &system);
    return system;
}

bool cell_generators(const Cell *cell, Cone *cone) {
    Algebra *algebra = cell->goal.algebra;
    System system = cell_system(cell);
    if (system.absurd)
        return false;
    cone_init(cone, algebra->prover, system.width);
    for (size_t i = 0; i < system.equalities; i++)
        cone_cut(cone, system.rows[i].values, true);
    cone_cut(cone, vector_unit(algebra->arena, system.width, 0), false);
    for (size_t i = system.equalities; i < system.count; i++)
        if (cone->rays.count < MOST_GENERATORS)
            cone_cut(cone, system.rows[i].values, false);
    algebra->work += cone->rays.count * system.count * system.width;
    return true;
}

/* The entries of a basis's inverse are about as long as all its rows together. */
static uint64_t pivot_cost(size_t columns, size_t rows, size_t bits) {
    size_t size = 1 + columns * bits / 256;
    return 64 + columns * columns * size * (1 + size / 16) + 4 * rows;
}

void cell_pay(const Cell *cell, const System *system, size_t pivots) {
    size_t bits = 0;
    for (size_t i = 0; i < system->count; i++)
        bits += vector_bits(system->width, system->rows[i].values);
    cell->goal.algebra->work +=
        (1 + pivots) * pivot_cost(system->width, system->count, bits / (system->count + 1));
}

bool cell_can_pay(const Cell *cell, size_t columns, size_t rows) {
    return cell_goes_on(cell) &&
           8 * columns * pivot_cost(columns, rows, 0) < cell->until - cell->goal.algebra->work;
}
