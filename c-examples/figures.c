/* Draws the manual's figures of methods and recipes, on the data of the programs printed there. */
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
        y[i] = sin(7 * x[i]) + 0.3 * sin(i * i);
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

static void noisy_peak(double *x, double *y) {
    for (int i = 0; i < N; i++) {
        x[i] = (double)i / (N - 1);
        y[i] = sin(6 * x[i]) + 2 * exp(-900 * pow(x[i] - 0.4, 2)) + 0.1 * sin(i * i);
    }
}

static void choosing(void) {
    const char *labels[] = {"interpolated", "smoothed", "fitted"}, *colours[] = {"#c4c4c4", PLOT_RED, PLOT_BLUE};
    double x[N], y[N];
    shinai_curve *curves[3];
    noisy_peak(x, y);
    check(shinai_interpolate(N, 1, x, y, 3, NULL, &curves[0]));
    check(shinai_smooth_auto(N, 1, x, y, NULL, NULL, &curves[1]));
    check(shinai_fit(N, 1, x, y, NULL, 3, NULL, &curves[2]));
    plot figure;
    plot_open(&figure, "choosing.svg", WIDTH);
    plot_panel(&figure, "Noisy points", NULL, "y", 220);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    for (int k = 0; k < 3; k++) plot_curve(&figure, curves[k], colours[k], labels[k]);
    plot_panel(&figure, "The slope of each curve", "x", "dy/dx", 260);
    for (int k = 0; k < 3; k++) {
        shinai_curve *slope;
        check(shinai_curve_derivative(curves[k], 1, &slope));
        add(&figure, slope, colours[k], NULL);
        shinai_curve_free(curves[k]);
    }
    expect(plot_close(&figure), "the figure is written");
}

static void fitting(void) {
    double x[N], y[N];
    noisy_peak(x, y);
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "fitting.svg", WIDTH);
    plot_panel(&figure, "shinai_fit, and its knots", "x", "y", 280);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    check(shinai_fit(N, 1, x, y, NULL, 3, NULL, &curve));
    plot_knots(&figure, curve, PLOT_BLUE);
    add(&figure, curve, PLOT_BLUE, NULL);
    expect(plot_close(&figure), "the figure is written");
}

static void overshoot(void) {
    const double x[] = {0, 1, 2, 2.5, 4, 6, 8}, y[] = {0.1, 0.1, 0.2, 5, 1, 0.2, 0.1};
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "overshoot.svg", WIDTH);
    plot_panel(&figure, "A positive table with a peak", "x", "y", 260);
    check(shinai_interpolate(7, 1, x, y, 3, NULL, &curve));
    add(&figure, curve, PLOT_RED, "cubic spline");
    check(shinai_interpolate_local(7, 1, x, y, SHINAI_SLOPES_PCHIP, NULL, &curve));
    add(&figure, curve, PLOT_BLUE, "PCHIP");
    plot_points(&figure, 7, x, y, 1, PLOT_BLACK, NULL);
    expect(plot_close(&figure), "the figure is written");
}

static void batten(void) {
    const double x[] = {0, 1, 2, 3, 4, 5, 6}, y[] = {0, 1.9, 2.7, 2.6, 1.6, 0.8, 1.2};
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "batten.svg", WIDTH);
    plot_panel(&figure, "Woodford's points", "x", "y", 320);
    plot_equal_aspect(&figure);
    check(shinai_interpolate_tension(7, 1, x, y, 0, NULL, &curve));
    add(&figure, curve, PLOT_ORANGE, "natural cubic");
    check(shinai_interpolate_nonlinear(7, x, y, NULL, &curve));
    add(&figure, curve, PLOT_GREEN, "nonlinear");
    plot_points(&figure, 7, x, y, 1, PLOT_BLACK, NULL);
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

