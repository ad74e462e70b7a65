#include "oracle/polyhedra/components.h"

#include "oracle/base/partition.h"

/* By column: its component from 1, or 0 if no row uses it. Returns the number of components. */
static size_t label_columns(Prover *prover, const System *system, size_t first, size_t *labels) {
    size_t width = system->width;
    size_t *parents = partition_new(&prover->arena, width);
    size_t joins = 0;
    for (size_t i = first; i < system->count && (i == first || joins + 2 < width); i++) {
        const Int *values = system->rows[i].values;
        size_t lead = vector_leading(width, values, 1);
        for (size_t j = lead; j < width; j = vector_leading(width, values, j + 1)) {
            joins += partition_find(parents, j) != partition_find(parents, lead);
            partition_unite(parents, j, lead);
            labels[j] = 1;
        }
    }
    size_t count = 0;
    for (size_t j = 1; j < width; j++)
        if (labels[j])
            labels[j] = parents[j] == j ? ++count : labels[partition_find(parents, j)];
    return count;
}

size_t system_split(Prover *prover, const System *system, size_t first, Component **components) {
    Arena *arena = &prover->arena;
    size_t *labels = ZEROED(arena, size_t, system->width);
    size_t count = label_columns(prover, system, first, labels);
    Component *all = *components = ZEROED(arena, Component, count);
    for (size_t j = 1; j < system->width; j++)
        if (labels[j])
            all[labels[j] - 1].system.width++;
    FOR_EACH (Component, own, all, count) {
        own->places = ZEROED(arena, size_t, own->system.width + 1);
        own->system = system_new(1, ZEROED(arena, Monomial, own->system.width + 1));
        own->system.one = system->one;
        own->system.witnessed = system->witnessed;
    }
    for (size_t j = 1; j < system->width; j++) {
        if (labels[j]) {
            Component *own = &all[labels[j] - 1];
            own->places[own->system.width] = j;
            own->system.columns[own->system.width++] = system->columns[j];
        }
    }
    for (size_t i = first; i < system->count; i++) {
        Row row = system->rows[i];
        Component *own = &all[labels[vector_leading(system->width, row.values, 1)] - 1];
        if (own->system.width < system->width)
            row.values = values_select(prover, own->system.width, own->places, row.values);
        if (own->system.width < system->width && system->witnessed && row.witness)
            row.witness = values_select(prover, own->system.width, own->places, row.witness);
        own->system.equalities += row.relation == ZERO;
        system_add(prover, &own->system, row);
    }
    FOR_EACH (Component, own, all, count) {
        own->system.minimal = system->minimal;
        own->system.generators = system->generators;
        own->system.center = values_select(prover, own->system.width, own->places, system->center);
        if (own->system.width < system->width)
            vector_make_primitive(arena, own->system.width, own->system.center);
    }
    return count;
}

void system_absorb(Prover *prover, System *system, const Component *component) {
    size_t width = component->system.width;
    for (size_t i = 0; i < component->system.count; i++) {
        Row row = component->system.rows[i];
        if (width < system->width)
            row.values = values_spread(prover, system->width, width, component->places, row.values);
        if (width < system->width && row.witness)
            row.witness = vector_overlay(&prover->arena, system->width, system->center, width,
                                         component->places, row.witness);
        system_add(prover, system, row);
    }
}
