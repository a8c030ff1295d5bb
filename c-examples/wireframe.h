/* Draws surfaces in space, seen obliquely, with x to the right and z up. */
#ifndef WIREFRAME_H
#define WIREFRAME_H

#include "check.h"
#include "plot.h"

enum { PLOT_MOST_STRIPS = 24, PLOT_WIRE_STEPS = 48 };

static inline void plot_project(const double *point, double *xy) {
    xy[0] = point[0] + 0.45 * point[1];
    xy[1] = 0.9 * point[2] + 0.45 * point[1];
}

/* The lines of constant u and v that cut a surface into so many strips each way. */
static inline void plot_wireframe(plot *p, const shinai_surface *surface, int u_strips, int v_strips,
                                  const char *colour) {
    static double xy[(PLOT_MOST_STRIPS + 1) * (PLOT_WIRE_STEPS + 2)][2];
    double domain[4];
    check(shinai_surface_domain(surface, domain));
    for (int axis = 0; axis < 2; axis++) {
        const int strips = axis ? v_strips : u_strips;
        size_t n = 0;
        expect(strips <= PLOT_MOST_STRIPS, "there is room for the lines");
        for (int line = 0; line <= strips; line++) {
            for (int step = 0; step <= PLOT_WIRE_STEPS; step++) {
                double share[2], point[3];
                share[axis] = (double)line / strips;
                share[1 - axis] = (double)step / PLOT_WIRE_STEPS;
                check(shinai_surface_value_and_derivatives(surface, domain[0] + share[0] * (domain[1] - domain[0]),
                                                           domain[2] + share[1] * (domain[3] - domain[2]), 0, point));
                plot_project(point, xy[n++]);
            }
            xy[n][0] = xy[n][1] = NAN; /* lifts the pen */
            n++;
        }
        plot_line(p, n, &xy[0][0], &xy[0][1], 2, colour, NULL);
    }
}

#endif
