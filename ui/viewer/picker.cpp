#include "ui/viewer/picker.hpp"

#include <algorithm>

namespace guldin::viewer {
namespace {

using Kind = Picked::Kind;

// In pixels.
constexpr double kPointReach = 8;
constexpr double kLineReach = 5;
constexpr double kDepthSlack = 1.5;

constexpr std::size_t kMostCandidates = 64;

struct Candidate {
  double distance = 0;
  Hit hit;
};

Vec2 flat(const Vec3& p) { return {p.x, p.y}; }

bool reaches(const Box3& box, const Placement& to_screen, Vec2 pixel, double reach) {
  const Box3 seen = placed(box, to_screen);
  return pixel.x >= seen.low.x - reach && pixel.x <= seen.high.x + reach && pixel.y >= seen.low.y - reach &&
         pixel.y <= seen.high.y + reach;
}

// The pixel's barycentric coordinates in the triangle, if that covers it.
std::optional<Vec3> weights_at(Vec2 pixel, const Vec3& a, const Vec3& b, const Vec3& c) {
  const double area = cross(flat(b - a), flat(c - a));
  if (std::abs(area) < 1e-9) return {};
  const double u = cross(pixel - flat(a), flat(c - a)) / area;
  const double v = cross(flat(b - a), pixel - flat(a)) / area;
  if (std::min({u, v, 1 - u - v}) < -1e-9) return {};
  return Vec3{1 - u - v, u, v};
}

std::optional<double> height_at(Vec2 pixel, const Vec3& a, const Vec3& b, const Vec3& c) {
  const std::optional<Vec3> weights = weights_at(pixel, a, b, c);
  return weights ? std::optional(dot(*weights, {a.z, b.z, c.z})) : std::nullopt;
}

struct Closest {
  double distance = kInfinity;
  Vec3 point;
};

Closest closest_on(const std::vector<Vec3>& line, const Placement& to_screen, Vec2 pixel) {
  Closest best;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Vec2 start = flat(to_screen(line[i - 1]));
    const Vec2 step = flat(to_screen(line[i])) - start;
    const double share = dot(step, step) > 0 ? std::clamp(dot(pixel - start, step) / dot(step, step), 0.0, 1.0) : 0;
    const double distance = norm(start + share * step - pixel);
    if (distance < best.distance) best = {distance, line[i - 1] + share * (line[i] - line[i - 1])};
  }
  return best;
}

int number_at(const std::vector<int>& numbers, int index) { return index < std::ssize(numbers) ? numbers[index] : 0; }

Closest closest_on(const Mark& mark, const Projection& projection, Vec2 pixel) {
  if (mark.kind == Mark::Kind::point) return {norm(projection.pixel_of(mark.at) - pixel), mark.at};
  const Placement to_screen = projection.to_screen();
  Closest best;
  for (const Mark::Polyline& line : lines_of(mark)) {
    const Closest closest = closest_on(line, to_screen, pixel);
    if (closest.distance < best.distance) best = closest;
  }
  for (std::size_t i = 0; i + 2 < mark.triangles.size() && best.distance > kLineReach; i += 3) {
    const Vec3* corner = &mark.triangles[i];
    if (const auto height = height_at(pixel, to_screen(corner[0]), to_screen(corner[1]), to_screen(corner[2]))) {
      best = {kLineReach, projection.point_at(pixel, *height)};
    }
  }
  return best;
}

std::optional<Hit> mark_at(const Picker& picker, Vec2 pixel) {
  std::optional<Hit> best;
  std::pair<int, double> best_rank;
  for (const auto& [layer, marks] : picker.marks) {
    for (const Mark& mark : marks) {
      if (mark.path.empty()) continue;
      const bool point = mark.kind == Mark::Kind::point;
      const Closest closest = closest_on(mark, picker.projection, pixel);
      if (closest.distance > (point ? kPointReach : kLineReach)) continue;
      const bool member = mark.role == "member" || mark.role == "rope";
      const std::pair rank{mark.role == "node" ? 0 : (point ? 1 : (member ? 2 : 3)), closest.distance};
      if (best && rank >= best_rank) continue;
      best = Hit{{Kind::mark, 0, closest.point, mark.path}};
      best_rank = rank;
    }
  }
  return best;
}

std::vector<Candidate> candidates_at(const Picker& picker, Vec2 pixel, Kind kind) {
  std::vector<Candidate> found;
  const Placement view = picker.projection.to_screen();
  for (int i = 0; i < std::ssize(picker.scene.instances); ++i) {
    const Instance& instance = picker.scene.instances[i];
    const Shape& shape = picker.scene.shapes[instance.shape];
    const Placement to_screen = view * instance.placement;
    if (picker.hidden[i] || !reaches(shape.box, to_screen, pixel, kPointReach)) continue;
    const bool edge = kind == Kind::edge;
    for (int k = 0; k < (edge ? std::ssize(shape.edges) : std::ssize(shape.vertices)); ++k) {
      const Closest closest = edge ? closest_on(shape.edges[k], to_screen, pixel)
                                   : Closest{norm(flat(to_screen(shape.vertices[k])) - pixel), shape.vertices[k]};
      if (closest.distance > (edge ? kLineReach : kPointReach)) continue;
      const Vec3 at = instance.placement(closest.point);
      if (picker.clip && dot(at - picker.clip->origin, picker.clip->normal) > 0) continue;
      // Where two overlap on the screen, the nearer one is picked.
      const double distance = closest.distance - 1e-4 * view(at).z;
      found.push_back({distance, {{kind, number_at(edge ? instance.edges : instance.vertices, k), at}, i, k}});
    }
  }
  std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.distance < b.distance; });
  if (found.size() > kMostCandidates) found.resize(kMostCandidates);
  return found;
}

