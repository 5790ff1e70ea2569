#include "properties/stress_search.hpp"

#include <algorithm>

#include "properties/stress.hpp"

namespace guldin {
namespace {

// Quicker than norm(), which also guards against overflow.
double length_of(Vec2 vector) { return std::sqrt(dot(vector, vector)); }

}  // namespace

double greatest_normal_stress(const Zone& zone, const SectionProperties& properties, const SectionLoads& loads) {
  const StressPlane plane = stress_plane(properties, loads);
  if (plane.slope == Vec2{}) return zone.modular_ratio * std::abs(plane.mean);
  double greatest = 0;
  const auto consider = [&](Vec2 point) { greatest = std::max(greatest, std::abs(plane.at(point))); };
  for (const Loop& loop : zone.region.loops) {
    for (const Segment& segment : loop) {
      consider(segment.start());
      if (segment.kind() == Segment::Kind::line) continue;
      for (const double t : segment.stationary(plane.slope)) consider(segment.point(t));
    }
  }
  return zone.modular_ratio * greatest;
}

// Branch and bound, on the square of the von Mises stress.
class StressSearch::Query {
 public:
  Query(const StressPlane& plane, const SectionLoads& loads, double at_least)
      : plane_(plane), loads_(loads), best_(at_least * at_least) {}

  double greatest(std::span<const Node> nodes) {
    if (visit_root(nodes) > best_) descend(nodes);
    return std::sqrt(best_);
  }

 private:
  // Takes the root's own stress, and returns an upper bound of all in the subtree.
  double visit_root(std::span<const Node> nodes) {
    if (nodes.empty()) return 0;
    const Node& root = nodes[nodes.size() / 2];
    double normal = std::abs(plane_.at(root.sample.at));
    double shear = length_of(root.sample.under(loads_.torque, loads_.shear));
    best_ = std::max(best_, normal * normal + 3 * shear * shear);
    normal += std::abs(plane_.slope.x) * root.reach.x + std::abs(plane_.slope.y) * root.reach.y;
    shear += std::abs(loads_.torque) * root.torque + std::abs(loads_.shear.x) * root.shear_x +
             std::abs(loads_.shear.y) * root.shear_y;
    return normal * normal + 3 * shear * shear;
  }

  void descend(std::span<const Node> nodes) {
    const std::array halves{nodes.first(nodes.size() / 2), nodes.subspan(nodes.size() / 2 + 1)};
    const std::array bounds{visit_root(halves[0]), visit_root(halves[1])};
    const std::size_t likelier = bounds[1] > bounds[0] ? 1 : 0;
    for (const std::size_t half : {likelier, 1 - likelier}) {
      if (bounds[half] > best_) descend(halves[half]);
    }
  }

  const StressPlane& plane_;
  const SectionLoads& loads_;
  double best_;
};

StressSearch::StressSearch(const Section& section, const SectionProperties& properties, const ShearField& field)
    : properties_(properties) {
  for (const Zone& zone : section.zones) trees_.push_back({zone.modular_ratio});
  for (const UnitShear& sample : field.samples()) trees_[sample.zone].nodes.push_back({sample});
  for (Tree& tree : trees_) build(tree.nodes);
}

void StressSearch::build(std::span<Node> nodes) {
  if (nodes.size() < 2) return;
  Box2 box;
  for (const Node& node : nodes) box.add(node.sample.at);
  const bool is_wide = box.size().x > box.size().y;
  const auto middle = nodes.begin() + std::ssize(nodes) / 2;
  std::ranges::nth_element(nodes, middle, {},
                           [is_wide](const Node& node) { return is_wide ? node.sample.at.x : node.sample.at.y; });
  Node& root = *middle;
  for (const Node& node : nodes) {
    const Vec2 step = node.sample.at - root.sample.at;
    root.reach = {std::max(root.reach.x, std::abs(step.x)), std::max(root.reach.y, std::abs(step.y))};
    root.torque = std::max(root.torque, length_of(node.sample.torque - root.sample.torque));
    root.shear_x = std::max(root.shear_x, length_of(node.sample.shear_x - root.sample.shear_x));
    root.shear_y = std::max(root.shear_y, length_of(node.sample.shear_y - root.sample.shear_y));
  }
  build({nodes.begin(), middle});
  build({middle + 1, nodes.end()});
}

double StressSearch::von_mises(std::size_t zone, const SectionLoads& loads, double at_least) const {
  const Tree& tree = trees_[zone];
  StressPlane plane = stress_plane(properties_, loads);
  plane.mean *= tree.modular_ratio;
  plane.slope = tree.modular_ratio * plane.slope;
  return std::max(at_least, Query(plane, loads, at_least).greatest(tree.nodes));
}

}  // namespace guldin
