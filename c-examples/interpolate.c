/* Interpolates a sine three ways: with no end conditions, with its end slopes, and as periodic.
   Then draws interpolation.svg. */
#include "check.h"
#include "plot.h"

enum { N = 37 };

static double largest_error(const shinai_curve *curve, double period) {
    double largest = 0;
    for (int i = 0; i <= 32 * (N - 1); i++) {
        double x = period * i / (32 * (N - 1)), y;
        check(shinai_curve_eval(curve, 1, &x, 0, &y));
        largest = fmax(largest, fabs(y - sin(x)));
    }
    return largest;
}

static void draw(void) {
    const double x[] = {0, 0.7, 1.6, 2.2, 3.1, 4.2, 5, 5.9, 7}, y[] = {0, 1.1, 1.7, 1.4, 0.3, -0.6, -0.4, 0.5, 0.9};
    const double outline[] = {0, 0, 3, -0.4, 6, 0.2, 6.6, 1.3, 4.4, 1.1, 2.8, 2.1, 0.6, 1.6};
    const char *labels[] = {"degree 1", "degree 3", "degree 7"}, *colours[] = {PLOT_GREY, PLOT_BLUE, PLOT_RED};
    shinai_curve *curve;
    plot figure;
    plot_open(&figure, "interpolation.svg", 760);
    plot_panel(&figure, "Through nine points", "x", "y", 280);
    for (int i = 0; i < 3; i++) {
        check(shinai_interpolate(9, 1, x, y, (2 << i) - 1, NULL, &curve));
        plot_curve(&figure, curve, colours[i], labels[i]);
        shinai_curve_free(curve);
    }
    plot_points(&figure, 9, x, y, 1, PLOT_BLACK, NULL);

    plot_panel(&figure, "A closed cubic", NULL, NULL, 280);
    plot_equal_aspect(&figure);
    check(shinai_interpolate_periodic(7, 2, NULL, outline, 1, 3, NULL, &curve));
    plot_curve(&figure, curve, PLOT_BLUE, NULL);
    plot_points(&figure, 7, outline, outline + 1, 2, PLOT_BLACK, NULL);
    shinai_curve_free(curve);
    expect(plot_close(&figure), "the figure is written");
}

int main(void) {
    const double period = 8 * atan(1), slope = 1;
    double x[N], y[N];
    for (int i = 0; i < N; i++) {
        x[i] = period * i / (N - 1);
        y[i] = sin(x[i]);
    }
    shinai_curve *plain, *clamped, *periodic;

    check(shinai_interpolate(N, 1, x, y, 3, NULL, &plain));
    expect_near("error of the cubic", largest_error(plain, period), 4.690e-6, 1e-9);

    shinai_interpolate_options slopes = {
        .size = sizeof slopes,
        .start_type = SHINAI_END_CLAMPED, .start_derivative_count = 1, .start_derivatives = &slope,
        .end_type = SHINAI_END_CLAMPED, .end_derivative_count = 1, .end_derivatives = &slope};
    check(shinai_interpolate(N, 1, x, y, 3, &slopes, &clamped));
    expect_near("error with end slopes", largest_error(clamped, period), 2.426e-6, 1e-9);

    check(shinai_interpolate_periodic(N, 1, x, y, period, 9, NULL, &periodic));
    expect_near("error of periodic degree 9", largest_error(periodic, period), 0, 1e-14);

    shinai_curve_free(plain);
    shinai_curve_free(clamped);
    shinai_curve_free(periodic);
    draw();
    return 0;
}
