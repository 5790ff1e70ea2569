#include "analyses/mass/report/rigid_bodies.hpp"

#include <fmt/core.h>

#include "analyses/mass/report/pages.hpp"
#include "analyses/mass/result.hpp"
#include "core/text.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

// The chosen point and axes, in the engine's units.
Frame reference_of(const Value& mass) {
  const auto vector = [&](const std::string& path) {
    return Vec3{mass.number(path + ".0"), mass.number(path + ".1"), mass.number(path + ".2")};
  };
  return {vector("about"), vector("axes_o.0"), vector("axes_o.1")};
}

RigidBody body_of(const Value& mass, std::string name, const Frame& reference, const Units& units) {
  const auto number = [&](const std::string& path, const Dimension& dimension) {
    return units.express({mass.number(path), dimension});
  };
  RigidBody body{.name = std::move(name), .mass = number("mass", kMass)};
  const std::string suffix = mass.find("cx_o") != nullptr ? "_o" : "";
  body.centre = {number("cx" + suffix, kLength), number("cy" + suffix, kLength), number("cz" + suffix, kLength)};
  for (int i = 0; i < 3; ++i) {
    const auto row = [&](std::string_view matrix, const Dimension& dimension) {
      const auto entry = [&](int j) { return number(fmt::format("{}.{}.{}", matrix, i, j), dimension); };
      return Vec3{entry(0), entry(1), entry(2)};
    };
    body.tensor[i] = row("tensor", kMassMoment);
    body.axes[i] = row("axes", kNumber);
    body.principal[i] = number(fmt::format("i{}", i + 1), kMassMoment);
  }
  const Mat3 turn{{reference.x, reference.y, reference.normal()}};
  body.tensor = turn * body.tensor * transposed(turn);
  body.axes = body.axes * transposed(turn);
  return body;
}

void require_mass(const Value& mass) {
  if (!std::isnan(mass.number("mass"))) return;
  std::vector<std::string> names;
  for (const Value& part : mass.list("parts")) {
    if (part.text("density_source") == "none") names.push_back("'" + part.text("name") + "'");
  }
  throw Refusal("no-density",
                fmt::format("this format needs the mass, and no density is known for {}; give a material, "
                            "a density or a known mass",
                            listed(names)));
}

// Nothing where the bodies are in the model's own frame.
std::optional<std::string> remark_on_frame(const Results& results, const Topic& topic) {
  const Value& mass = *results.values.find(topic.path());
  if (mass.find("cx_o") == nullptr) return std::nullopt;
  const Frame frame = reference_of(mass);
  const auto text = [](const Vec3& v) { return fmt::format("({:.9g}, {:.9g}, {:.9g})", v.x, v.y, v.z); };
  return fmt::format("The frame of {} has its origin at {} of the model, x along {} and y along {}.",
                     topic.name.empty() ? input_name(results) : topic.name, point_text(frame.origin), text(frame.x),
                     text(frame.y));
}

void add_parts(const Value& mass, const std::string& prefix, const Units& units, std::vector<RigidBody>& bodies) {
  for (const Value& part : mass.list("parts")) {
    if (part.number("mass") < 0) {
      throw Refusal("unsuited-format",
                    fmt::format("'{}' takes mass away, and no body has a negative mass; leave out --per-part",
                                part.text("name")));
    }
    if (part.number("mass") == 0) continue;
    bodies.push_back(body_of(part, prefix + part.text("name"), reference_of(mass), units));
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
    require_mass(*mass);
    if (per_part) {
      add_parts(*mass, masses.size() > 1 ? name + " " : "", units, bodies);
    } else {
      bodies.push_back(body_of(*mass, name, reference_of(*mass), units));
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
    for (const Topic& topic : one.topics) {
      if (topic.kind != "mass") continue;
      if (const std::optional<std::string> remark = remark_on_frame(one, topic)) remarks.push_back(*remark);
    }
    for (const Warning& warning : one.warnings.list()) {
      remarks.push_back(fmt::format("Warning on {}: {}", input_name(one), warning.message));
    }
  }
  return remarks;
}

}  // namespace guldin
