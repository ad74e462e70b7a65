/* A scene as an SVG picture, with axes and a legend. */
#ifndef ORACLE_PLOT_SVG_H
#define ORACLE_PLOT_SVG_H

#include "oracle/plot/geometry.h"

/* `window` may be NULL, to show every vertex. */
void svg_draw(Text *text, const Scene *scene, const Window *window);

#endif