std::optional<Hit> nearest_visible(const Picker& picker, Vec2 pixel, Kind kind) {
  const Projection& view = picker.projection;
  for (const Candidate& candidate : candidates_at(picker, pixel, kind)) {
    const Vec3& at = candidate.hit.picked.at;
    const std::optional<Hit> cover = picker.surface_at(view.pixel_of(at));
    if (!cover || view.scale * dot(cover->picked.at - at, view.towards_eye()) < kDepthSlack) return candidate.hit;
  }
  return {};
}

}  // namespace

std::vector<Mark::Polyline> lines_of(const Mark& mark) {
  if (mark.kind != Mark::Kind::axis) return mark.lines;
  return {{mark.at - mark.length * mark.direction, mark.at + mark.length * mark.direction}};
}

std::optional<ContourPoint> contour_point_at(Vec2 pixel, const ContourPlot& plot, const Projection& projection) {
  const Placement to_screen = projection.to_screen();
  std::optional<ContourPoint> best;
  double top = -kInfinity;
  std::vector<Vec3> seen;
  for (const ContourBand& band : plot.contours->bands) {
    seen.clear();
    for (const ContourPoint& point : band.points) seen.push_back(to_screen(point.displaced(plot.magnification)));
    for (std::size_t i = 0; i + 2 < band.corners.size(); i += 3) {
      const std::uint32_t* corner = &band.corners[i];
      const std::optional<Vec3> weights = weights_at(pixel, seen[corner[0]], seen[corner[1]], seen[corner[2]]);
      if (!weights) continue;
      const double height = dot(*weights, {seen[corner[0]].z, seen[corner[1]].z, seen[corner[2]].z});
      if (height <= top) continue;
      top = height;
      best.emplace();
      for (int k = 0; k < 3; ++k) {
        best->at += (*weights)[k] * band.points[corner[k]].at;
        best->share += (*weights)[k] * band.points[corner[k]].share;
      }
    }
  }
  return best;
}

std::optional<Hit> Picker::surface_at(Vec2 pixel) const {
  const Placement view = projection.to_screen();
  std::optional<Hit> best;
  double best_height = -kInfinity;
  for (int i = 0; i < std::ssize(scene.instances); ++i) {
    const Instance& instance = scene.instances[i];
    const Shape& shape = scene.shapes[instance.shape];
    const Placement to_screen = view * instance.placement;
    if (hidden[i] || !reaches(shape.box, to_screen, pixel, 0.01)) continue;
    double top = -kInfinity;
    int face = -1;
    bool from_inside = false;
    for (const Shape::Run& run : shape.runs) {
      if (!reaches(run.box, to_screen, pixel, 0.01)) continue;
      for (std::size_t k = run.begin; k + 2 < run.end; k += 3) {
        const Vec3 a = to_screen(shape.points[shape.corners[k]]);
        const Vec3 b = to_screen(shape.points[shape.corners[k + 1]]);
        const Vec3 c = to_screen(shape.points[shape.corners[k + 2]]);
        const std::optional<double> height = height_at(pixel, a, b, c);
        if (!height || *height <= top) continue;
        if (clip && dot(projection.point_at(pixel, *height) - clip->origin, clip->normal) > 0) continue;
        top = *height;
        face = run.face;
        from_inside = cross(flat(b - a), flat(c - a)) * determinant(to_screen.linear) < 0;
      }
    }
    if (face < 0) continue;
    if (const double slope = clip ? dot(clip->normal, projection.towards_eye()) : 0;
        shape.closed && from_inside && slope > 1e-9) {
      top = projection.scale * dot(clip->origin - projection.point_at(pixel), clip->normal) / slope;
      face = -1;
    }
    if (top <= best_height) continue;
    best_height = top;
    best = Hit{{Kind::face, face < 0 ? 0 : number_at(instance.faces, face), projection.point_at(pixel, top)}, i, face};
  }
  return best;
}

std::vector<Hit> Picker::with_whole_surface(const Hit& hit) const {
  if (hit.picked.kind != Kind::face) return {hit};
  const Instance& instance = scene.instances[hit.instance];
  const std::vector<int>& surfaces = scene.shapes[instance.shape].surfaces;
  std::vector<Hit> hits;
  for (int face = 0; face < std::ssize(surfaces); ++face) {
    if (face == hit.index || surfaces[face] != surfaces[hit.index]) continue;
    hits.push_back({{Kind::face, number_at(instance.faces, face), hit.picked.at}, hit.instance, face});
  }
  hits.push_back(hit);
  return hits;
}

std::optional<Hit> Picker::pick(Vec2 pixel, const PickFilter& filter) const {
  std::optional<Hit> hit;
  if (filter.marks) hit = mark_at(*this, pixel);
  if (!hit && filter.vertices) hit = nearest_visible(*this, pixel, Kind::vertex);
  if (!hit && filter.edges) hit = nearest_visible(*this, pixel, Kind::edge);
  if (hit || !(filter.faces || filter.parts)) return hit;
  hit = surface_at(pixel);
  if (!hit) return {};
  if (const int row = scene.instances[hit->instance].row; filter.parts && row >= 0) {
    return Hit{{Kind::part, 0, hit->picked.at, scene.tree[row].name}};
  }
  return filter.faces && hit->index >= 0 ? hit : std::nullopt;
}

}  // namespace guldin::viewer
