// A CAD plugin's jobs beside Open CASCADE. Both sides get the same input and tolerance, and one dense
// search measures both results. Ours are cubic. The peer's fits are C2 on chord lengths, its default,
// and get two rows: cubic, and with its default freedom to raise the degree.
#include <AdvApprox_ApproxAFunction.hxx>
#include <GeomAPI_PointsToBSpline.hxx>
#include <GeomAPI_PointsToBSplineSurface.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <GeomFill_AppSurf.hxx>
#include <GeomFill_Line.hxx>
#include <GeomFill_SectionGenerator.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <fstream>
#include <functional>
#include <sstream>

#include "bench.h"
#include "dense_search.hpp"
#include "handover.hpp"
#include "shapes.hpp"

namespace {

constexpr int DEGREE = 3, PEER_DEGREE = 8, SAMPLES = 500;
constexpr double FIT_TARGET = 3, CLOSEST_TARGET = 20, ROUNDING = 1e-9;

const char *const ANY_DEGREE = "  the peer up to degree 8";

using Row = std::vector<gp_Pnt>;
using Rows = std::vector<Row>;
using handover::coordinates, handover::Coordinates;
using Patch = Handle(Geom_BSplineSurface);

Row joined(const Rows &rows) {
    Row points;
    for (const Row &row : rows) points.insert(points.end(), row.begin(), row.end());
    return points;
}

template <class Spline>
auto accepted(const Spline &spline) {
    require(spline.status() == SHINAI_OK, spline.message().c_str());
    return handover::geometry(spline);
}

// One side of a row. A period's repeated control points are not counted.
struct Outcome {
    int poles = 0;
    double distance = 0, time = 0;
};

Outcome measure(const Patch &patch, const Row &points, double time) {
    return {patch->NbUPoles() * patch->NbVPoles(), DenseSearch(patch).furthest(points), time};
}

// A curve in the xy plane is as far from a point there as its extrusion is.
Outcome measure(const Handle(Geom_BSplineCurve) &curve, const Row &points, double time) {
    const Handle(Geom_Surface) wall = new Geom_SurfaceOfLinearExtrusion(curve, gp::DZ());
    return {curve->NbPoles(), DenseSearch(new Geom_RectangularTrimmedSurface(wall, 0.0, 1.0, false)).furthest(points), time};
}

const char *verdict(bool is_met) { return is_met ? "" : ": MISSED"; }

// `most_time` is a multiple of the peer's time, or 0 for no target.
void print_row(const char *job, double tolerance, Outcome ours, Outcome peer = {}, double most_time = FIT_TARGET) {
    require(ours.distance <= tolerance + ROUNDING, job);
    printf("%-34s %6g | %5d %9.3g %8.2f |", job, tolerance, ours.poles, ours.distance, 1e3 * ours.time);
    if (peer.poles) {
        const double ratio = ours.time / peer.time;
        printf(" %5d %9.3g%c %7.2f | %6.2f", peer.poles, peer.distance, peer.distance > tolerance ? '!' : ' ', 1e3 * peer.time, ratio);
        if (most_time > 0) printf("  (target at most %g%s)", most_time, verdict(ratio <= most_time));
    }
    puts("");
    fflush(stdout);
}

gp_Pnt blade(double u, double v) {
    const double chord = 200 - 120 * v + 60 * sin(M_PI * v), twist = 35 * M_PI / 180 * (1 - v) * (1 - v);
    const gp_XY p = (shapes::naca(u, 0.04, 0.18 - 0.09 * v) - gp_XY(0.3, 0)) * chord;
    return {p.X() * cos(twist) - p.Y() * sin(twist) + 40 * v * v, p.X() * sin(twist) + p.Y() * cos(twist), 1000 * v};
}

gp_Pnt bump(double u, double v) {
    const double x = 100 * u, y = 100 * v;
    return {x, y, 20 * exp(-(pow(x - 60, 2) + pow(y - 40, 2)) / 200) + 5 * sin(x / 20) * cos(y / 25)};
}

gp_Pnt torus(double u, double v) {
    const double radius = 100 + 30 * cos(M_PI * v);
    return {radius * cos(1.5 * M_PI * u), radius * sin(1.5 * M_PI * u), 30 * sin(M_PI * v)};
}

gp_Pnt shell(double u, double v) {
    const double radius = 50 + 5 * sin(3 * v), angle = 170 * M_PI / 180 * u;
    return {radius * cos(angle), 120 * v, radius * sin(angle)};
}

shinai::Surface fit_grid(const char *job, const Rows &rows, double tolerance, bool is_closed = false) {
    const Row points = joined(rows);
    const Coordinates xyz = coordinates(points);
    shinai::PatchOptions options;
    options.u_periodic = is_closed;
    shinai::Surface ours;
    double time;
    TIME(time, ours = shinai::surface_fit_to_tolerance(rows.size(), rows[0].size(), xyz, tolerance, DEGREE, options));
    const Patch patch = accepted(ours);
    require(!is_closed || (patch->IsUPeriodic() && patch->IsCNu(2)), "closed and C2");
    const Outcome outcome = measure(patch, points, time);

    // The peer closes a direction itself, so it does not get the repeated row.
    const TColgp_Array2OfPnt grid(points[0], 1, int(rows.size()) - is_closed, 1, int(rows[0].size()));
    for (const int degree : {DEGREE, PEER_DEGREE}) {
        GeomAPI_PointsToBSplineSurface peer;
        TIME(time, peer.Init(grid, Approx_ChordLength, DEGREE, degree, GeomAbs_C2, tolerance, is_closed));
        print_row(degree == DEGREE ? job : ANY_DEGREE, tolerance, outcome, measure(peer.Surface(), points, time));
    }
    return ours;
}

// The peer cannot pin an edge.
void halves(double tolerance) {
    constexpr int NU = 26, NV = 50;
    constexpr double MOST_DEGREES = 0.01;
    const Row near = joined(shapes::grid([](double u, double v) { return bump(u / 2, v); }, NU, NV));
    const Row far = joined(shapes::grid([](double u, double v) { return bump((1 + u) / 2, v); }, NU, NV));
    const Coordinates near_xyz = coordinates(near), far_xyz = coordinates(far);
    shinai::PatchOptions pinned;
    shinai::Surface joining;
    double near_time, far_time, gap = 0, degrees = 0;
    TIME(near_time, pinned.u_start_neighbour = shinai::surface_fit_to_tolerance(NU, NV, near_xyz, tolerance));
    pinned.u_start_edge = pinned.u_start_neighbour.section(shinai::Axis::X, 1);
    TIME(far_time, joining = shinai::surface_fit_to_tolerance(NU, NV, far_xyz, tolerance, DEGREE, pinned));

    const Patch first = accepted(pinned.u_start_neighbour), second = accepted(joining);
    for (int i = 0; i <= SAMPLES; i++) {
        const double v = double(i) / SAMPLES;
        const auto normal = [v](const Patch &patch, double u) { return patch->DN(u, v, 1, 0) ^ patch->DN(u, v, 0, 1); };
        gap = fmax(gap, first->Value(1, v).Distance(second->Value(0, v)));
        degrees = fmax(degrees, normal(first, 1).Angle(normal(second, 0)) * 180 / M_PI);
    }
    print_row("half of the bump, 26 by 50", tolerance, measure(first, near, near_time));
    print_row("the other half, joined to it", tolerance, measure(second, far, far_time));
    printf("  they part by %.1g and %.2g degrees  (target rounding and %g%s)\n", gap, degrees, MOST_DEGREES,
           verdict(gap <= ROUNDING && degrees <= MOST_DEGREES));
}

// The peer needs a grid.
void cloud(double tolerance) {
    Row points;
    for (int i = 0; i < 5000; i++) {
        const double u = uniform(), v = uniform();
        points.push_back(shell(u, v).XYZ() + 0.01 * gp_XYZ{gaussian(), gaussian(), gaussian()});
    }
    const Coordinates xyz = coordinates(points);
    shinai::Surface ours;
    double time;
    TIME(time, ours = shinai::surface_fit_cloud(xyz, tolerance));
    print_row("shell, 5000 unordered, noise 0.01", tolerance, measure(accepted(ours), points, time));
}

Rows wing_sections() {
    const char *directory = getenv("SHINAI_REFERENCE_DATA");
    std::ifstream file(std::string(directory ? directory : ".") + "/aerofoils.txt");
    if (!file) {
        puts("The wing has five NACA sections, for want of REFERENCE_DATA.");
        return shapes::wing_sections();
    }
    const std::vector<std::string> names{"naca4412", "clarky", "e387", "sd7037", "mh32"};
    Rows sections(names.size());
    for (std::string line; std::getline(file, line);) {
        const size_t i = std::find(names.begin(), names.end(), line) - names.begin();
        if (i == names.size()) continue;
        const shapes::Station &station = shapes::WING[i];
        for (double x, y; std::getline(file, line) && std::istringstream(line) >> x >> y;) {
            sections[i].emplace_back(station.chord * x, station.chord * y, station.z);
        }
    }
    for (size_t i = 0; i < names.size(); i++) require(!sections[i].empty(), names[i].c_str());
    puts("The wing's sections are naca4412, clarky, e387, sd7037 and mh32.");
    return sections;
}

using PeerCurves = std::vector<Handle(Geom_BSplineCurve)>;

// Held to a cubic across the sections, it would miss them by far.
Patch peer_loft(const PeerCurves &sections, double tolerance) {
    GeomFill_SectionGenerator generator;
    for (const auto &section : sections) generator.AddCurve(section);
    generator.Perform(ROUNDING);
    GeomFill_AppSurf loft(DEGREE, PEER_DEGREE, tolerance, tolerance, 0);
    loft.Perform(new GeomFill_Line(int(sections.size())), generator);
    require(loft.IsDone(), "the peer's loft");
    return new Geom_BSplineSurface(loft.SurfPoles(), loft.SurfUKnots(), loft.SurfVKnots(), loft.SurfUMults(),
                                   loft.SurfVMults(), loft.UDegree(), loft.VDegree());
}

// It shrinks between sections whose leading edges are not matched. z rises with v alone.
double chord_at(const Patch &wing, double z) {
    double u_start, u_end, low, high, nose = INFINITY, tail = -INFINITY;
    wing->Bounds(u_start, u_end, low, high);
    while (high - low > ROUNDING) {
        const double v = (low + high) / 2;
        (wing->Value(u_start, v).Z() < z ? low : high) = v;
    }
    for (int i = 0; i <= SAMPLES; i++) {
        const double x = wing->Value(u_start + (u_end - u_start) * i / SAMPLES, low).X();
        nose = fmin(nose, x), tail = fmax(tail, x);
    }
    return tail - nose;
}

using PeerLoft = std::pair<const char *, std::function<Patch()>>;

void loft(const Row &points, double tolerance, const std::function<shinai::Surface()> &our_job, const std::vector<PeerLoft> &peer_jobs) {
    shinai::Surface ours;
    double time;
    TIME(time, ours = our_job());
    const Patch wing = accepted(ours);
    const Outcome outcome = measure(wing, points, time);
    const double chord = chord_at(wing, 150);
    for (const auto &[job, peer_job] : peer_jobs) {
        Patch peer;
        TIME(time, peer = peer_job());
        print_row(job, tolerance, outcome, measure(peer, points, time));
        printf("    chord at z = 150: ours %.1f, the peer's %.1f  (target 290 to 300%s)\n", chord, chord_at(peer, 150),
               verdict(chord >= 290 && chord <= 300));
    }
}

void lofts(const Rows &sections, double tolerance) {
    std::vector<Coordinates> xyz;
    for (const Row &section : sections) xyz.push_back(coordinates(section));
    const auto ours_from_points = [&] {
        std::vector<shinai::Curve> curves;
        for (const Coordinates &section : xyz) curves.push_back(shinai::interpolate(shinai::parametric, section));
        return shinai::surface_loft(curves, tolerance);
    };
    const auto peer_from_points = [&](int degree) {
        PeerCurves curves;
        for (const Row &section : sections) {
            curves.push_back(GeomAPI_PointsToBSpline(handover::array(section), DEGREE, degree, GeomAbs_C2, tolerance).Curve());
        }
        return peer_loft(curves, tolerance);
    };
    puts("From points, each side makes five curves (we interpolate, the peer fits) and lofts them:");
    loft(joined(sections), tolerance, ours_from_points,
         {{"loft, from the sections' points", [&] { return peer_from_points(DEGREE); }},
          {ANY_DEGREE, [&] { return peer_from_points(PEER_DEGREE); }}});

    std::vector<shinai::Curve> curves;
    PeerCurves peer_curves;
    Row on_curves;
    for (const Coordinates &section : xyz) {
        curves.push_back(shinai::fit_to_tolerance(shinai::parametric, section, tolerance));
        peer_curves.push_back(accepted(curves.back()));
        for (int i = 0; i <= SAMPLES; i++) on_curves.push_back(peer_curves.back()->Value(double(i) / SAMPLES));
    }
    puts("Each side lofts the same five cubics, which we fitted beforehand; the distance is from them:");
    loft(on_curves, tolerance, [&] { return shinai::surface_loft(curves, tolerance); },
         {{"loft, from fitted sections", [&] { return peer_loft(peer_curves, tolerance); }}});
}

// 5 outside a NACA 0012 of chord 200.
gp_XY offset_section(double s) {
    const double root = cos(M_PI * s), x = root * root;
    const double rise = 0.6 * (0.2969 - 2 * fabs(root) * (0.126 + x * (0.7032 - x * (0.8529 - 0.4144 * x))));
    return 200 * shapes::naca(s, 0, 0.12) + 5 / hypot(rise, 2 * root) * gp_XY(-rise, 2 * root);
}

// The peer also asks for derivatives, and gets central differences.
struct PeerCallback : AdvApprox_EvaluatorFunction {
    void Evaluate(int *, double *, double *s, int *order, double *result, int *error) override {
        constexpr double STEP = 1e-5;
        gp_XY value = offset_section(*s);
        if (*order > 0) {
            const gp_XY before = offset_section(*s - STEP), after = offset_section(*s + STEP);
            value = *order == 1 ? (after - before) / (2 * STEP) : (after + before - 2 * value) / (STEP * STEP);
        }
        result[0] = value.X(), result[1] = value.Y(), result[2] = 0, *error = 0;
    }
};

Handle(Geom_BSplineCurve) peer_offset(double start, double end, double tolerance) {
    constexpr int MOST_SPANS = 200;
    const Handle(TColStd_HArray1OfReal) none, tolerances = new TColStd_HArray1OfReal(1, 1, tolerance);
    const AdvApprox_ApproxAFunction fit(0, 0, 1, none, none, tolerances, start, end, GeomAbs_C2, PEER_DEGREE, MOST_SPANS, PeerCallback());
    require(fit.HasResult(), "the peer's offset");
    TColgp_Array1OfPnt poles(1, fit.NbPoles());
    fit.Poles(1, poles);
    return new Geom_BSplineCurve(poles, fit.Knots()->Array1(), fit.Multiplicities()->Array1(), fit.Degree());
}

void offset(double tolerance) {
    constexpr double START = 0.02, END = 0.98, MOST_SECONDS = 0.02;
    constexpr int POINTS = 2000;
    const auto callback = [](double s, double *point) { offset_section(s).Coord(point[0], point[1]); };
    shinai::Curve ours;
    Handle(Geom_BSplineCurve) peer;
    double our_time, peer_time;
    TIME(our_time, ours = shinai::curve_approximate(2, callback, START, END, tolerance));
    TIME(peer_time, peer = peer_offset(START, END, tolerance));
    Row points;
    for (int i = 0; i <= POINTS; i++) {
        const gp_XY point = offset_section(START + (END - START) * i / POINTS);
        points.emplace_back(point.X(), point.Y(), 0);
    }
    print_row("offset aerofoil, from a callback", tolerance, measure(accepted(ours), points, our_time), measure(peer, points, peer_time), 0);
    printf("    the peer is up to degree %d  (our target %g ms%s)\n", PEER_DEGREE, 1e3 * MOST_SECONDS, verdict(our_time <= MOST_SECONDS));
}

// Both sides project onto our blade, one point at a time, from up to 10 away in each coordinate.
void closest(const shinai::Surface &surface) {
    constexpr int POINTS = 200;
    constexpr double AGREEMENT = 1e-6;
    const Patch patch = accepted(surface);
    Row points;
    for (int i = 0; i < POINTS; i++) {
        const double u = uniform(), v = uniform();
        points.push_back(blade(u, v).XYZ() + 20 * gp_XYZ{uniform() - 0.5, uniform() - 0.5, uniform() - 0.5});
    }
    const Coordinates xyz = coordinates(points);
    std::vector<double> ours(POINTS), peers(POINTS);
    const auto lowest = [](const GeomAPI_ProjectPointOnSurf &found) { return found.NbPoints() ? found.LowerDistance() : INFINITY; };
    GeomAPI_ProjectPointOnSurf kept;
    kept.Init(patch, 0.0, 1.0, 0.0, 1.0);
    double u, v, our_time, fresh_time, kept_time;
    TIME(our_time, for (int i = 0; i < POINTS; i++) {
        require(shinai_surface_closest(surface.handle(), 1, xyz[i].data(), &u, &v, &ours[i]) == SHINAI_OK, "closest");
    });
    TIME(fresh_time, for (int i = 0; i < POINTS; i++) peers[i] = lowest(GeomAPI_ProjectPointOnSurf(points[i], patch)));
    TIME(kept_time, for (int i = 0; i < POINTS; i++) { kept.Perform(points[i]), peers[i] = lowest(kept); });

    const DenseSearch search(patch);
    double disagreement = 0;
    int peer_misses = 0;
    for (int i = 0; i < POINTS; i++) {
        const double distance = search.distance(points[i]);
        require(ours[i] <= distance + AGREEMENT, "the closest point is global");
        disagreement = fmax(disagreement, fabs(ours[i] - distance));
        peer_misses += peers[i] > distance + AGREEMENT;
    }
    print_ratio("closest on the blade, a projector for each point", "OCCT", POINTS, fresh_time, our_time, CLOSEST_TARGET);
    print_ratio("closest on the blade, one projector kept", "OCCT", POINTS, kept_time, our_time, CLOSEST_TARGET);
    printf("  ours are within %.1g of the dense search; the peer misses %d of %d\n", disagreement, peer_misses, POINTS);
}

}  // namespace

int main() {
    const Rows sections = wing_sections();
    printf("%41s | %-24s | %-24s | our time\n", "", "ours", "Open CASCADE (! misses)");
    printf("%-31s tolerance | poles  distance       ms | poles  distance       ms | / its\n", "job");
    const shinai::Surface fitted_blade = fit_grid("blade, 81 by 21", shapes::grid(blade, 81, 21), 0.05);
    fit_grid("bump, 50 by 50", shapes::grid(bump, 50, 50), 0.01);
    fit_grid("torus, 60 by 30", shapes::grid(torus, 60, 30), 0.01);
    fit_grid("closed pipe, 73 by 21", shapes::grid(shapes::pipe, 73, 21), 0.05, true);
    halves(0.01);
    cloud(0.06);
    lofts(sections, 0.05);
    offset(1e-4);
    closest(fitted_blade);
}
