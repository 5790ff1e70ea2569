#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>
#include <sstream>

#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Wire.hxx>
#include <iostream>
#include "geometry/kernel/guard.hpp"
#include "geometry/read/shape_fix.hpp"
#include "geometry/read/sound_faces.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;

namespace {

// A drilled block without the seams of its holes, as many exporters write it. Healing must make new edges and faces.
TopoDS_Shape seamless_block() {
  TopoDS_Shape block = BRepPrimAPI_MakeBox(40, 20, 10).Shape();
  for (const double x : {10, 30}) {
    block = BRepAlgoAPI_Cut(block, BRepPrimAPI_MakeCylinder(gp_Ax2({x, 10, -1}, gp::DZ()), 4, 12).Shape()).Shape();
  }
  ShapeBuild_ReShape without_seams;
  for (TopExp_Explorer face(block, TopAbs_FACE); face.More(); face.Next()) {
    for (TopExp_Explorer edge(face.Current(), TopAbs_EDGE); edge.More(); edge.Next()) {
      if (BRep_Tool::IsClosed(TopoDS::Edge(edge.Current()), TopoDS::Face(face.Current()))) {
        without_seams.Remove(edge.Current());
      }
    }
  }
  return without_seams.Apply(block);
}

std::string text_of(const TopoDS_Shape& shape) {
  std::ostringstream text;
  BRepTools::Write(shape, text);
  return text.str();
}

}  // namespace

TEST_CASE("the readers heal a shape just as the kernel would") {
  ShapeFix_Shape kernel(seamless_block());
  kernel.SetPrecision(1e-6);
  kernel.SetMaxTolerance(1);
  kernel.FixFaceTool()->FixWireTool()->FixSameParameterMode() = 0;
  kernel.Perform();
  REQUIRE(text_of(kernel.Shape()) != text_of(seamless_block()));
  ShapeProcess_ShapeContext context(seamless_block(), "");
  fix_shape(context, 1e-6, 1);
  CHECK(text_of(context.Result()) == text_of(kernel.Shape()));
}

TEST_CASE("a flat face is taken as sound only if its holes lie in its outline and run against it") {
  const auto is_sound = [](const gp_Pnt& centre, const gp_Dir& axis) {
    BRepBuilderAPI_MakeFace face(gp_Pln(),
                                 BRepBuilderAPI_MakePolygon({0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {0, 9, 0}, true).Wire());
    face.Add(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2(centre, axis), 2))));
    return is_sound_flat_face(face, 1e-6);
  };
  CHECK(is_sound({4, 4, 0}, -gp::DZ()));
  CHECK_FALSE(is_sound({4, 4, 0}, gp::DZ()));
  CHECK_FALSE(is_sound({24, 4, 0}, -gp::DZ()));
}

TEST_CASE("a guard puts back what it has changed in the kernel") {
  const STEPControl_Writer writer;  // declares the parameters
  const int printers = Message::DefaultMessenger()->Printers().Length();
  const int assembly = Interface_Static::IVal("write.step.assembly");
  const std::streambuf* output = std::cout.rdbuf();
  {
    const KernelGuard outer;
    KernelGuard inner;
    inner.set_parameter("write.step.assembly", 1);
    inner.mute_standard_output();
    CHECK(Message::DefaultMessenger()->Printers().IsEmpty());
    CHECK(Interface_Static::IVal("write.step.assembly") == 1);
  }
  CHECK(Message::DefaultMessenger()->Printers().Length() == printers);
  CHECK(Interface_Static::IVal("write.step.assembly") == assembly);
  CHECK(std::cout.rdbuf() == output);
}
