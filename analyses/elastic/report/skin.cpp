#include "analyses/elastic/report/skin.hpp"

#include <algorithm>
#include <map>

#include "analyses/elastic/report/subdivision.hpp"
#include "report/figures/round_number.hpp"

namespace guldin {
namespace {

using elasticity::Index;
using elasticity::kNone;
using elasticity::Triangles;

class SkinMaker {
 public:
  SkinMaker(const elasticity::Field& field, const std::optional<Plane>& cut) : field_(field), cut_(cut) {
    for (const Vec3& at : field.nodes->positions) heights_.push_back(cut ? dot(at - cut->origin, cut->normal) : -1);
  }

  void add_surface(int along) {
    const elasticity::CurvedMesh& mesh = *field_.nodes->mesh;
    const std::array<Triangles, 4> triangles = elasticity::face_triangles(along);
    for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
      for (int face = 0; face < 4; ++face) {
        if (mesh.is_outside(tet, face)) add_face(tet, face, triangles[face]);
      }
    }
  }

  void add_section() {
    for (Index tet = 0; tet < field_.nodes->mesh->tets.size(); ++tet) add_section(tet);
  }

  Skin skin;

 private:
  void add_face(Index tet, int face, const Triangles& triangles) {
    const elasticity::Tet& own = field_.nodes->mesh->tets[tet];
    const auto nodes = field_.nodes->of(tet);
    for (std::array<int, 3> corners : triangles) {
      if (!turns_outwards(own, face)) std::swap(corners[1], corners[2]);
      std::vector<Index> kept;
      for (int i = 0; i < 3; ++i) {
        const Index from = nodes[corners[i]];
        const Index to = nodes[corners[(i + 1) % 3]];
        if (is_kept(from)) kept.push_back(vertex(own.true_faces[face], from, from));
        if (is_kept(from) != is_kept(to)) kept.push_back(vertex(own.true_faces[face], from, to));
      }
      add_polygon(kept);
    }
  }

  void add_section(Index tet) {
    const auto nodes = field_.nodes->of(tet);
    const auto kept = [this](Index node) { return is_kept(node); };
    if (std::ranges::all_of(nodes, kept) || std::ranges::none_of(nodes, kept)) return;
    for (const std::array<int, 4>& small : linear_tets()) {
      std::array<Index, 4> corners{nodes[small[0]], nodes[small[1]], nodes[small[2]], nodes[small[3]]};
      const std::span<const Index> gone(std::partition(corners.begin(), corners.end(), kept), corners.end());
      std::vector<Index> polygon;
      for (const Index from : std::span(corners).first(4 - gone.size())) {
        for (const Index to : gone) polygon.push_back(vertex(kNone, from, to));
      }
      if (polygon.empty()) continue;
      if (polygon.size() == 4) std::swap(polygon[2], polygon[3]);
      const auto at = [&](std::size_t i) { return skin.mesh.vertices[polygon[i % polygon.size()]]; };
      if (dot(cross(at(2) - at(0), at(3) - at(1)), cut_.value().normal) < 0) std::ranges::reverse(polygon);
      add_polygon(polygon);
    }
  }

  [[nodiscard]] bool is_kept(Index node) const { return heights_[node] <= 0; }

  // A node, or where the plane passes between two.
  Index vertex(Index face, Index a, Index b) {
    if (a > b) std::swap(a, b);
    const auto [found, is_new] = vertices_.try_emplace({face, a, b}, skin.mesh.vertices.size());
    if (!is_new) return found->second;
    const double share = a == b ? 0 : heights_[a] / (heights_[a] - heights_[b]);
    const auto between = [&](const auto& values) { return (1 - share) * values[a] + share * values[b]; };
    skin.mesh.vertices.push_back(between(field_.nodes->positions));
    skin.von_mises.push_back(between(field_.stresses).von_mises());
    skin.displacements.push_back(between(field_.displacements));
    return found->second;
  }

  void add_polygon(const std::vector<Index>& corners) {
    for (std::size_t i = 2; i < corners.size(); ++i)
      skin.mesh.triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }

  const elasticity::Field& field_;
  std::optional<Plane> cut_;
  std::vector<double> heights_;  // by node, over the plane
  std::map<std::array<Index, 3>, Index> vertices_;
};

}  // namespace

Skin skin_of(const elasticity::Field& field, const std::optional<Plane>& cut) {
  SkinMaker maker(field, cut);
  maker.add_surface(elasticity::kHighestOrder);
  if (cut) maker.add_section();
  return std::move(maker.skin);
}

Skin thinned_skin_of(const elasticity::Field& field, std::size_t most_triangles) {
  const auto faces = static_cast<std::size_t>(
      std::ranges::count(field.nodes->mesh->face_tets, kNone, [](const auto& tets) { return tets[1]; }));
  int along = elasticity::kHighestOrder;
  while (along > 1 && faces * along * along > most_triangles) along /= 2;
  SkinMaker maker(field, std::nullopt);
  maker.add_surface(along);
  return std::move(maker.skin);
}

Skin section_of(const elasticity::Field& field, const Plane& plane) {
  SkinMaker maker(field, plane);
  maker.add_section();
  return std::move(maker.skin);
}

double magnification_for(double size, double greatest_displacement) {
  constexpr double kShownMotion = 0.1;  // at most, of the size
  return std::max(1.0, round_number_below(kShownMotion * size / greatest_displacement));
}

}  // namespace guldin
