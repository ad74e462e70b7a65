#include "oracle/cli/output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *volatile unfinished;

void output_abandon(void) {
    if (unfinished)
        unlink(unfinished);
}

static void abandon_and_die(int signal_number) {
    output_abandon();
    (void)raise(signal_number);
}

static void abandon_on_signals(void) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM, SIGXCPU, SIGXFSZ};
    struct sigaction action = {.sa_handler = abandon_and_die, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < LENGTH(fatal); i++) {
        struct sigaction old;
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(fatal[i], &action, NULL);
    }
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
    abandon_on_signals();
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
