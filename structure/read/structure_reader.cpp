#include "structure/read/structure_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "structure/warnings.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

using Kind = ElementRef::Kind;

std::size_t slot(Kind kind) { return static_cast<std::size_t>(kind); }

std::string_view noun(Kind kind) { return kind == Kind::body ? "body" : (kind == Kind::member ? "member" : "point"); }

std::string hint_among(std::string_view name, const std::vector<std::string>& names) {
  std::string hint = suggestion(name, names);
  if (!hint.empty()) return hint;
  return names.empty() ? "; the study has none" : "; the study has " + listed(names);
}

}  // namespace

void StructureReader::declare(Kind kind, std::string_view name, const Entry& entry) {
  require_name(name, entry);
  auto& indices = indices_.at(slot(kind));
  if (!indices.emplace(name, indices.size()).second) {
    entry.refuse(fmt::format("there is a {} '{}' already", noun(kind), name));
  }
}

std::optional<std::size_t> StructureReader::find(Kind kind, std::string_view name) const {
  const auto& indices = indices_.at(slot(kind));
  const auto found = indices.find(name);
  return found == indices.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::string> StructureReader::names(Kind kind) const {
  std::vector<std::string> names(indices_.at(slot(kind)).size());
  for (const auto& [name, index] : indices_.at(slot(kind))) names[index] = name;
  return names;
}

std::string StructureReader::point_hint(std::string_view name) const { return hint_among(name, names(Kind::point)); }

std::size_t StructureReader::index(Kind kind, const Entry& name) const {
  if (const auto found = find(kind, name.text())) return *found;
  name.refuse(fmt::format("there is no {} '{}'{}", noun(kind), name.text(), hint_among(name.text(), names(kind))),
              "unknown-name");
}

ElementRef StructureReader::element(const Entry& name) const {
  constexpr std::array kKinds{Kind::body, Kind::member, Kind::point};
  if (find(Kind::body, name.text()) && find(Kind::member, name.text())) {
    name.refuse(fmt::format("'{}' is both a body and a member; rename one", name.text()), "ambiguous");
  }
  for (const Kind kind : kKinds) {
    if (const auto found = find(kind, name.text())) return {kind, *found};
  }
  std::vector<std::string> all;
  for (const Kind kind : kKinds) std::ranges::move(names(kind), std::back_inserter(all));
  name.refuse(fmt::format("there is no body, member or point '{}'{}", name.text(), hint_among(name.text(), all)),
              "unknown-name");
}

void StructureReader::suppose_plane(bool is_plane) {
  if (!plane_) plane_ = is_plane;
}

void StructureReader::require_model(const Entry& entry) {
  if (study.model.empty()) entry.refuse("it needs model = \"part.step\" above the first table", "missing-key");
  suppose_plane(false);
  if (plane()) entry.refuse("a model stands in space, so all points need three coordinates");
}

Vec3 StructureReader::coordinates(const Entry& entry) {
  const Vec3 at = entry.point();
  const bool is_pair = entry.node().children.size() == 2;
  suppose_plane(is_pair);
  if (is_pair != plane()) {
    entry.refuse(
        fmt::format("it has {} coordinates, but those before it have {}; all points have two in a plane, and "
                    "three in space",
                    is_pair ? "two" : "three", is_pair ? "three" : "two"));
  }
  return at;
}

Position StructureReader::position(const Entry& entry) {
  return entry.is_text() ? position_of(index(Kind::point, entry)) : Position{std::nullopt, coordinates(entry)};
}

void StructureReader::require_fit(const Entry& entry, const Vec3& vector) {
  const bool is_pair = entry.node().children.size() == 2;
  if (entry.is_list()) suppose_plane(is_pair);
  if (plane() && vector.z != 0) entry.refuse("it leaves the plane; in space, points have three coordinates");
  if (!plane() && is_pair) entry.refuse("[x, y, z] is wanted, as the points have three coordinates");
}

Vec3 StructureReader::vector(const Entry& entry) {
  const Vec3 vector = entry.point();
  require_fit(entry, vector);
  return vector;
}

Vec3 StructureReader::direction(const Entry& entry) {
  const Vec3 direction = entry.direction();
  require_fit(entry, direction);
  return direction;
}

Vec3 StructureReader::down() const {
  const Vec3 gravity = study.gravity.in(plane());
  return unit(study.gravity.acts && gravity != Vec3{} ? gravity : Gravity{}.in(plane()));
}

Vec3 StructureReader::default_normal(const StudyTable& table) const {
  const Vec3 up = plane() ? Vec3{0, 1, 0} : Vec3{0, 0, 1};
  const std::string_view axis = plane() ? "y" : "z";
  const double cosine = -dot(down(), up);
  if (cosine < 1e-9) {
    table.entry().refuse(fmt::format("it needs its 'normal', as gravity does not act along −{}", axis), "missing-key");
  }
  if (cosine < 1 - 1e-12) {
    table.entry().warn(warning::kDefaultDirection,
                       fmt::format("without 'normal' it acts along {}, although gravity does not", axis));
  }
  return up;
}

StructureReader StructureReader::after(const Study& study, const StructureRequest& request) {
  StructureReader reader(study, request);
  reader.plane_ = request.plane;
  const auto declare_all = [&reader](Kind kind, const auto& things) {
    for (std::size_t i = 0; i < things.size(); ++i) reader.indices_.at(slot(kind)).emplace(things[i].name, i);
  };
  declare_all(Kind::point, request.points);
  declare_all(Kind::body, request.bodies);
  declare_all(Kind::member, request.members);
  return reader;
}

void refuse_keys(const StudyTable& table, const Keys& keys, std::string_view what) {
  for (const std::string_view key : keys) {
    if (table.has(key)) table[key].refuse(fmt::format("'{}' does not apply to {}", key, what), "unknown-key");
  }
}

SelfWeight read_self_weight(const StudyTable& table) {
  const std::string_view key = table.at_most_one({"weight", "mass"});
  if (key == "weight") return {table[key].not_negative(), std::nullopt};
  if (key == "mass") return {std::nullopt, table[key].not_negative()};
  return {};
}

}  // namespace guldin
