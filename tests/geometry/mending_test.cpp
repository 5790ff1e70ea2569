#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAlgo.hxx>
#include <ShapeAlgo_AlgoContainer.hxx>
#include <ShapeAlgo_ToolContainer.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <sstream>

#include "geometry/kernel/guard.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;

namespace {

// A drilled block without the seams of its holes, as many exporters write it. Mending must make new edges and faces.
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

std::string mended_by(const Handle(ShapeFix_Shape) & tool) {
  tool->Init(seamless_block());
  tool->Perform();
  return text_of(tool->Shape());
}

}  // namespace

TEST_CASE("the readers mend a shape just as the kernel would") {
  const std::string by_kernel = mended_by(new ShapeFix_Shape);
  REQUIRE(by_kernel != text_of(seamless_block()));
  ShapeAlgo::Init();
  const Handle(ShapeAlgo_ToolContainer) own_tools = ShapeAlgo::AlgoContainer()->ToolContainer();
  with_kernel("block", [&] {
    const Handle(ShapeAlgo_ToolContainer) tools = ShapeAlgo::AlgoContainer()->ToolContainer();
    CHECK(tools.get() != own_tools.get());
    CHECK(mended_by(tools->FixShape()) == by_kernel);
  });
  CHECK(ShapeAlgo::AlgoContainer()->ToolContainer().get() == own_tools.get());
}
