/* A search that simplifies a goal by exact steps while it can, and otherwise splits its box. No one
 * order of steps suits every goal, so several strategies take turns, with growing budgets. */
#include "oracle/nonlinear/conjunction.h"

#include "oracle/nonlinear/eliminate.h"
#include "oracle/nonlinear/factor.h"
#include "oracle/nonlinear/relaxation.h"
#include "oracle/nonlinear/sample.h"

typedef struct {
    bool factors, eliminates, quadratic; /* the exact steps that it takes */
    bool combines, relaxes;              /* what it tries before it splits a box */
    bool dives;                          /* it fixes variables, which can only find models */
} Strategy;

static const Strategy strategies[] = {
    {.factors = true, .eliminates = true, .combines = true},
    {.factors = true, .combines = true},
    {.factors = true, .eliminates = true, .quadratic = true, .combines = true},
    {.relaxes = true},
    {.factors = true, .eliminates = true, .dives = true},
};

typedef struct {
    Algebra *algebra;
    Lemmas facts;
    Strategy strategy;
    size_t deepest; /* how far a box may be split */
    bool solvable;  /* there is a real model */
    Answer answer;
} Search;

/* Where in the search a goal stands. A split in several variables counts for much more than one
 * that only homes in on the roots of one. */
typedef struct {
    size_t calls, depth;
} Place;

enum { MOST_CALLS = 1000, WIDE_SPLIT = 16, MOST_GROWTH = 12 };

static Answer solve(Search *search, Goal goal, Place place);

static Answer solve_case(Search *search, const Goal *goal, Lemma *hypothesis, Place place) {
    Goal own = goal_copy(goal);
    if (hypothesis->relation != NONNEGATIVE)
        own.signs = COPY(search->algebra->arena, (&(Sign){hypothesis, goal->signs}), 1);
    goal_add(&own, hypothesis);
    Arena mark = *search->algebra->arena;
    Answer answer = solve(search, own, place);
    if (!answer.model && !answer.refutation)
        arena_rewind(search->algebra->arena, mark);
    return answer;
}

static bool settles(Answer answer, const Lemma *hypothesis) {
    return answer.model || (answer.refutation && !lemma_rests_on(answer.refutation, hypothesis));
}

static Answer joined(Algebra *algebra, const Split *split, Answer first, Answer second) {
    if (settles(second, &split->cases[1]))
        return second;
    if (!first.refutation || !second.refutation)
        return (Answer){.cut_short = first.cut_short || second.cut_short};
    return (Answer){lemma_join(algebra, split, (Lemma *[]){first.refutation, second.refutation})};
}

static Answer split_in_two(Search *search, const Goal *goal, Poly poly, Place place) {
    Split *split = split_sign(search->algebra, poly);
    Answer first = solve_case(search, goal, &split->cases[0], place);
    if (settles(first, &split->cases[0]))
        return first;
    return joined(search->algebra, split, first, solve_case(search, goal, &split->cases[1], place));
}

/* Positive, negative, or 0. */
static Answer split_in_three(Search *search, const Goal *goal, Poly poly, Place place) {
    Algebra *algebra = search->algebra;
    Split *outer = split_sign(algebra, poly);
    Answer positive = solve_case(search, goal, &outer->cases[0], place);
    if (settles(positive, &outer->cases[0]))
        return positive;
    Split *inner = split_sign(algebra, outer->cases[1].poly);
    Answer rest = solve_case(search, goal, &inner->cases[0], place);
    if (!settles(rest, &inner->cases[0])) {
        Lemma *zero = lemma_merge(algebra, &outer->cases[1], &inner->cases[1]);
        rest = joined(algebra, inner, rest, solve_case(search, goal, zero, place));
    }
    return joined(algebra, outer, positive, rest);
}

static bool is_proper_factor(const Algebra *algebra, Poly factor, const GoalFact *fact) {
    return !poly_is_constant(factor) && poly_degree(algebra->ring, factor) < fact->degree;
}

