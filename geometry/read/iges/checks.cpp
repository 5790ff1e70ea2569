#include "geometry/read/iges/checks.hpp"

#include <fmt/core.h>

#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_ToolLocation.hxx>
#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_GTrsf.hxx>

#include "geometry/read/containment.hpp"

namespace guldin {
namespace {

// The numbers of types are those of IGES 5.3.
bool is_solid(int type) { return type == 186 || (type >= 150 && type <= 168) || type == 180; }
bool is_face(int type) { return type == 143 || type == 144 || type == 510; }
bool is_surface(int type) {
  return is_face(type) || type == 114 || type == 118 || type == 120 || type == 122 || type == 128 || type == 140 ||
         type == 514;
}

// An assembly of solids, a subfigure, a group, or an instance or array of one.
bool is_holder(const IGESData_IGESEntity& entity) {
  const int type = entity.TypeNumber();
  const int form = entity.FormNumber();
  if (type == 402) return form == 1 || form == 7 || form == 14 || form == 15;
  return type == 184 || type == 308 || type == 408 || type == 412 || type == 414 || type == 430;
}

// Notes, views and connect points may well refer to one another in a circle.
bool is_geometry(const IGESData_IGESEntity& entity) {
  const int type = entity.TypeNumber();
  return type == 402 ? is_holder(entity) : is_iges_geometry(type);
}

// The graph of references among the entities, which are numbered from 0.
class EntityGraph {
 public:
  EntityGraph(const IGESControl_Reader& reader, const IgesRecords& records)
      : model_(reader.IGESModel()), graph_(reader.WS()->Graph()), records_(records) {}

  [[nodiscard]] std::size_t size() const { return model_->NbEntities(); }
  [[nodiscard]] Handle(IGESData_IGESEntity) at(std::size_t index) const {
    return model_->Entity(static_cast<int>(index) + 1);
  }
  [[nodiscard]] bool is_root(std::size_t index) const { return graph_.Sharings(at(index)).NbEntities() == 0; }
  [[nodiscard]] std::string name(std::size_t index) const {
    return fmt::format("D{} (type {})", 2 * index + 1, at(index)->TypeNumber());
  }

  [[nodiscard]] Place place(std::size_t index) const { return records_.place(index); }

  // The kernel's first complaint about the entity as it read it; empty if it had none.
  [[nodiscard]] std::string read_fault(std::size_t index) const {
    const int number = static_cast<int>(index) + 1;
    if (!model_->IsErrorEntity(number)) return {};
    const Handle(Interface_Check)& check = model_->Check(number, true);
    return check->NbFails() == 0 ? "" : check->CFail(1);
  }

  [[nodiscard]] Containment containment() const {
    return {size(), [this](std::size_t index) { return Containment::Label{name(index), place(index)}; }};
  }

  [[nodiscard]] std::vector<std::size_t> referred_to(std::size_t index) const {
    std::vector<std::size_t> found;
    for (Interface_EntityIterator shared = graph_.Shareds(at(index)); shared.More(); shared.Next()) {
      if (const int number = model_->Number(shared.Value()); number > 0) found.push_back(number - 1);
    }
    return found;
  }

  [[nodiscard]] std::vector<std::size_t> members(std::size_t index) const {
    const int type = at(index)->TypeNumber();
    std::vector<std::size_t> found = referred_to(index);
    std::erase_if(found, [&](std::size_t member) {
      // A boundary may name the face that it bounds in place of its surface.
      return !is_geometry(*at(member)) || ((type == 141 || type == 142) && is_face(at(member)->TypeNumber()));
    });
    return found;
  }

  // Whether it is, or holds, a solid or a surface.
  [[nodiscard]] bool has_area(std::size_t index) const {
    std::vector<bool> seen(size());
    for (std::vector<std::size_t> waiting{index}; !waiting.empty();) {
      const std::size_t next = waiting.back();
      waiting.pop_back();
      if (seen[next]) continue;
      seen[next] = true;
      if (is_solid(at(next)->TypeNumber()) || is_surface(at(next)->TypeNumber())) return true;
      for (const std::size_t member : members(next)) waiting.push_back(member);
    }
    return false;
  }

  // A topological order: each entity before those that it refers to. Those in a cycle are left out.
  [[nodiscard]] std::vector<Handle(IGESData_IGESEntity)> holders_first() const {
    std::vector<std::size_t> holders(size());
    for (std::size_t index = 0; index < size(); ++index) {
      for (const std::size_t held : referred_to(index)) ++holders[held];
    }
    std::vector<std::size_t> free;
    for (std::size_t index = 0; index < size(); ++index) {
      if (holders[index] == 0) free.push_back(index);
    }
    std::vector<Handle(IGESData_IGESEntity)> order;
    while (order.size() < free.size()) {
      const std::size_t index = free[order.size()];
      order.push_back(at(index));
      for (const std::size_t held : referred_to(index)) {
        if (--holders[held] == 0) free.push_back(held);
      }
    }
    return order;
  }

