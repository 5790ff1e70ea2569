// Each triangle is split along the lines in which others meet it. A piece belongs to the union's skin if the winding
// number is 0 before it and positive behind it. CGAL's own Boolean operations are not used, as they take only manifolds
// and give only manifolds, which bodies that touch along an edge are not.
#include "geometry/read/mesh/union.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <algorithm>
#include <map>

#include "core/numerics/box_tree.hpp"
#include "core/numerics/disjoint_sets.hpp"
#include "core/work.hpp"

namespace guldin {
namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Number = Kernel::FT;
using Point2 = Kernel::Point_2;
using Point3 = Kernel::Point_3;
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Default, CGAL::Exact_intersections_tag>;

Point3 exact(const Vec3& p) { return {p.x, p.y, p.z}; }

// Equal numbers give equal doubles, however they were computed.
double rounded(const Number& x) {
  const auto [low, high] = CGAL::to_interval(x);
  return low == high ? low : CGAL::to_double(CGAL::exact(x));
}

// The zero of a linear function that has these values at the two points.
Point2 zero_between(const Point2& from, const Point2& to, const Number& at_from, const Number& at_to) {
  return from + (to - from) * (at_from / (at_from - at_to));
}

// A triangle, seen along the axis that is nearest to its normal.
class FlatTriangle {
 public:
  explicit FlatTriangle(const TriangleCorners& corners)
      : corners_{exact(corners[0]), exact(corners[1]), exact(corners[2])},
        normal_(CGAL::cross_product(corners_[1] - corners_[0], corners_[2] - corners_[0])) {
    const Vec3 normal = normal_of(corners);
    std::array axes{0, 1, 2};
    std::ranges::stable_sort(axes, std::greater(), [&](int axis) { return std::abs(normal[axis]); });
    for (std::size_t i = 0; i < 3 && facing_ == 0; ++i) {
      axis_ = axes[i];
      flat_ = {flat(corners[0]), flat(corners[1]), flat(corners[2])};
      facing_ = CGAL::orientation(flat_[0], flat_[1], flat_[2]);
    }
  }

  [[nodiscard]] int axis() const { return axis_; }
  // 1 if its normal runs with the axis, -1 if against it, and 0 if it has no area.
  [[nodiscard]] int facing() const { return facing_; }
  [[nodiscard]] const std::array<Point2, 3>& flat_corners() const { return flat_; }
  [[nodiscard]] Point2 flat(const Vec3& p) const { return {p[(axis_ + 1) % 3], p[(axis_ + 2) % 3]}; }

  [[nodiscard]] Point3 lifted(const Point2& p) const {
    const int u = (axis_ + 1) % 3;
    const int v = (axis_ + 2) % 3;
    std::array<Number, 3> at;
    at[u] = p.x();
    at[v] = p.y();
    at[axis_] = corners_[0][axis_] -
                (normal_[u] * (p.x() - corners_[0][u]) + normal_[v] * (p.y() - corners_[0][v])) / normal_[axis_];
    return {at[0], at[1], at[2]};
  }

  // Adds the lines and points in which the other triangle meets this one.
  void split_by(const TriangleCorners& other, Triangulation& pieces) const {
    std::array<int, 3> sides{};
    for (int i = 0; i < 3; ++i) sides[i] = CGAL::orientation(corners_[0], corners_[1], corners_[2], exact(other[i]));
    const auto height = [&](int i) -> Number { return normal_ * (exact(other[i]) - corners_[0]); };
    std::vector<Point2> ends;
    for (int i = 0; i < 3; ++i) {
      const int k = (i + 1) % 3;
      if (sides[i] == 0) ends.push_back(flat(other[i]));
      if (sides[i] * sides[k] < 0) ends.push_back(zero_between(flat(other[i]), flat(other[k]), height(i), height(k)));
    }
    if (ends.size() == 3) {
      for (int i = 0; i < 3; ++i) add_clipped(ends[i], ends[(i + 1) % 3], pieces);
    } else if (!ends.empty()) {
      add_clipped(ends.front(), ends.back(), pieces);
    }
  }