/* A factor of its own, or one that it shares with a bound or with a fact examined before. */
static void examine(Goal *goal, GoalFact *fact) {
    Algebra *algebra = goal->algebra;
    Poly poly = fact->lemma->poly;
    fact->factor = fact->degree > 1 ? poly_own_factor(algebra, poly) : (Poly){0};
    for (size_t k = 2; k < 2 * algebra->width && poly_is_constant(fact->factor); k++) {
        const Lemma *bound = goal->box[k / 2].ends[k % 2].lemma;
        if (bound && fact->degree > 1 && fact->degrees[k / 2])
            fact->factor = poly_common_factor(algebra, poly, bound->poly);
    }
    for (GoalFact *other = goal->facts;
         other < goal->facts + goal->count && poly_is_constant(fact->factor); other++) {
        if (!other->examined || fact->degree + other->degree == 2)
            continue;
        Poly common = poly_common_factor(algebra, poly, other->lemma->poly);
        if (is_proper_factor(algebra, common, other))
            other->factor = common;
        if (is_proper_factor(algebra, common, fact))
            fact->factor = common;
    }
    fact->examined = true;
}

/* Cancels one factor and returns true, or else may set *wanted to a factor of unknown sign. */
static bool cancel_factor(Goal *goal, Poly *wanted) {
    Algebra *algebra = goal->algebra;
    for (size_t i = 0; i < goal->count; i++)
        if (!goal->facts[i].examined)
            examine(goal, &goal->facts[i]);
    for (size_t i = 0; i < goal->count; i++) {
        GoalFact fact = goal->facts[i];
        Lemma *factor = NULL;
        Poly cofactor;
        if (poly_is_constant(fact.factor))
            continue;
        if (goal_sign(goal, fact.factor, &factor) == SIGN_UNKNOWN) {
            *wanted = wanted->count && wanted->count <= fact.factor.count ? *wanted : fact.factor;
            continue;
        }
        poly_divide(algebra, fact.lemma->poly, factor->poly, &cofactor);
        goal_remove(goal, i);
        goal_add(goal, factor->relation == POSITIVE
                           ? lemma_cancel(algebra, fact.lemma, factor, cofactor)
                           : lemma_mix(algebra, INT(1), fact.lemma, INT(-1),
                                       lemma_multiple(algebra, factor, cofactor)));
        return true;
    }
    return false;
}

/* A fact that can hold only where it is 0 does so on a face of the box. */
static const Lemma *touched_face(const Goal *goal) {
    FOR_EACH (const GoalFact, fact, goal->facts, goal->count)
        for (size_t k = 2; k < 2 * goal->algebra->width && fact->touching; k++)
            if (fact->degrees[k / 2] && !goal->box[k / 2].ends[k % 2].open)
                return goal->box[k / 2].ends[k % 2].lemma;
    return NULL;
}

static size_t choose_variable(const Goal *goal, bool *alone) {
    Algebra *algebra = goal->algebra;
    size_t best = 0;
    double highest = -1;
    *alone = true;
    for (size_t x = 1; x < algebra->width; x++) {
        double score = -1;
        FOR_EACH (const GoalFact, fact, goal->facts, goal->count) {
            if (!fact->degrees[x])
                continue;
            double share = fact->scores ? fact->scores[x] : 0;
            if (interval_is_everything(goal->box[x]))
                share = 100;
            else if (!fact->scores)
                share = interval_width(goal->box[x]);
            share = fact->scores || share == 100 ? share : 1 - 1 / (1 + share);
            score = (score < 0 ? 0 : score) + share * (fact->degree > 1 ? 1 : 0.25);
            *alone &= fact->degrees[0] == 1;
        }
        best = score > highest ? x : best;
        highest = score > highest ? score : highest;
    }
    return best;
}

/* The equality is no fact, so only a model is of use. */
static Int *dive(Search *search, const Goal *goal, Poly poly, Place place) {
    Arena mark = *search->algebra->arena;
    Int *model =
        solve_case(search, goal, lemma_of_proof(search->algebra, ZERO, poly, NULL), place).model;
    if (!model)
        arena_rewind(search->algebra->arena, mark);
    return model;
}

static Answer split_box(Search *search, Goal *goal, Place place) {
    enum { FIRST_ROUNDS = 12, LATER_ROUNDS = 2 };
    Algebra *algebra = search->algebra;
    Strategy strategy = search->strategy;
    bool alone = false;
    size_t x = choose_variable(goal, &alone);
    Int *model = NULL;
    if (strategy.combines && !alone)
        goal_combine(goal);
    if (strategy.relaxes)
        model = goal_relax(goal, linearization_method(algebra->prover),
                           place.depth ? LATER_ROUNDS : FIRST_ROUNDS);
    if (goal->absurd || model)
        return (Answer){goal->absurd, model};
    const Lemma *face = touched_face(goal);
    if (face)
        return split_in_three(search, goal, face->poly, place);
    place.depth += alone ? 1 : WIDE_SPLIT;
    if (place.depth > search->deepest)
        return (Answer){.cut_short = true};
    Poly above = poly_above(algebra, x, interval_middle(algebra->arena, goal->box[x]));
    model = strategy.dives && !alone ? dive(search, goal, above, place) : NULL;
    return model ? (Answer){.model = model} : split_in_two(search, goal, above, place);
}