 private:
  Handle(IGESData_IGESModel) model_;
  const Interface_Graph& graph_;
  const IgesRecords& records_;
};

void check_extents(const EntityGraph& entities) {
  const auto members = [&](std::size_t index, const auto& visit) {
    for (const std::size_t member : entities.members(index)) visit(member);
  };
  const auto instances = [&](std::size_t index, const auto& visit) {
    if (is_holder(*entities.at(index))) members(index, visit);
  };
  Containment all = entities.containment();
  Containment held = entities.containment();
  NestingSize whole{1, 0};
  for (std::size_t index = 0; index < entities.size(); ++index) {
    if (!is_geometry(*entities.at(index))) continue;
    all.extent(index, members);
    if (!is_holder(*entities.at(index)) || !entities.is_root(index)) continue;
    whole.add_member(held.extent(index, instances));
    if (whole.count > limits::kInstances.most) held.refuse(limits::kInstances, index);
  }
}

// The kernel goes on with what it has of an entity that it cannot read, or follows a null pointer in it.
void check_read(const EntityGraph& entities) {
  for (std::size_t index = 0; index < entities.size(); ++index) {
    const std::string fault = entities.read_fault(index);
    if (fault.empty() || !is_geometry(*entities.at(index))) continue;
    throw damaged(fmt::format("{} cannot be read ({})", entities.name(index), fault), entities.place(index));
  }
}

// The kernel leaves a shape where it is if its matrix stretches or shears.
bool is_misplaced(const IGESData_IGESEntity& entity) {
  gp_Trsf motion;
  return entity.HasTransf() && !IGESData_ToolLocation::ConvertLocation(1e-4, entity.CompoundLocation(), motion);
}

// Open CASCADE 7.6 drops such an instance. It is refused with every release, so that a file reads alike with all.
bool is_scaled_instance(const Handle(IGESData_IGESEntity) & entity) {
  const auto instance = Handle(IGESBasic_SingularSubfigure)::DownCast(entity);
  return !instance.IsNull() && instance->HasScaleFactor() && std::abs(instance->ScaleFactor() - 1) > 1e-12;
}

}  // namespace

void check_structure(IGESControl_Reader& reader, const IgesRecords& records) {
  try {
    const EntityGraph entities(reader, records);
    check_read(entities);
    check_extents(entities);
  } catch (const Refusal&) {
    // The kernel would free a long chain of entities by recursion, and overflow the stack.
    auto order = EntityGraph(reader, records).holders_first();
    reader.IGESModel()->ClearEntities();
    reader.WS()->ClearData(2);  // the graph
    for (auto& entity : order) entity.Nullify();
    throw;
  }
}

IgesLosses check_transfer(const IGESControl_Reader& reader, const IgesRecords& records) {
  const EntityGraph entities(reader, records);
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  const auto refuse = [&](const char* noun, std::size_t index, const char* fault) {
    throw Refusal("file-unsupported",
                  fmt::format("the {} at {} {}; export the model as STEP", noun, entities.name(index), fault),
                  entities.place(index));
  };
  IgesLosses losses;
  for (std::size_t index = 0; index < entities.size(); ++index) {
    const Handle(IGESData_IGESEntity) entity = entities.at(index);
    const int type = entity->TypeNumber();
    if (type == 416) refuse("reference", index, "names another file, which is not read");
    const bool face = is_face(type) || (is_surface(type) && entities.is_root(index));
    if (!is_solid(type) && !face && !is_holder(*entity)) continue;
    const TopoDS_Shape built = process.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(process, entity);
    if (is_misplaced(*entity) && entities.has_area(index)) refuse("shape", index, "is stretched or sheared");
    if (is_scaled_instance(entity) && entities.has_area(index)) refuse("instance", index, "is scaled");
    if (is_solid(type) && !built.IsNull() && TopExp_Explorer(built, TopAbs_FACE, TopAbs_SOLID).More()) {
      losses.solid = damaged(fmt::format("the solid at {} is not closed", entities.name(index)), entities.place(index));
    }
    if (!built.IsNull()) continue;
    // A lost face leaves its body open, which is noticed later. A lost body or instance would go unnoticed.
    if (is_solid(type)) refuse("solid", index, "cannot be built");
    if (face && !losses.face) {
      losses.face = damaged(fmt::format("the face at {} cannot be built", entities.name(index)), entities.place(index));
    } else if (is_holder(*entity) && type != 308 && type != 402 && entities.has_area(index)) {
      refuse("instance", index, "cannot be built");
    }
  }
  return losses;
}

}  // namespace guldin
