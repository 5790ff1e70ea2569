#include "report/figures/solid_view.hpp"

#include <algorithm>

namespace guldin {
namespace {

constexpr double kPixels = 3;  // in a point
constexpr int kBorder = 3;     // pixels that stay empty
constexpr int kShades = 12;
constexpr int kBandShades = 5;
constexpr double kCrease = 0.77;  // the cosine of 40°

Vec3 to_pixels(const Vec3& point) { return kPixels * point + Vec3{kBorder, kBorder, 0}; }
Vec2 to_points(Vec2 pixel) { return (pixel - Vec2{kBorder, kBorder}) / kPixels; }
Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

// Between two triangles; on the rim of a sheet, both are the same one.
struct Edge {
  std::array<std::uint32_t, 2> ends;
  std::array<std::uint32_t, 2> sides;
};

std::vector<Edge> edges_of(const Mesh& mesh) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> uses;
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] = std::minmax(mesh.triangles[t][i], mesh.triangles[t][(i + 1) % 3]);
      uses.emplace_back(std::uint64_t{low} << 32U | high, t);
    }
  }
  std::sort(uses.begin(), uses.end());
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const auto [key, side] = uses[i];
    if (i + 1 < uses.size() && uses[i + 1].first == key) ++i;
    edges.push_back(
        {{static_cast<std::uint32_t>(key >> 32U), static_cast<std::uint32_t>(key)}, {side, uses[i].second}});
  }
  return edges;
}

// From 0 to about 1. It is lit from above and to the left of the eye.
double darkness_of(const Vec3& normal) {
  return 0.8 * (1 - dot(normal.z < 0 ? -normal : normal, unit(Vec3{-0.35, -0.7, 0.62})));
}

// Which of so many equal steps from 0 to 1.
int step_of(double share, int steps) { return static_cast<int>(std::fmin(std::fmax(share * steps, 0), steps - 1)); }

Colour colour_of(const Vec3& mix) {
  return static_cast<Colour>(mix.x) << 16U | static_cast<Colour>(mix.y) << 8U | static_cast<Colour>(mix.z);
}

std::vector<Colour> shaded_colours(std::span<const Colour> bands) {
  std::vector<Colour> colours;
  for (int shade = 0; bands.empty() && shade < kShades; ++shade)
    colours.push_back(colour_of(Vec3{234, 239, 244} - shade / (kShades - 1.0) * Vec3{112, 101, 90}));
  for (const Colour band : bands) {
    const Vec3 own{1.0 * (band >> 16U), 1.0 * (band >> 8U & 0xffU), 1.0 * (band & 0xffU)};
    // So lightly that no band can be taken for its neighbour.
    for (int shade = 0; shade < kBandShades; ++shade)
      colours.push_back(colour_of(shade == 0 ? 0.95 * own + Vec3{12, 12, 12} : (1.05 - 0.05 * shade) * own));
  }
  return colours;
}

std::vector<Vec3> points_of(const Mesh& mesh, const Placement& view) {
  std::vector<Vec3> points;
  points.reserve(mesh.vertices.size());
  for (const Vec3& vertex : mesh.vertices) points.push_back(to_pixels(view(vertex)));
  return points;
}

// Rims, creases and silhouettes. The normals are by triangle.
void add_sharp_edges(const std::vector<Edge>& edges, const std::vector<Vec3>& points, const std::vector<Vec3>& normals,
                     std::vector<std::array<Vec3, 2>>& lines) {
  for (const auto& [ends, sides] : edges) {
    const Vec3& left = normals[sides[0]];
    const Vec3& right = normals[sides[1]];
    const bool on_silhouette = (left.z > 1e-9) != (right.z > 1e-9);
    const bool has_area = !std::isnan(left.z + right.z);
    if (sides[0] == sides[1] || dot(left, right) < kCrease || (on_silhouette && has_area))
      lines.push_back({points[ends[0]], points[ends[1]]});
  }
}

// Douglas and Peucker's, to within a pixel. The last corner is the first again.
std::vector<Vec2> without_steps(const std::vector<Vec2>& corners) {
  std::vector<Vec2> kept;
  std::vector<std::size_t> ends{corners.size() - 1};
  for (std::size_t from = 0; !ends.empty();) {
    const Vec2 chord = corners[ends.back()] - corners[from];
    const double length = norm(chord);
    double greatest = 1;
    std::size_t furthest = 0;
    for (std::size_t i = from + 1; i < ends.back(); ++i) {
      const Vec2 to = corners[i] - corners[from];
      const double off = length > 0 ? std::abs(cross(chord, to)) / length : norm(to);
      if (off > greatest) furthest = i;
      greatest = std::max(greatest, off);
    }
    if (furthest > 0) {
      ends.push_back(furthest);
      continue;
    }
    from = ends.back();
    ends.pop_back();
    kept.push_back(to_points(corners[from]));
  }
  return kept;
}

}  // namespace

