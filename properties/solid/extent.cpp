#include "properties/solid/extent.hpp"

#include <algorithm>

#include "core/work.hpp"

namespace guldin {
namespace {

constexpr std::size_t kSearchesWorthThreads = 200;
constexpr std::size_t kVerticesInBlock = 16384;

// The extent of patches along one direction. Only points on the patches are taken, so it is never too large.
class Reach {
 public:
  // Gains of less than `slack` are not sought, which spares the search wherever a face only touches the box.
  Reach(const Vec3& direction, double known, double slack) : direction_(direction), best_(known), slack_(slack) {}

  [[nodiscard]] double value() const { return best_; }

  void add_edge(const Trim& trim) {
    for_each_peak(*trim.edge, std::min(trim.first, trim.last), std::max(trim.first, trim.last), direction_, floor(),
                  [this, &trim](double t) { take(evaluate(*trim.edge, t).at); });
  }

  void add_inside(const Patch& patch) {
    if (const auto* revolved = std::get_if<RevolvedSurface>(&patch.surface)) return add_revolved(patch, *revolved);
    const auto* spline = std::get_if<SplineSurface>(&patch.surface);
    if (spline != nullptr && !may_reach(*spline, {0, 0}, {spline->u.pole_count(), spline->v.pole_count()})) return;
    const std::array<Vec2, 2> box = parameter_box(patch);
    u_knots(patch.surface).for_each_piece(box[0].x, box[1].x, [&](const Span& u, double u_low, double u_high) {
      v_knots(patch.surface).for_each_piece(box[0].y, box[1].y, [&](const Span& v, double v_low, double v_high) {
        if (spline == nullptr ||
            may_reach(*spline, {u.index - spline->u.degree, v.index - spline->v.degree}, {u.index + 1, v.index + 1})) {
          climb(patch, {u_low, v_low}, {u_high, v_high}, spline == nullptr ? 8 : 2);
        }
      });
    });
  }

 private:
  [[nodiscard]] double floor() const { return best_ + slack_; }
  void take(const Vec3& point) { best_ = std::max(best_, dot(point, direction_)); }

  void take_if_inside(const Patch& patch, Vec2 uv) {
    const Vec3 point = evaluate(patch.surface, uv).at;
    if (dot(point, direction_) > floor() && contains(patch, uv)) take(point);
  }

  [[nodiscard]] bool may_reach(const SplineSurface& spline, std::array<int, 2> first, std::array<int, 2> end) const {
    for (int i = first[0]; i < end[0]; ++i) {
      for (int j = first[1]; j < end[1]; ++j) {
        if (dot(spline.pole(i, j).weighted, direction_) > floor() * spline.pole(i, j).weight) return true;
      }
    }
    return false;
  }

  // A peak lies where the profile's plane holds the direction, at a peak of the profile there.
  void add_revolved(const Patch& patch, const RevolvedSurface& surface) {
    const double base = dot(surface.origin, direction_);
    if (const auto* ellipse = std::get_if<EllipseCurve>(&surface.profile)) {
      const double ring = norm(cross(ellipse->centre, surface.axis)) * norm(cross(direction_, surface.axis)) +
                          dot(ellipse->centre, surface.axis) * dot(direction_, surface.axis);
      if (base + ring + std::max(norm(ellipse->a), norm(ellipse->b)) * norm(direction_) <= floor()) return;
    }
    const auto [low, high] = parameter_box(patch);
    const Vec3 arm = evaluate(surface.profile, low.y + 0.4 * (high.y - low.y)).at;
    const Vec3 ahead = cross(surface.axis, arm);
    const double facing = std::atan2(dot(ahead, direction_), dot(cross(ahead, surface.axis), direction_));
    for (int half_turn = 0; half_turn < 3; ++half_turn) {
      const double u = facing + kPi * (std::ceil((low.x - facing) / kPi) + half_turn);
      if (u > high.x) break;
      for_each_peak(surface.profile, low.y, high.y, turned(direction_, surface.axis, -u), floor() - base,
                    [&](double v) {
                      take_if_inside(patch, {u, v});
                    });
    }
  }

