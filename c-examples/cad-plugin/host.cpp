// host DATA_DIRECTORY STEP_FILE MODULE...
//
// A small CAD host. It loads each module, has it make an aerofoil, a terrain, a wing and a pipe, unloads
// it, and only then checks the shapes, offsets them and writes them as STEP. It reads the file back and
// compares the points.
#include <dlfcn.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepOffsetAPI_MakeOffsetShape.hxx>
#include <BRep_Tool.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Message.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <fstream>
#include <future>
#include <iostream>
#include <iterator>
#include <sstream>
#include <thread>

#include "plugin.hpp"
#include "shapes.hpp"

namespace {

constexpr double CHORD = 1000, TOLERANCE = 0.1, CELL = 90, SIGMA = 10;
constexpr double SKIN_TOLERANCE = 0.05, WALL = 2;
constexpr double CONFUSION = 1e-7, STEP_ROUNDING = 1e-6, OFFSET_TOLERANCE = 1e-4;

void expect(bool holds, const std::string &claim) {
    if (!holds) {
        std::cerr << "not true: " << claim << '\n';
        std::exit(EXIT_FAILURE);
    }
}

// The rows of one of the project's own tables, below its header.
std::vector<std::vector<double>> read_rows(const std::string &path) {
    std::ifstream file(path);
    std::string line;
    expect(bool(std::getline(file, line)), path + " can be read");
    std::vector<std::vector<double>> rows;
    while (std::getline(file, line)) {
        std::replace(line.begin(), line.end(), ',', ' ');
        std::istringstream cells(line);
        rows.emplace_back(std::istream_iterator<double>(cells), std::istream_iterator<double>());
    }
    return rows;
}

class Module {
public:
    explicit Module(const char *path) : path_(path), handle_(dlopen(path, RTLD_NOW | RTLD_LOCAL)) {
        expect(handle_, handle_ ? "" : dlerror());
    }
    Module(const Module &) = delete;
    Module &operator=(const Module &) = delete;
    ~Module() {
        dlclose(handle_);
        for (const char *name : {path_, "libshinai.so.1"}) {
            expect(!dlopen(name, RTLD_NOW | RTLD_NOLOAD), std::string(name) + " is really unloaded");
        }
    }
    const Plugin *operator->() const { return static_cast<const Plugin *>(dlsym(handle_, "fitting_plugin")); }

private:
    const char *path_;
    void *handle_;
};

// A thread meets an error in the module and outlives it.
void fail_on_another_thread(const char *path, Row points) {
    points[3].SetY(NAN);
    std::promise<std::string> message;
    std::promise<void> unloaded;
    std::thread worker;
    {
        const Module module(path);
        worker = std::thread([&, fit = module->fit_curve] {
            message.set_value(fit(points, TOLERANCE).error);
            unloaded.get_future().wait();
        });
        expect(message.get_future().get().find("y[10] = NaN") != std::string::npos, "the NaN is named");
    }
    unloaded.set_value();
    worker.join();
}

TopoDS_Face face_of(const FittedSurface &fitted) { return BRepBuilderAPI_MakeFace(fitted.geometry, CONFUSION); }

std::vector<TopoDS_Face> faces_of(const TopoDS_Shape &shape) {
    std::vector<TopoDS_Face> faces;
    for (TopExp_Explorer found(shape, TopAbs_FACE); found.More(); found.Next()) faces.push_back(TopoDS::Face(found.Current()));
    return faces;
}

TopoDS_Shape through_step(const char *path, const std::vector<TopoDS_Shape> &shapes) {
    STEPControl_Writer writer;
    for (const TopoDS_Shape &shape : shapes) {
        expect(BRepCheck_Analyzer(shape).IsValid(), "BRepCheck accepts each shape");
        writer.Transfer(shape, STEPControl_AsIs);
    }
    expect(writer.Write(path) == IFSelect_RetDone, "the STEP file is written");
    STEPControl_Reader reader;
    expect(reader.ReadFile(path) == IFSelect_RetDone && reader.TransferRoots() > 0, "the STEP file is read");
    expect(BRepCheck_Analyzer(reader.OneShape()).IsValid(), "BRepCheck accepts what was read");
    return reader.OneShape();
}

double distance(ShapeAnalysis_Surface &surface, const gp_Pnt &point) {
    return point.Distance(surface.Value(surface.ValueOfUV(point, CONFUSION)));
}

// Whether the kernel makes a valid skin at WALL from the face, on the side of its normal.
bool can_offset(const TopoDS_Face &face, const std::vector<Probe> &probes) {
    BRepOffsetAPI_MakeOffsetShape offset;
    offset.PerformByJoin(face, WALL, OFFSET_TOLERANCE);
    if (!offset.IsDone() || !BRepCheck_Analyzer(offset.Shape()).IsValid()) return false;
    const std::vector<TopoDS_Face> skins = faces_of(offset.Shape());
    return std::all_of(probes.begin(), probes.end(), [&](const Probe &probe) {
        return std::any_of(skins.begin(), skins.end(), [&](const TopoDS_Face &skin) {
            return std::abs(BRep_Tool::Surface(skin)->Value(probe.u, probe.v).Distance(probe.point) - WALL) <= OFFSET_TOLERANCE;
        });
    });
}

// Each of these checks gets a shape as the module made it, and as it came back from the file.
void check_aerofoil(const Row &points, const FittedCurve &fitted, const TopoDS_Edge &edge) {
    double first, last, furthest = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    for (const Probe &probe : fitted.probes) {
        expect(curve->Value(probe.u).Distance(probe.point) <= STEP_ROUNDING, "the file holds the module's curve");
    }
    for (const gp_Pnt &point : points) {
        const GeomAPI_ProjectPointOnCurve projection(point, curve);
        const double to_end = point.Distance(curve->Value(0));
        furthest = std::max(furthest, projection.NbPoints() ? std::min(projection.LowerDistance(), to_end) : to_end);
    }
    std::cout << "  aerofoil: " << fitted.geometry->NbPoles() << " poles, furthest point " << furthest << '\n';
    expect(furthest <= TOLERANCE + STEP_ROUNDING, "every point of the aerofoil is within the tolerance");
}

Handle(Geom_Surface) check_surface(const std::string &name, const FittedSurface &fitted, const TopoDS_Face &face) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    for (const Probe &probe : fitted.probes) {
        expect(surface->Value(probe.u, probe.v).Distance(probe.point) <= STEP_ROUNDING, "the file holds the module's " + name);
    }
    std::cout << "  " << name << ": " << fitted.geometry->NbUPoles() << " by " << fitted.geometry->NbVPoles() << " poles, ";
    return surface;
}

