/* Interpolates under a given tension and an automatic one, and hands the result over as a
   B-spline. Then a trigonometric spline, and an L-spline that follows a damped oscillation. */
#include "check.h"

enum { N = 7 };

static const double x[N] = {0, 1, 2, 3, 4, 5, 6}, y[N] = {0, 1.9, 2.7, 2.6, 1.6, 0.8, 1.2};

static double value_at(const shinai_curve *curve, double site) {
    double value;
    check(shinai_curve_eval(curve, 1, &site, 0, &value));
    return value;
}

static void given_tension(void) {
    shinai_curve *curve, *bspline;
    check(shinai_interpolate_tension(N, 1, x, y, 10, NULL, &curve));
    expect_near("f(0.5) under tension 10", value_at(curve, 0.5), 0.9789371497012, 1e-12);

    double roots[4];
    size_t count;
    check(shinai_curve_roots(curve, 0, 1.0, 4, roots, &count));
    expect(count == 3, "the curve passes 1 three times");

    check(shinai_curve_to_bspline(curve, 1e-6, NULL, &bspline));
    printf("a cubic within 1e-6 has %zu control points\n", shinai_curve_coefficient_count(bspline));
    expect_near("the cubic at the first root", value_at(bspline, roots[0]), 1, 1e-6);
    shinai_curve_free(curve);
    shinai_curve_free(bspline);
}

static void automatic_tension(void) {
    const double rising[N] = {0, 0.01, 0.05, 4, 4.9, 5, 5.01};
    shinai_tension_options options = {.size = sizeof options, .keep = SHINAI_KEEP_SHAPE};
    shinai_curve *curve;
    check(shinai_interpolate_tension(N, 1, x, rising, 0, &options, &curve));

    double tensions[N - 1];
    size_t turns;
    check(shinai_curve_tensions(curve, N - 1, tensions, NULL));
    for (int i = 0; i < N - 1; i++) printf("tension on span %d: %.3g\n", i, tensions[i]);
    check(shinai_curve_extrema(curve, 0, 0, NULL, NULL, NULL, &turns));
    expect(turns == 0, "the curve rises as the data do");
    shinai_curve_free(curve);
}

static void trigonometric(void) {
    const double period = 7, frequency = 8 * atan(1) / period;
    double tide[N];
    for (int i = 0; i < N; i++) tide[i] = 3 + sin(frequency * x[i]) + cos(2 * frequency * x[i]);
    shinai_lspline_options options = {.size = sizeof options, .period = period};
    shinai_curve *curve;
    check(shinai_interpolate_trigonometric(N, 1, x, tide, 2, frequency, &options, &curve));
    expect_near("two harmonics at 1/4 of the period", value_at(curve, period / 4), 3, 1e-13);
    shinai_curve_free(curve);
}

static void damped_oscillation(void) {
    /* L f = 0 for f = exp(-0.3 x) cos(2 x), so nothing has a smaller integral of (L f)^2. */
    const double roots[2][2] = {{-0.3, 2}, {-0.3, -2}};
    double swing[N];
    for (int i = 0; i < N; i++) swing[i] = exp(-0.3 * x[i]) * cos(2 * x[i]);
    shinai_curve *curve;
    check(shinai_interpolate_lspline(N, 1, x, swing, 2, &roots[0][0], NULL, &curve));
    expect_near("the oscillation at 1.5", value_at(curve, 1.5), exp(-0.45) * cos(3), 1e-14);
    shinai_curve_free(curve);
}

int main(void) {
    given_tension();
    automatic_tension();
    trigonometric();
    damped_oscillation();
    return 0;
}
