// The symbols of supports and joints. A support stands on hatched ground, and a joint has none.
#include <algorithm>
#include <utility>

#include "analyses/statics/report/force_set.hpp"
#include "analyses/statics/report/marks/drawn_structure.hpp"
#include "analyses/statics/report/marks/model_outlines.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

constexpr Vec3 kZ{0, 0, 1};
constexpr int kRingChords = 16;

// A list of `holds` takes the symbol of the type that holds the same.
std::string_view symbol_of(const std::string& type, const Restraint& restraint, bool plane) {
  if (type == "guide" && restraint.forces.size() == (plane ? 1 : 2)) return type;
  if (restraint.contact) return "contact";
  if (restraint.forces.size() == 1 && restraint.moments.empty()) return "roller";
  if (restraint.forces.size() < (plane ? 2 : 3)) return "links";
  if (restraint.moments.size() == (plane ? 1 : 3)) return "fixed";
  if (restraint.moments.size() == 2) return "hinge";
  return restraint.moments.empty() ? "pin" : "links";
}

class SymbolDrawer {
 public:
  SymbolDrawer(const Restraint& restraint, const PickedGeometry* picked, MarkLayout& layout, Mark& mark)
      : restraint_(restraint),
        picked_(picked),
        at_(restraint.at),
        grounded_(!restraint.second),
        layout_(layout),
        unit_(layout.symbol_size()),
        mark_(mark),
        down_(-layout.up()) {}

  void draw(std::string_view symbol) {
    if (symbol == "pin") pin();
    if (symbol == "roller") roller();
    if (symbol == "fixed") fixed();
    if (symbol == "hinge") hinge();
    if (symbol == "guide") guide();
    if (symbol == "contact") contact();
    if (symbol == "links") links();
    if (depth_ > 0) layout_.add_symbol(at_, down_, depth_);
  }

  // Where the ground lies, and how far it reaches.
  [[nodiscard]] const Vec3& down() const { return down_; }
  [[nodiscard]] double depth() const { return depth_; }

 private:
  // Puts the ground behind a flat face that is picked, and else where there is most room.
  void choose_down(const std::vector<Vec3>& directions) {
    down_ = layout_.clearest_direction(at_, directions, 2 * unit_, 0.3);
    if (picked_ == nullptr || !picked_->inward) return;
    const Vec3 outmost = std::ranges::min(directions, {}, [&](const Vec3& way) { return dot(way, *picked_->inward); });
    if (dot(outmost, *picked_->inward) < -0.5) down_ = outmost;
  }

  [[nodiscard]] std::vector<Vec3> both_ways(const Vec3& line) const {
    const Vec3 lower = dot(line, layout_.up()) + 1e-3 * line.x < 0 ? unit(line) : -unit(line);
    return {lower, -lower};
  }

  // A line in a plane, and a square in space.
  [[nodiscard]] Mark::Polyline plate(const Vec3& centre, double half) const {
    const Vec3 side = half * layout_.across(down_);
    return layout_.plane() ? Mark::Polyline{centre - side, centre + side} : rectangle(centre, side, cross(down_, side));
  }

