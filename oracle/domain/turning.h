/* Projection by turning the objective. */
#ifndef ORACLE_DOMAIN_TURNING_H
#define ORACLE_DOMAIN_TURNING_H

#include "oracle/domain/draft.h"

/* Drafts the whole projection, if the operand is closed, keeps at most two variables, and is large
 * or the method is asked for. Returns whether it did. `hidden` is by variable. */
bool draft_by_turning(Draft *draft, const Statement *statement, const bool *hidden);

#endif
