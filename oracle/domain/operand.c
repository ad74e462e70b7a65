#include "oracle/domain/operand.h"

#include "oracle/polyhedra/open.h"

#define NO_FACT UINT64_MAX

static Handle take_rows(const Operand *operand, size_t first, size_t count) {
    return operand->whole == NO_FACT
               ? 0
               : prove_parts(&operand->domain->prover, operand->whole, first, count);
}

static void load_literal(Operand *operand, const Polyhedron *value) {
    Prover *prover = &operand->domain->prover;
    Formula set = {.kind = ALL_OF, .count = value->rows.count, .parts = value->rows.items};
    RowGroup *groups = NULL;
    size_t count = group_rows(operand->domain, &set, take_rows(operand, 0, set.count), &groups);
    operand->pieces = TAKE(&prover->arena, Piece, count);
    for (size_t i = 0; i < count && !operand->absurd; i++) {
        System *system = &groups[i].system;
        if (system_open(prover, system) && system->count)
            operand->pieces[operand->count++] = (Piece){system};
        operand->absurd = system->absurd;
    }
    operand->count = operand->absurd ? 0 : operand->count;
}

Operand operand_load(Domain *domain, size_t value, Handle whole) {
    Prover *prover = &domain->prover;
    const Polyhedron *polyhedron = &domain->values.items[value];
    Operand operand = {domain, whole};
    if (polyhedron->is_literal) {
        load_literal(&operand, polyhedron);
    } else if (polyhedron->is_empty) {
        operand.absurd = proof_given(prover, take_rows(&operand, 0, 1));
    } else {
        operand.pieces = TAKE(&prover->arena, Piece, polyhedron->blocks.count);
        for (size_t first = 0; operand.count < polyhedron->blocks.count; operand.count++) {
            Block *block = polyhedron->blocks.items[operand.count];
            operand.pieces[operand.count] = (Piece){&block->system, block, first};
            first += block->system.count;
        }
    }
    return operand;
}

Operand operand_view(Domain *domain, size_t value) {
    return operand_load(domain, value, NO_FACT);
}

System operand_piece(const Operand *operand, const Piece *piece) {
    Prover *prover = &operand->domain->prover;
    System system = system_copy(prover, piece->shape);
    if (piece->block) {
        Handle first = take_rows(operand, piece->first, system.count);
        for (size_t i = 0; i < system.count; i++)
            system.rows[i].proof = proof_given(prover, first + i);
    }
    return system;
}

bool operand_select(Operand *operand, Selection *selection) {
    bool found = false;
    FOR_EACH (Piece, piece, operand->pieces, operand->count) {
        if (piece->state == PIECE_UNTOUCHED && selection_meets(selection, piece->shape)) {
            piece->state = PIECE_SELECTED;
            selection_add_system(selection, piece->shape);
            found = true;
        }
    }
    return found;
}

System operand_gather(Operand *operand, System space) {
    Prover *prover = &operand->domain->prover;
    bool minimal = true;
    space.center = vector_unit(&prover->arena, space.width, 0);
    space.absurd = operand->absurd;
    FOR_EACH (Piece, piece, operand->pieces, operand->count) {
        if (piece->state != PIECE_SELECTED)
            continue;
        piece->state = PIECE_USED;
        System own = operand_piece(operand, piece);
        size_t *places = TAKE(&prover->arena, size_t, own.width);
        for (size_t j = 0; j < own.width; j++)
            places[j] = system_column(&space, own.columns[j]);
        FOR_EACH (Row, row, own.rows, own.count) {
            row->values = values_spread(prover, space.width, own.width, places, row->values);
            system_add(prover, &space, *row);
        }
        space.center = vector_overlay(&prover->arena, space.width, space.center, own.width, places,
                                      own.center);
        minimal &= own.minimal;
    }
    space.minimal = minimal;
    return space;
}

static void write_coordinates(Arena *arena, Point point, const System *system, const Int *values) {
    Int scale = int_divide(arena, point.values[0], values[0]);
    for (size_t j = 1; j < system->width; j++)
        point.values[system->columns[j] / 4] = int_multiply(arena, scale, values[j]);
}

Point point_overlay(Prover *prover, Point point, const System *system, const Int *values) {
    Arena *arena = &prover->arena;
    Int scale = int_divide(arena, int_lcm(arena, point.values[0], values[0]), point.values[0]);
    point.values = vector_scaled(arena, point.count, scale, point.values);
    write_coordinates(arena, point, system, values);
    return point;
}

Point operand_point(const Operand *operand, const System *part, const Int *values) {
    Prover *prover = &operand->domain->prover;
    Arena *arena = &prover->arena;
    size_t count = prover->job->ring.variables + 1;
    Point point = {count, vector_unit(arena, count, 0)};
    for (size_t i = 0; i < operand->count; i++)
        point.values[0] = int_lcm(arena, point.values[0], operand->pieces[i].shape->center[0]);
    for (size_t i = 0; i < operand->count; i++)
        write_coordinates(arena, point, operand->pieces[i].shape, operand->pieces[i].shape->center);
    return part ? point_overlay(prover, point, part, values) : point;
}
