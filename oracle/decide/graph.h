/* Formulas as the search sees them: one node for each shared formula, and atoms grouped by what
 * they bound. Of two atoms in a group it is known at a glance whether one implies or excludes the
 * other. */
#ifndef ORACLE_DECIDE_GRAPH_H
#define ORACLE_DECIDE_GRAPH_H

#include "oracle/nonlinear/interval.h"

/* Atoms that are parallel, constants aside. Their thresholds have the even positions, in order, and
 * the gaps between those have the odd ones. */
typedef struct {
    long ends[2]; /* the positions that the asserted atoms leave */
    Lemma *reasons[2];
    size_t variable; /* if that is all that the atoms have */
    bool nonlinear;
} Group;

typedef enum { IS_FALSE, IS_OPEN, IS_TRUE } Truth;

typedef struct Node {
    FormulaKind kind;
    size_t count;
    struct Node **parts;
    /* An atom. */
    Poly poly;
    Group *group;          /* NULL if it is constant */
    long ends[2];          /* the positions at which it holds */
    struct Node *opposite; /* of an inequality */
    size_t number;
    /* The state of the search. */
    bool asserted, settled; /* the latter: a disjunction that needs no split */
    Lemma *denial; /* of an atom: a parallel fact that excluded it in a conflict, or NULL */
    Truth truth;
    uint64_t stamp; /* the truth is as of this */
    double activity;
} Node;

typedef struct {
    Algebra *algebra;
    Node **roots;
    size_t atom_count;
    Node **atoms; /* by number */
    size_t group_count;
    Group *groups;
    uint64_t stamp;
} Graph;

/* Also numbers the variables. */
Graph graph_new(Algebra *algebra, Lemmas premises);

/* Forgets the truths that were found so far. */
static inline void graph_refresh(Graph *graph) {
    graph->stamp++;
}

/* What the groups and the asserted nodes say of a node; or, given a point, its truth there. */
Truth graph_truth(Graph *graph, Node *node, const Int *point);

/* For a node that is false, and the lemma that states it. */
Lemma *graph_refute(Graph *graph, Node *node, Lemma *lemma);

#endif
