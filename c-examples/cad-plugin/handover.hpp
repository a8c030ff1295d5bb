// Open CASCADE's points for Shinai, and Shinai's splines, periodic and rational ones too, for Open CASCADE.
#pragma once

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <shinai.hpp>

namespace handover {

using Coordinates = std::vector<std::array<double, 3>>;

inline Coordinates coordinates(const std::vector<gp_Pnt> &points) {
    Coordinates xyz;
    for (const gp_Pnt &point : points) xyz.push_back({point.X(), point.Y(), point.Z()});
    return xyz;
}

// A view that is numbered from 1. The geometry's constructor copies it.
template <class T>
NCollection_Array1<T> array(const std::vector<T> &items) {
    return {items.front(), 1, static_cast<int>(items.size())};
}

inline std::vector<gp_Pnt> poles(const shinai::KernelPoles &form) {
    std::vector<gp_Pnt> points;
    for (size_t i = 0; i < form.poles.size(); i += form.dim) {
        points.emplace_back(form.poles[i], form.poles[i + 1], form.dim == 3 ? form.poles[i + 2] : 0);
    }
    return points;
}

inline Handle(Geom_BSplineCurve) geometry(const shinai::Curve &curve) {
    const shinai::KernelCurve form = curve.kernel_form();
    return new Geom_BSplineCurve(array(poles(form)), array(form.weights), array(form.knots),
                                 array(form.multiplicities), form.degree, form.is_periodic);
}

inline Handle(Geom_BSplineSurface) geometry(const shinai::Surface &surface) {
    const shinai::KernelSurface form = surface.kernel_form();
    const shinai::KernelAxis &u = form.x, &v = form.y;
    const int rows = static_cast<int>(u.pole_count), columns = static_cast<int>(v.pole_count);
    const std::vector<gp_Pnt> net = poles(form);
    return new Geom_BSplineSurface(TColgp_Array2OfPnt(net.front(), 1, rows, 1, columns),
                                   TColStd_Array2OfReal(form.weights.front(), 1, rows, 1, columns), array(u.knots),
                                   array(v.knots), array(u.multiplicities), array(v.multiplicities), u.degree, v.degree,
                                   u.is_periodic, v.is_periodic);
}

}  // namespace handover