void check_terrain(const Terrain &terrain, const FittedSurface &fitted, const TopoDS_Face &face) {
    const Handle(Geom_Surface) surface = check_surface("terrain", fitted, face);
    double squares = 0;
    for (size_t cell = 0; cell < terrain.z.size(); cell++) {
        const gp_Pnt point = surface->Value(terrain.x[cell / terrain.y.size()], terrain.y[cell % terrain.y.size()]);
        squares += std::pow(point.Z() - terrain.z[cell], 2);
    }
    const double rms = std::sqrt(squares / double(terrain.z.size()));
    std::cout << "rms residual " << rms << '\n';
    expect(rms <= SIGMA + STEP_ROUNDING, "the terrain is within its error");
}

void check_skin(const std::string &name, const Rows &rows, const FittedSurface &fitted, const TopoDS_Face &face) {
    ShapeAnalysis_Surface surface(check_surface(name, fitted, face));
    double furthest = 0;
    for (const Row &row : rows) {
        for (const gp_Pnt &point : row) furthest = std::max(furthest, distance(surface, point));
    }
    std::cout << "furthest point " << furthest << '\n';
    expect(furthest <= SKIN_TOLERANCE + STEP_ROUNDING, "every point of the " + name + " is within the tolerance");
    expect(can_offset(face_of(fitted), fitted.probes), "the " + name + " can be offset");
    expect(can_offset(face, fitted.probes), "the " + name + " from the file can be offset");
}

void use(const char *path, const char *step_file, const Row &aerofoil, const Terrain &terrain) {
    const Rows sections = shapes::wing_sections(), lines = shapes::grid(shapes::pipe, 73, 21);
    Module(path)->fit_curve({}, TOLERANCE);
    fail_on_another_thread(path, aerofoil);
    const FittedCurve outline = Module(path)->fit_curve(aerofoil, TOLERANCE);
    const FittedSurface ground = Module(path)->fit_terrain(terrain, SIGMA);
    const FittedSurface wing = Module(path)->loft(sections, SKIN_TOLERANCE);
    const FittedSurface pipe = Module(path)->fit_pipe(lines, SKIN_TOLERANCE);
    const std::string errors = outline.error + ground.error + wing.error + pipe.error;
    expect(errors.empty(), "all are made: " + errors);
    expect(pipe.geometry->IsUPeriodic() && pipe.geometry->IsCNu(2), "the pipe is periodic and C2");

    const TopoDS_Shape read = through_step(
        step_file, {BRepBuilderAPI_MakeEdge(outline.geometry).Edge(), face_of(ground), face_of(wing), face_of(pipe)});
    const TopExp_Explorer edges(read, TopAbs_EDGE, TopAbs_FACE);
    const std::vector<TopoDS_Face> faces = faces_of(read);
    expect(edges.More() && faces.size() == 3, "the file holds a free edge and three faces");
    expect(BRep_Tool::Surface(faces[2])->IsUPeriodic(), "the pipe from the file is periodic");
    std::cout << path << '\n';
    check_aerofoil(aerofoil, outline, TopoDS::Edge(edges.Current()));
    check_terrain(terrain, ground, faces[0]);
    check_skin("wing", sections, wing, faces[1]);
    check_skin("pipe", lines, pipe, faces[2]);
}

}  // namespace

int main(int count, char **arguments) {
    expect(count >= 4, "usage: host DATA_DIRECTORY STEP_FILE MODULE...");
    Message::DefaultMessenger()->ChangePrinters().Clear();
    const std::string data = arguments[1];

    Row aerofoil;
    for (const auto &row : read_rows(data + "/airfoil_rae2822.csv")) aerofoil.emplace_back(CHORD * row[0], CHORD * row[1], 0);
    Terrain terrain;
    for (const auto &row : read_rows(data + "/jacksboro_crop.csv")) {
        terrain.x.push_back(CELL * row[0]);
        terrain.z.insert(terrain.z.end(), row.begin() + 1, row.end());
    }
    while (terrain.x.size() * terrain.y.size() < terrain.z.size()) terrain.y.push_back(CELL * double(terrain.y.size()));

    for (int i = 3; i < count; i++) use(arguments[i], arguments[2], aerofoil, terrain);
}
