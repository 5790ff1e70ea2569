#include "geometry/read/shape_fix.hpp"

#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopoDS_Iterator.hxx>

#include <unordered_set>

namespace guldin {
namespace {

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