SolidView::SolidView(Vec2 size, std::span<const Colour> bands)
    : colours_(shaded_colours(bands)),
      width_(static_cast<int>(kPixels * size.x) + 2 * kBorder + 1),
      height_(static_cast<int>(kPixels * size.y) + 2 * kBorder + 1),
      depths_(index(0, height_), std::numeric_limits<float>::lowest()),
      shades_(depths_.size()) {}

void SolidView::add(const Mesh& mesh, const std::vector<Placement>& views) {
  const std::vector<Edge> edges = edges_of(mesh);
  std::vector<Vec3> normals;
  for (const Placement& view : views) {
    const std::vector<Vec3> points = points_of(mesh, view);
    normals.clear();
    for (const auto& [a, b, c] : mesh.triangles) {
      normals.push_back(unit(cross(points[b] - points[a], points[c] - points[a])));
      const int shade = 1 + step_of(darkness_of(normals.back()), kShades);
      if (std::abs(normals.back().z) > 1e-9)
        fill(points[a], points[b], points[c], [shade](const Vec3& /*weights*/) { return shade; });
    }
    add_sharp_edges(edges, points, normals, edges_);
  }
}

void SolidView::add_banded(const Mesh& mesh, const Placement& view, std::span<const double> values) {
  const std::vector<Vec3> points = points_of(mesh, view);
  std::vector<Vec3> normals;
  // Light that varies smoothly keeps the triangles from showing among the bands.
  std::vector<Vec3> vertex_normals(points.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    const Vec3 area = cross(points[b] - points[a], points[c] - points[a]);
    normals.push_back(unit(area));
    for (const std::uint32_t corner : {a, b, c}) vertex_normals[corner] += area;
  }
  const int bands = static_cast<int>(colours_.size()) / kBandShades;
  for (std::size_t i = 0; i < normals.size(); ++i) {
    if (!(std::abs(normals[i].z) > 1e-9)) continue;
    const auto [a, b, c] = mesh.triangles[i];
    const Vec3 value{values[a], values[b], values[c]};
    const Vec3 darkness{darkness_of(unit(vertex_normals[a])), darkness_of(unit(vertex_normals[b])),
                        darkness_of(unit(vertex_normals[c]))};
    fill(points[a], points[b], points[c], [&](const Vec3& weights) {
      return 1 + kBandShades * step_of(dot(weights, value), bands) + step_of(dot(weights, darkness), kBandShades);
    });
  }
  add_sharp_edges(edges_of(mesh), points, normals, edges_);
}

void SolidView::add_wire(const std::vector<Vec3>& points, const Placement& view) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    wires_.push_back({to_pixels(view(points[i - 1])), to_pixels(view(points[i]))});
  }
}

template <class ShadeAt>
void SolidView::fill(const Vec3& a, const Vec3& b, const Vec3& c, const ShadeAt& shade_at) {
  const Vec3 normal = cross(b - a, c - a);
  const Vec2 slope = flat(normal) / -normal.z;
  // The first pixel whose middle is not before this place.
  const auto pixel = [](double place, int count) {
    return static_cast<int>(std::clamp(std::ceil(place - 0.5), 1.0, count - 1.0));
  };
  const int bottom = pixel(std::max({a.y, b.y, c.y}), height_);
  for (int y = pixel(std::min({a.y, b.y, c.y}), height_); y < bottom; ++y) {
    const double level = y + 0.5;
    double left = kInfinity;
    double right = -kInfinity;
    for (const auto& [p, q] : {std::pair{&a, &b}, std::pair{&b, &c}, std::pair{&c, &a}}) {
      if ((p->y <= level) == (q->y <= level)) continue;
      const double x = p->x + (level - p->y) / (q->y - p->y) * (q->x - p->x);
      left = std::min(left, x - 1e-9);
      right = std::max(right, x + 1e-9);
    }
    const int end = pixel(right, width_);
    for (int x = pixel(left, width_); x < end; ++x) {
      const Vec2 offset = Vec2{x + 0.5, level} - flat(a);
      const auto depth = static_cast<float>(a.z + dot(slope, offset));
      if (depth <= depths_[index(x, y)]) continue;
      depths_[index(x, y)] = depth;
      const Vec2 far = Vec2{cross(offset, flat(c - a)), cross(flat(b - a), offset)} / normal.z;
      shades_[index(x, y)] = static_cast<std::uint8_t>(shade_at(Vec3{1 - far.x - far.y, far.x, far.y}));
    }
  }
}