static Answer solve_without(Search *search, Goal goal, const Elimination *elimination,
                            Place place) {
    Answer answer = solve(search, goal, place);
    if (answer.model)
        answer.model = elimination_extend(search->algebra, elimination, answer.model);
    return answer;
}

/* The equality has nothing to do with the rest, which can at best be refuted. */
static Answer solve_beside(Search *search, Goal goal, size_t irrational, Place place) {
    goal_remove(&goal, irrational);
    Answer answer = solve(search, goal, place);
    search->solvable |= answer.model && !search->strategy.quadratic;
    answer.model = NULL;
    return answer;
}

static Answer solve(Search *search, Goal goal, Place place) {
    Strategy strategy = search->strategy;
    if (++place.calls > MOST_CALLS ||
        place.calls > search->algebra->prover->context->limits.nesting)
        return (Answer){0};
    while (!goal.absurd) {
        Elimination elimination = choose_definition(&goal);
        if (elimination.variable && goal_eliminate(&goal, &elimination))
            return solve_without(search, goal, &elimination, place);
        goal_propagate(&goal);
        if (goal.absurd || choose_definition(&goal).variable ||
            (strategy.eliminates && goal_reduce(&goal)))
            continue;
        goal_test(&goal);
        Int *model = goal.absurd ? NULL : goal_sample(&goal);
        if (model || goal.absurd)
            return (Answer){goal.absurd, model};
        size_t irrational = goal_find_irrational(&goal);
        if (irrational < goal.count)
            return solve_beside(search, goal, irrational, place);
        Poly wanted = {0};
        if (strategy.factors && cancel_factor(&goal, &wanted))
            continue;
        if (wanted.count)
            return split_in_three(search, &goal, wanted, place);
        if (strategy.eliminates)
            elimination = choose_elimination(&goal, MOST_GROWTH, strategy.quadratic);
        if (!elimination.variable)
            return split_box(search, &goal, place);
        if (elimination.parabola)
            goal_combine(&goal);
        if (!goal.absurd && goal_eliminate(&goal, &elimination))
            return solve_without(search, goal, &elimination, place);
        if (elimination.wanted.count)
            return split_in_three(search, &goal, elimination.wanted, place);
    }
    return (Answer){goal.absurd};
}

/* A model is often easier to find than the boxes before it are to refute, so the depth grows. */
static void deepen(void *argument) {
    enum { FIRST_DEPTH = 6 * WIDE_SPLIT };
    Search *search = argument;
    Algebra *algebra = search->algebra;
    Arena mark = *algebra->arena;
    search->answer.cut_short = true;
    for (search->deepest = FIRST_DEPTH; search->answer.cut_short;
         search->deepest += search->deepest / 2) {
        arena_rewind(algebra->arena, mark);
        Goal goal = goal_new(algebra);
        for (size_t i = 0; i < search->facts.count; i++)
            goal_add(&goal, search->facts.items[i]);
        search->answer = solve(search, goal, (Place){0});
    }
}

/* Where there is a real model, a rational one tends to turn up soon or never. */
Answer decide_conjunction(Algebra *algebra, Lemmas facts, size_t effort) {
    enum { FIRST_BUDGET = 1 << 17, EFFORT_IF_SOLVABLE = 3 };
    bool forced = linearization_method(algebra->prover) != METHOD_AUTO;
    bool cut_short = false;
    bool solvable = false;
    for (size_t i = 0; i < LENGTH(strategies); i++) {
        Search search = {algebra, facts, strategies[i]};
        if (forced && !strategies[i].relaxes)
            continue;
        if (!algebra_attempt(algebra, (uint64_t)FIRST_BUDGET << 2 * effort, deepen, &search))
            cut_short = true;
        else if (search.answer.model || search.answer.refutation)
            return search.answer;
        solvable |= search.solvable;
    }
    return (Answer){.cut_short = cut_short && (!solvable || effort < EFFORT_IF_SOLVABLE)};
}
