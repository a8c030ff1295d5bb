/* Lets the library choose the knots: how many and where, then only where. */
#include "check.h"

enum { N = 120 };

int main(void) {
    /* A cubic spline with one knot, at 0.3 */
    double x[N], exact[N], noisy[N];
    for (int i = 0; i < N; i++) {
        x[i] = i / (N - 1.0);
        exact[i] = 40 * pow(x[i], 3) - 110 * pow(fmax(x[i] - 0.3, 0), 3);
        noisy[i] = exact[i] + 0.1 * noise(i);
    }

    /* With no sigma, the noise is estimated. */
    shinai_curve *curve;
    shinai_report report = {.size = sizeof report};
    check(shinai_fit(N, 1, x, noisy, NULL, 3, NULL, &curve));
    check(shinai_curve_report(curve, &report));
    expect_near("noise", report.noise, 0.1 / sqrt(12), 0.004);
    expect(shinai_curve_coefficient_count(curve) == 5, "one knot is enough");
    shinai_curve_free(curve);

    double knot;
    check(shinai_fit_free_knots(N, 1, x, exact, NULL, 3, 1, NULL, &curve));
    check(shinai_curve_knots(curve, 1, &knot, NULL));
    expect_near("knot", knot, 0.3, 1e-9);
    shinai_curve_free(curve);
    return 0;
}
