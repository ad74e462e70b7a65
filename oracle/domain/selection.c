/* Sets of variables, and the columns that they give. */
#include "oracle/base/partition.h"
#include "oracle/domain/operand.h"

Selection selection_new(Domain *domain) {
    Arena *arena = &domain->prover.arena;
    size_t count = domain->ranked + 1;
    return (Selection){domain, ZEROED(arena, bool, count), 0, TAKE(arena, size_t, count)};
}

void selection_clear(Selection *selection) {
    while (selection->count)
        selection->has[selection->variables[--selection->count]] = false;
}

void selection_add(Selection *selection, size_t variable) {
    if (!selection->has[variable])
        selection->variables[selection->count++] = variable;
    selection->has[variable] = true;
}

void selection_add_system(Selection *selection, const System *system) {
    for (size_t j = 1; j < system->width; j++)
        selection_add(selection, system->columns[j] / 4);
}

void selection_add_formula(Selection *selection, const Formula *formula) {
    const Ring *ring = &selection->domain->prover.job->ring;
    for (size_t i = 0; i < formula->count; i++)
        selection_add_formula(selection, formula->parts[i]);
    for (size_t i = 0; i < formula->poly.count; i++)
        for (Factors factors = monomial_factors(ring, formula->poly.terms[i].monomial);
             factors.degree; factors = monomial_factors(ring, factors.rest))
            selection_add(selection, factors.first / 4);
}

bool selection_meets(const Selection *selection, const System *system) {
    for (size_t j = 1; j < system->width; j++)
        if (selection->has[system->columns[j] / 4])
            return true;
    return false;
}

/* Shell's sort, by rank. */
static void sort_variables(Selection *selection) {
    const size_t *ranks = selection->domain->ranks;
    size_t *items = selection->variables;
    for (size_t gap = selection->count / 3 | 1; gap > 0; gap = gap > 1 ? gap / 3 | 1 : 0) {
        for (size_t i = gap; i < selection->count; i++) {
            for (size_t at = i; at >= gap && ranks[items[at - gap]] > ranks[items[at]]; at -= gap) {
                size_t lower = items[at];
                items[at] = items[at - gap];
                items[at - gap] = lower;
            }
        }
    }
}

System selection_space(Selection *selection, const bool *hidden, bool primes,
                       size_t *hidden_count) {
    System space =
        system_new(1, ZEROED(&selection->domain->prover.arena, Monomial, 2 * selection->count + 1));
    sort_variables(selection);
    for (size_t i = 0; hidden && i < selection->count; i++)
        if (hidden[selection->variables[i]])
            space.columns[space.width++] = VARIABLE(selection->variables[i]);
    if (hidden_count)
        *hidden_count = space.width - 1;
    for (size_t i = 0; i < selection->count; i++) {
        bool is_hidden = hidden && hidden[selection->variables[i]];
        if (!is_hidden || primes)
            space.columns[space.width++] = VARIABLE(selection->variables[i]) + is_hidden;
    }
    return space;
}

/* The last variable of a linear row, or 0. */
static size_t last_variable(const Formula *row) {
    return row->poly.count ? row->poly.terms[row->poly.count - 1].monomial / 4 : 0;
}

size_t group_rows(Domain *domain, const Formula *conjunction, Handle first, RowGroup **groups) {
    Prover *prover = &domain->prover;
    Arena *arena = &prover->arena;
    Selection used = selection_new(domain);
    size_t *parents = partition_new(arena, domain->ranked + 1);
    for (size_t i = 0; i < conjunction->count; i++) {
        const Formula *row = conjunction->parts[i];
        for (size_t k = !int_is(poly_constant(row->poly), 0); k < row->poly.count; k++) {
            size_t variable = row->poly.terms[k].monomial / 4;
            if (!used.has[variable])
                selection_add(&used, variable);
            if (parents[variable] != parents[last_variable(row)])
                partition_unite(parents, variable, last_variable(row));
        }
    }
    sort_variables(&used);
    size_t count = 1; /* group 0 is for constant rows */
    size_t *labels = ZEROED(arena, size_t, domain->ranked + 1);
    size_t *columns = ZEROED(arena, size_t, domain->ranked + 1);
    RowGroup *all = *groups = ZEROED(arena, RowGroup, used.count + 1);
    for (size_t i = 0; i < used.count; i++) {
        size_t *label = &labels[partition_find(parents, used.variables[i])];
        *label = *label ? *label : count++;
        labels[used.variables[i]] = *label;
        columns[used.variables[i]] = ++all[*label].system.width;
    }
    for (size_t i = 0; i < conjunction->count; i++)
        all[labels[last_variable(conjunction->parts[i])]].system.capacity++;
    FOR_EACH (RowGroup, group, all, count) {
        group->system.columns = ZEROED(arena, Monomial, ++group->system.width);
        group->system.rows = TAKE(arena, Row, group->system.capacity);
        group->numbers = TAKE(arena, size_t, group->system.capacity);
    }
    for (size_t i = 0; i < used.count; i++)
        all[labels[used.variables[i]]].system.columns[columns[used.variables[i]]] =
            VARIABLE(used.variables[i]);
    for (size_t i = 0; i < conjunction->count; i++) {
        const Formula *row = conjunction->parts[i];
        RowGroup *group = &all[labels[last_variable(row)]];
        Int *values = ZEROED(arena, Int, group->system.width);
        for (size_t k = 0; k < row->poly.count; k++)
            values[columns[row->poly.terms[k].monomial / 4]] = row->poly.terms[k].coefficient;
        group->numbers[group->system.count] = i;
        system_add(prover, &group->system,
                   (Row){values, row->kind, proof_given(prover, first + i)});
    }
    return count;
}
