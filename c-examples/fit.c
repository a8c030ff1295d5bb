/* Fits a noisy peak by inserting knots, reads every step, and fits again on the same knots. */
#include "check.h"

enum { N = 200, MOST = 64 };

static double peak(double x) { return 1 / (1 + 100 * (x - 0.4) * (x - 0.4)); }

int main(void) {
    double x[N], y[N], sigma[N];
    for (int i = 0; i < N; i++) {
        x[i] = i / (N - 1.0);
        y[i] = peak(x[i]) + 0.02 * noise(i);
        sigma[i] = 0.008;
    }

    shinai_curve *curve;
    check(shinai_fit_by_insertion(N, 1, x, y, sigma, 3, NULL, &curve));
    double top = 0.4;
    check(shinai_curve_eval(curve, 1, &top, 0, &top));
    expect_near("f(0.4)", top, 1, 0.02);

    size_t steps, count;
    double inserted[MOST], sums[MOST], aics[MOST], knots[MOST];
    check(shinai_curve_steps(curve, MOST, inserted, sums, NULL, aics, &steps));
    for (size_t i = 1; i < steps; i++) {
        printf("knot %-8g residual sum %9.1f  AIC %7.1f\n", inserted[i], sums[i], aics[i]);
        expect(sums[i] <= sums[i - 1], "a knot lowers the residual sum");
    }

    shinai_curve *again;
    shinai_report report = {.size = sizeof report};
    check(shinai_curve_knots(curve, MOST, knots, &count));
    check(shinai_fit_with_knots(N, 1, x, y, sigma, 3, count, knots, NULL, &again));
    check(shinai_curve_report(again, &report));
    expect_near("residual sum on the same knots", report.residual_sum, sums[steps - 1], 1e-9);

    shinai_curve_free(again);
    shinai_curve_free(curve);
    return 0;
}
