/* Recursion follows the nesting of formulas and the degree of monomials. */
#ifndef CHECKER_CLI_STACK_H
#define CHECKER_CLI_STACK_H

#include "checker/cli/options.h"

/* Enlarges the stack for limits that were raised. Those that it still cannot hold are lowered, with
 * a warning, so that passing them gives an error and no crash. */
void stack_prepare(CommandLine *line);

#endif
