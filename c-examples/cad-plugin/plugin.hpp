// What the host and the module agree on. The host knows Open CASCADE and nothing of Shinai.
#pragma once

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <gp_Pnt.hxx>
#include <string>
#include <vector>

// A point of the fitted shape as the module itself computes it, for the host to check against.
struct Probe {
    double u, v;
    gp_Pnt point;
};

template <class Geometry>
struct Fitted {
    Handle(Geometry) geometry;  // null after an error
    std::string error;
    std::vector<Probe> probes;
};

// Heights on a grid: z[i * y.size() + j].
struct Terrain {
    std::vector<double> x, y, z;
};

struct Plugin {
    Fitted<Geom_BSplineCurve> (*fit_curve)(const std::vector<gp_Pnt> &points, double tolerance);
    Fitted<Geom_BSplineSurface> (*fit_terrain)(const Terrain &terrain, double sigma);
};

// The module's one export.
extern "C" __attribute__((visibility("default"))) const Plugin fitting_plugin;
