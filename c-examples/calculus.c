/* Integrates a curve, finds its roots and extrema, and takes it to the power form and back. */
#include "check.h"

int main(void) {
    /* f(x) = (x - 1)^2 (x - 4) */
    const double x[] = {0, 1, 2, 3, 4, 5}, y[] = {-4, 0, -2, -4, 0, 16};
    shinai_curve *curve, *slope, *area, *rebuilt;
    check(shinai_interpolate(6, 1, x, y, 3, NULL, &curve));

    size_t count;
    double places[4], values[4];
    check(shinai_curve_roots(curve, 0, 0, 4, places, &count));
    expect(count == 2, "the double root counts once");
    expect_near("first root", places[0], 1, 1e-7);

    int32_t kinds[4];
    check(shinai_curve_extrema(curve, 0, 4, places, values, kinds, &count));
    expect(count == 2 && kinds[0] == SHINAI_MAXIMUM && kinds[1] == SHINAI_MINIMUM, "it turns twice");
    expect_near("the minimum", values[1], -4, 1e-13);

    check(shinai_curve_derivative(curve, 1, &slope));
    check(shinai_curve_roots(slope, 0, 0, 4, places, &count));
    expect_near("last root of the slope", places[count - 1], 3, 1e-13);

    double integral;
    check(shinai_curve_integral(curve, 1, 4, &integral));
    expect_near("integral from 1 to 4", integral, -6.75, 1e-13);
    check(shinai_curve_antiderivative(curve, &area));
    check(shinai_curve_eval(area, 1, &x[4], 0, values));
    expect_near("integral from 0 to 4", values[0], -8, 1e-13);

    double breaks[3 + 1], powers[3 * 4];
    check(shinai_curve_power_form(curve, 3, breaks, powers, &count));
    expect_near("coefficient of x on the first piece", powers[1], 9, 1e-13);
    check(shinai_curve_from_power_form(count, 1, breaks, powers, 3, SHINAI_EXTRAPOLATE_DEFAULT, &rebuilt));
    expect(shinai_curve_coefficient_count(rebuilt) == 6, "the round trip keeps the knots simple");

    /* A row of the design matrix on the curve's own knots */
    double knot_vector[10], where = 2.5;
    size_t first;
    check(shinai_curve_knot_vector(curve, 10, knot_vector, NULL));
    check(shinai_basis_eval(6, knot_vector, 3, 1, &where, 0, &first, values));
    expect(first == 1, "B-splines 1 to 4 live at 2.5");
    expect_near("their sum", values[0] + values[1] + values[2] + values[3], 1, 1e-15);

    shinai_curve_free(curve);
    shinai_curve_free(slope);
    shinai_curve_free(area);
    shinai_curve_free(rebuilt);
    return 0;
}
