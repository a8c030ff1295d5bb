// Every function for tables, on f = x^2 y + z, and the one-point functions of all three classes.
#include "checks.hpp"

using namespace shinai;

int main() {
    const Vector x = spaced(6, 1), y = spaced(5, 2), z = spaced(4, 3);
    Vector f, slopes;
    for (double u : x) {
        for (double v : y) {
            for (double w : z) f.push_back(u * u * v + w);
        }
    }
    for (double v : y) slopes.insert(slopes.end(), z.size(), 2 * v);

    const Table table = table_interpolate({x, y, z}, f);
    EXPECT(table.rank() == 3 && table.dim() == 1 && table.degree(2) == 3 && table.basis_count(1) == 5);
    EXPECT(near(table.domain(), {0, 1, 0, 2, 0, 3}) && near(table.knots(0), {0.4, 0.6}));
    EXPECT(table.knot_vector(2).size() == 8 && table.coefficients().size() == f.size());
    EXPECT(near({table.value({0.5, 1, 2}), table.section(1, 2).value({0.5, 1})}, {2.25, 1.5}));
    EXPECT(std::isnan(table.value({0.5, 1})) && std::isnan(Table().value({})));
    EXPECT(near(table.eval({0.5, 1, 2, 1, 2, 0}, {1, 0, 0}), {1, 4}) && near(table.eval_grid({x, y, z}), f));
    EXPECT(near({table.integral({0, 0, 0}, {1, 2, 3})}, {11}));
    std::array<double, 4> out{};
    table.value_and_derivatives({0.5, 1.5, 2}, 1, out);
    EXPECT(near(out, {2.375, 1.5, 0.25, 1}));
    EXPECT_ERROR(SHINAI_ERROR_BUFFER_TOO_SMALL, "out needs 10", table.value_and_derivatives({0.5, 1.5, 2}, 2, out));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "axes has 2", table.eval_grid({x, y}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "values has 120", table_interpolate({x, y}, f));

    TableOptions options;
    options.degrees = {0, 1, 0};
    options.periods = {0, 0, 4};
    options.end_types = {End::Clamped, End::NotAKnot, End::NotAKnot};
    options.end_derivatives = {slopes, {}, {}};
    const Table clamped = table_interpolate({x, y, z}, f, 3, options);
    EXPECT(clamped.extrapolation(2) == Extrapolation::Wrap && near({clamped.value({0.9, 0.3, 5})}, {1.243}));

    const Curve curve = interpolate(x, mapped(x, [](double u) { return u * u * u; }));
    curve.value_and_derivatives(0.5, 3, out);
    EXPECT(near(out, {0.125, 0.75, 3, 6}) && near({curve.value(2)}, {8}));
    const Surface surface = surface_interpolate(x, y, table.section(2, 0).eval_grid({x, y}));
    surface.value_and_derivatives(0.5, 1.5, 1, out);
    EXPECT(near({out[0], out[1], out[2], surface.value(1, 1)}, {0.375, 1.5, 0.25, 1}));
}
