#include "analyses/statics/report/marks/stage.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "analyses/statics/report/figures/sketch.hpp"
#include "report/marks/polylines.hpp"

namespace guldin {
namespace {

constexpr double kSizeOfNothing = 1000;  // where all lies in one point
// Of the size: how large text is in a view that just holds everything.
constexpr double kLetterWidth = 0.0135;
constexpr double kLineHeight = 0.027;

Box3 box_round(const AssembledStructure& assembled) {
  const Structure& structure = assembled.structure;
  Box3 box;
  for (const Point& point : structure.points) box.add(point.at);
  for (const Load& load : structure.loads) box.add(load.at);
  for (const BodyGeometry& body : assembled.geometry.bodies) box.add(body.box);
  for (const NamedLoad& load : assembled.loads) {
    for (const LineLoad& spread : load.line_loads) {
      for (const Vec3& end : spread.ends) box.add(end);
    }
  }
  for (const Restraint& restraint : structure.restraints) {
    box.add(restraint.at);
    if (!restraint.contact) continue;
    for (const Vec3& corner : restraint.contact->corners) box.add(corner);
  }
  for (const Rope& rope : structure.ropes) {
    for (const auto& [point, radius] : rope.path) {
      for (const double side : {-radius, radius}) box.add(structure.points[point].at + Vec3{side, side, 0});
    }
  }
  return box;
}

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

Stage::Stage(const AssembledStructure& assembled, const Units& units)
    : plane_(assembled.structure.plane),
      crowded_(assembled.structure.members.size() > kMostMarks ||
               assembled.structure.restraints.size() + assembled.loads.size() > kMostMarks),
      style_(units, kLabelDigits),
      box_(box_round(assembled)),
      size_(box_.empty() || box_.size() == Vec3{} ? kSizeOfNothing : norm(box_.size())) {
  for (const BodyGeometry& body : assembled.geometry.bodies) solids_.push_back(body.box);
}

Vec3 Stage::across(const Vec3& direction) const {
  const Vec3 level = cross({0, 0, 1}, unit(direction));
  return norm(level) > 1e-6 ? unit(level) : Vec3{1, 0, 0};
}

std::vector<Vec3> Stage::sides() const {
  std::vector<Vec3> sides{-up(), up(), {-1, 0, 0}, {1, 0, 0}};
  if (!plane_) sides.insert(sides.end(), {{0, -1, 0}, {0, 1, 0}});
  return sides;
}

std::string Stage::amount(double value, const Dimension& dimension) const {
  return style_.with_unit({value, dimension});
}

std::string Stage::number(double value, const Dimension& dimension) const {
  return style_.cell({value, dimension}).text;
}

void Stage::occupy(const Mark::Polyline& line) {
  for (std::size_t i = 1; !crowded_ && i < line.size(); ++i) {
    if (line[i - 1] != line[i]) occupied_.push_back({line[i - 1], line[i]});
  }
}

// A line that leaves `at` square to the direction does not count, and one along it counts fully.
double Stage::crowding(const Vec3& at, const Vec3& direction, double reach) const {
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

Vec3 Stage::freest(const Vec3& at, const std::vector<Vec3>& directions, double reach, double margin) const {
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

std::optional<Vec3> Stage::behind_end(const Vec3& at) const {
  std::vector<Vec3> found;
  for (const auto& [from, to] : occupied_) {
    if (from == at || to == at) found.push_back(unit(from == at ? from - to : to - from));
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::size_t Stage::add_couple(const Vec3& at) {
  const auto before = static_cast<std::size_t>(std::ranges::count(couples_, at));
  if (!crowded_) couples_.push_back(at);
  return before;
}

void Stage::add_seat(const Vec3& at, const Vec3& down, double depth) {
  if (!crowded_) seats_.push_back({at, down, depth});
}

double Stage::depth_of_seat(const Vec3& at, const Vec3& direction) const {
  double depth = 0;
  for (const Footing& seat : seats_) {
    if (norm(seat.at - at) < 1e-6 * size_ && dot(seat.down, direction) > 0.8) depth = std::max(depth, seat.depth);
  }
  return depth;
}

// Space is taken as seen from the front, the right and above, as CAD programs first show it.
Vec2 Stage::seen(const Vec3& v) const {
  return plane_ ? Vec2{v.x, v.y} : Vec2{dot(v, {0.7071, 0.7071, 0}), dot(v, {-0.4082, 0.4082, 0.8165})};
}

double Stage::width_of(std::string_view text) const {
  const auto letters = std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
  return kLetterWidth * size_ * static_cast<double>(letters + 1);
}

void Stage::label(Mark& mark, std::string text, const std::vector<Vec3>& places) {
  const Vec2 extent{width_of(text), kLineHeight * size_};
  const auto box_at = [&](const Vec3& place) { return Box2{seen(place), seen(place) + extent}; };
  double least = kInfinity;
  for (const Vec3& place : places) {
    double covered = 0;
    for (const Box2& other : labels_) covered += common_area(box_at(place), other);
    if (covered > least - 1e-9 * size_ * size_) continue;
    least = covered;
    mark.at = place;
  }
  labels_.push_back(box_at(mark.at));
  mark.label = std::move(text);
}

std::vector<Mark> Stage::take() {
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
