/* Replaces a measured outline, a quarter circle and a straight edge, by few control points. */
#include "check.h"

enum { ARC = 30, N = ARC + 5 };

int main(void) {
    double points[N][2], parameters[N], fitted[N][2];
    for (int i = 0; i < N; i++) {
        double angle = asin(1) * i / (ARC - 1);
        points[i][0] = i < ARC ? 10 * cos(angle) : 0;
        points[i][1] = i < ARC ? 10 * sin(angle) : 9 - (i - ARC);
    }

    const size_t corner = ARC - 1;
    const double tolerance = 0.005;
    shinai_fit_options options = {.size = sizeof options, .corner_count = 1, .corners = &corner};
    shinai_curve *curve;
    check(shinai_fit_to_tolerance(N, 2, NULL, &points[0][0], 3, tolerance, &options, &curve));
    expect(shinai_curve_coefficient_count(curve) == 7, "one cubic on each side of the corner");

    check(shinai_curve_parameters(curve, N, parameters, NULL));
    check(shinai_curve_eval(curve, N, parameters, 0, &fitted[0][0]));
    double largest = 0;
    for (int i = 0; i < N; i++) {
        largest = fmax(largest, hypot(fitted[i][0] - points[i][0], fitted[i][1] - points[i][1]));
    }
    expect_near("largest distance", largest, 0, tolerance);
    shinai_curve_free(curve);
    return 0;
}
