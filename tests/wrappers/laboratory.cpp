// Shapes, outliers and standard errors.
#include "checks.hpp"

using namespace shinai;

int main() {
    Vector x, y;
    for (int i = 0; i < 40; ++i) x.push_back(i), y.push_back(i - 10 + 0.3 * std::sin(i * i));
    y[25] = 500;
    FitOptions options;
    options.shape = Shape::Increasing | Shape::Convex;
    options.lower_bound = {0};
    options.robust = true;
    const Curve curve = fit(x, y, {}, 3, options);
    EXPECT(near(curve.eval({2, 25}), {0, 15}, 0.5) && curve(2) > -1e-12);
    EXPECT(curve.robust_weights()[25] == 0 && curve.robust_weights()[24] == 1);
    EXPECT_ERROR(SHINAI_ERROR_BAD_OPTION, "robust is set", fit_by_insertion(x, y, {}, 3, options));

    SmoothOptions robust;
    robust.robust = true;
    const Curve smoothed = smooth_auto(x, y, {}, robust);
    EXPECT(near(smoothed.uncertainty(x), smoothed.standard_errors(), 1e-4) && smoothed.robust_weights()[25] == 0);

    // Forty even sites have a sum of squares of 5330.
    const Curve line = fit_with_knots(x, y, {}, Vector(40, 2.0), 1);
    EXPECT(near({line.uncertainty(3, 1)}, {2 / std::sqrt(5330.0)}));
    EXPECT_ERROR(SHINAI_ERROR_UNSUPPORTED, "no uncertainty", line.derivative().uncertainty(3));
}
