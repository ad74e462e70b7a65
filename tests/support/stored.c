#include "tests/support/stored.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

static char *read_text(const char *path, const char *suffix) {
    char name[256];
    (void)snprintf(name, sizeof name, "%s%s", path, suffix);
    FILE *file = fopen(name, "rb");
    char *text = NULL;
    size_t capacity = 0;
    if (!file || getdelim(&text, &capacity, '\0', file) < 0 || fclose(file) != 0) {
        perror(name);
        abort();
    }
    return text;
}

static Stored read_case(const char *certificate) {
    char *path = strndup(certificate, strlen(certificate) - strlen(".cert"));
    return (Stored){path,
                    read_text(path, ""),
                    read_text(path, ".cert"),
                    read_text(path, ".json"),
                    {.exact = strstr(path, "/exact/"),
                     .bound = strstr(path, "/bound/"),
                     .iis = strstr(path, "/iis/"),
                     .json = true,
                     .points = true}};
}

const Stored *stored_cases(size_t *count) {
    static Stored *cases;
    static size_t known;
    if (!cases) {
        glob_t found;
        if (glob("certs/stored/*/*.cert", 0, NULL, &found) != 0)
            abort();
        cases = calloc(found.gl_pathc, sizeof *cases);
        for (; known < found.gl_pathc; known++)
            cases[known] = read_case(found.gl_pathv[known]);
        globfree(&found);
    }
    *count = known;
    return cases;
}

polycert_checker *stored_checker(const Stored *stored, const polycert_check_options *options) {
    polycert_checker *checker = polycert_checker_new(options);
    if (checker)
        polycert_checker_read_buffer(checker, stored->path, NULL, stored->job, strlen(stored->job));
    return checker;
}
