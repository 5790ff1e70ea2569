#include "geometry/read/assembly.hpp"

#include <fmt/core.h>

#include <BRepBuilderAPI_Transform.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>
#include <map>

#include "geometry/kernel/convert.hpp"
#include "geometry/read/containment.hpp"
#include "geometry/read/heal.hpp"
#include "geometry/read/shells.hpp"
#include "geometry/read/step/tessellated_bodies.hpp"

namespace guldin {
namespace {

bool is_identity(const Placement& placement) {
  return placement.linear == Mat3::identity() && placement.shift == Vec3{};
}

bool holds(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) { return TopExp_Explorer(shape, kind).More(); }

// All but the solids, still grouped as it was.
TopoDS_Shape without_solids(const TopoDS_Shape& shape) {
  if (!holds(shape, TopAbs_SOLID)) return shape;
  std::vector<TopoDS_Shape> rest;
  if (shape.ShapeType() == TopAbs_COMPOUND) {
    for (TopoDS_Iterator child(shape); child.More(); child.Next()) rest.push_back(without_solids(child.Value()));
  }
  return compound_of(rest);
}

// Instances multiply by nesting, so they are counted before any is placed.
void check_extent(const ReadAssembly& assembly, const std::string& file) {
  Containment products(assembly.products.size(), [&](std::size_t index) {
    return Containment::Label{assembly.products[index].name, {file}};
  });
  const auto members = [&](std::size_t index, const auto& visit) {
    for (const Use& use : assembly.products[index].uses) visit(use.product);
  };
  NestingSize whole{1, 0};
  for (const Use& root : assembly.roots) {
    whole.add_member(products.extent(root.product, members));
    if (whole.count > limits::kInstances.most) products.refuse(limits::kInstances, root.product);
  }
}

class Assembler {
 public:
  Assembler(const ReadAssembly& assembly, Model& model) : assembly_(assembly), model_(model) {}

  // A product's components come before its own bodies, as in Open CASCADE's reader, whose face numbers we keep.
  void place(const Use& use, const Placement& outer, std::optional<std::size_t> parent) {
    const Product& product = assembly_.products[use.product];
    const Placement placement = outer * use.placement;
    const std::size_t node = model_.tree.size();
    model_.tree.push_back({product.name, use.occurrence, parent, use.mass, placement});
    for (const Use& inner : product.uses) place(inner, placement, node);
    if (!product.meshes.empty()) place_mesh(use.product, placement, node);
    if (product.bodies.empty()) return;
    const auto [known, fresh] = part_of_.try_emplace(use.product, sources_.size());
    if (fresh) {
      std::vector<TopoDS_Shape> shapes;
      for (const ReadBody& body : product.bodies) shapes.push_back(body.shape);
      sources_.push_back({&product, shapes.size() == 1 ? shapes.front() : compound_of(shapes)});
    }
    const TopoDS_Shape& own = sources_[known->second].shape;
    if (model_.whole) {
      placed_.push_back(use.in_place.IsNull() ? own : use.in_place);
    } else {
      placed_.push_back(fresh && is_identity(placement) ? own : placed_shape(own, placement));
    }
    model_.instances.push_back({known->second, placement, node, Shape(placed_.back())});
  }

  void finish(const Progress& progress) {
    if (!model_.parts.empty()) return;  // they are meshes
    if (!model_.whole) model_.whole = Shape(placed_.size() == 1 ? placed_.front() : compound_of(placed_));
    if (!holds(model_.whole.occt(), TopAbs_VERTEX) && !holds(model_.whole.occt(), TopAbs_FACE)) {
      throw Refusal("no-geometry", "there is no solid, face or edge in it; export the model with its shapes",
                    {model_.file});
    }
    const bool any_solid = std::any_of(sources_.begin(), sources_.end(), [](const Source& source) {
      const std::vector<ReadBody>& bodies = source.product->bodies;
      return holds(source.shape, TopAbs_SOLID) ||
             std::any_of(bodies.begin(), bodies.end(), [](const ReadBody& body) { return body.meant_solid; });
    });
    for (const Source& source : sources_) {
      report(progress, "checking solids",
             static_cast<double>(model_.parts.size()) / static_cast<double>(sources_.size()));
      model_.parts.push_back(healed(*source.product, !any_solid, model_.warnings));
    }
    if (!any_solid && placed_.size() > 1) sew_across_parts();
  }

