// Spheres are grown from the surface by the shrinking-ball method (Ma, Bae and Choi, 2012). Then it is proved that none
// is much larger than the best. A larger one would give the inner offset surface a point whose distance from every
// triangle is at least the offset. The distance to a triangle is convex, so the corners of a piece of that surface
// suffice to rule the piece out.
#include "geometry/solids/inscribed_sphere.hpp"

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "core/shapes/clip.hpp"
#include "core/shapes/surface.hpp"
#include "core/shapes/triangle_tree.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/patches.hpp"

namespace guldin {
namespace {

// In radii of the best ball: the offset, the clearance under which a piece is ruled out, and that of a better ball.
constexpr double kOffset = 1.015;
constexpr double kRuledOut = 1.009;
constexpr double kBetter = 1.004;
constexpr double kChord = 0.17;  // the angle over which a chord of the offset surface stays outside kRuledOut
constexpr std::size_t kSeeds = 32;

using Polygon = std::vector<Vec3>;

struct Ball {
  Vec3 centre;
  double radius = 0;
  std::array<Vec3, 2> contacts{};
};

// The widest ball up to `radius` that touches the surface at `contact`. `nearest` gives a point's nearest on it.
template <class Nearest>
Ball tangent_ball(const Nearest& nearest, const Vec3& contact, const Vec3& inward, double radius) {
  Ball ball{contact, 0, {contact, contact}};
  for (int round = 0; round < 30; ++round) {
    ball.centre = contact + radius * inward;
    const Vec3 other = nearest(ball.centre);
    ball.radius = norm(other - ball.centre);
    if (ball.radius >= (1 - 1e-8) * radius) return ball;
    ball.contacts[1] = other;
    radius = dot(other - contact, other - contact) / (2 * dot(other - contact, inward));
    if (!(radius > 0)) break;
  }
  return {};
}

// Grows a sphere from a point inside, away from the nearest point of the surface.
template <class Nearest>
Ball ball_through(const Nearest& nearest, const Vec3& point, double most_growth) {
  const Vec3 contact = nearest(point);
  const double clearance = norm(point - contact);
  const Ball grown = tangent_ball(nearest, contact, unit(point - contact), most_growth * clearance);
  return grown.radius > clearance ? grown : Ball{point, clearance, {contact, contact}};
}

Vec3 mean_of(const Polygon& polygon) {
  Vec3 sum;
  for (const Vec3& corner : polygon) sum += corner;
  return sum / static_cast<double>(polygon.size());
}

class BallSearch {
 public:
  explicit BallSearch(const Mesh& mesh) : mesh_(mesh), tree_(mesh) {
    for (const MeshTriangle& triangle : tree_.triangles()) inward_.push_back(-unit(area_vector(triangle)));
    const Vec3 size = tree_.box().size();
    radius_bound_ = std::min({size.x, size.y, size.z}) / 2;
    pieces_left_ = 1'000'000 + 100 * inward_.size();
  }

  InscribedSphere run() {
    seed();
    if (best_.radius > 0 && kOffset * best_.radius < radius_bound_) {
      rule_out_faces();
      rule_out_inner_edges();
      if (pieces_left_ > 0) radius_bound_ = std::min(radius_bound_, kOffset * best_.radius);
    }
    return {best_.centre, 2 * best_.radius, 2 * std::max(0.0, radius_bound_ - best_.radius)};
  }

 private:
  [[nodiscard]] auto nearest() const {
    return [this](const Vec3& point) { return tree_.nearest(point).at; };
  }
  [[nodiscard]] bool has_area(std::size_t triangle) const { return std::isfinite(inward_[triangle].x); }
  [[nodiscard]] bool is_inside(const Vec3& point) const { return tree_.winding_number(point) > 0; }

  void seed() {
    for (std::size_t i = 0; i < inward_.size(); i += 1 + inward_.size() / kSeeds) {
      if (!has_area(i)) continue;
      const auto& [a, b, c] = tree_.triangles()[i];
      const Ball ball = tangent_ball(nearest(), (a + b + c) / 3, inward_[i], 1.01 * radius_bound_);
      if (ball.radius > (1 + 1e-9) * best_.radius && is_inside(ball.centre)) best_ = ball;
    }
    if (best_.radius > 0) climb();
  }

