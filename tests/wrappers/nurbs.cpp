// Rational splines, the geometry of surfaces, and the forms for kernels.
#include "checks.hpp"

using namespace shinai;

int main() {
    const double w = std::sqrt(0.5);
    const Vector knots{0, 0, 0, 1, 1, 1}, corner{5, 0, 5, 5, 0, 5};
    const Curve arc = curve_from_nurbs(knots, {corner, 2}, {1, w, 1}, 2);
    EXPECT(arc.is_rational() && arc.degree() == 2 && near(arc.weights(), {1, w, 1}) && near(arc.coefficients(), corner));
    EXPECT(near(arc.curvature({0.3}), {0.2}) && near(curve_load(arc.save()).point(0.5), {5 * w, 5 * w}));
    EXPECT_ERROR(SHINAI_ERROR_UNSUPPORTED, "shinai_curve_to_bspline", arc.bezier());
    EXPECT_ERROR(SHINAI_ERROR_UNSUPPORTED, "shinai_curve_to_bspline", arc.power_form());
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "weights", curve_from_nurbs(knots, {corner, 2}, {1, w}, 2));
    const KernelCurve handed = arc.kernel_form();
    EXPECT(handed.is_rational && !handed.is_periodic && handed.multiplicities[1] == 3 && near(handed.poles, corner));

    const Vector net{5, 0, 0, 5, 0, 2, 5, 5, 0, 5, 5, 2, 0, 5, 0, 0, 5, 2}, weights{1, 1, w, w, 1, 1};
    const Surface wall = surface_from_nurbs(knots, {0, 0, 1, 1}, {net, 3}, weights, 2, 1);
    EXPECT(wall.is_rational() && near(wall.weights(), weights));
    const SurfaceClosest found = wall.closest({6, 8, 1});
    EXPECT(near(found.distances, {5}) && near(wall.normals(found.x, found.y), {0.6, 0.8, 0}));
    EXPECT(near(wall.curvatures(found.x, found.y).principal, {0, -0.2}));
    EXPECT(wall.insert_knots(Axis::Y, {0.5}).remove_knots(1e-9).coefficient_count() == 6);
    EXPECT(near(wall.trim(0.2, 1, 0, 0.5).split(Axis::X, 0.6).second.domain(), {0.6, 1, 0, 0.5}));
    const KernelSurface form = wall.kernel_form();
    EXPECT(form.x.degree == 2 && form.y.pole_count == 2 && near(form.y.knots, {0, 1}) && near(form.weights, weights));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "y has 1", wall.normals({0, 1}, {0}));
}