 private:
  struct Source {
    const Product* product = nullptr;
    TopoDS_Shape shape;
  };

  void place_mesh(std::size_t product, const Placement& placement, std::size_t node) {
    const auto [known, fresh] = part_of_.try_emplace(product, model_.parts.size());
    if (fresh) model_.parts.push_back(mesh_part(assembly_.products[product], model_.warnings));
    model_.instances.push_back({known->second, placement, node});
  }

  // Some exporters make a product of each face.
  void sew_across_parts() {
    const auto& parts = model_.parts;
    if (std::any_of(parts.begin(), parts.end(), [](const Part& part) { return !part.solids().empty(); })) return;
    Product all = *sources_.front().product;
    all.name = model_.tree.front().product;
    all.bodies = {{model_.whole.occt(), false}};
    Warnings warnings;
    Part part = healed(all, true, warnings);
    if (part.solids().empty() || !part.opening.empty()) return;
    model_.parts = {std::move(part)};
    model_.instances = {{0, {}, 0, model_.whole}};
    model_.tree.resize(1);
    model_.warnings.add(warnings);
  }

  const ReadAssembly& assembly_;
  Model& model_;
  std::map<std::size_t, std::size_t> part_of_;  // by product
  std::vector<Source> sources_;                 // by part
  std::vector<TopoDS_Shape> placed_;            // by instance
};

}  // namespace

Use add_shape(ReadAssembly& assembly, const TopoDS_Shape& shape, const std::string& name,
              std::optional<double> density) {
  Product group{name, {}, {}, density, {}};
  const std::size_t first = assembly.products.size();
  std::map<std::pair<const TopoDS_TShape*, TopAbs_Orientation>, std::size_t> known;
  for (TopExp_Explorer solids(shape, TopAbs_SOLID); solids.More(); solids.Next()) {
    const TopoDS_Shape& solid = solids.Current();
    const auto [product, fresh] =
        known.try_emplace({solid.TShape().get(), solid.Orientation()}, assembly.products.size());
    if (fresh) assembly.products.push_back({name, {}, {{solid.Located({}), true}}, density, {}});
    group.uses.push_back({product->second, to_placement(solid.Location().Transformation()), {}, solid});
  }
  for (std::size_t i = 0; known.size() > 1 && i < known.size(); ++i) {
    assembly.products[first + i].name = fmt::format("{} (solid {})", name, i + 1);
  }
  const TopoDS_Shape rest = without_solids(shape);
  if (holds(rest, TopAbs_FACE) || holds(rest, TopAbs_VERTEX)) group.bodies.push_back({rest, false});
  if (group.bodies.empty() && group.uses.size() == 1) return group.uses.front();
  assembly.products.push_back(std::move(group));
  return {assembly.products.size() - 1, {}, {}};
}

void assemble(ReadAssembly assembly, Model& model, const Progress& progress) {
  check_extent(assembly, model.file);
  settle_tessellations(assembly, model);
  Assembler assembler(assembly, model);
  for (const Use& root : assembly.roots) assembler.place(root, {}, {});
  assembler.finish(progress);
}

TopoDS_Shape placed_shape(const TopoDS_Shape& shape, const Placement& placement) {
  const Mat3& m = placement.linear;
  const Vec3& t = placement.shift;
  gp_Trsf motion;
  motion.SetValues(m[0].x, m[0].y, m[0].z, t.x, m[1].x, m[1].y, m[1].z, t.y, m[2].x, m[2].y, m[2].z, t.z);
  if (std::abs(motion.ScaleFactor() - 1) > 1e-12) return BRepBuilderAPI_Transform(shape, motion, true).Shape();
  motion.SetScaleFactor(1);
  return shape.Moved(TopLoc_Location(motion));
}

}  // namespace guldin
