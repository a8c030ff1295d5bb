/* Plots the cubic, the spline under tension and the nonlinear spline through the same steep data,
   and a closed batten beside the closed cubic, to nonlinear.svg. */
#include "check.h"
#include "plot.h"

static shinai_report report_of(const shinai_curve *curve) {
    shinai_report report = {.size = sizeof report};
    check(shinai_curve_report(curve, &report));
    return report;
}

static void steep_data(plot *figure) {
    enum { N = 8 };
    const double x[N] = {0, 1.5, 3, 4, 5, 6, 8, 10}, y[N] = {0, 0.1, 0.2, 0.4, 4.6, 4.8, 4.9, 5};
    shinai_interpolate_options natural = {
        .size = sizeof natural, .start_type = SHINAI_END_NATURAL, .end_type = SHINAI_END_NATURAL};
    shinai_tension_options monotone = {.size = sizeof monotone, .keep = SHINAI_KEEP_SHAPE};
    shinai_curve *cubic, *taut, *batten;
    check(shinai_interpolate(N, 1, x, y, 3, &natural, &cubic));
    check(shinai_interpolate_tension(N, 1, x, y, 0, &monotone, &taut));

    /* A positive status comes with a curve. */
    shinai_status status = shinai_interpolate_nonlinear(N, x, y, NULL, &batten);
    expect(status == SHINAI_SCALED, "these data are too steep for a batten that is a function");
    puts(shinai_last_error());
    shinai_report report = report_of(batten);
    printf("energy %.4f, against the cubic's %.4f\n", report.energy, report.cubic_energy);
    expect(report.energy < report.cubic_energy, "the batten bends less than the cubic");

    plot_panel(figure, "Three splines through steep data", "x", "y", 440);
    plot_curve(figure, cubic, PLOT_ORANGE, "cubic");
    plot_curve(figure, taut, PLOT_BLUE, "automatic tension");
    plot_curve(figure, batten, PLOT_GREEN, "nonlinear");
    plot_points(figure, N, x, y, 1, PLOT_BLACK, "data");
    shinai_curve_free(cubic);
    shinai_curve_free(taut);
    shinai_curve_free(batten);
}

static void closed_curve(plot *figure) {
    enum { N = 6 };
    const double points[2 * N] = {0, 0, 3, -0.5, 7, 0, 7, 2.5, 3.5, 1.5, 0.5, 2.5};
    shinai_nonlinear_plane_options closed = {.size = sizeof closed, .periodic = 1};
    shinai_curve *cubic, *batten;
    check(shinai_interpolate_periodic(N, 2, NULL, points, 1, 3, NULL, &cubic));
    shinai_status status = shinai_interpolate_nonlinear_plane(N, points, &closed, &batten);
    expect(status == SHINAI_REGULARIZED, "a free batten would slide out between these points");
    puts(shinai_last_error());
    shinai_report report = report_of(batten);
    printf("closed: energy %.4f, against the cubic's %.4f\n", report.energy, report.cubic_energy);
    expect(report.energy < report.cubic_energy, "the closed batten bends less than the cubic");

    plot_panel(figure, "A closed batten", "x", "y", 380);
    plot_equal_aspect(figure);
    plot_curve(figure, cubic, PLOT_ORANGE, "cubic");
    plot_curve(figure, batten, PLOT_GREEN, "nonlinear");
    plot_points(figure, N, points, points + 1, 2, PLOT_BLACK, "data");
    shinai_curve_free(cubic);
    shinai_curve_free(batten);
}

int main(void) {
    plot figure;
    plot_open(&figure, "nonlinear.svg", 800);
    steep_data(&figure);
    closed_curve(&figure);
    expect(plot_close(&figure), "the plot is written");
    return 0;
}
