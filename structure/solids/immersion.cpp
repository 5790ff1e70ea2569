#include "structure/solids/immersion.hpp"

#include <algorithm>
#include <set>

#include "core/diagnostics.hpp"
#include "core/numerics/roots.hpp"
#include "core/text.hpp"
#include "core/work.hpp"

namespace guldin {
namespace {

const BodyPieces& not_empty(const BodyPieces& pieces) {
  if (pieces.solids.empty() && pieces.meshes.empty()) {
    throw Refusal("no-solid", "a liquid needs solids to wet, and there are none");
  }
  return pieces;
}

}  // namespace

Immersion::Immersion(const BodyPieces& pieces)
    : surface_(not_empty(pieces)),
      tree_(surface_.mesh()),
      origin_((tree_.box().low + tree_.box().high) / 2),
      size_(norm(tree_.box().size())),
      faces_(surface_.faces().size(), FaceSet(origin_)) {
  parallel_for(faces_.size(), 8, [&](std::size_t i) { faces_[i].add(surface_.faces()[i]); });
}

// The lowest point of a curved rim lies between the corners of the triangles. It is where an edge of one of the
// hollow's faces turns back.
double Immersion::true_rim(const Flooding& flooding, double rim) const {
  if (surface_.deflection() == 0) return rim;
  std::set<std::size_t> faces;
  std::set<std::uint32_t> corners;
  for (std::size_t i = 0; i < surface_.face_of().size(); ++i) {
    const bool in_hollow = flooding.spill == rim
                               ? flooding.reached[i] < rim - awash()
                               : flooding.reached[i] > rim - awash() && flooding.lowest[i] < rim - awash();
    if (!in_hollow) continue;
    for (const std::uint32_t corner : mesh().triangles[i]) {
      if (std::abs(dot(mesh().vertices[corner], flooding.up) - rim) > awash()) continue;
      faces.insert(surface_.face_of()[i]);
      corners.insert(corner);
    }
  }
  if (corners.size() > 2) return rim;  // it is level
  double found = kInfinity;
  for (const std::size_t face : faces) {
    for (const double level : faces_[face].breakpoints(flooding.up).levels) {
      if (std::abs(level - rim) <= shallow()) found = std::min(found, level);
    }
  }
  return found == kInfinity ? rim : found;
}

Lining Immersion::lining(const Flooding& flooding, double rim) const {
  const std::vector<std::uint32_t>& face_of = surface_.face_of();
  const auto is_wet = [&](std::size_t triangle) { return flooding.reached[triangle] < rim - awash(); };
  Lining lining;
  lining.up = flooding.up;
  const auto take_in = [&](double level) {
    lining.bottom = std::min(lining.bottom, level);
    lining.top = std::max(lining.top, level);
  };
  std::vector<bool> wet_faces(faces_.size());
  for (std::size_t i = 0; i < mesh().triangles.size(); ++i) {
    if (!is_wet(i)) continue;
    lining.triangles.push_back(i);
    if (i < face_of.size()) {
      wet_faces[face_of[i]] = true;
    } else {
      lining.facets.triangles.push_back(mesh().triangles[i]);
      for (const Vec3& corner : tree_.triangles()[i]) take_in(dot(corner, lining.up));
    }
  }
  if (!lining.facets.triangles.empty()) lining.facets.vertices = mesh().vertices;
  for (std::size_t i = 0; i < face_of.size(); ++i) {
    if (!wet_faces[face_of[i]] || is_wet(i) || flooding.lowest[i] >= rim - shallow()) continue;
    throw Refusal("wetting-unknown",
                  "the face at " + point_text(tree_.triangles()[i].front()) +
                      " runs over a rim, so that it is partly wet and partly dry; split it at the rim");
  }
  for (std::size_t face = 0; face < faces_.size(); ++face) {
    if (!wet_faces[face]) continue;
    lining.faces.push_back(face);
    const auto [low, high] = faces_[face].range(lining.up);
    take_in(low);
    take_in(high);
  }
  if (rim < kInfinity) lining.top = true_rim(flooding, rim);
  return lining;
}

FaceMoments Immersion::below(const Lining& lining, double level, bool with_second) const {
  const Plane surface{origin_ + (level - dot(origin_, lining.up)) * lining.up, -lining.up};
  FaceMoments sum;
  if (!lining.facets.triangles.empty()) sum = face_moments(lining.facets, {}, {&surface, 1}, origin_, with_second);
  std::vector<FaceMoments> each(lining.faces.size());
  parallel_for(each.size(), 8, [&](std::size_t i) {
    const FaceSet& face = faces_[lining.faces[i]];
    each[i] = with_second ? face.moments_with_prism(surface) : face.moments({&surface, 1});
  });
  for (const FaceMoments& moments : each) sum.add(moments);
  return sum;
}

VolumeMoments Immersion::enclosed(const FaceMoments& moments, const Vec3& up, double level) const {
  return volume_beyond(moments, {(level - dot(origin_, up)) * up, -up});
}

double Immersion::level_for(const Lining& lining, double volume, double full) const {
  if (volume >= full) return lining.top;
  const auto excess = [&](double level) {
    return std::abs(enclosed(below(lining, level), lining.up, level).volume) - volume;
  };
  return root_between(excess, lining.bottom, lining.top, -volume, full - volume, 1e-12 * size_);
}

std::vector<std::vector<Vec3>> Immersion::waterline(const Lining& lining, double level) const {
  std::vector<std::vector<Vec3>> lines;
  for (const std::size_t i : lining.triangles) {
    const MeshTriangle& corners = tree_.triangles()[i];
    std::vector<Vec3> ends;
    for (std::size_t j = 0; j < 3; ++j) {
      const Vec3& next = corners[(j + 1) % 3];
      // Slightly below the level, so that a full vessel has a waterline too.
      const double here = dot(corners[j], lining.up) - level + awash();
      const double there = dot(next, lining.up) - level + awash();
      if ((here > 0) != (there > 0)) ends.push_back(corners[j] + here / (here - there) * (next - corners[j]));
    }
    if (!ends.empty()) lines.push_back(std::move(ends));
  }
  return lines;
}

}  // namespace guldin
