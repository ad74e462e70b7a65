#include "oracle/cli/ranks/join.h"

const Ranks *ranks_join(void) {
    return NULL;
}

Status ranks_leave(Status status) {
    return status;
}
