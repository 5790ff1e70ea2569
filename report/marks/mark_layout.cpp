#include "report/marks/mark_layout.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <cmath>
#include "report/marks/polylines.hpp"

namespace guldin {
namespace {

constexpr double kDefaultSize = 1000;  // where all lies in one point
// The size of text over that of the drawing, in a view that just holds everything.
constexpr double kLetterWidth = 0.0135;
constexpr double kLineHeight = 0.027;

double distance_to(const std::array<Vec3, 2>& line, const Vec3& point) {
  const Vec3 step = line[1] - line[0];
  return norm(line[0] + std::clamp(dot(point - line[0], step) / dot(step, step), 0.0, 1.0) * step - point);
}

bool is_inside(const Box3& box, const Vec3& point, int dimensions, double margin) {
  for (int i = 0; i < dimensions; ++i) {
    if (point[i] < box.low[i] + margin || point[i] > box.high[i] - margin) return false;
  }
  return true;
}

double common_area(const Box2& a, const Box2& b) {
  return std::max(0.0, std::min(a.high.x, b.high.x) - std::max(a.low.x, b.low.x)) *
         std::max(0.0, std::min(a.high.y, b.high.y) - std::max(a.low.y, b.low.y));
}

}  // namespace

MarkLayout::MarkLayout(Subject subject, NumberStyle style)
    : plane_(subject.plane),
      crowded_(subject.item_count > kMostMarks),
      style_(std::move(style)),
      box_(subject.box),
      size_(box_.empty() || box_.size() == Vec3{} ? kDefaultSize : norm(box_.size())),
      solids_(std::move(subject.solids)) {}

Vec3 MarkLayout::across(const Vec3& direction) const {
  const Vec3 level = cross({0, 0, 1}, unit(direction));
  return norm(level) > 1e-6 ? unit(level) : Vec3{1, 0, 0};
}

std::vector<Vec3> MarkLayout::sides() const {
  std::vector<Vec3> sides{-up(), up(), {-1, 0, 0}, {1, 0, 0}};
  if (!plane_) sides.insert(sides.end(), {{0, -1, 0}, {0, 1, 0}});
  return sides;
}

std::string MarkLayout::with_unit(double value, const Dimension& dimension) const {
  return style_.with_unit({value, dimension});
}

std::string MarkLayout::number(double value, const Dimension& dimension) const {
  return style_.cell({value, dimension}).text;
}

void MarkLayout::occupy(const Mark::Polyline& line) {
  for (std::size_t i = 1; !crowded_ && i < line.size(); ++i) {
    if (line[i - 1] != line[i]) occupied_.push_back({line[i - 1], line[i]});
  }
}

// How much of what is drawn lies in this direction. A line that leaves `at` at a right angle to it does not count,
// and one along it counts fully.
double MarkLayout::crowding(const Vec3& at, const Vec3& direction, double reach) const {
  double sum = 0;
  for (const double distance : {0.4 * reach, reach}) {
    const Vec3 probe = at + distance * direction;
    double nearest = 0.9 * distance;
    for (const auto& line : occupied_) nearest = std::min(nearest, distance_to(line, probe));
    sum += std::pow(1 - nearest / (0.9 * distance), 2);
    if (is_inside(box_, probe, plane_ ? 2 : 3, 1e-6 * size_)) sum += 0.1;
    if (std::ranges::any_of(solids_, [&](const Box3& box) { return is_inside(box, probe, 3, -1e-6 * size_); }))
      sum += 0.5;
  }
  return sum;
}

Vec3 MarkLayout::clearest_direction(const Vec3& at, const std::vector<Vec3>& directions, double reach,
                                    double margin) const {
  Vec3 best;
  double least = kInfinity;
  for (const Vec3& direction : directions) {
    const double score = crowding(at, direction, reach);
    if (score > least - margin) continue;
    least = score;
    best = direction;
  }
  return best;
}

std::optional<Vec3> MarkLayout::continuation_at(const Vec3& at) const {
  std::vector<Vec3> found;
  for (const auto& [from, to] : occupied_) {
    if (from == at || to == at) found.push_back(unit(from == at ? from - to : to - from));
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::size_t MarkLayout::add_couple(const Vec3& at) {
  const auto before = static_cast<std::size_t>(std::ranges::count(couples_, at));
  if (!crowded_) couples_.push_back(at);
  return before;
}

void MarkLayout::add_symbol(const Vec3& at, const Vec3& down, double depth) {
  if (!crowded_) symbols_.push_back({at, down, depth});
}

double MarkLayout::symbol_depth(const Vec3& at, const Vec3& direction) const {
  double depth = 0;
  for (const Symbol& symbol : symbols_) {
    if (norm(symbol.at - at) < 1e-6 * size_ && dot(symbol.down, direction) > 0.8) depth = std::max(depth, symbol.depth);
  }
  return depth;
}

// Space is taken as seen from the front, the right and above, as CAD programs first show it.
Vec2 MarkLayout::projected(const Vec3& v) const {
  return plane_ ? Vec2{v.x, v.y} : Vec2{dot(v, {0.7071, 0.7071, 0}), dot(v, {-0.4082, 0.4082, 0.8165})};
}

double MarkLayout::width_of(std::string_view text) const {
  const auto letters = std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
  return kLetterWidth * size_ * static_cast<double>(letters + 1);
}

Box2 MarkLayout::label_box(std::string_view text, const Vec3& at) const {
  return {projected(at), projected(at) + Vec2{width_of(text), kLineHeight * size_}};
}

void MarkLayout::label(Mark& mark, std::string text, const std::vector<Vec3>& places) {
  double least = kInfinity;
  for (const Vec3& place : places) {
    const Box2 box = label_box(text, place);
    double covered = 0;
    for (const Box2& other : labels_) covered += common_area(box, other);
    if (covered > least - 1e-9 * size_ * size_) continue;
    least = covered;
    mark.at = place;
  }
  mark.label = std::move(text);
  keep_clear_of_label(mark);
}

std::vector<Mark> MarkLayout::take() {
  std::map<std::string, std::size_t> counts;
  for (const Mark& mark : marks_) ++counts[mark.role];
  std::vector<Mark> marks;
  std::map<std::pair<std::string, std::uint32_t>, std::size_t> merged;
  for (Mark& mark : marks_) {
    if (mark.kind != Mark::Kind::shape || counts[mark.role] <= kMostMarks) {
      marks.push_back(std::move(mark));
      continue;
    }
    const auto [entry, is_new] = merged.try_emplace({mark.role, mark.colour}, marks.size());
    if (is_new) marks.push_back(shape_mark(mark.role, "", mark.colour, mark.at));
    Mark& all = marks[entry->second];
    for (Mark::Polyline& line : mark.lines) all.lines.push_back(std::move(line));
    all.triangles.insert(all.triangles.end(), mark.triangles.begin(), mark.triangles.end());
  }
  return marks;
}

}  // namespace guldin