  void hatch(const Mark::Polyline& line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) length += norm(line[i] - line[i - 1]);
    const double pitch = std::max((layout_.plane() ? 0.34 : 0.6) * unit_, length / 60);
    const Vec3 stroke = 0.35 * unit_ * (down_ + 0.8 * layout_.across(down_));
    double next = pitch / 4;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Vec3 step = line[i] - line[i - 1];
      for (; next < norm(step); next += pitch) {
        const Vec3 root = line[i - 1] + next * unit(step);
        mark_.lines.push_back({root, root + stroke});
      }
      next -= norm(step);
    }
  }

  void ground(Mark::Polyline line, double depth) {
    if (grounded_) hatch(line);
    mark_.lines.push_back(std::move(line));
    depth_ = depth + 0.45 * unit_;
  }

  void ground(double depth, double half) { ground(plate(at_ + depth * down_, half), depth); }

  // A triangle or a pyramid, with its tip at the point.
  void stand(double height) {
    const Mark::Polyline base = plate(at_ + height * down_, 0.55 * unit_);
    for (std::size_t i = 1; i < base.size(); ++i) {
      mark_.lines.push_back({at_, base[i - 1], base[i], at_});
      fill(mark_.lines.back(), mark_);
    }
  }

  // A circle in a plane, and three in space.
  void ball(const Vec3& centre, double radius) {
    for (int i = layout_.plane() ? 2 : 0; i < 3; ++i) {
      const Mat3 axes = Mat3::identity();
      mark_.lines.push_back(arc_about(centre, axes[i], radius * axes[(i + 1) % 3], 2 * kPi, kRingChords));
    }
  }

  void barrel(const Vec3& axis, double radius, double half_length) {
    const Vec3 side = radius * layout_.across(axis);
    const Vec3 half = half_length * axis;
    for (const Vec3& end : {at_ - half, at_ + half})
      mark_.lines.push_back(arc_about(end, axis, side, 2 * kPi, kRingChords));
    for (const Vec3& off : {side, -side, cross(axis, side), cross(side, axis)})
      mark_.lines.push_back({at_ + off - half, at_ + off + half});
    mark_.lines.push_back({at_ - 2 * half, at_ + 2 * half});
  }

  void choose_down_across(const Vec3& axis) {
    const Vec3 side = layout_.across(axis);
    std::vector<Vec3> directions = both_ways(cross(axis, side));
    directions.insert(directions.end(), {-side, side});
    choose_down(directions);
  }

  void pin() {
    if (!grounded_) return ball(at_, 0.4 * unit_);
    choose_down(picked_ != nullptr && picked_->inward ? std::vector{-*picked_->inward} : layout_.sides());
    stand(unit_);
    ground(unit_, 0.9 * unit_);
  }

  void roller() {
    choose_down(both_ways(restraint_.forces.front()));
    if (!grounded_) {
      ball(at_, 0.3 * unit_);
      for (const double side : {-0.3, 0.3}) mark_.lines.push_back(plate(at_ + side * unit_ * down_, 0.7 * unit_));
      return;
    }
    stand(0.7 * unit_);
    const Mark::Polyline axles = plate(at_ + 0.9 * unit_ * down_, 0.33 * unit_);
    const Vec3 axis = cross(down_, layout_.across(down_));
    for (std::size_t i = 0; i < (layout_.plane() ? 2U : 4U); ++i) {
      mark_.lines.push_back(arc_about(axles[i], axis, 0.2 * unit_ * down_, 2 * kPi, kRingChords));
    }
    ground(1.1 * unit_, 0.9 * unit_);
  }

  void fixed() {
    if (!grounded_) {
      const Vec3 half = 0.3 * unit_ * Vec3{1, 1, 1};
      const std::vector<Mark::Polyline> cube = edges_of({at_ - half, at_ + half});
      if (layout_.plane()) return fill(mark_.lines.emplace_back(rectangle(at_, {half.x, 0, 0}, {0, half.y, 0})), mark_);
      mark_.lines.insert(mark_.lines.end(), cube.begin(), cube.end());
      return fill_between(cube[0], cube[1], mark_);
    }
    if (picked_ != nullptr && picked_->inward) {
      down_ = -*picked_->inward;
      // The wall reaches past the face.
      const Frame wall{at_, layout_.across(down_), cross(down_, layout_.across(down_))};
      Box2 box{{}, {}};
      for (const Mark::Polyline& line : outline_of(*picked_, layout_.size())) {
        for (const Vec3& point : line) box.add(wall.flatten(point));
      }
      const Vec2 half = 0.5 * box.size() + 0.5 * Vec2{unit_, unit_};
      return ground(rectangle(wall.lift(box.middle()), half.x * wall.x, half.y * wall.y), 0);
    }
    std::vector<Vec3> directions = layout_.sides();
    if (const std::optional<Vec3> behind = layout_.continuation_at(at_)) directions.insert(directions.begin(), *behind);
    if (picked_ != nullptr && picked_->axis) directions = both_ways(*picked_->axis);
    choose_down(directions);
    const Mark::Polyline face = plate(at_, 1.1 * unit_);
    fill_between(face, plate(at_ + 0.15 * unit_ * down_, 1.1 * unit_), mark_);
    mark_.lines.push_back(face);
    ground(0.15 * unit_, 1.1 * unit_);
  }

  void hinge() {
    const Vec3 axis = unit(cross(restraint_.moments[0], restraint_.moments[1]));
    barrel(axis, 0.3 * unit_, 0.55 * unit_);
    if (!grounded_) return;
    choose_down_across(axis);
    const Vec3 side = unit_ * cross(axis, down_);
    for (const double end : {-0.55, 0.55}) {
      const Vec3 tip = at_ + end * unit_ * axis;
      const Vec3 foot = tip + unit_ * down_;
      fill(mark_.lines.emplace_back(Mark::Polyline{tip, foot + 0.5 * side, foot - 0.5 * side, tip}), mark_);
    }
    ground(rectangle(at_ + unit_ * down_, 0.9 * side, 0.9 * unit_ * axis), unit_);
  }

  void guide() {
    if (layout_.plane()) {
      const Vec3 axis = unit(cross(kZ, restraint_.forces.front()));
      for (const Vec3& side : both_ways(restraint_.forces.front())) {
        down_ = side;
        ground(0.35 * unit_, unit_);
      }
      fill(rectangle(at_, 0.45 * unit_ * axis, 0.22 * unit_ * down_), mark_);
      layout_.add_symbol(at_, -down_, depth_);
      return;
    }
    const Vec3 axis = unit(cross(restraint_.forces[0], restraint_.forces[1]));
    barrel(axis, 0.4 * unit_, 0.7 * unit_);
    // Heads on the axis say that it slides.
    for (const double end : {-1.0, 1.0})
      add_arrow(layout_, at_ + end * unit_ * axis, at_ + 1.6 * end * unit_ * axis, {0.35 * unit_}, mark_);
    if (!grounded_) return;
    choose_down_across(axis);
    ground(rectangle(at_ + 0.4 * unit_ * down_, 0.7 * unit_ * cross(axis, down_), 0.7 * unit_ * axis), 0.4 * unit_);
  }

  void contact() {
    const Contact& contact = *restraint_.contact;
    down_ = -contact.normal;
    Mark::Polyline footprint = hull_in(frame_about(at_, contact.normal), contact.corners);
    if (footprint.size() > 3) return ground(thinned(footprint), 0);
    if (footprint.size() < 3 || footprint[0] == footprint[1]) return ground(0, unit_);
    // It bears along a line.
    const Vec3 beyond = 0.6 * unit_ * unit(footprint[1] - footprint[0]);
    ground({footprint[0] - beyond, footprint[1] + beyond}, 0);
    for (std::size_t end = 0; end < 2; ++end)
      mark_.lines.push_back({footprint[end], footprint[end] - 0.25 * unit_ * down_});
  }

  // Along a curve a footprint has thousands of corners.
  [[nodiscard]] Mark::Polyline thinned(const Mark::Polyline& line) const {
    Mark::Polyline kept{line.front()};
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
      if (norm(line[i + 1] - kept.back()) > 0.2 * unit_) kept.push_back(line[i]);
    }
    kept.push_back(line.back());
    return kept;
  }

  // A strut for each force that it holds, and a square about the axis of each moment.
  void links() {
    for (const Vec3& force : restraint_.forces) {
      choose_down(both_ways(force));
      mark_.lines.push_back({at_, at_ + 1.1 * unit_ * down_});
      ball(at_ + 0.95 * unit_ * down_, 0.15 * unit_);
      ground(1.1 * unit_, 0.5 * unit_);
      layout_.add_symbol(at_, down_, depth_);
    }
    for (const Vec3& moment : restraint_.moments) {
      const Vec3 side = 0.35 * unit_ * layout_.across(moment);
      mark_.lines.push_back(rectangle(at_, side, cross(unit(moment), side)));
    }
  }

  const Restraint& restraint_;
  const PickedGeometry* picked_;
  Vec3 at_;
  bool grounded_;
  MarkLayout& layout_;
  double unit_;
  Mark& mark_;
  Vec3 down_;
  double depth_ = 0;
};

