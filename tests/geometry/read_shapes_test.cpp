#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <BinTools_ShapeSet.hxx>
#include <IGESControl_Writer.hxx>
#include <sstream>

#include "geometry/model/inventory.hpp"
#include "geometry/read/assembly.hpp"
#include "geometry/read/shells.hpp"
#include "tests/geometry/read_support.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

using Shapes = std::vector<TopoDS_Shape>;

TopoDS_Shape cube(double corner, double side) {
  return BRepPrimAPI_MakeBox(gp_Pnt(corner, corner, corner), side, side, side);
}

Shapes loose_faces(const Shapes& shapes) {
  Shapes faces = subshapes(compound_of(shapes), TopAbs_FACE);
  for (TopoDS_Shape& face : faces) face = BRepBuilderAPI_Copy(face).Shape();
  return faces;
}

TopoDS_Shape solid_of(const std::vector<Shapes>& shells) {
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (const Shapes& faces : shells) {
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (const TopoDS_Shape& face : faces) builder.Add(shell, face);
    builder.Add(solid, shell);
  }
  return solid;
}

Model model(const Shapes& shapes) { return model_of(Shape(compound_of(shapes)), "test"); }

std::string brep_text(const TopoDS_Shape& shape) {
  std::ostringstream text;
  BRepTools::Write(shape, text);
  return text.str();
}

}  // namespace

TEST_CASE("a solid in several places is one part, and a stray face is no opening") {
  const TopoDS_Shape block = cube(0, 2);
  const Model pair = model({block, placed_shape(block, {Mat3::identity(), {10, 0, 0}}), loose_faces({block})[0]});
  REQUIRE(pair.parts.size() == 2);
  CHECK(bulk_of(pair).solids == 2);
  CHECK(bulk_of(pair).centre.x == near(6));
  CHECK(pair.parts[1].sheets());
  CHECK(pair.parts[1].opening.empty());
  CHECK(list_faces(pair).at(6).instance == 1);
}

TEST_CASE("any one flipped face is turned back") {
  for (std::size_t i = 0; i < 6; ++i) {
    Shapes faces = subshapes(cube(1, 2), TopAbs_FACE);
    faces[i].Reverse();
    const Model mended = model({solid_of({faces})});
    CHECK(bulk_of(mended).volume == near(8));
    CHECK(mended.warnings.has("reoriented"));
  }
}

TEST_CASE("a void opposes its outer shell, and a second lump does not") {
  const Shapes outer = subshapes(cube(0, 4), TopAbs_FACE);
  const Model sound = model({solid_of({outer, subshapes(cube(1, 2).Reversed(), TopAbs_FACE)})});
  CHECK(bulk_of(sound).volume == near(56));
  CHECK(sound.warnings.list().empty());
  const Model mended = model({solid_of({subshapes(cube(1, 2), TopAbs_FACE), outer})});
  CHECK(bulk_of(mended).volume == near(56));
  CHECK(mended.warnings.has("reoriented"));
  CHECK(bulk_of(model({solid_of({outer, subshapes(cube(5, 2), TopAbs_FACE)})})).volume == near(72));
}

TEST_CASE("an open solid beside a sound one has an opening") {
  Shapes faces = subshapes(cube(5, 2), TopAbs_FACE);
  faces.pop_back();
  const Model both = model({cube(0, 2), solid_of({faces})});
  CHECK(both.parts.at(0).opening.empty());
  CHECK(both.parts.at(1).solids().empty());
  CHECK(contains(both.parts.at(1).opening, "4 free edges, the first from"));
}

TEST_CASE("loose faces are sewn into solids, voids and islands") {
  const Bulk bulk = bulk_of(model(loose_faces({cube(0, 10), cube(1, 8), cube(4, 2), cube(20, 3)})));
  CHECK(bulk.solids == 3);
  CHECK(bulk.volume == near(1000 - 512 + 8 + 27));
  CHECK(bulk_of(model(loose_faces({cube(0, 4), cube(3, 2)}))).volume == near(64 + 8));
  CHECK(bulk_of(model(loose_faces({BRepPrimAPI_MakeSphere(3).Shape()}))).volume == near(36 * kPi, 1e-6));
}

TEST_CASE("a narrow gap is closed with a warning, and a wide one is not") {
  const auto with_gap = [](double gap) {
    Shapes faces = loose_faces({cube(0, 100)});
    faces.back() = placed_shape(faces.back(), {Mat3::identity(), {0, 0, gap}});
    return model(faces);
  };
  CHECK(with_gap(0.005).warnings.has("gap-closed"));
  CHECK(bulk_of(with_gap(0.005)).volume == near(1e6, 1e-4));
  CHECK(contains(with_gap(0.5).parts[0].opening, "free edges"));
}

