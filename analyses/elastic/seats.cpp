#include "analyses/elastic/seats.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/warnings.hpp"
#include "core/warnings.hpp"
#include "geometry/solids/joined.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// A model keeps only its last mesh, as a mesh and its factors may take gigabytes.
struct LastMesh {
  std::string key;
  std::shared_ptr<const MeshedBodies> meshed;
  std::optional<Unsolvable> failure;
};

std::string key_of(const PickedGeometry& picked) {
  const Vec3& at = picked.centroid;
  return fmt::format(" {} {} {},{},{}", picked.name(), picked.area, at.x, at.y, at.z);
}

void add_all(std::vector<elasticity::Index>& numbers, const std::vector<elasticity::Index>& more) {
  numbers.insert(numbers.end(), more.begin(), more.end());
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

}  // namespace

Seats::Seats(const ElasticRequest& request, std::vector<std::size_t> bodies, const AssembledStructure& assembled,
             Evaluation& evaluation, MesherProcess& mesher)
    : assembled_(assembled), bodies_(std::move(bodies)), imprints_(bodies_.size()) {
  find_restraint_faces(request, evaluation);
  mesh(request, evaluation, mesher);
}

std::optional<Seats::Index> Seats::elastic_body(const std::optional<std::size_t>& body) const {
  const auto found = std::ranges::find(bodies_, body);
  return found == bodies_.end() ? std::nullopt : std::optional(static_cast<Index>(found - bodies_.begin()));
}

void Seats::find_restraint_faces(const ElasticRequest& request, Evaluation& evaluation) {
  const StructureGeometry& geometry = assembled_.geometry;
  const auto facing = [&](const std::shared_ptr<const PickedGeometry>& picked, std::size_t body) {
    const BodyGeometry& other = geometry.bodies[body];
    if (!picked || !picked->faces || other.instances.empty()) return std::shared_ptr<const PickedGeometry>();
    const double gap = std::max(request.gap.value_or(0), kTouchingGap * norm(other.box.size()));
    std::string key = fmt::format("facing {}{}", gap, key_of(*picked));
    for (const std::size_t instance : other.instances) key += fmt::format(" {}", instance);
    return *evaluation.inputs.kept<std::shared_ptr<const PickedGeometry>>(
        evaluation.model(), key, [&] { return facing_geometry(evaluation.model(), *picked, other.instances, gap); });
  };
  for (std::size_t i = 0; i < assembled_.structure.restraints.size(); ++i) {
    const Restraint& restraint = assembled_.structure.restraints[i];
    std::shared_ptr<const PickedGeometry> picked = geometry.restraints[i];
    if (!picked) continue;
    const std::size_t owner = geometry.restraint_bodies[i].value();
    const std::optional<std::size_t> other =
        !restraint.second ? std::nullopt
                          : (restraint.first.body == owner ? restraint.second->body : restraint.first.body);
    if (other && (elastic_body(other) || elastic_body(owner))) {
      const std::shared_ptr<const PickedGeometry> against = facing(picked, *other);
      if (const auto body = elastic_body(other)) restraint_faces_[{i, *body}] = against;
      // The two meet only where they overlap.
      if (const auto overlap = facing(against, owner)) picked = overlap;
    }
    if (const auto body = elastic_body(owner)) restraint_faces_[{i, *body}] = picked;
  }
}

