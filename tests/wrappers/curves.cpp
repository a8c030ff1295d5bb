// Every member of Curve, on curves known in closed form, and how curves are shared.
#include "checks.hpp"

#include <atomic>
#include <thread>

using namespace shinai;

static const double knot_vector[] = {0, 0, 0, 0, 1, 2, 2, 2, 2};

static void parts(const Curve &cube, const Curve &line) {
    EXPECT(line.dim() == 2 && cube.degree() == 3 && cube.coefficient_count() == 5 && cube.report().coefficients == 5);
    EXPECT(cube.extrapolation() == Extrapolation::Error && cube.status() == SHINAI_OK && cube.message().empty());
    EXPECT(near(cube.domain(), {0, 2}) && near(cube.knots(), {1}) && near(cube.knot_vector(), knot_vector));
    EXPECT(near(line.coefficients(), {0, 0, 3, 4}) && line.knots().empty());
    const auto [knots, multiplicities] = cube.distinct_knots();
    EXPECT(near(knots, {0, 1, 2}) && multiplicities == std::vector<std::int32_t>{4, 1, 4});
    EXPECT(near(cube.bezier().terms, {0, 0, 0, 1, 1, 2, 4, 8}));
    const Pieces pieces = cube.power_form();
    EXPECT(near(pieces.breaks, {0, 1, 2}) && near(pieces.terms, {0, 0, 0, 1, 1, 3, 3, 1}));
    EXPECT(near(curve_from_power_form(pieces.breaks, pieces.terms, 3).point(1.5), {3.375}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "coefficients has 8 values, but needs 6",
                 curve_from_power_form(pieces.breaks, pieces.terms, 2));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "needs 5", curve_from_bspline(knot_vector, {1, 2}, 3));
    EXPECT_ERROR(SHINAI_ERROR_BAD_DEGREE, "degree", curve_from_bspline(knot_vector, {1, 2}, -1));
    const Basis basis = basis_eval(knot_vector, 3, {0, 2});
    EXPECT(basis.first == std::vector<std::size_t>{0, 1} && near(basis.values, {1, 0, 0, 0, 0, 0, 0, 1}));
    EXPECT(version_number() == SHINAI_VERSION_COMBINED && std::atoi(version()) == SHINAI_VERSION_MAJOR);
}

static void values(const Curve &cube, const Curve &line) {
    EXPECT(near({cube(2), cube(2, 1)}, {8, 12}) && near(line.eval({0.5, 1}), {1.5, 2, 3, 4}));
    EXPECT(near(line.point(0, 1), {3, 4}) && cube.eval({}).empty());
    Vector x{0, 1, 2};
    cube.eval_into(x, x);
    EXPECT(near(x, {0, 1, 8}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "y has 3 values, but needs 6", line.eval_into(x, x));
    EXPECT_ERROR(SHINAI_ERROR_OUT_OF_DOMAIN, "outside the domain", cube(3));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "use point", line(0));
    EXPECT(near({cube.integral(0, 2)}, {4}) && near(line.integrals(0, 1), {1.5, 2}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "use integrals", line.integral(0, 1));
    EXPECT(near(cube.roots(3.375), {1.5}) && near(line.roots(1, 1), {0.25}) && cube.extrema().empty());
    const std::vector<Extremum> top = interpolate({0, 1, 3}, {0, 2, 0}, 2).extrema();
    EXPECT(top.size() == 1 && top[0].is_maximum && near({top[0].x, top[0].y}, {1.5, 2.25}));
}

static void edits(const Curve &cube) {
    const auto [before, after] = cube.split(1.5);
    const std::pair<Curve, std::size_t> same[] = {
        {cube.insert_knots({0.5, 1.5}), 7}, {cube.remove_knots(1e-9), 4}, {cube.elevate(4), 7},
        {cube.trim(0.25, 0.75), 4},         {before, 5}};
    for (const auto &[curve, count] : same) EXPECT(curve.coefficient_count() == count && near({curve(0.5)}, {0.125}));
    EXPECT(near({after(2), cube.derivative(2)(2), cube.antiderivative()(2), cube.reverse()(2)}, {8, 12, 4, 0}));
    EXPECT(near({cube.copy(Extrapolation::Hold)(9)}, {8}));
}

static void measures(const Curve &cube, const Curve &line) {
    EXPECT(near({line.length(), line.length(0.5, 1)}, {5, 2.5}));
    EXPECT(near(line.even_lengths(3).x, {0, 0.5, 1}) && near(line.even_lengths(2).y, {0, 0, 3, 4}));
    const Closest closest = line.closest(std::vector<std::array<double, 2>>{{-3, -4}, {5.5, -1}});
    EXPECT(near(closest.x, {0, 0.5}) && near(closest.distances, {5, 5}) && near(cube.closest({1, 1}).x, {1}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "a multiple of 2", line.closest({1, 1, 1}));
    EXPECT(near(cube.curvature({0, 1}), {0, 6 / std::pow(10, 1.5)}));
    const Vertices vertices = cube.polyline(0.01);
    EXPECT(vertices.x.size() > 4 && near(vertices.y, cube.eval(vertices.x)));
}

static void sharing(const Curve &cube) {
    static_assert(std::is_nothrow_move_constructible_v<Curve> && std::is_nothrow_move_assignable_v<Surface>);
    Curve original = cube.reverse();
    const Curve copy = original;
    EXPECT(copy.handle() == original.handle());
    original = Curve();
    EXPECT(copy && !original && original.dim() == 0 && near({copy(0)}, {8}));
    EXPECT_ERROR(SHINAI_ERROR_NULL_POINTER, "curve", original.eval({0}));
    EXPECT_ERROR(SHINAI_ERROR_NULL_POINTER, "curve", original.integral(0, 1));
    shinai_curve *raw = nullptr;
    EXPECT(shinai_curve_copy(cube.handle(), 0, &raw) == SHINAI_OK && Curve(raw).degree() == 3);
    std::atomic<int> right{0};
    std::vector<std::thread> threads;
    for (int i = 0; i < 4; ++i) {
        threads.emplace_back([&] {
            for (int j = 0; j < 100; ++j) right += near({Curve(copy)(0)}, {8});
        });
    }
    for (std::thread &thread : threads) thread.join();
    EXPECT(right == 400);
}

int main() {
    // x^3 on [0, 2], and the line from (0, 0) to (3, 4)
    const Curve cube = curve_from_bspline(knot_vector, {0, 0, 0, 4, 8}, 3, Extrapolation::Error);
    const Curve line = curve_from_bspline({0, 0, 1, 1}, Points({0, 0, 3, 4}, 2), 1);
    parts(cube, line);
    values(cube, line);
    edits(cube);
    measures(cube, line);
    sharing(cube);
}
