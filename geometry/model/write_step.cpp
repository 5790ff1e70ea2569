#include "geometry/model/write_step.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Compound.hxx>
#include <map>
#include <sstream>

#include "geometry/kernel/guard.hpp"

namespace guldin {
namespace {

// A copy with its location applied to the geometry, so that the file needs no assembly structure.
TopoDS_Shape baked(const TopoDS_Shape& shape) {
  return BRepBuilderAPI_Transform(shape.Located({}), shape.Location().Transformation(), true).Shape();
}

std::map<std::size_t, TopoDS_Compound> shapes_by_root(const Model& model) {
  const BRep_Builder builder;
  std::map<std::size_t, TopoDS_Compound> shapes;
  for (const Instance& instance : model.instances) {
    std::size_t root = instance.node;
    while (const auto parent = model.tree[root].parent) root = *parent;
    if (shapes[root].IsNull()) builder.MakeCompound(shapes[root]);
    builder.Add(shapes[root], baked(instance.shape.occt()));
  }
  return shapes;
}

void name_products(const StepData_StepModel& step, int first, const std::string& name) {
  for (int i = first; i <= step.NbEntities(); ++i) {
    const auto product = Handle(StepBasic_Product)::DownCast(step.Value(i));
    if (product.IsNull()) continue;
    product->SetId(new TCollection_HAsciiString(name.c_str()));
    product->SetName(product->Id());
  }
}

}  // namespace

std::string step_text(const Model& model) {
  if (!model.whole) throw Refusal("wrong-kind", "a mesh cannot be written as STEP", {model.file});
  std::ostringstream text;
  with_kernel(model.file, [&] {
    STEPControl_Writer writer;
    KernelGuard guard;
    guard.set_parameter("write.step.assembly", 0);
    const Handle(StepData_StepModel) step = writer.Model();
    for (const auto& [root, shape] : shapes_by_root(model)) {
      const std::string& name = model.tree[root].product;
      const int first = step->NbEntities() + 1;
      if (writer.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone) {
        throw Refusal("cannot-write", "'" + name + "' cannot be written as STEP", {model.file});
      }
      name_products(*step, first, name);
    }
    APIHeaderSection_MakeHeader(step).SetOriginatingSystem(new TCollection_HAsciiString("Guldin"));
    StepData_StepWriter printer(step);
    printer.FloatWriter().SetFormat("%.14E");  // the default has 12 digits, and the writer's buffer room for no more
    printer.SendModel(Handle(StepData_Protocol)::DownCast(step->Protocol()));
    printer.Print(text);
  });
  return text.str();
}

}  // namespace guldin
