#include "analyses/cut/body_loads.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/numerics/eigenvalues.hpp"
#include "core/unknown.hpp"
#include "structure/body_forces.hpp"
#include "structure/body_parts.hpp"

namespace guldin {
namespace {

constexpr std::size_t kChordsOfCurvedEdge = 16;

// A face, a straight line or a point, in a group that shares one load or reaction.
struct GroupElement {
  Vec3 centre;
  double share = 1;  // its area or its length
  Vec3 half{};       // of a line: from the centre to an end
  std::shared_ptr<const FaceSet> face{};

  // The square of a face's radius of gyration, taken as that of a square of its area.
  [[nodiscard]] double gyration() const { return face ? share / 12 : 0; }
};

GroupElement element_of(const std::shared_ptr<const FaceSet>& face) {
  const FaceMoments whole = face->moments();
  return {face->origin() + whole.first / whole.area, whole.area, {}, face};
}

std::vector<GroupElement> group_of(const PickedGeometry& picked) {
  if (picked.faces && picked.shapes.size() == 1) return {element_of(picked.faces)};
  std::vector<GroupElement> group;
  for (const PickedShape& shape : picked.shapes) {
    const std::vector<Vec3>& points = shape.points;
    if (points.empty()) {
      const auto face = std::make_shared<FaceSet>(shape.centroid);
      face->add(shape.shape, {}, false);
      group.push_back(element_of(face));
      continue;
    }
    if (points.size() == 1) group.push_back({points.front()});
    const std::size_t chords = std::min(points.size() - 1, kChordsOfCurvedEdge);
    for (std::size_t i = 0; i < chords; ++i) {
      const Vec3& from = points[i * (points.size() - 1) / chords];
      const Vec3 chord = points[(i + 1) * (points.size() - 1) / chords] - from;
      group.push_back({from + 0.5 * chord, norm(chord), 0.5 * chord});
    }
  }
  return group;
}

// None for a support or a joint at one point.
std::vector<GroupElement> group_of(std::size_t restraint, const LoadedStructure& loaded) {
  if (const auto& picked = loaded.assembled.geometry.restraints[restraint]) return group_of(*picked);
  std::vector<GroupElement> corners;
  if (const std::optional<Contact>& contact = loaded.solution.structure.restraints[restraint].contact) {
    for (const Vec3& corner : contact->corners) corners.push_back({corner});
  }
  return corners;
}

// As in a group of bolts or welds: the force evenly, and the moment by forces that grow with the distance from the
// centroid. A moment about a line on which all elements lie is shared evenly.
void distribute(const Action& action, std::span<const GroupElement> group, std::vector<BodyLoad>& loads) {
  if (group.empty()) return loads.push_back({action.at, action.force, action.moment});
  double total = 0;
  Vec3 first;
  for (const GroupElement& element : group) {
    total += element.share;
    first += element.share * (element.centre - group.front().centre);
  }
  const Vec3 centroid = group.front().centre + first / total;
  Mat3 second_moments;
  double polar = 0;
  for (const GroupElement& element : group) {
    const Vec3 arm = element.centre - centroid;
    second_moments =
        second_moments + outer(element.share * arm, arm) + outer(element.share / 3 * element.half, element.half);
    polar += element.share * (dot(arm, arm) + dot(element.half, element.half) / 3 + element.gyration());
  }
  const Vec3 moment = action.moment + cross(action.at - centroid, action.force);
  const auto [values, axes] = eigensystem(second_moments);
  Vec3 turn;
  Vec3 even_couple;
  for (int i = 0; i < 3; ++i) {
    const Vec3 part = dot(moment, axes[i]) * axes[i];
    const double inertia = polar - values[i];
    inertia > 1e-9 * polar ? turn += part / inertia : even_couple += part / total;
  }
  const auto intensity = [&](const Vec3& at) { return action.force / total + cross(turn, at - centroid); };
  for (const GroupElement& element : group) {
    const Vec3 force = element.share * intensity(element.centre);
    const Vec3 couple = element.share * (even_couple + element.gyration() * turn);
    const Vec3 from = element.centre - element.half;
    const Vec3 to = element.centre + element.half;
    if (element.face) {
      loads.push_back({.on_faces = FaceLoad{element.face, force, couple}});
    } else if (from == to) {
      loads.push_back({from, force, couple});
    } else {
      loads.push_back({from, {}, couple, std::nullopt, BodyLoad::AlongLine{to, intensity(from), intensity(to)}});
    }
  }
}

FaceLoad times(double factor, FaceLoad load) {
  load.force = factor * load.force;
  load.couple = factor * load.couple;
  load.pressure *= factor;
  load.fluid_weight *= factor;
  return load;
}

// `index` is among the request's loads.
void add_load(const Action& action, std::size_t index, double factor, const LoadedStructure& loaded,
              std::vector<BodyLoad>& loads) {
  const StructureGeometry& geometry = loaded.assembled.geometry;
  if (const std::optional<BodyLoad>& load = geometry.distributions[index]; load && load->on_faces) {
    return loads.push_back({.on_faces = times(factor, *load->on_faces)});
  }
  const std::vector<LineLoad>& lines = loaded.solution.line_loads;
  if (const auto line = std::ranges::find(lines, action.index, &LineLoad::load); line != lines.end()) {
    const BodyLoad::AlongLine along{line->ends[1], line->intensities[0], line->intensities[1]};
    return loads.push_back({.at = line->ends[0], .along_line = along});
  }
  if (const LoadRequest& request = loaded.request.loads[index]; !request.at) {
    throw Refusal("missing-key", fmt::format("what passes through it depends on where the couple '{}' acts; give that "
                                             "load an 'at' or a 'face'",
                                             request.name));
  }
  const std::shared_ptr<const PickedGeometry>& picked = geometry.loads[index].picked;
  distribute(action, picked ? group_of(*picked) : std::vector<GroupElement>{}, loads);
}

// A part's weight is spread over its shape. What its data sheet changes of that acts at the shape's centroid.
void add_data_sheets(const BodyGeometry& body, const BodyForce& force, double factor, std::vector<BodyLoad>& loads) {
  require_drawn(body);
  const double size = norm(body.box.size());
  for (const std::optional<BodyGeometry::DataSheet>& sheet : body.data_sheets) {
    if (!sheet) continue;
    const Load even = resultant_on(sheet->even, size, force).value_or(Load{});
    const Load stated = resultant_on(sheet->stated, size, force).value_or(Load{});
    loads.push_back({even.at, factor * (stated.force - even.force),
                     factor * (stated.moment - even.moment + cross(stated.at - even.at, stated.force))});
  }
}

// Gravity, acceleration and spin act throughout the body, so each instance gets a force per volume.
void add_weights(std::size_t body, const LoadedStructure& loaded, LoadedBody& result) {
  const AssembledStructure& assembled = loaded.assembled;
  const BodyGeometry& geometry = assembled.geometry.bodies[body];
  if (!geometry.weights.empty()) {
    const double factor = factor_of({"", NamedLoad::Kind::body_weight, std::string(kSelfWeight)}, loaded.factors);
    for (const Vec3& weight : geometry.weights) result.weights.push_back(factor * weight);
    add_data_sheets(geometry, {geometry.gravity, {}, {}}, factor, result.loads);
  }
  for (std::size_t load = 0; load < assembled.geometry.loads.size(); ++load) {
    const std::optional<BodyForce>& force = assembled.geometry.loads[load].body_force;
    if (!force || std::ranges::count(force->bodies, body) == 0) continue;
    add_data_sheets(geometry, *force, factor_of(assembled.loads[load], loaded.factors), result.loads);
    const bool spins = force->gradient != Mat3{};
    result.weights.resize(geometry.densities.size());
    if (spins) result.weight_gradients.resize(geometry.densities.size());
    for (std::size_t i = 0; i < geometry.densities.size(); ++i) {
      const double density =
          factor_of(assembled.loads[load], loaded.factors) * geometry.densities[i].value_or(kUnknown);
      result.weights[i] += density * force->at(result.shape.origin());
      if (spins) result.weight_gradients[i] = result.weight_gradients[i] + density * force->gradient;
    }
  }
}

}  // namespace

LoadedBody loads_on(std::size_t body, BodyShape& shape, const LoadedStructure& loaded) {
  const AssembledStructure& assembled = loaded.assembled;
  const Equilibrium& equilibrium = loaded.solution.equilibrium;
  LoadedBody result{shape, {}, {}};
  if (equilibrium.status == Status::no_equilibrium) {
    // An unknown force far out on each side of any plane makes all internal forces unknown.
    for (const double end : {-1e12, 1e12})
      result.loads.push_back({end * Vec3{1, kPi, kPi * kPi}, {kUnknown, kUnknown, kUnknown}});
    return result;
  }
  std::map<std::size_t, std::size_t> named_of;
  for (std::size_t i = 0; i < assembled.loads.size(); ++i) {
    for (const std::size_t load : assembled.loads[i].loads) named_of[load] = i;
  }
  for (const Action& action : equilibrium.actions) {
    if (action.on.body != body) continue;
    if (action.cause != Action::Cause::load) {
      const bool is_reaction = action.cause == Action::Cause::restraint;
      distribute(action, is_reaction ? group_of(action.index, loaded) : std::vector<GroupElement>{}, result.loads);
      continue;
    }
    const std::size_t index = named_of.at(action.index);
    const NamedLoad& named = assembled.loads[index];
    const double factor = named.unknown ? equilibrium.load_factors[action.index] : factor_of(named, loaded.factors);
    if (named.kind == NamedLoad::Kind::body_weight) continue;
    if (named.kind == NamedLoad::Kind::load && !loaded.request.loads[index].body_force) {
      add_load(action, index, factor, loaded, result.loads);
    } else if (assembled.structure.loads[action.index].target.point) {
      distribute(action, {}, result.loads);  // the share of a member that ends here
    }
  }
  add_weights(body, loaded, result);
  return result;
}

LevelRange extent_of(std::size_t restraint, const Vec3& direction, const LoadedStructure& loaded) {
  if (const auto faces = loaded.assembled.geometry.faces_of(restraint)) return faces->range(direction);
  LevelRange extent{kInfinity, -kInfinity};
  for (const GroupElement& element : group_of(restraint, loaded)) {
    const double level = dot(element.centre, direction);
    const double half = std::abs(dot(element.half, direction));
    extent = {std::min(extent.low, level - half), std::max(extent.high, level + half)};
  }
  return extent;
}

}  // namespace guldin
