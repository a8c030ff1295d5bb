/* Smooths a noisy closed curve and a noisy grid by Dierckx's method, the method of FITPACK. */
#include "check.h"

enum { N = 120, NX = 30, NY = 20 };

int main(void) {
    /* The noise is uniform on a width of 0.05. */
    const double error = 0.05 / sqrt(12), turn = 8 * atan(1);
    double points[N][2], sigma[N], length;
    for (int i = 0; i < N; i++) {
        points[i][0] = cos(turn * i / N) + 0.05 * noise(2 * i);
        points[i][1] = sin(turn * i / N) + 0.05 * noise(2 * i + 1);
        sigma[i] = error;
    }
    shinai_curve *loop;
    shinai_dierckx_options options = {
        .size = sizeof options, .periodic = 1, .parameterization = SHINAI_PARAMETERS_UNIFORM};
    shinai_report report = {.size = sizeof report};
    check(shinai_fit_dierckx(N, 2, NULL, *points, sigma, 3, 2 * N, &options, &loop));
    check(shinai_curve_report(loop, &report));
    check(shinai_curve_length(loop, 0, 1, &length));
    expect_near("residual sum", report.residual_sum, 2 * N, 0.001 * 2 * N);
    expect_near("length", length, turn, 0.03);
    shinai_curve_free(loop);

    double x[NX], y[NY], z[NX][NY], at = 1, value;
    for (int i = 0; i < NX; i++) x[i] = 0.2 * i;
    for (int j = 0; j < NY; j++) y[j] = 0.1 * j;
    for (int i = 0; i < NX; i++) {
        for (int j = 0; j < NY; j++) z[i][j] = sin(x[i]) * y[j] + 0.05 * noise(i * NY + j);
    }
    shinai_surface *surface;
    check(shinai_surface_fit_dierckx(NX, x, NY, y, *z, error, 3, NX * NY, NULL, &surface));
    check(shinai_surface_eval_grid(surface, 1, &at, 1, &at, 0, 0, &value));
    printf("%d coefficients\n", (int)shinai_surface_coefficient_count(surface));
    expect_near("f(1, 1)", value, sin(1), 0.02);
    shinai_surface_free(surface);
    return 0;
}
