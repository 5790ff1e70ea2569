#include "analyses/mass/report/rigid_bodies.hpp"

#include <fmt/core.h>

#include "analyses/mass/named_mass.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

RigidBody body_of(std::string name, double mass, const Vec3& centre, const Mat3& tensor, const Frame& frame,
                  const Units& units) {
  const Mat3 turn{{frame.x, frame.y, frame.normal()}};
  return {.name = std::move(name),
          .mass = units.express({mass, kMass}),
          .centre = turn * (centre - frame.origin) / units.size(kLength),
          .tensor = (1 / units.size(kMassMoment)) * (turn * tensor * transposed(turn)),
          .frame = frame};
}

RigidBody body_of(std::string name, const MassProperties& mass, const Frame& frame, const Units& units) {
  return body_of(std::move(name), mass.mass, mass.centre, mass.tensor, frame, units);
}

// That of a mirrored part keeps its x and y, and so has the opposite z.
Frame frame_of(const Placement& placement) {
  const Mat3 axes = transposed(placement.linear);
  return {placement.shift, unit(axes[0]), unit(axes[1])};
}

std::string remark_on_frame(const std::string& name, const Frame& frame) {
  const auto text = [](const Vec3& v) { return fmt::format("({:.9g}, {:.9g}, {:.9g})", v.x, v.y, v.z); };
  return fmt::format("The frame of {} has its origin at {} of the model, x along {} and y along {}.", name,
                     point_text(frame.origin), text(frame.x), text(frame.y));
}

void add_parts(const MassResult& mass, BodyFor each, const std::string& prefix, const Units& units,
               std::vector<RigidBody>& bodies) {
  for (const PartMass& part : mass.parts) {
    if (part.properties.mass < 0) {
      throw Refusal(
          "unsuited-format",
          fmt::format("'{}' takes mass away, and no body has a negative mass; leave out --per-part", part.name));
    }
    if (part.properties.mass == 0) continue;
    if (each == BodyFor::instance && !part.uses.empty()) {
      for (const PartEntry::Use& use : part.uses) {
        const std::string& name = part.count == 1 || use.occurrence.empty() ? part.name : use.occurrence;
        bodies.push_back(rigid_body(prefix + name, use.mass, frame_of(use.placement), units));
      }
      continue;
    }
    bodies.push_back(body_of(prefix + part.name, part.properties, mass.reference, units));
    bodies.back().copies = part.count;
  }
}

}  // namespace

RigidBody rigid_body(std::string name, const Moments& mass, const Frame& frame, const Units& units) {
  return body_of(std::move(name), mass.amount, mass.centroid, inertia_tensor(mass.second), frame, units);
}

std::vector<RigidBody> rigid_bodies(std::span<const Results> results, BodyFor each, const Units& units) {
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
    if (each != BodyFor::mass) {
      add_parts(*mass, each, masses.size() > 1 ? name + " " : "", units, bodies);
    } else {
      bodies.push_back(body_of(name, mass->total, mass->reference, units));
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
