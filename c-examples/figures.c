/* Draws the manual's figures of smoothing, fitting and tension. */
#include "check.h"
#include "plot.h"

enum { N = 120, WIDTH = 760, ROOM = 64 };

static void add(plot *figure, shinai_curve *curve, const char *colour, const char *label) {
    plot_curve(figure, curve, colour, label);
    shinai_curve_free(curve);
}

static void smoothing(void) {
    double x[N], y[N];
    for (int i = 0; i < N; i++) {
        x[i] = (double)i / (N - 1);
        y[i] = sin(7 * x[i]) + 0.7 * noise(i);
    }
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "smoothing.svg", WIDTH);
    plot_panel(&figure, "Three choices of lambda", "x", "y", 320);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    check(shinai_smooth_with_degrees_of_freedom(N, 1, x, y, NULL, 40, NULL, &curve));
    add(&figure, curve, PLOT_ORANGE, "40 degrees of freedom");
    check(shinai_smooth_with_degrees_of_freedom(N, 1, x, y, NULL, 3, NULL, &curve));
    add(&figure, curve, PLOT_RED, "3");
    check(shinai_smooth_auto(N, 1, x, y, NULL, NULL, &curve));
    add(&figure, curve, PLOT_BLUE, "automatic");
    expect(plot_close(&figure), "the figure is written");
}

static void fitting(void) {
    double x[N], y[N], section[2 * (N + 1)], poles[2 * ROOM];
    for (int i = 0; i < N; i++) {
        x[i] = (double)i / (N - 1);
        y[i] = sin(6 * x[i]) + 2 * exp(-900 * pow(x[i] - 0.4, 2)) + 0.15 * noise(i);
    }
    for (int i = 0; i <= N; i++) {
        double root = cos(4 * atan(1) * i / N), c = root * root;
        section[2 * i] = c;
        section[2 * i + 1] =
            0.6 * copysign(0.2969 * fabs(root) - c * (0.126 + c * (0.3516 - c * (0.2843 - 0.1036 * c))), root);
    }
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "fitting.svg", WIDTH);
    plot_panel(&figure, "shinai_fit, and its knots", "x", "y", 280);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    check(shinai_fit(N, 1, x, y, NULL, 3, NULL, &curve));
    plot_knots(&figure, curve, PLOT_BLUE);
    add(&figure, curve, PLOT_BLUE, NULL);

    size_t count;
    plot_panel(&figure, "NACA 0012 to 1e-4, and its control polygon", NULL, NULL, 220);
    plot_equal_aspect(&figure);
    check(shinai_fit_to_tolerance(N + 1, 2, NULL, section, 3, 1e-4, NULL, &curve));
    check(shinai_curve_coefficients(curve, ROOM, poles, &count));
    expect(count <= 17, "few control points are enough");
    plot_line(&figure, count, poles, poles + 1, 2, PLOT_GREY, NULL);
    plot_points(&figure, count, poles, poles + 1, 2, PLOT_RED, NULL);
    add(&figure, curve, PLOT_BLUE, NULL);
    expect(plot_close(&figure), "the figure is written");
}

static void tension(void) {
    const double x[] = {0, 1.5, 3, 4, 4.6, 6, 8}, y[] = {0, 0.05, 0.1, 0.4, 2.6, 2.9, 3};
    const shinai_tension_options monotone = {.size = sizeof monotone, .keep = SHINAI_KEEP_MONOTONICITY};
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "tension.svg", WIDTH);
    plot_panel(&figure, "A step", "x", "y", 320);
    check(shinai_interpolate_tension(7, 1, x, y, 0, NULL, &curve));
    add(&figure, curve, PLOT_GREY, "none: the cubic");
    check(shinai_interpolate_tension(7, 1, x, y, 4, NULL, &curve));
    add(&figure, curve, PLOT_RED, "t = 4");
    check(shinai_interpolate_tension(7, 1, x, y, 0, &monotone, &curve));
    size_t turns;
    check(shinai_curve_extrema(curve, 0, 0, NULL, NULL, NULL, &turns));
    expect(turns == 0, "the automatic curve is monotone");
    add(&figure, curve, PLOT_BLUE, "the least that is monotone");
    plot_points(&figure, 7, x, y, 1, PLOT_BLACK, NULL);
    expect(plot_close(&figure), "the figure is written");
}

int main(void) {
    smoothing();
    fitting();
    tension();
    return 0;
}