static void calculus(void) {
    enum { SITES = 21 };
    double x[SITES], y[SITES], at[ROOM], height[ROOM] = {0};
    for (int i = 0; i < SITES; i++) x[i] = 0.5 * i, y[i] = exp(-x[i] / 4) * cos(x[i]);
    shinai_curve *curve;
    size_t count;
    check(shinai_interpolate(SITES, 1, x, y, 5, NULL, &curve));
    plot figure;
    plot_open(&figure, "curves.svg", WIDTH);
    plot_panel(&figure, "A tabulated signal", "x", "y", 260);
    plot_curve(&figure, curve, PLOT_GREY, NULL);
    check(shinai_curve_roots(curve, 0, 0, ROOM, at, &count));
    plot_points(&figure, count, at, height, 1, PLOT_BLUE, "roots");
    check(shinai_curve_extrema(curve, 0, ROOM, at, height, NULL, &count));
    plot_points(&figure, count, at, height, 1, PLOT_RED, "extrema");
    shinai_curve_free(curve);
    expect(plot_close(&figure), "the figure is written");
}

static void acceleration(void) {
    enum { TIMES = 200 };
    double t[TIMES], position[TIMES], second[TIMES];
    for (int i = 0; i < TIMES; i++) {
        t[i] = i / 100.0;
        position[i] = cos(3 * t[i]) + 0.01 * sin(i * i);
        second[i] = -9 * cos(3 * t[i]);
    }
    plot figure;
    plot_open(&figure, "acceleration.svg", WIDTH);
    plot_panel(&figure, "From noisy positions", "t", "acceleration", 320);
    plot_line(&figure, TIMES, t, second, 1, PLOT_BLACK, "truth");
    for (int degree = 3; degree <= 5; degree += 2) {
        const shinai_smooth_options options = {.size = sizeof options, .degree = degree};
        shinai_curve *curve;
        check(shinai_smooth_auto(TIMES, 1, t, position, NULL, &options, &curve));
        check(shinai_curve_eval(curve, TIMES, t, 2, second));
        plot_line(&figure, TIMES, t, second, 1, degree == 3 ? PLOT_ORANGE : PLOT_BLUE, degree == 3 ? "cubic" : "quintic");
        if (degree == 5) plot_band(&figure, curve, 2, PLOT_BLUE, "95% band");
        shinai_curve_free(curve);
    }
    expect(plot_close(&figure), "the figure is written");
}

/* The mean density of each cell, from the cumulative mass at its edges. */
static void add_cells(plot *figure, int cells, const double *edge, const double *mass, const char *colour,
                      const char *label) {
    double x[ROOM], y[ROOM];
    for (int i = 0; i < cells; i++) {
        x[2 * i] = edge[i], x[2 * i + 1] = edge[i + 1];
        y[2 * i] = y[2 * i + 1] = (mass[i + 1] - mass[i]) / (edge[i + 1] - edge[i]);
    }
    plot_line(figure, 2 * (size_t)cells, x, y, 1, colour, label);
}

static void regridding(void) {
    enum { OLD = 8, NEW = 13 };
    const double edge[OLD + 1] = {0, 1, 2, 3, 3.5, 4, 6, 8, 10}, density[OLD] = {0, 0, 1, 6, 4, 1.5, 0.5, 0};
    double mass[OLD + 1] = {0}, new_edge[NEW + 1], new_mass[NEW + 1];
    for (int i = 0; i < OLD; i++) mass[i + 1] = mass[i] + density[i] * (edge[i + 1] - edge[i]);
    for (int j = 0; j <= NEW; j++) new_edge[j] = 10.0 * j / NEW;
    shinai_curve *cumulative, *slope;
    check(shinai_interpolate_local(OLD + 1, 1, edge, mass, SHINAI_SLOPES_PCHIP, NULL, &cumulative));
    check(shinai_curve_eval(cumulative, NEW + 1, new_edge, 0, new_mass));
    check(shinai_curve_derivative(cumulative, 1, &slope));
    shinai_curve_free(cumulative);
    plot figure;
    plot_open(&figure, "regridding.svg", WIDTH);
    plot_panel(&figure, "The same mass on two grids", "x", "density", 280);
    add(&figure, slope, PLOT_GREY, "the spline's slope");
    add_cells(&figure, OLD, edge, mass, PLOT_RED, "old");
    add_cells(&figure, NEW, new_edge, new_mass, PLOT_BLUE, "new");
    expect(plot_close(&figure), "the figure is written");
}

int main(void) {
    choosing();
    smoothing();
    fitting();
    overshoot();
    batten();
    tension();
    calculus();
    acceleration();
    regridding();
    return 0;
}