  // Newton's method on the height within one smooth cell, from the best point of a grid.
  void climb(const Patch& patch, Vec2 low, Vec2 high, int grid) {
    const Vec2 size = high - low;
    const auto place = [&](Vec2 p) { return Vec2{low.x + p.x * size.x, low.y + p.y * size.y}; };
    struct Sample {
      Vec2 at;  // in the unit square
      double height = -kInfinity;
      Vec2 slope;
    };
    const auto sample = [&](Vec2 p) {
      p = {std::clamp(p.x, 1e-12, 1 - 1e-12), std::clamp(p.y, 1e-12, 1 - 1e-12)};
      const SurfacePoint point = evaluate(patch.surface, place(p));
      return Sample{
          p, dot(point.at, direction_), {size.x * dot(point.du, direction_), size.y * dot(point.dv, direction_)}};
    };
    Sample top;
    for (int i = 0; i < grid; ++i) {
      for (int j = 0; j < grid; ++j) {
        const Sample candidate = sample({(i + 0.5) / grid, (j + 0.5) / grid});
        if (candidate.height > top.height) top = candidate;
      }
    }
    for (int round = 0; round < 20; ++round) {
      // A coordinate that presses against the cell's side stays there.
      const auto is_free = [](double at, double slope) { return slope > 0 ? at < 1 - 1e-9 : at > 1e-9; };
      const bool free_x = is_free(top.at.x, top.slope.x);
      const bool free_y = is_free(top.at.y, top.slope.y);
      const Vec2 slope{free_x ? top.slope.x : 0, free_y ? top.slope.y : 0};
      if (norm(slope) <= slack_ || top.height + 2 * norm(slope) <= floor()) break;
      const Vec2 h{top.at.x < 0.5 ? 1e-6 : -1e-6, top.at.y < 0.5 ? 1e-6 : -1e-6};
      // The curvature is damped by the slope, which keeps the step finite along a ridge.
      const Vec2 row_x = free_x ? (top.slope - sample(top.at + Vec2{h.x, 0}).slope) / h.x : Vec2{1, 0};
      const Vec2 row_y = free_y ? (top.slope - sample(top.at + Vec2{0, h.y}).slope) / h.y : Vec2{0, 1};
      const Vec2 bend{std::max(row_x.x, 0.0) + norm(slope) / 4, std::max(row_y.y, 0.0) + norm(slope) / 4};
      const double twist = free_x && free_y && row_x.y * row_x.y < bend.x * bend.y ? row_x.y : 0;
      Vec2 step = Vec2{bend.y * slope.x - twist * slope.y, bend.x * slope.y - twist * slope.x} /
                  (bend.x * bend.y - twist * twist);
      if (norm(step) > 1) step = unit(step);
      Sample next = sample(top.at + step);
      for (int halving = 0; halving < 12 && next.height <= top.height && dot(step, slope) > slack_; ++halving) {
        step = 0.25 * step;
        next = sample(top.at + step);
      }
      const double gain = next.height - top.height;
      if (gain > 0) top = next;
      if (gain <= slack_) break;
    }
    if (top.height > floor()) take_if_inside(patch, place(top.at));
  }

  Vec3 direction_;
  double best_;
  double slack_;
};

// A surface made of straight lines has its extremes on its outline.
bool is_ruled(const Surface& surface) {
  if (const auto* revolved = std::get_if<RevolvedSurface>(&surface)) {
    return std::holds_alternative<LineCurve>(revolved->profile);
  }
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) {
    return spline->u.pole_count() == 2 || spline->v.pole_count() == 2;
  }
  return !std::holds_alternative<EvaluatedSurface>(surface);
}

}  // namespace

Box3 box_of(const Boundary& boundary, const Mat3& linear) {
  Box3 box;
  std::vector<const Trim*> curved_edges;
  std::vector<const Patch*> bulging_patches;
  for (const Patch& patch : boundary.patches) {
    if (!is_ruled(patch.surface)) bulging_patches.push_back(&patch);
    for (const Trim& trim : patch.trims) {
      if (trim.edge) {
        box.add(linear * trim.ends[0]);
        box.add(linear * trim.ends[1]);
        if (!std::holds_alternative<LineCurve>(*trim.edge)) curved_edges.push_back(&trim);
      } else {
        const Vec3 uv = evaluate(*trim.path, trim.first).at;
        box.add(linear * evaluate(patch.surface, {uv.x, uv.y}).at);
      }
    }
  }
  if (box.empty()) return box;
  const double slack = 1e-11 * norm(box.size());
  const Vec3 origin = linear * boundary.origin;
  constexpr std::size_t kSides = 6;
  const bool worth_threads = curved_edges.size() + bulging_patches.size() > kSearchesWorthThreads;
  parallel_for(kSides, worth_threads ? 1 : kSides, [&](std::size_t side) {
    const int axis = static_cast<int>(side / 2);
    const double sign = side % 2 == 0 ? 1 : -1;
    double& bound = (sign > 0 ? box.high : box.low)[axis];
    Reach reach(sign * linear[axis], sign * bound, slack);
    for (const Trim* trim : curved_edges) reach.add_edge(*trim);
    for (const Patch* patch : bulging_patches) reach.add_inside(*patch);
    bound = origin[axis] + sign * reach.value();
  });
  return box;
}

Box3 box_of(const Mesh& mesh, const Mat3& linear) {
  std::vector<Box3> blocks((mesh.vertices.size() + kVerticesInBlock - 1) / kVerticesInBlock);
  parallel_for(blocks.size(), 4, [&](std::size_t block) {
    Box3 part;
    const std::size_t end = std::min(mesh.vertices.size(), (block + 1) * kVerticesInBlock);
    for (std::size_t i = block * kVerticesInBlock; i < end; ++i) part.add(linear * mesh.vertices[i]);
    blocks[block] = part;
  });
  Box3 box;
  for (const Box3& block : blocks) box.add(block);
  return box;
}

}  // namespace guldin
