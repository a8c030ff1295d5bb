// host DATA_DIRECTORY STEP_FILE MODULE...
//
// A small CAD host. It loads each module, has it fit an aerofoil and a terrain, unloads it, and
// only then writes the shapes as STEP. It reads the file back and compares the points.
#include <dlfcn.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Message.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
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

namespace {

constexpr double CHORD = 1000, TOLERANCE = 0.1, CELL = 90, SIGMA = 10;
constexpr double STEP_ROUNDING = 1e-6;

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
void fail_on_another_thread(const char *path, std::vector<gp_Pnt> points) {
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

void write_step(const char *path, const Handle(Geom_Curve) &curve, const Handle(Geom_Surface) &surface) {
    STEPControl_Writer writer;
    writer.Transfer(BRepBuilderAPI_MakeEdge(curve).Edge(), STEPControl_AsIs);
    writer.Transfer(BRepBuilderAPI_MakeFace(surface, 1e-7).Face(), STEPControl_AsIs);
    expect(writer.Write(path) == IFSelect_RetDone, "the STEP file is written");
}

std::pair<Handle(Geom_Curve), Handle(Geom_Surface)> read_step(const char *path) {
    STEPControl_Reader reader;
    expect(reader.ReadFile(path) == IFSelect_RetDone && reader.TransferRoots() > 0, "the STEP file is read");
    const TopoDS_Shape shape = reader.OneShape();
    const TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE), faces(shape, TopAbs_FACE);
    expect(edges.More() && faces.More(), "it holds a free edge and a face");
    double first, last;
    return {BRep_Tool::Curve(TopoDS::Edge(edges.Current()), first, last), BRep_Tool::Surface(TopoDS::Face(faces.Current()))};
}

void use(const char *path, const char *step_file, const std::vector<gp_Pnt> &aerofoil, const Terrain &terrain) {
    Module(path)->fit_curve({}, TOLERANCE);
    fail_on_another_thread(path, aerofoil);
    const auto section = Module(path)->fit_curve(aerofoil, TOLERANCE);
    const auto ground = Module(path)->fit_terrain(terrain, SIGMA);
    expect(section.error.empty() && ground.error.empty(), "both fit: " + section.error + ground.error);

    write_step(step_file, section.geometry, ground.geometry);
    const auto [curve, surface] = read_step(step_file);
    double drift = 0, furthest = 0, squares = 0;
    for (const Probe &probe : section.probes) drift = std::max(drift, curve->Value(probe.u).Distance(probe.point));
    for (const Probe &probe : ground.probes) drift = std::max(drift, surface->Value(probe.u, probe.v).Distance(probe.point));
    for (const gp_Pnt &point : aerofoil) {
        const GeomAPI_ProjectPointOnCurve projection(point, curve);
        const double to_end = point.Distance(curve->Value(0));
        furthest = std::max(furthest, projection.NbPoints() ? std::min(projection.LowerDistance(), to_end) : to_end);
    }
    for (size_t cell = 0; cell < terrain.z.size(); cell++) {
        const gp_Pnt point = surface->Value(terrain.x[cell / terrain.y.size()], terrain.y[cell % terrain.y.size()]);
        squares += std::pow(point.Z() - terrain.z[cell], 2);
    }
    const double rms = std::sqrt(squares / double(terrain.z.size()));
    std::cout << path << "\n  aerofoil: " << section.geometry->NbPoles() << " poles, furthest point " << furthest
              << "\n  terrain: " << ground.geometry->NbUPoles() << " by " << ground.geometry->NbVPoles()
              << " poles, rms residual " << rms << "\n  largest change through STEP: " << drift << '\n';
    expect(drift <= STEP_ROUNDING, "the file holds the module's shapes");
    expect(furthest <= TOLERANCE + STEP_ROUNDING, "every point of the aerofoil is within the tolerance");
    expect(rms <= SIGMA + STEP_ROUNDING, "the terrain is within its error");
}

}  // namespace

int main(int count, char **arguments) {
    expect(count >= 4, "usage: host DATA_DIRECTORY STEP_FILE MODULE...");
    Message::DefaultMessenger()->ChangePrinters().Clear();
    const std::string data = arguments[1];

    std::vector<gp_Pnt> aerofoil;
    for (const auto &row : read_rows(data + "/airfoil_rae2822.csv")) aerofoil.emplace_back(CHORD * row[0], CHORD * row[1], 0);
    Terrain terrain;
    for (const auto &row : read_rows(data + "/jacksboro_crop.csv")) {
        terrain.x.push_back(CELL * row[0]);
        terrain.z.insert(terrain.z.end(), row.begin() + 1, row.end());
    }
    while (terrain.x.size() * terrain.y.size() < terrain.z.size()) terrain.y.push_back(CELL * double(terrain.y.size()));

    for (int i = 3; i < count; i++) use(arguments[i], arguments[2], aerofoil, terrain);
}