 private:
  void add_clipped(Point2 from, Point2 to, Triangulation& pieces) const {
    for (int i = 0; i < 3; ++i) {
      const Point2& a = flat_[i];
      const Point2& b = flat_[(i + 1) % 3];
      const bool from_outside = facing_ * CGAL::orientation(a, b, from) < 0;
      const bool to_outside = facing_ * CGAL::orientation(a, b, to) < 0;
      if (from_outside && to_outside) return;
      if (from_outside || to_outside) {
        (from_outside ? from : to) = zero_between(from, to, CGAL::area(a, b, from), CGAL::area(a, b, to));
      }
    }
    const Triangulation::Vertex_handle first = pieces.insert(from);
    const Triangulation::Vertex_handle last = pieces.insert(to, first->face());
    if (first != last) pieces.insert_constraint(first, last);
  }

  std::array<Point3, 3> corners_;
  Kernel::Vector_3 normal_;
  std::array<Point2, 3> flat_;
  int axis_ = 0;
  int facing_ = 0;
};

// 1 if the corners run counter-clockwise round the point, -1 if clockwise, and 0 if it is outside. A point on a side
// belongs to just one of two neighbours.
int turns_round(const std::array<Point2, 3>& corners, const Point2& point) {
  int turns = 0;
  for (int i = 0; i < 3; ++i) {
    const Point2& from = corners[i];
    const Point2& to = corners[(i + 1) % 3];
    const bool leftwards = CGAL::compare_x(point, from) == CGAL::SMALLER;
    if (leftwards == (CGAL::compare_x(point, to) == CGAL::SMALLER)) continue;
    if (CGAL::orientation(from, to, point) == (leftwards ? CGAL::LEFT_TURN : CGAL::RIGHT_TURN))
      turns += leftwards ? 1 : -1;
  }
  return turns;
}

class Skin {
 public:
  Skin(const Mesh& mesh, const MeshPatches& patches, const std::vector<MeshShell>& shells,
       const std::vector<ShellRole>& roles)
      : mesh_(mesh), patch_of_(patches.of), own_winding_(patches.count), tree_(boxes_of(mesh)) {
    for (std::size_t i = 0; i < shells.size(); ++i) {
      const std::uint32_t patch = patch_of_[shells[i].front()];
      if (std::ranges::all_of(shells[i], [&](std::uint32_t triangle) { return patch_of_[triangle] == patch; })) {
        own_winding_[patch] = roles[i].is_void ? -1 : 0;
      }
    }
  }

  // The pieces of an intersected triangle that lie on the union's surface.
  [[nodiscard]] std::vector<TriangleCorners> pieces_of(std::uint32_t triangle,
                                                       const std::vector<std::uint32_t>& others) const {
    const FlatTriangle whole(corners_of(mesh_, triangle));
    if (whole.facing() == 0) return {};
    Triangulation pieces;
    for (const Point2& corner : whole.flat_corners()) pieces.insert(corner);
    for (const std::uint32_t other : others) whole.split_by(corners_of(mesh_, other), pieces);
    std::map<Triangulation::Vertex_handle, Vec3> in_space;
    std::vector<TriangleCorners> kept;
    for (const Triangulation::Face_handle face : pieces.finite_face_handles()) {
      const Point2 middle =
          CGAL::centroid(face->vertex(0)->point(), face->vertex(1)->point(), face->vertex(2)->point());
      if (!holds(triangle, whole, middle)) continue;
      TriangleCorners& corners = kept.emplace_back();
      for (int k = 0; k < 3; ++k) {
        const auto [entry, is_new] = in_space.try_emplace(face->vertex(k));
        if (is_new) {
          const Point3 point = whole.lifted(face->vertex(k)->point());
          entry->second = {rounded(point.x()), rounded(point.y()), rounded(point.z())};
        }
        corners[whole.facing() > 0 ? k : 2 - k] = entry->second;
      }
    }
    return kept;
  }

