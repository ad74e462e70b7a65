#include "oracle/lp/bounds/pairs.h"

static const double LEAST_GAP = 1e-9;

PairSystem pairs_new(Arena *arena, size_t size) {
    return (PairSystem){size, 0, TAKE(arena, Link, size), TAKE(arena, size_t, size + 1),
                        TAKE(arena, size_t, size + 1)};
}

/* (value - factor x) / divisor. */
static Range solved_for(Range value, double factor, Range x, double divisor) {
    Range rest = range_add(value, range_times(x, -factor));
    return range_divide(divisor < 0 ? (Range){-rest.high, -rest.low} : rest,
                        (Range){fabs(divisor), fabs(divisor)});
}

static Link link_new(const Pair *row, size_t slot, size_t column) {
    int own = row->columns[1] == column;
    return (Link){slot, column, row->columns[!own], row->entries[own], row->entries[!own]};
}

/* Links the cycle through a slot, from one of its columns. Returns the product around it. */
static Range trace_cycle(PairSystem *system, const Pair *rows, const size_t *basis, size_t first,
                         size_t slot, int side) {
    Range product = {1, 1};
    size_t start = rows[basis[slot]].columns[side];
    size_t end = first;
    for (size_t column = start; end == first || column != start; slot ^= system->slots[column]) {
        Link link = system->links[end++] = link_new(&rows[basis[slot]], slot, column);
        system->degrees[column] = 0;
        product = solved_for((Range){0, 0}, link.others, product, link.own);
        column = link.other;
    }
    system->links[first].end = end;
    return product;
}

static void peel_trees(PairSystem *system, const Pair *rows, const size_t *basis) {
    system->trees = 0;
    for (size_t leaf = 0; leaf < system->size; leaf++) {
        for (size_t column = leaf; column < system->size && system->degrees[column] == 1;) {
            size_t slot = system->slots[column];
            Link link = system->links[system->trees++] = link_new(&rows[basis[slot]], slot, column);
            system->degrees[column] = 0;
            column = link.other;
            system->degrees[column]--;
            system->slots[column] ^= slot;
        }
    }
}

/* A cycle is taken in the direction in which errors shrink. */
PairsState pairs_arrange(PairSystem *system, const Pair *rows, const size_t *basis) {
    size_t size = system->size;
    memset(system->degrees, 0, (size + 1) * sizeof(size_t));
    memset(system->slots, 0, (size + 1) * sizeof(size_t));
    for (size_t at = 0; at < 2 * size; at++) {
        system->degrees[rows[basis[at / 2]].columns[at % 2]]++;
        system->slots[rows[basis[at / 2]].columns[at % 2]] ^= at / 2;
    }
    peel_trees(system, rows, basis);
    size_t count = system->trees;
    for (size_t column = 0; column < size; column++)
        count += system->degrees[column] == 2;
    if (count < size)
        return PAIRS_SINGULAR;
    for (size_t slot = 0, first = system->trees; first < size; slot++) {
        const size_t *columns = rows[basis[slot]].columns;
        if (!system->degrees[columns[0]] || !system->degrees[columns[1]])
            continue;
        Range product = trace_cycle(system, rows, basis, first, slot, 0);
        if (fabs(product.low) > 1)
            product = trace_cycle(system, rows, basis, first, slot, 1);
        system->links[first].gap = range_add((Range){1, 1}, range_times(product, -1));
        system->trouble = first;
        if (!(system->links[first].gap.low > LEAST_GAP))
            return PAIRS_ILL_CONDITIONED;
        first = system->links[first].end;
    }
    return PAIRS_SOUND;
}

static void substitute(const Link *first, const Link *end, const Range *values, Range *x) {
    for (const Link *link = end; link-- > first;)
        x[link->column] = solved_for(values[link->slot], link->others, x[link->other], link->own);
}

/* Going round a cycle from the value 0 gives its true value times the gap. */
void pairs_solve(const PairSystem *system, const Range *values, Range *x) {
    const Link *links = system->links;
    x[system->size] = (Range){0, 0};
    for (const Link *first = links + system->trees; first < links + system->size;
         first = links + first->end) {
        x[first->column] = (Range){0, 0};
        substitute(first, links + first->end, values, x);
        x[first->column] = range_divide(x[first->column], first->gap);
        substitute(first + 1, links + first->end, values, x);
    }
    substitute(links, links + system->trees, values, x);
}

static void pass_on(const Link *first, const Link *end, Range *target, Range *y) {
    for (const Link *link = first; link < end; link++) {
        y[link->slot] = solved_for(target[link->column], 0, (Range){0, 0}, link->own);
        target[link->other] =
            range_add(target[link->other], range_times(y[link->slot], -link->others));
    }
}

void pairs_solve_transposed(const PairSystem *system, Range *target, Range *y) {
    const Link *links = system->links;
    pass_on(links, links + system->trees, target, y);
    for (const Link *first = links + system->trees; first < links + system->size;
         first = links + first->end) {
        Range carried = {0, 0};
        for (const Link *link = first; link < links + first->end; link++)
            carried =
                range_times(solved_for(target[link->column], 1, carried, link->own), link->others);
        target[first->column] =
            range_add(target[first->column], range_times(range_divide(carried, first->gap), -1));
        pass_on(first, links + first->end, target, y);
    }
}