  // Moves the best ball away from both its contacts for as long as it grows.
  void climb() {
    double step = best_.radius / 4;
    for (int round = 0; round < 40 && step > 1e-5 * best_.radius; ++round) {
      const Vec3 away = unit(best_.centre - best_.contacts[0]) + unit(best_.centre - best_.contacts[1]);
      if (norm(away) < 1e-6) return;
      const Ball trial = ball_through(nearest(), best_.centre + step * unit(away), 2);
      if (trial.radius > (1 + 1e-9) * best_.radius) {
        best_ = trial;
      } else {
        step /= 2;
      }
    }
  }

  [[nodiscard]] bool is_ruled_out(const Polygon& piece) const {
    const MeshTriangle& triangle = tree_.triangles()[last_nearest_];
    return std::ranges::all_of(piece, [&](const Vec3& corner) {
      return norm(nearest_point(triangle, corner) - corner) < kRuledOut * best_.radius;
    });
  }

  // The plane that splits a piece: a side of the prism over its nearest triangle if its middle lies in that, and
  // otherwise one across its length.
  [[nodiscard]] Plane splitting_plane(const Polygon& piece, const Vec3& middle) const {
    const MeshTriangle& triangle = tree_.triangles()[last_nearest_];
    const Vec3& normal = inward_[last_nearest_];
    const double height = (kBetter + kRuledOut) / 2 * best_.radius;
    const std::array<Plane, 5> prism{side_plane(triangle, 0), side_plane(triangle, 1), side_plane(triangle, 2),
                                     Plane{triangle[0] - height * normal, normal},
                                     Plane{triangle[0] + height * normal, -normal}};
    const auto depth = [](const Vec3& point, const Plane& plane) { return dot(point - plane.origin, plane.normal); };
    const double margin = 1e-3 * best_.radius;
    if (std::ranges::all_of(prism, [&](const Plane& plane) { return depth(middle, plane) > -1e-3 * margin; })) {
      const auto least_depth = [&](const Plane& plane) {
        return depth(std::ranges::min(piece, {}, [&](const Vec3& corner) { return depth(corner, plane); }), plane);
      };
      const Plane side = std::ranges::min(prism, {}, least_depth);
      if (least_depth(side) < -margin) return side;
    }
    const auto farthest = [&](const Vec3& from) {
      return std::ranges::max(piece, {}, [&](const Vec3& corner) { return norm(corner - from); });
    };
    const Vec3 end = farthest(middle);
    const Vec3 other = farthest(end);
    return {0.5 * (end + other), unit(end - other)};
  }

  // False if a better ball was found instead, which moves the offset surface.
  bool try_to_rule_out(Polygon whole) {
    std::vector<Polygon> pieces;
    pieces.push_back(std::move(whole));
    while (!pieces.empty() && pieces_left_ > 0) {
      --pieces_left_;
      const Polygon piece = std::move(pieces.back());
      pieces.pop_back();
      if (piece.empty() || is_ruled_out(piece)) continue;
      const Vec3 middle = mean_of(piece);
      const TriangleTree::Nearest found = tree_.nearest(middle);
      last_nearest_ = found.triangle;
      if (found.distance > kBetter * best_.radius) {
        if (is_inside(middle)) {
          best_ = ball_through(nearest(), middle, 2);
          climb();
          return false;
        }
        if (std::ranges::all_of(piece, [&](const Vec3& corner) { return norm(corner - middle) < found.distance; }))
          continue;
      }
      if (is_ruled_out(piece)) continue;
      const Plane plane = splitting_plane(piece, middle);
      pieces.push_back(clipped_polygon(piece, {plane.origin, -plane.normal}));
      pieces.push_back(clipped_polygon(piece, plane));
    }
    return true;
  }

  // The piece of the offset surface whose corners lie off these points of the mesh, in these directions.
  void rule_out(const Polygon& feet, const Polygon& directions) {
    for (bool done = false; !done;) {
      Polygon piece = feet;
      for (std::size_t i = 0; i < piece.size(); ++i) piece[i] += kOffset * best_.radius * directions[i];
      done = try_to_rule_out(std::move(piece));
    }
  }

  void rule_out_faces() {
    for (std::size_t i = 0; i < inward_.size(); ++i) {
      const MeshTriangle& triangle = tree_.triangles()[i];
      if (has_area(i)) rule_out({triangle.begin(), triangle.end()}, Polygon(3, inward_[i]));
    }
  }

