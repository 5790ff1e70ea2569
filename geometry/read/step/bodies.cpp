#include "geometry/read/step/bodies.hpp"

#include <fmt/core.h>

#include <Interface_Check.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_Controller.hxx>
#include <XSControl_WorkSession.hxx>
#include <unordered_map>

#include <TopTools_IndexedMapOfShape.hxx>
#include "geometry/kernel/guard.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/shape_fix.hpp"
#include "geometry/read/step/geometry_checks.hpp"
#include "geometry/read/step/kernel_model.hpp"

namespace guldin::step {
namespace {

using Entities = std::unordered_map<Id, Handle(Standard_Transient)>;

// The kernel would follow a field that it could not read as a null pointer, or take it for 0.
Entities checked_entities(const File& file, const StepData_StepModel& model) {
  Entities entities;
  entities.reserve(model.NbEntities());
  for (int number = 1; number <= model.NbEntities(); ++number) {
    const Id id = model.IdentLabel(model.Value(number));
    entities.emplace(id, model.Value(number));
    if (!model.IsErrorEntity(number)) continue;
    const Handle(Interface_Check)& check = model.Check(number, true);
    for (int i = 1; i <= check->NbFails(); ++i) {
      const std::string_view fault = check->CFail(i);
      // Names do not matter, and units are read apart.
      if (fault.find("String") != std::string_view::npos) continue;
      if (file.has(id) && !file.is_of(id, {"UNIT", "EXPONENTS", "CONTEXT"})) throw file.unreadable(id, fault);
    }
  }
  return entities;
}

// The faces that a solid, a surface model or a shell lists.
void add_faces(const File& file, Id id, std::vector<Id>& faces, int depth = 0) {
  const std::string_view type = file.type(id);
  if (type == "ADVANCED_FACE" || type == "FACE_SURFACE" || type == "FACE") {
    faces.push_back(id);
  } else if (depth < 4 && !type.starts_with("GEOMETRIC")) {
    for (const Id member : file.references(id)) add_faces(file, member, faces, depth + 1);
  }
}

// The kernel leaves out the voids of a solid that is a complex entity, so it is given the plain BREP_WITH_VOIDS.
std::map<Id, std::string> plain_solids(const File& file, const std::vector<Item>& items) {
  std::map<Id, std::string> texts;
  for (const Item& item : items) {
    if (!item.solid || !file.type(item.id).empty()) continue;
    const Value record = file.get(item.id);
    const Id outer = file.link(item.id, record.as("MANIFOLD_SOLID_BREP")[0], {"CLOSED_SHELL"});
    std::string voids;
    for (const Value& shell : record.as("BREP_WITH_VOIDS")[0].items) {
      voids += fmt::format("{}#{}", voids.empty() ? "" : ",", file.link(item.id, shell, {"CLOSED_SHELL"}));
    }
    texts[item.id] = voids.empty() ? fmt::format("MANIFOLD_SOLID_BREP('',#{})", outer)
                                   : fmt::format("BREP_WITH_VOIDS('',#{},({}))", outer, voids);
  }
  return texts;
}

void check_complete(const File& file, const Item& item, const TopoDS_Shape& shape, Entities& entities,
                    const Handle(Transfer_TransientProcess) & process) {
  std::vector<Id> faces;
  if (file.type(item.id) != "EDGE_BASED_WIREFRAME_MODEL") add_faces(file, item.id, faces);
  if (!item.solid && faces.empty()) return;
  if (shape.IsNull() || !TopExp_Explorer(shape, TopAbs_FACE).More()) {
    throw damaged(fmt::format("the body #{} cannot be built", item.id), file.place(item.id));
  }
  std::size_t built = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) ++built;
  if (built >= faces.size()) return;
  // Fewer faces are no fault where the kernel dropped one of no area.
  for (const Id face : faces) {
    if (TransferBRep::ShapeResult(process, entities[face]).IsNull()) {
      throw damaged(fmt::format("the face #{} cannot be built", face), file.place(face));
    }
  }
}

// The kernel reverses faces of a solid without reporting it, so the outer shell's are compared with the file's.
int count_turned_faces(const File& file, const Item& item, const TopoDS_Shape& shape, Entities& entities,
                       const Handle(Transfer_TransientProcess) & process) {
  const Value shell = file.get(file.get(item.id)[1].id);
  if (shell.name != "CLOSED_SHELL" || !TopExp_Explorer(shape, TopAbs_SOLID).More()) return 0;
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  int turned = 0;
  for (const Value& face : shell[1].items) {
    const Value record = file.get(face.id);
    if (record.name != "ADVANCED_FACE" && record.name != "FACE_SURFACE") continue;
    const int index = faces.FindIndex(TransferBRep::ShapeResult(process, entities[face.id]));
    // A torus with a negative radius is built with the opposite normal.
    if (index == 0 || file.type(record[2].id) == "TOROIDAL_SURFACE") continue;
    if ((faces(index).Orientation() == TopAbs_FORWARD) != (record[3].name == ".T.")) ++turned;
  }
  return turned;
}

}  // namespace

std::vector<Built> build_bodies(const File& file, const std::vector<Item>& items, const Progress& progress) {
  if (items.empty()) return {};
  const STEPControl_Reader reader;
  const Handle(XSControl_WorkSession) session = reader.WS();
  const auto model = Handle(StepData_StepModel)::DownCast(session->NormAdaptor()->NewModel());
  load_entities(file.excerpt(plain_solids(file, items)), Handle(StepData_Protocol)::DownCast(session->Protocol()),
                model);
  session->SetModel(model);
  Entities entities = checked_entities(file, *model);
  check_geometry(file, *model);
  KernelGuard guard;
  guard.set_healer(reader_healer(LoneOutlines::directed));
  const Handle(Transfer_TransientProcess) process = new Transfer_TransientProcess(model->NbEntities());
  process->SetGraph(session->HGraph());

  std::vector<Built> shapes;
  for (const Item& item : items) {
    report(progress, "building solids", static_cast<double>(shapes.size()) / static_cast<double>(items.size()));
    const Handle(Standard_Transient) entity = entities[item.id];
    if (entity.IsNull()) throw damaged(fmt::format("#{} cannot be read", item.id), file.place(item.id));
    const Handle(StepShape_ShapeRepresentation) units = new StepShape_ShapeRepresentation;
    units->SetContextOfItems(Handle(StepRepr_RepresentationContext)::DownCast(entities[item.context]));
    const TopoDS_Shape shape = transfer_step_item(entity, units, item.stated_unit, item.unit, process);
    check_complete(file, item, shape, entities, process);
    shapes.push_back({shape, item.solid ? count_turned_faces(file, item, shape, entities, process) : 0});
  }
  return shapes;
}

}  // namespace guldin::step
