/* What a picture shows: verified shadows of a job's polyhedra on two variables. */
#ifndef ORACLE_PLOT_SCENE_H
#define ORACLE_PLOT_SCENE_H

#include "checker/embed/session.h"

typedef struct {
    const char *label;
    Formula *set;
    bool empty;
    Formula *condition; /* if not NULL, only the points of the set that satisfy it are meant */
    size_t colour;
} Figure;

typedef struct {
    Session *session;
    const char *show, *axis_names; /* lists with commas, or NULL to choose */
    size_t axes[2];                /* variables; the second may be 0, for none */
    ARRAY(Figure) figures;
    size_t colours;
    ARRAY(struct Backdrop) backdrops;
    size_t cast; /* how many figures have their shadows */
} Scene;

/* Each of these rewrites the session's job, which the caller then proves. The first collects the
 * figures, and the second replaces them by their shadows. They may fail the context. */
void scene_ask_for_figures(void *self);
void scene_ask_for_shadows(void *self);

#endif