  // The offset of an inner edge is part of a cylinder, and that of a vertex of three or more is part of a sphere.
  void rule_out_inner_edges() {
    std::map<std::uint32_t, std::vector<Polygon>> arcs_at;
    for (const MeshEdge& edge : edges_of(mesh_)) {
      const Vec3& from = mesh_.vertices[edge.from];
      const Vec3& to = mesh_.vertices[edge.to];
      const Vec3& left = inward_[edge.left];
      const Vec3& right = inward_[edge.right];
      const double angle = std::atan2(dot(cross(left, right), unit(to - from)), dot(left, right));
      if (!(angle < -1e-6)) continue;
      const int chords = 1 + static_cast<int>(-angle / kChord);
      Polygon arc{left};
      for (int i = 1; i <= chords; ++i) {
        arc.push_back(turned(left, unit(to - from), angle * i / chords));
        rule_out({from, to, to, from}, {arc[i - 1], arc[i - 1], arc[i], arc[i]});
      }
      for (const std::uint32_t vertex : {edge.from, edge.to}) arcs_at[vertex].push_back(arc);
    }
    for (const auto& [vertex, arcs] : arcs_at) {
      if (arcs.size() >= 3) rule_out_within(arcs, mesh_.vertices[vertex]);
    }
  }

  void rule_out_within(const std::vector<Polygon>& arcs, const Vec3& vertex) {
    Vec3 sum;
    for (const Polygon& arc : arcs) sum += mean_of(arc);
    std::vector<Polygon> fan;
    for (const Polygon& arc : arcs) {
      for (std::size_t i = 1; i < arc.size(); ++i) fan.push_back({unit(sum), arc[i - 1], arc[i]});
    }
    while (!fan.empty()) {
      Polygon sector = std::move(fan.back());
      fan.pop_back();
      const auto side = [&](int i) { return norm(sector[(i + 1) % 3] - sector[i]); };
      const int longest = std::ranges::max(std::array{0, 1, 2}, {}, side);
      if (!(side(longest) < 2 - 1e-9)) continue;
      if (side(longest) <= kChord) {
        rule_out(Polygon(3, vertex), sector);
        continue;
      }
      std::rotate(sector.begin(), sector.begin() + longest, sector.end());
      const Vec3 between = unit(sector[0] + sector[1]);
      fan.push_back({sector[0], between, sector[2]});
      fan.push_back({between, sector[1], sector[2]});
    }
  }

  const Mesh& mesh_;
  TriangleTree tree_;
  std::vector<Vec3> inward_;  // by triangle; NaN for one without area
  Ball best_;
  double radius_bound_ = 0;
  std::size_t last_nearest_ = 0;  // which often rules out the next piece too
  std::size_t pieces_left_ = 0;
};

// The faces that come within twice the ball's radius of its centre.
TopoDS_Compound faces_round(const InscribedSphere& ball, const Shape& solid, const SolidMesh& mesh) {
  std::set<std::uint32_t> near;
  for (std::size_t i = 0; i < mesh.face_of.size(); ++i) {
    const double distance = norm(nearest_point(corners_of(mesh.mesh, i), ball.centre) - ball.centre);
    if (distance < ball.diameter + 4 * mesh.deflection) near.insert(mesh.face_of[i]);
  }
  const std::vector<Shape> faces = bounding_faces(solid);
  TopoDS_Compound compound;
  const BRep_Builder builder;
  builder.MakeCompound(compound);
  for (const std::uint32_t face : near) builder.Add(compound, faces[face].occt());
  return compound;
}

}  // namespace

InscribedSphere inscribed_sphere(const Mesh& mesh) { return BallSearch(mesh).run(); }

InscribedSphere inscribed_sphere(const Shape& solid, const SolidMesh& mesh) {
  InscribedSphere ball = inscribed_sphere(mesh.mesh);
  if (mesh.deflection == 0) return ball;
  ball.error += 2 * mesh.deflection;
  try {
    const TopoDS_Compound faces = faces_round(ball, solid, mesh);
    const auto nearest = [&](const Vec3& point) {
      const BRepExtrema_DistShapeShape found(BRepBuilderAPI_MakeVertex(to_pnt(point)).Vertex(), faces,
                                             Extrema_ExtFlag_MIN);
      return to_vec(found.PointOnShape2(1));
    };
    const Ball measured = ball_through(nearest, ball.centre, 1.25);
    const double change = 2 * measured.radius - ball.diameter;
    // A greater change means that the kernel missed a face's nearest point.
    if (std::abs(change) <= ball.error) ball = {measured.centre, 2 * measured.radius, ball.error - change};
    return ball;
  } catch (const Standard_Failure&) {
    return ball;
  }
}

}  // namespace guldin
