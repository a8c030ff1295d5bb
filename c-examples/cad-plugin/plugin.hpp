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

using FittedCurve = Fitted<Geom_BSplineCurve>;
using FittedSurface = Fitted<Geom_BSplineSurface>;
using Row = std::vector<gp_Pnt>;
using Rows = std::vector<Row>;

// Heights on a grid: z[i * y.size() + j].
struct Terrain {
    std::vector<double> x, y, z;
};

struct Plugin {
    FittedCurve (*fit_curve)(const Row &points, double tolerance);
    FittedSurface (*fit_terrain)(const Terrain &terrain, double sigma);
    FittedSurface (*loft)(const Rows &sections, double tolerance);
    // The lines run along the pipe and follow each other round it. All have as many points.
    FittedSurface (*fit_pipe)(const Rows &lines, double tolerance);
};

// The module's one export.
extern "C" __attribute__((visibility("default"))) const Plugin fitting_plugin;
