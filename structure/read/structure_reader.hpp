// Resolves the names and coordinates in a structure's tables, and in those that refer to a structure.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>

#include "structure/request.hpp"
#include "study/read/entry.hpp"

namespace guldin {

class StructureReader {
 public:
  // For a structure that is being read, and so grows.
  StructureReader(const Study& of_study, const StructureRequest& of_request) : study(of_study), request(of_request) {}
  // For a table that refers to a complete structure.
  static StructureReader after(const Study& study, const StructureRequest& request);

  // Refuses a name that is taken, or that cannot stand in a path. The text must outlive the reader.
  void declare(ElementRef::Kind kind, std::string_view name, const Entry& entry);
  [[nodiscard]] std::optional<std::size_t> find(ElementRef::Kind kind, std::string_view name) const;
  // These refuse an unknown name, and suggest the nearest.
  [[nodiscard]] std::size_t index(ElementRef::Kind kind, const Entry& name) const;
  [[nodiscard]] ElementRef element(const Entry& name) const;
  [[nodiscard]] std::string point_hint(std::string_view name) const;

  // The first coordinates that are read decide between plane and space, and all later ones must agree.
  [[nodiscard]] bool plane() const { return plane_.value_or(true); }
  // Decides it, unless it is decided already.
  void suppose_plane(bool is_plane);
  Vec3 coordinates(const Entry& entry);
  Position position(const Entry& entry);
  [[nodiscard]] Position position_of(std::size_t point) const { return {point, request.points[point].at}; }
  Vec3 vector(const Entry& entry);
  Vec3 direction(const Entry& entry);
  // Refuses a vector of the plane in space, and one that leaves the plane.
  void require_fit(const Entry& entry, const Vec3& vector);
  // Along gravity; without gravity, −y in a plane and −z in space.
  [[nodiscard]] Vec3 down() const;
  // +y in a plane and +z in space. Warns if gravity is tilted, and refuses if it does not point that way down at all.
  [[nodiscard]] Vec3 default_normal(const StudyTable& table) const;

  // For a value that refers to the model, and so makes this a problem in space.
  void require_model(const Entry& entry);

  const Study& study;
  const StructureRequest& request;

 private:
  [[nodiscard]] std::vector<std::string> names(ElementRef::Kind kind) const;

  std::array<std::unordered_map<std::string_view, std::size_t>, 3> indices_;  // by kind
  std::optional<bool> plane_;
};

bool asks_for_elastic_bodies(const StudyTable& top);
// The first comparison that reads one of their results.
std::optional<Entry> check_of_elastic_bodies(const StudyTable& top);

// The tables of a structure refer to each other, and so are read together, after the sections.
StructureRequest read_structure(const StudyTable& top, const Study& study, const Place& place);

// Refuses any of these keys: "'friction' does not apply to a pin".
void refuse_keys(const StudyTable& table, const Keys& keys, std::string_view what);
// From `weight` or `mass`.
SelfWeight read_self_weight(const StudyTable& table);

// The lists `bars`, `cables` and `beams`, [every] and each [member].
void read_members(const StudyTable& top, StructureReader& reader, StructureRequest& request);
RestraintRequest read_support(const Entry& entry, StructureReader& reader);
RestraintRequest read_joint(const Entry& entry, StructureReader& reader);
LoadRequest read_load(const Entry& entry, StructureReader& reader);
// These two are for a load that has the key `temperature`, and for one that has `spin` or `acceleration`.
void read_temperature(const StudyTable& table, const StructureReader& reader, LoadRequest& load);
void read_body_force(const StudyTable& table, StructureReader& reader, LoadRequest& load);
// From whichever of `face`, `edge` and `vertex` is given; none if it is `at` or nothing.
std::vector<ShapePick> read_picks(const StudyTable& table, StructureReader& reader);
// The ball or the box of `within`, if that is given. Refuses it unless faces are picked.
std::optional<Primitive> read_within(const StudyTable& table, std::span<const ShapePick> picks,
                                     StructureReader& reader);
std::optional<BodyParts> read_body_parts(const StudyTable& table, StructureReader& reader);
// Call this after the loads are read.
void read_combinations(const StudyTable& top, StructureRequest& request);

}  // namespace guldin
