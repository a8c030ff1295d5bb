// A module that fits with Shinai and hands the results over as Open CASCADE geometry.
#include "plugin.hpp"

#include <shinai.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <stdexcept>

namespace {

constexpr int DEGREE = 3, PROBES = 40;

void check(shinai_status status) {
    if (status != SHINAI_OK) throw std::runtime_error(shinai_last_error());
}

// Knots as Open CASCADE takes them: distinct, with multiplicities, numbered from 1.
struct Knots {
    TColStd_Array1OfReal values;
    TColStd_Array1OfInteger multiplicities;

    explicit Knots(const std::vector<double> &knot_vector) {
        std::vector<double> distinct = knot_vector;
        distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
        const int count = static_cast<int>(distinct.size());
        values.Resize(1, count, false);
        multiplicities.Resize(1, count, false);
        for (int i = 1; i <= count; i++) {
            const auto [first, last] = std::equal_range(knot_vector.begin(), knot_vector.end(), distinct[i - 1]);
            values(i) = *first;
            multiplicities(i) = static_cast<int>(last - first);
        }
    }
};

// The mean of a B-spline's inner knots: as a coefficient, it reproduces the parameter itself.
double knot_average(const std::vector<double> &knot_vector, int index) {
    const auto first = knot_vector.begin() + index + 1;
    return std::accumulate(first, first + DEGREE, 0.0) / DEGREE;
}

void fit_curve(const std::vector<gp_Pnt> &points, double tolerance, Fitted<Geom_BSplineCurve> &fitted) {
    std::vector<double> xyz;
    for (const gp_Pnt &point : points) xyz.insert(xyz.end(), {point.X(), point.Y(), point.Z()});
    shinai_curve *made;
    const shinai_status status =
        shinai_fit_to_tolerance(points.size(), 3, nullptr, xyz.data(), DEGREE, tolerance, nullptr, &made);
    const std::unique_ptr<shinai_curve, void (*)(shinai_curve *)> curve(made, shinai_curve_free);
    check(status);

    const size_t count = shinai_curve_coefficient_count(made);
    std::vector<double> knot_vector(count + DEGREE + 1);
    xyz.resize(3 * count);
    check(shinai_curve_knot_vector(made, knot_vector.size(), knot_vector.data(), nullptr));
    check(shinai_curve_coefficients(made, count, xyz.data(), nullptr));
    TColgp_Array1OfPnt poles(1, static_cast<int>(count));
    for (int i = 0; i < poles.Length(); i++) poles(i + 1).SetCoord(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);

    for (int i = 0; i <= PROBES; i++) {
        double u = double(i) / PROBES, point[3];
        check(shinai_curve_eval(made, 1, &u, 0, point));
        fitted.probes.push_back({u, 0, {point[0], point[1], point[2]}});
    }
    const Knots knots(knot_vector);
    fitted.geometry = new Geom_BSplineCurve(poles, knots.values, knots.multiplicities, DEGREE);
}

void fit_terrain(const Terrain &terrain, double sigma, Fitted<Geom_BSplineSurface> &fitted) {
    const auto &[x, y, z] = terrain;
    shinai_surface *made;
    const shinai_status status =
        shinai_surface_fit(x.size(), x.data(), y.size(), y.data(), z.data(), sigma, DEGREE, nullptr, &made);
    const std::unique_ptr<shinai_surface, void (*)(shinai_surface *)> surface(made, shinai_surface_free);
    check(status);

    const int rows = static_cast<int>(shinai_surface_basis_count(made, SHINAI_AXIS_X));
    const int columns = static_cast<int>(shinai_surface_basis_count(made, SHINAI_AXIS_Y));
    std::vector<double> along_x(rows + DEGREE + 1), along_y(columns + DEGREE + 1), heights(rows * columns);
    check(shinai_surface_knot_vector(made, SHINAI_AXIS_X, along_x.size(), along_x.data(), nullptr));
    check(shinai_surface_knot_vector(made, SHINAI_AXIS_Y, along_y.size(), along_y.data(), nullptr));
    check(shinai_surface_coefficients(made, heights.size(), heights.data(), nullptr));
    TColgp_Array2OfPnt poles(1, rows, 1, columns);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            poles(i + 1, j + 1).SetCoord(knot_average(along_x, i), knot_average(along_y, j), heights[i * columns + j]);
        }
    }

    for (int i = 0; i < PROBES; i++) {
        double u = x[i * x.size() / PROBES], v = y[i * 7 % PROBES * y.size() / PROBES], height;
        check(shinai_surface_eval_grid(made, 1, &u, 1, &v, 0, 0, &height));
        fitted.probes.push_back({u, v, {u, v, height}});
    }
    const Knots u(along_x), v(along_y);
    fitted.geometry =
        new Geom_BSplineSurface(poles, u.values, v.values, u.multiplicities, v.multiplicities, DEGREE, DEGREE);
}

// No exception leaves the module: its code may be gone by the time one is destroyed.
template <class Input, class Geometry, void (*fit)(const Input &, double, Fitted<Geometry> &)>
Fitted<Geometry> contained(const Input &input, double accuracy) {
    Fitted<Geometry> fitted;
    try {
        fit(input, accuracy, fitted);
    } catch (const std::exception &error) {
        fitted.error = error.what();
    } catch (const Standard_Failure &failure) {
        fitted.error = failure.GetMessageString();
    }
    return fitted;
}

}  // namespace

const Plugin fitting_plugin = {contained<std::vector<gp_Pnt>, Geom_BSplineCurve, fit_curve>,
                               contained<Terrain, Geom_BSplineSurface, fit_terrain>};
