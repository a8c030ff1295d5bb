// The patches, on a quarter of a cylinder of radius 2 whose axis is z.
#include "checks.hpp"

using namespace shinai;

static std::vector<std::array<double, 3>> cylinder(double turn, double from) {
    std::vector<std::array<double, 3>> points;
    for (double angle : spaced(17, turn)) {
        for (double z : spaced(9, 3)) points.push_back({2 * std::cos(angle), 2 * std::sin(angle), from + z});
    }
    return points;
}

int main() {
    const double pi = std::acos(-1.0);
    const Surface first = surface_fit_to_tolerance(17, 9, cylinder(pi / 2, 0), 1e-3);
    EXPECT(first.status() == SHINAI_OK && first.dim() == 3 && first.report().largest_deviation <= 1e-3);
    EXPECT(near(first.eval({1, 0}, {0, 1}), {0, 2, 0, 2, 0, 3}, 1e-3));

    PatchOptions options;
    options.v_start_edge = first.section(Axis::Y, 1);
    options.v_start_neighbour = first;
    options.v_degree = 2;
    const Surface second = surface_fit_to_tolerance(17, 9, cylinder(pi / 2, 3), 2e-3, 3, options);
    EXPECT(second.status() == SHINAI_OK && second.degree(Axis::Y) == 2);
    EXPECT(near(second.eval({0.3}, {0}), first.eval({0.3}, {1}), 1e-12));

    options = {};
    options.u_periodic = true;
    options.max_coefficients = 28;
    const Surface tube = surface_fit_to_tolerance(17, 9, cylinder(2 * pi, 0), 1e-6, 3, options);
    EXPECT(tube.status() == SHINAI_LIMIT_REACHED && tube.extrapolation(Axis::X) == Extrapolation::Wrap);

    EXPECT(surface_fit_cloud(cylinder(pi / 2, 0), 1e-3).report().largest_deviation <= 1e-3);
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "points has 459 values, but needs 432",
                 surface_fit_to_tolerance(16, 9, cylinder(pi, 0), 1e-3));
    EXPECT_ERROR(SHINAI_ERROR_BAD_VALUE, "span no surface", surface_fit_cloud(cylinder(0, 0), 1e-3));
}
