// The distance from a point to a surface, by neither side's own projection.
#pragma once

#include <Geom_Surface.hxx>
#include <algorithm>
#include <cmath>
#include <gp_Pnt.hxx>
#include <gp_Vec.hxx>
#include <vector>

// It descends from each local minimum of a lattice that could hold the closest point. Every
// distance is to a true point of the surface, so a failure can only overstate it.
class DenseSearch {
public:
    explicit DenseSearch(const Handle(Geom_Surface) &surface) : surface_(surface) {
        surface->Bounds(u_start_, u_end_, v_start_, v_end_);
        for (int i = 0; i < NU; i++) {
            for (int j = 0; j < NV; j++) {
                lattice_.push_back(surface->Value(u_at(i), v_at(j)));
                if (i && j) cell_ = std::max(cell_, lattice_.back().Distance(lattice_[(i - 1) * NV + j - 1]));
            }
        }
    }

    double distance(const gp_Pnt &point) const {
        std::vector<double> squares(lattice_.size());
        for (size_t k = 0; k < squares.size(); k++) squares[k] = point.SquareDistance(lattice_[k]);
        double best = std::sqrt(*std::min_element(squares.begin(), squares.end()));
        const double reach = std::pow(best + cell_, 2);
        for (int i = 0; i < NU; i++) {
            for (int j = 0; j < NV; j++) {
                const double *here = &squares[i * NV + j];
                if (*here > reach || (i > 0 && here[-NV] < *here) || (i < NU - 1 && here[NV] < *here)) continue;
                if ((j > 0 && here[-1] < *here) || (j < NV - 1 && here[1] < *here)) continue;
                best = std::min(best, descend(point, u_at(i), v_at(j)));
            }
        }
        return best;
    }

    double furthest(const std::vector<gp_Pnt> &points) const {
        double largest = 0;
        for (const gp_Pnt &point : points) largest = std::max(largest, distance(point));
        return largest;
    }

private:
    static constexpr int NU = 301, NV = 61, STEPS = 100, HALVINGS = 20;
    static constexpr double LEAST_GAIN = 1e-12;

    double u_at(int i) const { return u_start_ + (u_end_ - u_start_) * i / (NU - 1); }
    double v_at(int j) const { return v_start_ + (v_end_ - v_start_) * j / (NV - 1); }

    // Gauss-Newton steps that stay in the domain, each halved until it gains.
    double descend(const gp_Pnt &point, double u, double v) const {
        double best = point.Distance(surface_->Value(u, v));
        const auto advance = [&](double du, double dv) {
            for (int k = 0; k < HALVINGS; k++, du /= 2, dv /= 2) {
                const double next_u = std::clamp(u + du, u_start_, u_end_), next_v = std::clamp(v + dv, v_start_, v_end_);
                const double next = point.Distance(surface_->Value(next_u, next_v));
                if (std::abs(next - best) <= LEAST_GAIN) break;
                if (next < best) {
                    u = next_u, v = next_v, best = next;
                    return true;
                }
            }
            return false;
        };
        for (int step = 0; step < STEPS; step++) {
            gp_Pnt foot;
            gp_Vec along_u, along_v;
            surface_->D1(u, v, foot, along_u, along_v);
            const gp_Vec gap(foot, point);
            const double e = along_u * along_u, f = along_u * along_v, g = along_v * along_v;
            const double a = gap * along_u, b = gap * along_v, area = e * g - f * f;
            const double du = (g * a - f * b) / area, dv = (e * b - f * a) / area;
            const bool leaves_u = (u == u_start_ && du < 0) || (u == u_end_ && du > 0);
            const bool leaves_v = (v == v_start_ && dv < 0) || (v == v_end_ && dv > 0);
            if (!(leaves_u || leaves_v ? advance(a / e, 0) || advance(0, b / g) : advance(du, dv))) break;
        }
        return best;
    }

    Handle(Geom_Surface) surface_;
    double u_start_, u_end_, v_start_, v_end_, cell_ = 0;
    std::vector<gp_Pnt> lattice_;
};
