/* Measures a noisy peak, as the manual's Fortran and C++ programs do, and draws it in peak.svg.
 * Then smooths it by Dierckx's method at three targets, in dierckx.svg. */
#include "check.h"
#include "plot.h"

enum { N = 101, WIDTH = 760, HEIGHT = 260 };

static double x[N], y[N], sigma[N];

static void measure(void) {
    const double half[2] = {0.5, 0.5};
    double crossings[2], area;
    size_t count;
    shinai_curve *curve;
    check(shinai_fit(N, 1, x, y, sigma, 3, NULL, &curve));
    check(shinai_curve_roots(curve, 0, half[0], 2, crossings, &count));
    check(shinai_curve_integral(curve, 0, 10, &area));
    expect(count == 2, "the peak crosses half its height twice");
    expect_near("width", crossings[1] - crossings[0], 2 * sqrt(log(2)), 0.05);
    expect_near("area", area, sqrt(4 * atan(1)), 0.05);

    plot figure;
    plot_open(&figure, "peak.svg", WIDTH);
    plot_panel(&figure, "A fitted peak and its knots", "x", "y", HEIGHT);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    plot_curve(&figure, curve, PLOT_BLUE, "fit");
    plot_knots(&figure, curve, PLOT_BLUE);
    plot_line(&figure, 2, crossings, half, 1, PLOT_RED, "width at half height");
    expect(plot_close(&figure), "the figure is written");
    shinai_curve_free(curve);
}

static void add_dierckx(plot *figure, double s, const char *colour, const char *label) {
    shinai_curve *curve;
    shinai_report report = {.size = sizeof report};
    check(shinai_fit_dierckx(N, 1, x, y, sigma, 3, s, NULL, &curve));
    check(shinai_curve_report(curve, &report));
    expect_near("residual sum", report.residual_sum, s, 0.001 * s);
    plot_curve(figure, curve, colour, label);
    shinai_curve_free(curve);
}

static void compare_targets(void) {
    plot figure;
    plot_open(&figure, "dierckx.svg", WIDTH);
    plot_panel(&figure, "Three choices of s, for m points", "x", "y", HEIGHT);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    add_dierckx(&figure, N / 4.0, PLOT_ORANGE, "m / 4");
    add_dierckx(&figure, 10 * N, PLOT_RED, "10 m");
    add_dierckx(&figure, N, PLOT_BLUE, "m");
    expect(plot_close(&figure), "the figure is written");
}

int main(void) {
    for (int i = 0; i < N; i++) {
        x[i] = 0.1 * i;
        y[i] = exp(-pow(x[i] - 4, 2)) + 0.04 * sin(i * i);
        sigma[i] = 0.03;
    }
    measure();
    compare_targets();
    return 0;
}
