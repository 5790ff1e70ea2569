// Reads the keys that refer to the CAD model: a body's parts, and picked faces, edges and vertices.
#include "structure/read/structure_reader.hpp"
#include "study/read/common_keys.hpp"

namespace guldin {

std::vector<ShapePick> read_picks(const StudyTable& table, StructureReader& reader) {
  const std::string_view key = table.at_most_one({"at", "face", "edge", "vertex"});
  if (key.empty() || key == "at") return {};
  reader.require_model(table[key]);
  const ShapePick::Kind kind =
      key == "face" ? ShapePick::Kind::face : (key == "edge" ? ShapePick::Kind::edge : ShapePick::Kind::vertex);
  std::vector<ShapePick> picks;
  for (const Entry& item : table[key].one_or_more()) {
    if (item.is_table()) {
      picks.push_back({kind, item.table()["near"].point3()});
    } else {
      picks.push_back({kind, item.count()});
    }
  }
  return picks;
}

std::optional<Primitive> read_within(const StudyTable& table, std::span<const ShapePick> picks,
                                     StructureReader& reader) {
  const std::optional<Entry> entry = table.find("within");
  if (!entry) return std::nullopt;
  if (picks.empty() || picks.front().kind != ShapePick::Kind::face)
    entry->refuse("it narrows faces, so it needs a 'face' that is picked by its number or by a point near it");
  const StudyTable within = entry->table();
  if (within.has("center") || within.has("radius")) {
    refuse_keys(within, {"min", "max"}, "a ball, which has 'center' and 'radius'");
    return Primitive{Primitive::Kind::sphere, {reader.position(within["center"]).at}, {}, within["radius"].positive()};
  }
  if (!within.has("min") && !within.has("max"))
    entry->refuse("it needs 'center' and 'radius', or 'min' and 'max'", "missing-key");
  const Vec3 low = reader.position(within["min"]).at;
  const Vec3 size = reader.position(within["max"]).at - low;
  if (size.x <= 0 || size.y <= 0 || size.z <= 0)
    within["max"].refuse("each coordinate must be greater than that of 'min'; let the box reach through a flat face");
  return Primitive{Primitive::Kind::box, {low}, size};
}

std::optional<BodyParts> read_body_parts(const StudyTable& table, StructureReader& reader) {
  const std::optional<Entry> part = table.find("part");
  if (!part || (part->is_truth() && !part->truth())) {
    refuse_keys(table, {"material", "density", "materials"}, "a body that is no 'part' of the model");
    return std::nullopt;
  }
  reader.require_model(*part);
  refuse_keys(table, {"center"}, "a part of the model, which has a centre of its own");
  BodyParts parts;
  for (const Entry& name : part->is_truth() ? std::vector<Entry>{} : part->one_or_more())
    parts.names.push_back(name.text());
  if (table.has("material")) parts.material = table["material"].material();
  if (table.at_most_one({"density", "weight", "mass"}) == "density") {
    parts.material = with_density(table["density"], parts.material.value_or(Material{}));
  }
  if (table.has("materials")) parts.assignments = read_materials(table["materials"]);
  return parts;
}

}  // namespace guldin