void Seats::mesh(const ElasticRequest& request, Evaluation& evaluation, MesherProcess& mesher) {
  std::vector<MeshedBodies::Body> bodies;
  std::string key;
  for (const std::size_t index : bodies_) {
    const BodyGeometry& geometry = assembled_.geometry.bodies[index];
    bodies.push_back({index, &geometry, {}, request.gap.value_or(kTouchingGap * norm(geometry.box.size()))});
    key += fmt::format(" body {}", bodies.back().gap);
    for (std::size_t i = 0; i < geometry.instances.size(); ++i)
      key += fmt::format(" {}{}", geometry.instances[i], geometry.only_mass[i] ? "m" : "");
  }
  const auto imprint = [&](const std::shared_ptr<const PickedGeometry>& picked, const std::optional<Index>& body) {
    if (!picked || !body) return;
    for (const PickedShape& shape : picked->shapes) {
      if (!shape.is_part || geometry_of(*body).only_mass[part_of(shape, *body)]) continue;
      imprints_[*body].push_back(&shape);
      bodies[*body].imprints.push_back(shape.shape);
      key += fmt::format(" on {}{}", *body, key_of(*picked));
    }
  };
  for (const auto& [seat, picked] : restraint_faces_) imprint(picked, seat.second);
  for (const LoadGeometry& load : assembled_.geometry.loads) imprint(load.picked, elastic_body(load.body));

  const Model& model = evaluation.model();
  const auto last = evaluation.inputs.kept<LastMesh>(model, "last mesh", [] { return LastMesh(); });
  if (last->key != key) {
    *last = {};
    try {
      last->meshed = std::make_shared<MeshedBodies>(model, bodies, mesher, evaluation.progress);
    } catch (const Unsolvable& failure) {
      last->failure = failure;
    }
    last->key = key;
  }
  if (last->failure) throw Unsolvable(*last->failure);
  meshed_ = last->meshed;
}

const PickedGeometry* Seats::picked_by(std::size_t restraint, Index body) const {
  const auto found = restraint_faces_.find({restraint, body});
  return found == restraint_faces_.end() ? nullptr : found->second.get();
}

std::size_t Seats::part_of(const PickedShape& shape, Index body) const {
  const std::vector<std::size_t>& instances = geometry_of(body).instances;
  return static_cast<std::size_t>(std::ranges::find(instances, shape.instance) - instances.begin());
}

elasticity::Region Seats::region_of(const PickedGeometry& picked, Index body) const {
  elasticity::Region region{body};
  std::vector<Vec3> vertices;
  for (const PickedShape& shape : picked.shapes) {
    const auto imprint = std::ranges::find(imprints_[body], &shape);
    if (const std::size_t part = part_of(shape, body); geometry_of(body).only_mass[part]) {
      add_all(region.faces, region_under_part(part, body).faces);
    } else if (imprint != imprints_[body].end()) {
      add_all(region.faces, meshed_->faces_of_imprint(body, imprint - imprints_[body].begin()));
    } else if (shape.points.empty()) {
      add_all(region.faces, meshed_->faces_of(body, shape.shape));
    } else if (shape.points.size() > 1) {
      add_all(region.edges, meshed_->edges_of(body, shape.shape));
    } else {
      vertices.push_back(shape.points.front());
    }
  }
  if (!region.faces.empty()) return {body, region.faces};
  if (!region.edges.empty()) return region;
  if (!vertices.empty()) return region_round(vertices, body);
  throw Unsolvable{&warning::kNotSolved,
                   fmt::format("{} is lost as the parts are bonded; pick another, or narrow 'gap'", picked.name()),
                   picked.centroid};
}

elasticity::Region Seats::region_round(std::span<const Vec3> points, Index body) const {
  elasticity::Region region{body};
  for (const Vec3& point : points) region.spots.push_back(meshed_->solver().surface_of(body).spot_at(point));
  return region;
}

elasticity::Attachment Seats::attachment_at(const Vec3& point, Index body) const {
  std::vector<Index> hole = meshed_->solver().surface_of(body).hole_round(point, *meshed_);
  if (hole.empty()) return {region_round({&point, 1}, body), point};
  return {{body, std::move(hole)}, point, elasticity::Attachment::Spread::pressing_each_hole};
}

elasticity::Region Seats::region_under_part(std::size_t part, Index body) const {
  elasticity::Region region{body, meshed_->faces_under_part(body, part)};
  if (!region.faces.empty()) return region;
  const Box3& box = geometry_of(body).parts[part].box;
  const Vec3 at = 0.5 * (box.low + box.high);
  throw Unsolvable{&warning::kNotJoined,
                   fmt::format("the part at {} has only a mass, and touches no part that has a material; make them "
                               "touch, widen 'gap', or give it a material",
                               point_text(at)),
                   at};
}

}  // namespace guldin
