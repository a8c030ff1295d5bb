/* Interpolates a sine three ways: with no end conditions, with its end slopes, and as periodic. */
#include "check.h"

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
    return 0;
}
