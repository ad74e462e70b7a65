/* Guards that follow each other on one block. A row whose witness satisfies the new rows is still
 * needed, and so costs one evaluation and no search. */
#ifndef ORACLE_DOMAIN_WITNESSES_H
#define ORACLE_DOMAIN_WITNESSES_H

#include "oracle/domain/operand.h"

/* For an open system made of the operand's used pieces and then linear rows. */
void recall_witnesses(const Operand *operand, System *system);

#endif
