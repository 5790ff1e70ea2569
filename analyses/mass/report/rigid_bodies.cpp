#include "analyses/mass/report/rigid_bodies.hpp"

#include <fmt/core.h>

#include "analyses/mass/named_mass.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

RigidBody body_of(const MassProperties& mass, std::string name, const Frame& reference, const Units& units) {
  const auto express = [&units](const Vec3& v, const Dimension& dimension) {
    return Vec3{units.express({v.x, dimension}), units.express({v.y, dimension}), units.express({v.z, dimension})};
  };
  Mat3 tensor;
  for (int i = 0; i < 3; ++i) tensor[i] = express(mass.tensor[i], kMassMoment);
  const Mat3 turn{{reference.x, reference.y, reference.normal()}};
  return {.name = std::move(name),
          .mass = units.express({mass.mass, kMass}),
          .centre = express(mass.reference_centre.value_or(mass.centre), kLength),
          .tensor = turn * tensor * transposed(turn),
          .principal = express(mass.principal, kMassMoment),
          .axes = mass.axes.value_or(Mat3::identity()) * transposed(turn)};
}

std::string remark_on_frame(const std::string& name, const Frame& frame) {
  const auto text = [](const Vec3& v) { return fmt::format("({:.9g}, {:.9g}, {:.9g})", v.x, v.y, v.z); };
  return fmt::format("The frame of {} has its origin at {} of the model, x along {} and y along {}.", name,
                     point_text(frame.origin), text(frame.x), text(frame.y));
}

void add_parts(const MassResult& mass, const std::string& prefix, const Units& units, std::vector<RigidBody>& bodies) {
  for (const PartMass& part : mass.parts) {
    if (part.properties.mass < 0) {
      throw Refusal(
          "unsuited-format",
          fmt::format("'{}' takes mass away, and no body has a negative mass; leave out --per-part", part.name));
    }
    if (part.properties.mass == 0) continue;
    bodies.push_back(body_of(part.properties, prefix + part.name, mass.reference, units));
    bodies.back().copies = part.count;
  }
}

}  // namespace

std::vector<RigidBody> rigid_bodies(std::span<const Results> results, bool per_part, const Units& units) {
  std::vector<std::pair<std::string, const MassResult*>> masses;
  for (const Results& one : results) {
    for (const auto& [topic, mass] : one.all<MassResult>()) {
      masses.emplace_back(export_name(one, topic->name, results.size() > 1), mass);
    }
  }
  if (masses.empty()) {
    throw Refusal("unsuited-format",
                  "this format holds masses, and there is none; use 'guldin mass', or [mass.NAME] in a study");
  }
  std::vector<RigidBody> bodies;
  for (const auto& [name, mass] : masses) {
    require_mass(*mass, "this format");
    if (per_part) {
      add_parts(*mass, masses.size() > 1 ? name + " " : "", units, bodies);
    } else {
      bodies.push_back(body_of(mass->total, name, mass->reference, units));
    }
  }
  return bodies;
}

std::string remark_on(const RigidBody& body) {
  return body.copies > 1 ? fmt::format("{}: {} copies together", body.name, body.copies) : body.name;
}

std::vector<std::string> remarks_on(std::span<const Results> results) {
  std::vector<std::string> remarks{
      "Written by Guldin. Inertia is about each centre of mass. The frame is the model's, unless another is named."};
  for (const Results& one : results) {
    for (const auto& [topic, mass] : one.all<MassResult>()) {
      if (!mass->total.reference_centre) continue;
      remarks.push_back(remark_on_frame(topic->name.empty() ? input_name(one) : topic->name, mass->reference));
    }
    for (const Warning& warning : one.warnings.list()) {
      remarks.push_back(fmt::format("Warning on {}: {}", input_name(one), warning.message));
    }
  }
  return remarks;
}

}  // namespace guldin
