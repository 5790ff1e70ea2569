#include "report/export/rigid_bodies.hpp"

#include <fmt/core.h>

#include "report/export/spelling.hpp"

namespace guldin {
namespace {

RigidBody body_of(const Value& mass, std::string name, const Units& units) {
  const auto number = [&](const std::string& path, const Dimension& dimension) {
    return units.express({mass.number(path), dimension});
  };
  RigidBody body{.name = std::move(name), .mass = number("mass", kMass)};
  body.centre = {number("cx", kLength), number("cy", kLength), number("cz", kLength)};
  for (int i = 0; i < 3; ++i) {
    const auto row = [&](std::string_view matrix, const Dimension& dimension) {
      const auto entry = [&](int j) { return number(fmt::format("{}.{}.{}", matrix, i, j), dimension); };
      return Vec3{entry(0), entry(1), entry(2)};
    };
    body.tensor[i] = row("tensor", kMassMoment);
    body.axes[i] = row("axes", kNumber);
    body.principal[i] = number(fmt::format("i{}", i + 1), kMassMoment);
  }
  return body;
}

void add_parts(const Value& mass, const std::string& prefix, const Units& units, std::vector<RigidBody>& bodies) {
  for (const Value& part : mass.list("parts")) {
    if (part.number("mass") < 0) {
      throw Refusal(
          "unsuited-format",
          fmt::format("'{}' is a hole, and no body has a negative mass; leave out --per-part", part.text("name")));
    }
    if (part.number("mass") == 0) continue;
    bodies.push_back(body_of(part, prefix + part.text("name"), units));
    bodies.back().copies = static_cast<std::size_t>(*part.find("count")->as<std::int64_t>());
  }
}

}  // namespace

std::vector<RigidBody> rigid_bodies(std::span<const Results> results, bool per_part, const Units& units) {
  std::vector<std::pair<std::string, const Value*>> masses;
  for (const Results& one : results) {
    for (const Topic& topic : one.topics) {
      if (topic.kind != "mass") continue;
      masses.emplace_back(export_name(one, topic.name, results.size() > 1), one.values.find(topic.path()));
    }
  }
  if (masses.empty()) {
    throw Refusal("unsuited-format",
                  "this format holds masses, and there is none; use `guldin mass`, or [mass.NAME] in a study");
  }
  std::vector<RigidBody> bodies;
  for (const auto& [name, mass] : masses) {
    if (per_part) {
      add_parts(*mass, masses.size() > 1 ? name + " " : "", units, bodies);
    } else {
      bodies.push_back(body_of(*mass, name, units));
    }
  }
  return bodies;
}

std::string remark_on(const RigidBody& body) {
  return body.copies > 1 ? fmt::format("{}: {} copies together", body.name, body.copies) : body.name;
}

std::vector<std::string> remarks_on(std::span<const Results> results) {
  std::vector<std::string> remarks{"Written by Guldin. Inertia is about each centre of mass, in the model's axes."};
  for (const Results& one : results) {
    for (const Warning& warning : one.warnings.list()) {
      remarks.push_back(fmt::format("Warning on {}: {}", input_name(one), warning.message));
    }
  }
  return remarks;
}

}  // namespace guldin