// Along the borders of the pixels, from the top of this one, with the darker ones on the right.
std::vector<Vec2> SolidView::trace(int x, int y, std::uint8_t shade, std::vector<bool>& traced) const {
  std::vector<Vec2> corners{{1.0 * x, 1.0 * y}};
  int dx = 1;
  int dy = 0;
  while (dx != 1 || !traced[index(x, y)]) {
    if (dx == 1) traced[index(x, y)] = true;
    x += dx;
    y += dy;
    const bool right = shades_[index(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2)] >= shade;
    const bool left = shades_[index(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2)] >= shade;
    if (right && !left) continue;
    corners.push_back({1.0 * x, 1.0 * y});
    std::swap(dx, dy);
    (right ? dy : dx) *= -1;
  }
  return corners;
}

std::vector<Loop> SolidView::at_least(std::uint8_t shade) const {
  std::vector<Loop> loops;
  std::vector<bool> traced(shades_.size());
  for (int y = 1; y < height_; ++y) {
    for (int x = 1; x < width_; ++x) {
      if (shades_[index(x, y)] < shade || shades_[index(x, y - 1)] >= shade || traced[index(x, y)]) continue;
      const std::vector<Vec2> corners = without_steps(trace(x, y, shade, traced));
      if (corners.size() > 2) loops.push_back(polygon(corners));
    }
  }
  return loops;
}

// An edge lies at the depth of its own faces, so it is held against the deepest of the pixels round it.
bool SolidView::is_seen(const Vec3& point) const {
  const int x = static_cast<int>(std::clamp(point.x, 1.0, width_ - 2.0));
  const int y = static_cast<int>(std::clamp(point.y, 1.0, height_ - 2.0));
  for (int i = 0; i < 9; ++i) {
    if (depths_[index(x + i % 3 - 1, y + i / 3 - 1)] < point.z + 1) return true;
  }
  return false;
}

std::vector<Loop> SolidView::seen_of(const std::vector<Line>& lines) const {
  constexpr int kShortest = 4;  // pixels: less than this of a longer line is its end, peeping round a corner
  std::vector<Loop> chains;
  for (const Line& line : lines) {
    const int steps = 1 + static_cast<int>(norm(flat(line[1] - line[0])));
    const auto point = [&](double step) { return line[0] + step / steps * (line[1] - line[0]); };
    for (int first = 0; first < steps; ++first) {
      int last = first;
      while (last < steps && is_seen(point(last + 0.5))) ++last;
      if (last - first >= std::min(steps, kShortest)) {
        chains.push_back({Segment::line(to_points(flat(point(first))), to_points(flat(point(last))))});
      }
      first = last;
    }
  }
  return chains;
}

bool SolidView::shows(const Vec3& point) const { return is_seen(to_pixels(point) + Vec3{0, 0, kPixels}); }

void SolidView::draw_edges(Canvas& canvas, const Pen& pen) const {
  if (std::vector<Loop> edges = seen_of(edges_); !edges.empty()) canvas.draw({std::move(edges), pen});
}

void SolidView::draw(Canvas& canvas) const {
  std::array<bool, 256> is_used{};
  for (const std::uint8_t shade : shades_) is_used[shade] = true;
  // Each shade is painted over the lower ones, which leaves no seams.
  for (std::size_t shade = 1; shade <= colours_.size(); ++shade) {
    if (!is_used[shade]) continue;
    std::vector<Loop> loops = at_least(static_cast<std::uint8_t>(shade));
    if (!loops.empty()) canvas.draw({std::move(loops), std::nullopt, colours_[shade - 1]}, true);
  }
  canvas.set_labels_on_white();
  std::vector<Loop> edges = seen_of(edges_);
  const double width = edges.size() > 4000 ? 0.25 : 0.5;
  if (!edges.empty()) canvas.draw({std::move(edges), Pen{ink::kBlack, width}});
  if (!wires_.empty()) canvas.draw({seen_of(wires_), Pen{ink::kBlack, 1.5}});
}

}  // namespace guldin
