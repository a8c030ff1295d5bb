// Every function for surfaces, on z = x^2 y over a grid that is not square.
#include "checks.hpp"

using namespace shinai;

static const Vector x = spaced(9, 2), y = spaced(7, 3);

template <class Function>
static Vector grid(Function function) {
    Vector values;
    for (double u : x) {
        for (double v : y) values.push_back(function(u, v));
    }
    return values;
}

static const Vector xs = grid([](double u, double) { return u; }), ys = grid([](double, double v) { return v; });
static const Vector z = grid([](double u, double v) { return u * u * v; });

static void queries() {
    SurfaceInterpolateOptions options;
    options.y_degree = 1;
    options.y_extrapolation = Extrapolation::Hold;
    const Surface surface = surface_interpolate(x, y, z, 3, options);
    EXPECT(surface.dim() == 1 && surface.degree(Axis::Y) == 1 && surface.basis_count(Axis::X) == 9);
    EXPECT(surface.coefficient_count() == 63 && surface.parameter_count() == 63 && surface.report().coefficients == 63);
    EXPECT(!surface.is_curved() && surface.extrapolation(Axis::Y) == Extrapolation::Hold);
    EXPECT(near(surface.domain(), {0, 2, 0, 3}) && near(surface.knots(Axis::Y), {&y[1], 5}));
    EXPECT(near({surface(2, 3, 1), surface.integral(0, 1, 0, 3), surface.section(Axis::X, 2)(1)}, {12, 1.5, 4}));
    EXPECT(near(surface.eval(xs, ys), z) && near(surface.eval_grid({1, 2}, {1}, 0, 1), {1, 4}));
    double into[2];
    surface.eval_into({1, 2}, {3, 1}, into);
    EXPECT(near(into, {3, 4}));
    surface.eval_grid_into({2}, {1, 2}, into);
    EXPECT(near(into, {4, 8}));
    EXPECT(near({surface.copy(Extrapolation::Hold, Extrapolation::Default)(9, 9)}, {12}));
    const Vector net = surface.coefficients();
    EXPECT(near(surface_from_bspline(surface.knot_vector(Axis::X), surface.knot_vector(Axis::Y), net, 3, 1)
                    .eval_grid(x, y), z));
    EXPECT(near(surface_from_lines(surface.domain(), surface.knot_lines(Axis::X), surface.knot_lines(Axis::Y), net, 3, 1)
                    .eval_grid(x, y), z));
    EXPECT(!surface_from_lines({0, 1, 0, 1}, {}, {}, {1, 2, 3, 4}, 1, 1).knot_lines(Axis::X));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "y has 7 values, but needs 9", surface.eval(x, y));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "z has 2 values, but needs 63", surface.eval_grid_into(x, y, into));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "z has 63 values, but needs 81", surface_interpolate(x, x, z));
}

static void several_coordinates() {
    std::vector<std::array<double, 2>> net;
    for (std::size_t i = 0; i < z.size(); ++i) net.push_back({xs[i], z[i]});
    const Surface surface = surface_interpolate(x, y, net);
    EXPECT(near(surface.point(2, 1), {2, 4}) && near(surface.integrals(0, 1, 0, 3), {1.5, 1.5}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "use point", surface(0, 0));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "a point has 2", surface_fit_dierckx(x, y, net, 1, 1));
}

static void grid_options() {
    Vector spoilt = z;
    spoilt[22] = 1e3;
    SurfaceOptions masked;
    masked.mask.assign(z.size(), 0);
    masked.mask[22] = 1;
    EXPECT(near(surface_fit_with_knots(x, y, spoilt, 1, {1}, {}, 3, masked).eval_grid(x, y), z, 1e-6));
    EXPECT(near(surface_fit_scattered(xs, ys, spoilt, {}, 3, masked).eval_grid(x, y), z, 1e-6));
    masked.mask.pop_back();
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "mask has 62", surface_fit(x, y, z, 1, 3, masked));
    SurfaceInterpolateOptions clamped;
    clamped.x_end_type = End::Clamped;
    clamped.x_end_derivatives = y;
    EXPECT(near(surface_interpolate(x, y, z, 3, clamped).eval_grid({2}, y, 1), y));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "needs 14", surface_interpolate(x, y, z, 5, clamped));
}

static void fits() {
    const Curve line = interpolate({0, 3}, {0.9, 1.1}, 1);
    SurfaceOptions options;
    options.y_knots = {1, 2};
    const Surface searched[] = {
        surface_fit(x, y, z, 1e-3),           surface_fit_by_insertion(x, y, z, 1e-3),
        surface_fit_curved(x, y, z, 1e-3),    surface_fit_dierckx(x, y, z, 1e-3, 63),
        surface_fit_scattered(xs, ys, z),     surface_fit_scattered_by_insertion(xs, ys, z),
        surface_fit_scattered_curved(xs, ys, z), surface_fit_scattered_dierckx(xs, ys, z, 1e-6)};
    const Surface prescribed[] = {surface_fit_with_lines(x, y, z, 1e-3, line, {}, 3, options),
                                  surface_fit_with_knots(x, y, z, 1e-3, {1}, {1, 2}),
                                  surface_fit_free_knots(x, y, z, 1e-3, 1, 2),
                                  surface_fit_scattered_with_lines(xs, ys, z, line, {}, {}, 3, options),
                                  surface_fit_scattered_with_knots(xs, ys, z, {1}, {1, 2}),
                                  surface_fit_scattered_free_knots(xs, ys, z, 1, 2)};
    for (const Surface &surface : searched) EXPECT(near(surface.eval_grid(x, y), z, 0.01));
    for (const Surface &surface : prescribed) {
        EXPECT(near(surface.eval_grid(x, y), z, 0.01));
        EXPECT(surface.basis_count(Axis::X) == 5 && surface.basis_count(Axis::Y) == 6);
    }
    EXPECT(prescribed[0].is_curved());
    const Vector heights = mapped(xs, [](double colatitude) { return std::cos(colatitude); });
    EXPECT(near(surface_fit_sphere(xs, ys, heights, 1e-4).eval_grid(x, y), heights, 0.01));
    SurfaceOptions closed;
    closed.x_periodic = true;
    closed.y_period = 4;
    const Surface ring = surface_fit_with_knots(x, y, z, 1e-3, {1}, {1, 2}, 3, closed);
    EXPECT(near(ring.domain(), {0, 2, 0, 4}) && near(ring.eval({2.5}, {-3}), ring.eval({0.5}, {1})));
    SurfaceOptions squares;
    squares.span_score = Score::Squares;
    const Vector crease = mapped(ys, [](double v) { return std::abs(v - 1.5); });
    const SurfaceSteps steps = surface_fit_by_insertion(x, y, crease, 1e-3, 1, squares).steps();
    EXPECT(steps.axes.back() == Axis::Y && near({steps.knots.back(), steps.residual_sums.back()}, {1.5, 0}, 1e-6));
}

int main() {
    queries();
    several_coordinates();
    grid_options();
    fits();
}
