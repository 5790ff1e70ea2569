#include "geometry/read/shape_fix.hpp"

#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Shell.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <unordered_set>

#include "geometry/read/sound_faces.hpp"

namespace guldin {
namespace {

constexpr double kUsualGap = 1e-5;  // in mm, between a vertex and its edges in a file of few digits

// Records what healing has replaced. The kernel applies the record to a face once for each of its wires, and its own
// class copies every wire and edge before it finds that nothing in them was replaced. This one looks first.
class Replacements : public ShapeBuild_ReShape {
 public:
  using ShapeBuild_ReShape::Apply;

  TopoDS_Shape Apply(const TopoDS_Shape& shape, const TopAbs_ShapeEnum until) override {
    if (shape.IsNull() || is_touched(shape)) return ShapeBuild_ReShape::Apply(shape, until);
    myStatus = 0;
    return shape;
  }

 protected:
  void replace(const TopoDS_Shape& shape, const TopoDS_Shape& by, const TReplacementKind kind) override {
    if (!shape.IsNull() && shape != by) replaced_.insert(shape.TShape().get());
    ShapeBuild_ReShape::replace(shape, by, kind);
  }

 private:
  [[nodiscard]] bool is_touched(const TopoDS_Shape& shape) const {
    if (replaced_.empty()) return false;
    if (replaced_.contains(shape.TShape().get())) return true;
    if (shape.NbChildren() == 0) return false;
    for (TopoDS_Iterator child(shape, false, false); child.More(); child.Next()) {
      if (is_touched(child.Value())) return true;
    }
    return false;
  }

  std::unordered_set<const TopoDS_TShape*> replaced_;
};

// As the kernel's own loop over a shell's faces, but for those that need nothing. That is most of its time, which on
// one face grows with the square of the holes.
void fix_unsound_faces(const TopoDS_Shape& shape, ShapeFix_Shape& tool, double tolerance) {
  ShapeFix_Face& fix = *tool.FixFaceTool();
  fix.SetContext(tool.Context());
  for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next()) {
    const TopoDS_Face& face = TopoDS::Face(each.Current());
    if (is_sound_flat_face(face, std::max(tolerance, kUsualGap))) continue;
    fix.Init(face);
    fix.Perform();
  }
  tool.FixShellTool()->FixFaceMode() = 0;
  if (has_sound_shells(tool.Context()->Apply(shape))) tool.FixShellTool()->FixOrientationMode() = 0;
}

}  // namespace

void fix_shape(ShapeProcess_ShapeContext& context, double tolerance, double max_tolerance) try {
  const Handle(ShapeFix_Shape) tool = new ShapeFix_Shape;
  tool->SetContext(new Replacements);
  tool->Context()->ModeConsiderLocation() = true;  // as ShapeFix_Shape::Init sets it on a record of its own
  tool->Init(context.Shape());
  tool->SetPrecision(tolerance);
  tool->SetMaxTolerance(max_tolerance);
  tool->FixFaceTool()->FixWireTool()->FixSameParameterMode() = 0;
  tool->FixSolidTool()->CreateOpenSolidMode() = false;
  if (context.Shape().ShapeType() == TopAbs_SOLID && context.Shape().Location().IsIdentity() &&
      has_sound_shells(context.Shape()))
    fix_unsound_faces(context.Shape(), *tool, tolerance);
  tool->Perform();
  const TopoDS_Shape fixed = tool->Shape();
  if (fixed.IsNull() || fixed == context.Shape()) return;
  context.SetDetalisation(TopAbs_EDGE);
  context.RecordModification(tool->Context());
  context.SetResult(fixed);
} catch (const Standard_Failure&) {
  return;
}

ShapeHealer reader_healer(LoneOutlines lone_outlines) {
  return [lone_outlines](ShapeProcess_ShapeContext& context, double tolerance, double max_tolerance) {
    const std::vector<StatedFace> stated = faces_on_closed_surfaces(context.Shape());
    fix_shape(context, tolerance, max_tolerance);
    context.SetResult(with_stated_sides(context, stated, lone_outlines));
  };
}

}  // namespace guldin
