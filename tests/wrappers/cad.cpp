// Approximations, the options of the fit to a tolerance, and lofts.
#include "checks.hpp"

using namespace shinai;

static const double PI = std::acos(-1.0);

static Curve circle(double radius, double z) {
    FitOptions closed;
    closed.periodic = true;
    const auto point = [=](double t, double *values) {
        values[0] = radius * std::cos(t);
        values[1] = radius * std::sin(t);
        values[2] = z;
    };
    return curve_approximate(3, point, 0, 2 * PI, 1e-4, 3, closed);
}

static void approximations() {
    const Curve sine = curve_approximate(1, [](double x, double *y) { *y = std::sin(x); }, 0, 3, 1e-6);
    EXPECT(near(sine.point(1), {std::sin(1)}, 1e-6));
    const Curve coarse = curve_refit(sine, 1e-2, 2);
    EXPECT(coarse.degree() == 2 && near(coarse.point(1), {std::sin(1)}, 1e-2));
    const auto throws = [](double, double *) { throw Error(SHINAI_ERROR_OVERFLOW, "the callback's own"); };
    EXPECT_ERROR(SHINAI_ERROR_OVERFLOW, "own", curve_approximate(1, throws, 0, 1, 1e-3));
    EXPECT_ERROR(SHINAI_ERROR_NULL_POINTER, "curve", curve_refit(Curve(), 1e-3));
}

static void outlines() {
    const std::vector<std::array<double, 2>> bend{{0, 0}, {4, 0}, {4, 4}};
    FitOptions options;
    options.follow_polygon = true;
    EXPECT(near(fit_to_tolerance(parametric, bend, 0.01, 3, options).closest({Vector{2, 0}, 2}).distances, {0}, 0.01));
    EXPECT_ERROR(SHINAI_ERROR_BAD_OPTION, "follow_polygon", fit(parametric, bend, {}, 1, options));
    options.corner_angle = 1;
    EXPECT(near(fit_to_tolerance(parametric, bend, 0.01, 3, options).knots(), {0.5, 0.5, 0.5}));
}

static void lofts() {
    const std::vector<Curve> sections{circle(2, 0), circle(1, 4)};
    EXPECT(near(surface_loft(sections, 1e-3).point(0, 0.5), {1.5, 0, 2}, 1e-2));
    EXPECT_ERROR(SHINAI_ERROR_NULL_POINTER, "sections[1]", surface_loft({sections[0], Curve()}, 1e-3));
}

int main() {
    approximations();
    outlines();
    lofts();
}
