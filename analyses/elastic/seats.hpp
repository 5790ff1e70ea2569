// Where the structure's supports, joints, loads and pins act on its elastic bodies.
#pragma once

#include "analyses/elastic/meshed_bodies.hpp"
#include "analyses/elastic/request.hpp"
#include "structure/assemble.hpp"

namespace guldin {

class Seats {
 public:
  using Index = elasticity::Index;

  // It meshes the bodies, unless the inputs have kept their mesh. Throws Unsolvable. `bodies` are the elastic ones.
  Seats(const ElasticRequest& request, std::vector<std::size_t> bodies, const AssembledStructure& assembled,
        Evaluation& evaluation, MesherProcess& mesher);

  [[nodiscard]] const std::shared_ptr<const MeshedBodies>& meshed() const { return meshed_; }
  // Its number among the elastic bodies.
  [[nodiscard]] std::optional<Index> elastic_body(const std::optional<std::size_t>& body) const;
  [[nodiscard]] const BodyGeometry& geometry_of(Index body) const { return assembled_.geometry.bodies[bodies_[body]]; }
  [[nodiscard]] std::size_t count() const { return bodies_.size(); }

  // What a support or a joint has picked on this body, or what lies against that; null for a point.
  [[nodiscard]] const PickedGeometry* picked_by(std::size_t restraint, Index body) const;
  // On a part that has only a mass it is where that touches the others.
  [[nodiscard]] elasticity::Region region_of(const PickedGeometry& picked, Index body) const;
  [[nodiscard]] elasticity::Region region_round(std::span<const Vec3> points, Index body) const;
  // A point in the middle of a hole bears on that hole, as a pin would. Any other is spread over a spot.
  [[nodiscard]] elasticity::Attachment attachment_at(const Vec3& point, Index body) const;
  [[nodiscard]] elasticity::Region region_under_part(std::size_t part, Index body) const;
  // Among the body's instances.
  [[nodiscard]] std::size_t part_of(const PickedShape& shape, Index body) const;

 private:
  void find_restraint_faces(const ElasticRequest& request, Evaluation& evaluation);
  void mesh(const ElasticRequest& request, Evaluation& evaluation, MesherProcess& mesher);

  const AssembledStructure& assembled_;
  std::vector<std::size_t> bodies_;
  std::map<std::pair<std::size_t, Index>, std::shared_ptr<const PickedGeometry>> restraint_faces_;
  std::vector<std::vector<const PickedShape*>> imprints_;  // by body
  std::shared_ptr<const MeshedBodies> meshed_;
};

}  // namespace guldin
