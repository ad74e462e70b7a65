/* Speed only: nothing depends on whether this has any effect. */
#ifndef CHECKER_CLI_HEAP_H
#define CHECKER_CLI_HEAP_H

/* Asks for a heap of huge pages. Call it before the first allocation. */
void heap_prepare(void);

#endif
