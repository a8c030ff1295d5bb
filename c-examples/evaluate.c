/* Builds a curve from knots and coefficients, evaluates it, and reads it back. */
#include "check.h"

int main(void) {
    /* x^3 on [0, 2], with a knot at 1 */
    const double knot_vector[] = {0, 0, 0, 0, 1, 2, 2, 2, 2}, coefficients[] = {0, 0, 0, 4, 8};
    shinai_curve *curve;
    check(shinai_curve_from_bspline(5, 1, knot_vector, coefficients, 3, SHINAI_EXTRAPOLATE_ERROR, &curve));

    double x[] = {1.5, 0.5}, slope[2];
    check(shinai_curve_eval(curve, 2, x, 1, slope));
    expect_near("f'(1.5)", slope[0], 6.75, 1e-14);
    check(shinai_curve_eval(curve, 2, x, 0, x));
    expect_near("f(0.5), in place", x[1], 0.125, 1e-15);

    size_t count;
    double knots[8];
    check(shinai_curve_knots(curve, 8, knots, &count));
    expect(count == 1 && knots[0] == 1, "the one interior knot is 1");

    double outside = 3;
    expect(shinai_curve_eval(curve, 1, &outside, 0, slope) == SHINAI_ERROR_OUT_OF_DOMAIN, "3 is refused");
    puts(shinai_last_error());

    shinai_curve_free(curve);
    return 0;
}
