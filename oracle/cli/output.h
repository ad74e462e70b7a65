/* An output file that appears whole or not at all. */
#ifndef ORACLE_CLI_OUTPUT_H
#define ORACLE_CLI_OUTPUT_H

#include "checker/base/context.h"

typedef struct {
    FILE *stream;
    char *target, *draft; /* NULL if the stream is written directly */
} Output;

/* Standard output if `path` is NULL or "-". A device or pipe is written directly; anything else is
 * written beside its place. Returns false and sets errno on failure. */
bool output_open(Output *output, const char *path);

/* Puts the file in place if `keep`, and removes it otherwise. */
bool output_close(Output *output, bool keep);

/* Removes the unfinished file, if there is one. Safe in a signal handler. */
void output_abandon(void);

#endif
