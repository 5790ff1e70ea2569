#include "analyses/section/parts/read.hpp"

#include <algorithm>
#include <filesystem>
#include <tuple>
#include <utility>

#include "analyses/section/parts/keys.hpp"
#include "analyses/section/parts/shapes.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "study/read/common_keys.hpp"

namespace guldin {
namespace {

// For a part without a `shape`, so that a misspelt key is reported before the missing one.
TableSpec keys_of_any_shape() {
  TableSpec all;
  for (const TableSpec& shape : section_part_tables()) {
    for (const KeySpec& key : shape.fields) {
      if (all.find(key.key) == nullptr) all.fields.push_back(key);
    }
  }
  return all;
}

const TableSpec& shape_of(const Entry& entry) {
  Keys names;
  for (const TableSpec& shape : section_part_tables()) names.push_back(shape.table);
  std::string_view name = entry.kind("shape", names);
  if (name.empty()) {
    static const TableSpec any = keys_of_any_shape();
    const StudyTable table = entry.table(any);
    const bool is_modelled = table.has("face") || table.has("near") || table.has("plane") || table.has("part");
    name = is_modelled && !table.has("file") ? "model" : table.exactly_one({"shape", "profile", "file"});
  }
  return *std::ranges::find(section_part_tables(), name, &TableSpec::table);
}

SectionPart read_dimensions(const std::string& shape, const StudyTable& table) {
  SectionPart part;
  part.label = shape;
  part.region = table.entry().attempt([&] { return shape_region(shape, table); });
  for (const Entry& dimension : table.entry().named()) {
    if (!is_plate_thickness(dimension.key())) continue;
    part.thickest_plate = std::max(part.thickest_plate.value_or(0), table[dimension.key()].number());
  }
  return part;
}

}  // namespace

Source read_section_file(const StudyTable& table) {
  Source source{table["file"].file(), std::nullopt, table.texts("layer")};
  if (const auto unit = table.find("input_units")) {
    source.unit = unit->attempt([&] { return unit_of(unit->text(), kLength); });
  }
  return source;
}

void read_model_choice(const StudyTable& table, ShapeChoice& faces, std::optional<Plane>& plane,
                       std::vector<std::string>& parts) {
  std::ignore = table.at_most_one({"face", "near", "plane"});
  std::ignore = table.at_most_one({"face", "near", "part"});
  faces = read_faces(table);
  parts = table.texts("part");
  if (const auto given = table.find("plane")) plane = read_plane(*given);
}

SectionPart read_profile(const Entry& name) {
  const std::string& designation = name.text();
  SectionPart part;
  try {
    Profile profile = profile_named(designation);
    part.label = profile.name;
    part.thickest_plate = profile.thickest_plate();
    part.region = std::move(profile.region);
  } catch (const Refusal& refusal) {
    name.refuse(refusal.cause(), refusal.code());
  }
  part.place = name.place();
  return part;
}

SectionPart read_section_part(const Entry& entry) {
  const TableSpec& shape = shape_of(entry);
  const StudyTable table = entry.table(shape);
  SectionPart part;
  if (shape.table == "profile") {
    part = read_profile(table["profile"]);
  } else if (shape.table == "file" || shape.table == "model") {
    if (shape.table == "file") part.source = read_section_file(table);
    part.label = std::filesystem::path(part.source.file).filename().string();
    read_model_choice(table, part.faces, part.plane, part.parts);
    if (part.source.empty() && !part.is_modelled())
      entry.refuse("it needs 'face', 'near', 'plane' or 'part'", "missing-key");
  } else {
    part = read_dimensions(shape.table, table);
  }
  part.place = entry.place();
  part.hole = table.truth("hole");
  part.placement = Affine2::turn(table.number("rotate"));
  if (const auto move = table.find("move")) part.placement.shift = move->point2();
  if (const auto material = table.find("material")) {
    if (part.hole) material->refuse("a hole has no material");
    part.material = material->material();
  }
  return part;
}

}  // namespace guldin
