#include "oracle/cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *volatile unfinished;

void output_abandon(void) {
    if (unfinished)
        unlink(unfinished);
}

bool output_open(Output *output, const char *path) {
    *output = (Output){stdout};
    if (!path || strcmp(path, "-") == 0)
        return true;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return (output->stream = fopen(path, "wb")) != NULL;
    output->target = exists ? realpath(path, NULL) : strdup(path); /* a link stays a link */
    size_t size = output->target ? strlen(output->target) + 32 : 0;
    output->draft = size ? malloc(size) : NULL;
    if (!output->draft)
        return false;
    (void)snprintf(output->draft, size, "%s.%ld.part", output->target, (long)getpid());
    unfinished = output->draft;
    output->stream = fopen(output->draft, "wbx");
    if (output->stream && exists)
        fchmod(fileno(output->stream), old.st_mode & 0777);
    return output->stream != NULL;
}

bool output_close(Output *output, bool keep) {
    bool done = output->stream == stdout || fclose(output->stream) == 0;
    if (output->draft) {
        done = done && (!keep || rename(output->draft, output->target) == 0);
        int error = errno;
        if (!done || !keep)
            output_abandon();
        unfinished = NULL;
        errno = error;
    }
    free(output->target);
    free(output->draft);
    return done;
}
