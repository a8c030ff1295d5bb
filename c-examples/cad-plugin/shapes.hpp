// A wing's sections and a pipe, in millimetres, as the points that a user would bring.
#pragma once

#include <cmath>
#include <gp_Pnt.hxx>
#include <vector>

namespace shapes {

// A NACA four-digit section of unit chord, from its sharp trailing edge at s = 0 over the top and back.
inline gp_XY naca(double s, double camber, double thickness) {
    const double x = (1 + std::cos(2 * M_PI * s)) / 2, crest = 0.4;
    const double middle = camber * (1 - std::pow((x - crest) / (x < crest ? crest : 1 - crest), 2));
    const double half = 5 * thickness * (0.2969 * std::sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
    return {x, s < 0.5 ? middle + half : middle - half};
}

struct Station {
    double chord, z, camber, thickness;
    int points;
};

constexpr Station WING[] = {{300, 0, 0.04, 0.12, 69},
                            {280, 300, 0.035, 0.12, 121},
                            {240, 600, 0.035, 0.09, 61},
                            {190, 900, 0.03, 0.09, 61},
                            {120, 1100, 0.02, 0.08, 67}};

inline std::vector<std::vector<gp_Pnt>> wing_sections() {
    std::vector<std::vector<gp_Pnt>> sections;
    for (const Station &station : WING) {
        std::vector<gp_Pnt> &section = sections.emplace_back();
        for (int i = 0; i < station.points; i++) {
            const gp_XY point = naca(i / (station.points - 1.0), station.camber, station.thickness) * station.chord;
            section.emplace_back(point.X(), point.Y(), station.z);
        }
    }
    return sections;
}

// Three-lobed, swelling along its length, and closed in u.
inline gp_Pnt pipe(double u, double v) {
    const double angle = 2 * M_PI * u, radius = 50 + 10 * std::sin(3 * v) + 4 * std::cos(3 * angle);
    return {radius * std::cos(angle), radius * std::sin(angle), 200 * v};
}

// A shape on the unit square, as a row of points for each u.
inline std::vector<std::vector<gp_Pnt>> grid(gp_Pnt (*shape)(double u, double v), int nu, int nv) {
    std::vector<std::vector<gp_Pnt>> rows(nu);
    for (int i = 0; i < nu; i++) {
        for (int j = 0; j < nv; j++) rows[i].push_back(shape(i / (nu - 1.0), j / (nv - 1.0)));
    }
    return rows;
}

}  // namespace shapes
