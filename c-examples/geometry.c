/* Measures and edits a closed curve through 64 points of a circle, as CAD code would. */
#include "check.h"

enum { N = 64, ROOM = 128 };

int main(void) {
    const double turn = 8 * atan(1), radius = 2;
    double points[2 * N], t[ROOM], y[2 * ROOM], value;
    for (int i = 0; i < N; i++) {
        points[2 * i] = radius * cos(turn * i / N);
        points[2 * i + 1] = radius * sin(turn * i / N);
    }
    shinai_curve *circle, *made[7];
    check(shinai_interpolate_periodic(N, 2, NULL, points, 1, 5, NULL, &circle));

    check(shinai_curve_length(circle, 0, 1, &value));
    expect_near("length", value, turn * radius, 1e-8);
    check(shinai_curve_even_lengths(circle, 5, t, y));
    expect_near("height a quarter of the way", y[3], radius, 1e-12);
    check(shinai_curve_curvature(circle, 1, t, &value));
    expect_near("curvature", value, 1 / radius, 1e-6);
    const double outside[] = {3, 4};
    check(shinai_curve_closest(circle, 1, outside, t, &value));
    expect_near("distance from (3, 4)", value, 3, 1e-9);
    size_t count;
    check(shinai_curve_polyline(circle, 1e-3, ROOM, NULL, y, &count));
    expect(100 <= count && count <= 106, "about 100 chords keep within 0.001");

    check(shinai_curve_remove_knots(circle, 1e-3, &made[0]));
    expect(shinai_curve_coefficient_count(made[0]) <= 20, "most knots can go");
    check(shinai_curve_split(circle, 0.5, &made[1], &made[2]));
    check(shinai_curve_trim(made[1], 0, 0.25, &made[3]));
    check(shinai_curve_reverse(made[3], &made[4]));
    const double knot = 0.1;
    check(shinai_curve_insert_knots(made[4], 1, &knot, &made[5]));
    check(shinai_curve_elevate(made[5], 6, &made[6]));

    int32_t multiplicities[ROOM];
    check(shinai_curve_distinct_knots(made[6], ROOM, t, multiplicities, &count));
    expect(count == 18 && multiplicities[0] == 7 && multiplicities[1] == 2, "the knots of a quarter, raised");
    check(shinai_curve_eval(made[6], 1, t, 0, y));
    expect_near("height at which the reversed quarter starts", y[1], radius, 1e-12);

    for (int i = 0; i < 7; i++) shinai_curve_free(made[i]);
    shinai_curve_free(circle);
    return 0;
}