// Not if the label of its point or of its reaction has the name already.
bool needs_name(const DrawnStructure& drawn, std::size_t index) {
  const Structure& structure = drawn.structure();
  const Restraint& restraint = structure.restraints[index];
  if (structure.restraints.size() > kMostLabels) return false;
  const auto is_namesake = [&](const Point& point) { return point.name == restraint.name && point.at == restraint.at; };
  if (std::ranges::any_of(structure.points, is_namesake)) return false;
  return restraint.second || !drawn.stands() || forces_of_support(drawn.solution, index).arrows.empty();
}

}  // namespace

void mark_restraints(const DrawnStructure& drawn, MarkLayout& layout) {
  const std::vector<Restraint>& restraints = drawn.structure().restraints;
  const auto& picks = drawn.geometry().restraints;
  for (std::size_t i = 0; i < restraints.size(); ++i) {
    const Restraint& restraint = restraints[i];
    const std::string role = restraint.second ? "joint" : "support";
    Mark mark =
        shape_mark(role, role + "." + restraint.name, restraint.second ? tint::kJoint : tint::kSupport, restraint.at);
    const PickedGeometry* picked = i < picks.size() ? picks[i].get() : nullptr;
    if (picked != nullptr && !restraint.contact) mark.lines = outline_of(*picked, layout.size());
    SymbolDrawer drawer(restraint, picked, layout, mark);
    drawer.draw(symbol_of(drawn.statics.restraint_types[i], restraint, layout.plane()));
    if (needs_name(drawn, i)) {
      layout.label(mark, restraint.name,
                   {restraint.at + 0.5 * drawer.depth() * drawer.down() + layout.symbol_size() * layout.right()});
    }
    layout.add(std::move(mark));
  }
}

}  // namespace guldin