TEST_CASE("IGES faces are sewn, in the file's unit, and touching bodies stay apart") {
  const Scratch scratch;
  IGESControl_Writer writer("IN", 0);
  writer.AddShape(cube(0, 25.4));
  writer.AddShape(placed_shape(cube(0, 25.4), {Mat3::identity(), {25.4, 0, 0}}));
  REQUIRE(writer.Write(scratch.path("two.IGS").c_str()));
  const Model read = read_model(scratch.path("two.IGS"));
  CHECK(read.unit == "in");
  CHECK(bulk_of(read).solids == 2);
  CHECK(bulk_of(read).volume == near(2 * std::pow(25.4, 3), 1e-8));
  CHECK(bulk_of(read_model(scratch.path("two.IGS"), {LengthUnit{"cm", 10}})).volume == near(2000, 1e-8));
  const std::string text = read_file(scratch.path("two.IGS"));
  CHECK(bulk_of(read_model(scratch.write("marked.igs", "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n")))).solids == 2);
  CHECK(contains(refusal([&] { read_model(scratch.write("cut.igs", text.substr(0, text.size() / 2))); }), "cut off"));
}

TEST_CASE("among loose faces, a closed surface inside another is a doubtful void unless it faces inwards") {
  const Scratch scratch;
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(gp_Pnt(5, 5, 5), 2);
  for (const auto& [inner, volume] : {std::pair{ball, 32 * kPi / 3}, std::pair{cube(2, 3), 27.0}}) {
    for (const bool buried : {true, false}) {
      IGESControl_Writer writer("MM", 0);
      for (const TopoDS_Shape& face : loose_faces({cube(0, 10), buried ? inner : inner.Reversed()})) {
        writer.AddShape(face);
      }
      REQUIRE(writer.Write(scratch.path("nested.igs").c_str()));
      const Model read = read_model(scratch.path("nested.igs"));
      CHECK(bulk_of(read).volume == near(1000 - volume, 1e-6));
      CHECK(read.warnings.has("void-assumed") == buried);
    }
  }
  // Faces that point either way show nothing, whichever of them sewing goes by.
  for (std::size_t wrong = 0; wrong < 12; ++wrong) {
    Shapes faces = loose_faces({cube(0, 10), cube(2, 3).Reversed()});
    faces[wrong].Reverse();
    CAPTURE(wrong);
    CHECK(model(faces).warnings.has("void-assumed"));
  }
}

TEST_CASE("a BREP file is in mm unless told otherwise, and is refused if cut off") {
  const Scratch scratch;
  const std::string text = brep_text(cube(0, 2));
  CHECK(read_model(scratch.write("a.brep", text)).warnings.has("units-assumed"));
  const Model in_cm = read_model(scratch.path("a.brep"), {LengthUnit{"cm", 10}});
  CHECK(bulk_of(read_model(scratch.write("edited.brep", replaced(text, "\n", " \r")))).volume == near(8));
  CHECK(in_cm.warnings.list().empty());
  CHECK(bulk_of(in_cm).volume == near(8000));
  for (std::size_t size = 60; size + 8 < text.size(); size += 131) {
    CHECK(contains(refusal([&] { read_model(scratch.write("cut.brep", text.substr(0, size))); }), "cut.brep"));
  }
}

TEST_CASE("a host's part keeps its name, density and placements") {
  const Placement mirror{{{Vec3{-1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}}, {-4, 0, 0}};
  const std::string text = brep_text(placed_shape(cube(0, 2), {Mat3::identity(), {1, 0, 0}}));
  const std::vector<HostedPart> parts{{"Block", text, {Placement{}, mirror}, 2e-6}};
  const Model hosted = model_of(parts, "selection");
  REQUIRE(hosted.parts.size() == 1);
  CHECK(hosted.parts[0].name == "Block");
  CHECK(hosted.parts[0].density == 2e-6);
  CHECK(bulk_of(hosted).centre.x == near(-2));
  CHECK(hosted.warnings.list().empty());
}

TEST_CASE("faces are listed with their kinds") {
  const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(3, 10).Shape();
  const std::vector<FaceInfo> faces = list_faces(model({rod, BRepBuilderAPI_NurbsConvert(rod, true).Shape()}));
  REQUIRE(faces.size() == 6);
  CHECK(faces[0].kind == "cylinder");
  CHECK(faces[0].radius == 3);
  CHECK(std::hypot(faces[0].point.x, faces[0].point.y) == near(3));
  CHECK(faces[2].normal.value().z == near(-1));
  CHECK_FALSE(faces[3].planar);
  CHECK(faces[4].kind == "spline");
  CHECK(faces[4].normal.value().z == near(1));
}

TEST_CASE("a binary BREP file is read as the kernel writes it, and as FreeCAD does") {
  gp_Trsf shift;
  shift.SetTranslation(gp_Vec(10, 0, 0));
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(2, 4, 6).Shape().Moved(shift);
  std::ostringstream kernel;
  BinTools::Write(box, kernel);
  std::ostringstream freecad;
  BinTools_ShapeSet shapes;
  const int index = shapes.Add(box);
  shapes.Write(freecad);
  for (const int number : {index, shapes.Locations().Index(box.Location()), 0}) BinTools::PutInteger(freecad, number);
  for (const std::string& bytes : {kernel.str(), freecad.str()}) {
    const Bulk bulk = bulk_of(read_model(Scratch().write("box.brep", bytes)));
    CHECK(bulk.volume == near(48));
    CHECK(norm(bulk.centre - Vec3{11, 2, 3}) < 1e-9);
  }
}