 private:
  static std::vector<Box3> boxes_of(const Mesh& mesh) {
    std::vector<Box3> boxes(mesh.triangles.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) boxes[i] = box_round(corners_of(mesh, i));
    return boxes;
  }

  // Whether this point of the triangle is on the skin. A ray from it, along the axis, counts the winding number.
  // Of triangles that coincide there, only the first counts.
  [[nodiscard]] bool holds(std::uint32_t triangle, const FlatTriangle& view, const Point2& point) const {
    const Point3 origin = view.lifted(point);
    const CGAL::Bbox_3 near = origin.bbox();
    Box3 ray{{near.xmin(), near.ymin(), near.zmin()}, {near.xmax(), near.ymax(), near.zmax()}};
    (view.facing() > 0 ? ray.high : ray.low)[view.axis()] = view.facing() * kInfinity;
    std::vector<std::uint32_t> met;
    tree_.find(ray, met);
    const std::optional<int>& own = own_winding_[patch_of_[triangle]];
    int before = own.value_or(0);
    int step = 1;
    for (const std::uint32_t other : met) {
      if (other == triangle || (own && patch_of_[other] == patch_of_[triangle])) continue;
      const auto [a, b, c] = corners_of(mesh_, other);
      const int along = view.facing() * turns_round({view.flat(a), view.flat(b), view.flat(c)}, point);
      if (along == 0) continue;
      const int side = CGAL::orientation(exact(a), exact(b), exact(c), origin);
      if (side == 0 && along > 0 && other < triangle) return false;
      if (side == 0) step += along;
      if (side * along < 0) before += along;
    }
    return before <= 0 && before + step > 0;
  }

  const Mesh& mesh_;
  const std::vector<std::uint32_t>& patch_of_;
  // By patch, if it is a whole shell: its own winding number just in front of it. Using that value keeps the union's
  // surface closed where a shell folds through itself.
  std::vector<std::optional<int>> own_winding_;
  BoxTree tree_;
};

}  // namespace

std::vector<TriangleCorners> union_boundary(const Mesh& mesh, const MeshEdges& edges, const MeshPatches& patches,
                                            const std::vector<MeshShell>& shells, const std::vector<ShellRole>& roles,
                                            const std::vector<MeshContact>& contacts) {
  const std::size_t count = mesh.triangles.size();
  std::vector<std::vector<std::uint32_t>> others(count);
  for (const MeshContact& contact : contacts) {
    others[contact.first].push_back(contact.second);
    others[contact.second].push_back(contact.first);
  }
  // Neighbouring triangles that nothing intersects are kept or dropped together, so only the largest is tested.
  DisjointSets groups(count);
  for (MeshSide side = 0; side < edges.twin.size(); ++side) {
    const MeshSide twin = edges.twin[side];
    if (twin != kNoMeshSide && others[side / 3].empty() && others[twin / 3].empty()) groups.join(side / 3, twin / 3);
  }
  std::vector<std::uint32_t> largest(count);
  const auto size_of = [&](std::uint32_t triangle) { return norm(normal_of(corners_of(mesh, triangle))); };
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::size_t group = groups.find(i);
    if (group == i || size_of(i) > size_of(largest[group])) largest[group] = i;
  }
  std::vector<std::uint32_t> leaders;
  for (std::uint32_t i = 0; i < count; ++i) {
    if (groups.find(i) == i) leaders.push_back(i);
  }

  const Skin skin(mesh, patches, shells, roles);
  std::vector<std::vector<TriangleCorners>> pieces(count);
  parallel_for(leaders.size(), 16, [&](std::size_t i) {
    const std::uint32_t triangle = largest[leaders[i]];
    pieces[leaders[i]] = skin.pieces_of(triangle, others[triangle]);
  });
  std::vector<TriangleCorners> boundary;
  for (std::uint32_t i = 0; i < count; ++i) {
    if (!others[i].empty()) {
      boundary.insert(boundary.end(), pieces[i].begin(), pieces[i].end());
    } else if (!pieces[groups.find(i)].empty()) {
      boundary.push_back(corners_of(mesh, i));
    }
  }
  return boundary;
}

}  // namespace guldin
