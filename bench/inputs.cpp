// bench_inputs FOLDER: writes the models, assemblies and meshes that commands.py times.
#include <fmt/core.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Writer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <array>
#include <fstream>
#include <gp_Circ.hxx>
#include <numeric>
#include <random>
#include <vector>

namespace guldin::bench {
namespace {

constexpr int kDistinctParts = 20;

// It has six faces more than holes.
TopoDS_Shape drilled_plate(int columns, int rows, double thickness) {
  const double length = 10 * columns;
  const double width = 10 * rows;
  BRepBuilderAPI_MakePolygon outline({0, 0, 0}, {length, 0, 0}, {length, width, 0}, {0, width, 0}, true);
  BRepBuilderAPI_MakeFace face(outline.Wire());
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      const gp_Circ hole(gp_Ax2({5.0 + 10 * column, 5.0 + 10 * row, 0}, -gp::DZ()), 3);
      face.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(hole)).Wire());
    }
  }
  return BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, thickness)).Shape();
}

// On a grid, each turned in its own way, so that each needs a tight box of its own.
TopoDS_Shape assembly(int instances) {
  std::vector<TopoDS_Shape> parts(kDistinctParts);
  for (int i = 0; i < kDistinctParts; ++i) parts[i] = drilled_plate(5, 4, 2 + i);
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (int i = 0; i < instances; ++i) {
    const std::array cell{i % 22, i / 22 % 22, i / 484};
    gp_Trsf place;
    place.SetRotation(gp_Ax1({0, 0, 0}, gp_Dir(1, 2, 3)), i);
    place.SetTranslationPart(150 * gp_Vec(cell[0], cell[1], cell[2]));
    BRep_Builder().Add(all, parts[i % kDistinctParts].Moved(place));
  }
  return all;
}

// A wire of radius 2 on a helix of radius 20 and pitch 8, swept as one spline face.
TopoDS_Shape coil_spring(int turns) {
  const Handle(Geom_CylindricalSurface) drum = new Geom_CylindricalSurface(gp::XOY(), 20);
  const Handle(Geom2d_Line) slope = new Geom2d_Line(gp::Origin2d(), gp_Dir2d(2 * M_PI, 8));
  const TopoDS_Edge helix = BRepBuilderAPI_MakeEdge(slope, drum, 0, turns * std::hypot(2 * M_PI, 8));
  BRepLib::BuildCurves3d(helix, 1e-6, GeomAbs_C2, 7, 20 * turns);
  const gp_Circ wire(gp_Ax2({20, 0, 0}, gp_Dir(0, 40 * M_PI, 8)), 2);
  BRepOffsetAPI_MakePipeShell pipe(BRepBuilderAPI_MakeWire(helix).Wire());
  pipe.SetMode(gp::DZ());
  pipe.SetMaxSegments(20 * turns);
  pipe.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(wire)).Wire());
  pipe.Build();
  pipe.MakeSolid();
  return pipe.Shape();
}

void write_step(const TopoDS_Shape& shape, const std::string& path) {
  STEPControl_Writer writer;
  Interface_Static::SetIVal("write.step.assembly", 2);  // for a compound of placed shapes
  writer.Transfer(shape, STEPControl_AsIs);
  if (writer.Write(path.c_str()) != IFSelect_RetDone) throw std::runtime_error(path + " cannot be written");
}

// A torus of twice `around` times `across` triangles, as binary STL.
void write_torus(int around, int across, bool shuffled, const std::string& path) {
  using Point = std::array<float, 3>;
  std::vector<Point> points;
  for (int i = 0; i < around; ++i) {
    for (int k = 0; k < across; ++k) {
      const double u = 2 * M_PI * i / around;
      const double v = 2 * M_PI * k / across;
      const double radius = 100 + 30 * std::cos(v);
      points.push_back({static_cast<float>(radius * std::cos(u)), static_cast<float>(radius * std::sin(u)),
                        static_cast<float>(30 * std::sin(v))});
    }
  }
  const auto at = [&](int i, int k) { return points[i % around * across + k % across]; };
  std::vector<int> order(2 * points.size());
  std::iota(order.begin(), order.end(), 0);
  if (shuffled) std::shuffle(order.begin(), order.end(), std::mt19937(around));
  std::ofstream file(path, std::ios::binary);
  const auto count = static_cast<std::uint32_t>(order.size());
  file << std::string(80, ' ');
  file.write(reinterpret_cast<const char*>(&count), sizeof count);
  for (const int triangle : order) {
    const int i = triangle / 2 / across;
    const int k = triangle / 2 % across;
    const bool upper = triangle % 2 == 1;
    const std::array<Point, 5> record{{{}, at(i, k), at(i + 1, upper ? k + 1 : k), at(upper ? i : i + 1, k + 1), {}}};
    file.write(reinterpret_cast<const char*>(record.data()), 50);
  }
  if (!file.flush()) throw std::runtime_error(path + " cannot be written");
}

void write_all(const std::string& folder) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  write_step(drilled_plate(20, 10, 8), folder + "/plate-200.step");
  write_step(drilled_plate(50, 40, 8), folder + "/plate-2000.step");
  write_step(drilled_plate(200, 100, 8), folder + "/plate-20000.step");
  for (const int turns : {5, 50}) write_step(coil_spring(turns), fmt::format("{}/spring-{}.step", folder, turns));
  BRepTools::Write(drilled_plate(50, 40, 8), (folder + "/plate.brep").c_str());
  BRepTools::Write(drilled_plate(200, 100, 8), (folder + "/plate-large.brep").c_str());
  BRepTools::Write(BRepBuilderAPI_NurbsConvert(drilled_plate(50, 40, 8)).Shape(), (folder + "/nurbs.brep").c_str());
  for (const int instances : {kDistinctParts, 1000, 10'000}) {
    write_step(assembly(instances), fmt::format("{}/assembly-{}.step", folder, instances));
  }
  write_torus(1000, 250, false, folder + "/torus-small.stl");
  write_torus(2500, 1000, false, folder + "/torus.stl");
  write_torus(2500, 1000, true, folder + "/torus-shuffled.stl");
}

}  // namespace
}  // namespace guldin::bench

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  guldin::bench::write_all(argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
