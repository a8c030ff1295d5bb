// A module that fits with Shinai and hands the results over as Open CASCADE geometry.
#include "plugin.hpp"

#include <stdexcept>

#include "handover.hpp"

namespace {

constexpr int PROBES = 40;

using handover::coordinates;

// An error throws by itself. A spline that falls short of its promise is no use to a kernel either.
template <class Spline>
auto accepted(const Spline &spline) {
    if (spline.status() != SHINAI_OK) throw std::runtime_error(spline.message());
    return handover::geometry(spline);
}

FittedCurve hand_over(const shinai::Curve &curve) {
    FittedCurve fitted{accepted(curve), {}, {}};
    for (int i = 0; i <= PROBES; i++) {
        const double u = double(i) / PROBES;
        const std::vector<double> p = curve.point(u);
        fitted.probes.push_back({u, 0, {p[0], p[1], p[2]}});
    }
    return fitted;
}

FittedSurface hand_over(const shinai::Surface &surface) {
    FittedSurface fitted{accepted(surface), {}, {}};
    const auto [u_start, u_end, v_start, v_end] = surface.domain();
    for (int i = 0; i < PROBES; i++) {
        const double u = u_start + (u_end - u_start) * i / PROBES, v = v_start + (v_end - v_start) * (i * 7 % PROBES) / PROBES;
        const std::vector<double> p = surface.point(u, v);
        fitted.probes.push_back({u, v, surface.dim() == 1 ? gp_Pnt(u, v, p[0]) : gp_Pnt(p[0], p[1], p[2])});
    }
    return fitted;
}

FittedCurve fit_curve(const Row &points, double tolerance) {
    return hand_over(shinai::fit_to_tolerance(shinai::parametric, coordinates(points), tolerance));
}

FittedSurface fit_terrain(const Terrain &terrain, double sigma) {
    return hand_over(shinai::surface_fit(terrain.x, terrain.y, terrain.z, sigma));
}

// The sections pass through their points, which leaves the whole tolerance to the loft.
FittedSurface loft(const Rows &sections, double tolerance) {
    std::vector<shinai::Curve> curves;
    for (const Row &section : sections) curves.push_back(shinai::interpolate(shinai::parametric, coordinates(section)));
    return hand_over(shinai::surface_loft(curves, tolerance));
}

FittedSurface fit_pipe(const Rows &lines, double tolerance) {
    Row grid;
    for (const Row &line : lines) grid.insert(grid.end(), line.begin(), line.end());
    shinai::PatchOptions options;
    options.u_periodic = true;
    return hand_over(shinai::surface_fit_to_tolerance(lines.size(), lines.at(0).size(), coordinates(grid), tolerance, 3, options));
}

// No exception leaves the module: its code may be gone by the time one is destroyed.
template <auto fit, class Input>
auto contained(const Input &input, double accuracy) -> decltype(fit(input, accuracy)) {
    try {
        return fit(input, accuracy);
    } catch (const std::exception &error) {
        return {{}, error.what(), {}};
    } catch (const Standard_Failure &failure) {
        return {{}, failure.GetMessageString(), {}};
    }
}

}  // namespace

const Plugin fitting_plugin = {contained<fit_curve>, contained<fit_terrain>, contained<loft>, contained<fit_pipe>};
