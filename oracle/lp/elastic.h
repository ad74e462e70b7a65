/* On an infeasible program the dual method can run off to infinity along bases that grow ever more
 * ill-conditioned. The elastic program has an optimum, and its prices stay bounded. */
#ifndef ORACLE_LP_ELASTIC_H
#define ORACLE_LP_ELASTIC_H

#include "oracle/lp/program.h"

/* It has one more column t >= 0, the last, and each bound of a row becomes a row that may miss it
 * by 2^scales[variable] t. */
Program elastic_new(const Program *program, Arena *arena, const long *scales);

/* If t is least at a positive value, turns its prices into those that refute the program. */
Int *elastic_refutation(const Program *program, Arena *arena, const Int *prices);

#endif
