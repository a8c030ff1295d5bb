/* Smooths noisy samples of a sine: to a known noise level, then with none given. */
#include "check.h"

enum { N = 100 };

int main(void) {
    const double two_pi = 6.283185307179586;
    double x[N], y[N], sigma[N];
    for (int i = 0; i < N; i++) {
        x[i] = i / (N - 1.0);
        y[i] = sin(two_pi * x[i]) + 0.4 * noise(i);
        sigma[i] = 0.125;
    }

    /* With true standard errors, a residual sum of about N is right. */
    shinai_curve *curve;
    shinai_report report = {.size = sizeof report};
    check(shinai_smooth(N, 1, x, y, sigma, N, NULL, &curve));
    check(shinai_curve_report(curve, &report));
    expect_near("S", report.residual_sum, N, 1e-8 * N);
    double crest = 0.25;
    check(shinai_curve_eval(curve, 1, &crest, 0, &crest));
    expect_near("f(0.25)", crest, 1, 0.1);
    shinai_curve_free(curve);

    /* Without them, cross-validation chooses lambda and estimates the noise. */
    check(shinai_smooth_auto(N, 1, x, y, NULL, NULL, &curve));
    check(shinai_curve_report(curve, &report));
    expect_near("degrees of freedom", report.degrees_of_freedom, 8.654, 5e-4);
    expect_near("GCV", report.gcv, 0.0162104, 5e-8);
    expect_near("noise", report.noise, 0.4 / sqrt(12), 0.01);

    double smoothed[N], errors[N];
    check(shinai_curve_smoothed_values(curve, N, smoothed, NULL));
    check(shinai_curve_standard_errors(curve, N, errors, NULL));
    for (int i = 0; i < N; i++)
        expect(fabs(smoothed[i] - sin(two_pi * x[i])) < 3 * errors[i], "the sine is within three standard errors");
    shinai_curve_free(curve);
    return 0;
}
