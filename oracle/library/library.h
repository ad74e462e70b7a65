/* Inside a polycert_context. A call is written as a line of the job language, which the context
 * parses and proves, and which each factory parses or records for itself. */
#ifndef ORACLE_LIBRARY_LIBRARY_H
#define ORACLE_LIBRARY_LIBRARY_H

#include "certs/factories.h"
#include "checker/embed/session.h"
#include "oracle/domain/domain.h"
#include "oracle/library/listener.h"
#include "oracle/polycert.h"

struct polycert_polyhedron {
    polycert_context *library;
    size_t number; /* its name in the job is P and this */
    polycert_polyhedron *next_spare;
    bool stale; /* it is freed, but its name still holds rows */
};

typedef struct polycert_context {
    Context context;
    Job job;
    Domain domain;
    Session *kernel; /* or else the listener has the results */
    Listener listener;
    Pair pair;
    Handle counter; /* of the null factory */
    Reporter reporter;
    Arena arena; /* for one call */
    Text line, sent;
    size_t lines, declared;     /* how many lines and variables the factory has been sent */
    size_t named;               /* how many polyhedra have names */
    polycert_polyhedron *spare; /* the freed ones, with the stale ones first */
    Status status;
    char message[sizeof((Context){0}).message];
} Library;

/* Adds a statement, without its "NAME := ", to library->line. It may fail the context. */
typedef void Writer(Library *library, const void *arguments);

polycert_polyhedron *library_bind(Library *library, Writer *write, const void *arguments);
const polycert_result *library_ask(Library *library, Writer *write, const void *arguments);

void library_note_failure(Library *library);

/* Runs a body that changes nothing unless it succeeds, so that bad input does no lasting harm. */
bool library_try(Library *library, void (*body)(void *), void *argument);

#endif
