// [section.NAME] and [surface.NAME].
#include <algorithm>
#include <filesystem>
#include <tuple>

#include "analyses/section/part_shapes.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

const std::vector<PartShape>& part_shapes() {
  static const std::vector<PartShape> shapes = [] {
    std::vector<PartShape> all;
    for (const std::vector<PartShape>& some : {plain_shapes(), beam_shapes()})
      all.insert(all.end(), some.begin(), some.end());
    return all;
  }();
  return shapes;
}

std::vector<std::string> texts(const StudyTable& table, std::string_view key) {
  std::vector<std::string> texts;
  if (const auto entry = table.find(key)) {
    for (const Entry& item : entry->one_or_more()) texts.push_back(item.text());
  }
  return texts;
}

Source read_source(const StudyTable& table) {
  Source source{table["file"].file(), std::nullopt, texts(table, "layer")};
  if (const auto unit = table.find("input_units")) {
    source.unit = unit->attempt([&] { return unit_of(unit->text(), kLength); });
  }
  return source;
}

SectionPart profile_part(const Entry& name) {
  SectionPart part;
  try {
    Profile profile = profile_named(name.text());
    part.label = profile.name;
    part.thickest_plate = profile.thickest_plate();
    part.region = std::move(profile.region);
  } catch (const Refusal& refusal) {
    if (refusal.place().line > 0) throw;
    name.refuse(refusal.cause(), refusal.code());
  }
  part.place = name.place();
  return part;
}

// The keys of a part of this kind; of any kind if it is not known, so that a misspelt key is told before a missing one.
Keys part_keys(std::string_view kind) {
  Keys keys{"shape"};
  if (kind.empty() || kind == "profile") keys.emplace_back("profile");
  if (kind.empty() || kind == "file") keys.insert(keys.end(), {"file", "layer", "input_units"});
  for (const PartShape& shape : part_shapes()) {
    for (const std::string_view key : shape.keys) {
      if ((kind.empty() || kind == shape.name) && std::ranges::count(keys, key) == 0) keys.push_back(key);
    }
  }
  keys.insert(keys.end(), {"hole", "move", "rotate", "material"});
  return keys;
}

SectionPart read_part(const Entry& entry) {
  Keys kinds{"profile", "file"};
  for (const PartShape& shape : part_shapes()) kinds.push_back(shape.name);
  std::string_view kind = entry.kind("shape", kinds);
  if (kind.empty()) kind = entry.table(part_keys("")).exactly_one({"shape", "profile", "file"});
  const StudyTable table = entry.table(part_keys(kind));

  SectionPart part;
  if (kind == "profile") {
    part = profile_part(table["profile"]);
  } else if (kind == "file") {
    part.source = read_source(table);
    part.label = std::filesystem::path(part.source.file).filename().string();
  } else {
    part.label = kind;
    part.region =
        entry.attempt([&] { return std::ranges::find(part_shapes(), kind, &PartShape::name)->region(table); });
    for (const Entry& dimension : entry.named()) {
      if (!is_plate_thickness(dimension.key())) continue;
      part.thickest_plate = std::max(part.thickest_plate.value_or(0), dimension.number(kLength));
    }
  }
  part.place = entry.place();
  part.hole = table.truth("hole", false);
  part.placement = Affine2::turn(table.number("rotate", kAngle, 0));
  if (const auto move = table.find("move")) part.placement.shift = move->point2();
  if (const auto material = table.find("material")) {
    if (part.hole) material->refuse("a hole has no material");
    part.material = material->material();
  }
  return part;
}

Plane read_plane(const Entry& entry) {
  const Scope& scope = entry.scope();
  if (!entry.is_table()) return entry.attempt([&] { return typed_plane(entry.text(), scope.units, scope.parameters); });
  const StudyTable table = entry.table({"through", "normal"});
  return {table["through"].point3(), table["normal"].direction()};
}

void read_file_or_model(const StudyTable& table, const Study& study, SectionRequest& request) {
  if (table.has("file")) {
    request.source = read_source(table);
  } else if (study.model.empty()) {
    table.entry().refuse(
        "it needs 'parts', 'profile' or 'file'; or, for a face or a plane, model = \"part.step\" above the first table",
        "missing-key");
  } else if (table.has("input_units")) {
    table["input_units"].refuse("it goes with 'file'");
  } else if (table.has("layer")) {
    request.source = {study.model.file, std::nullopt, texts(table, "layer")};
  }
  std::ignore = table.at_most_one({"face", "near", "plane"});
  std::ignore = table.at_most_one({"face", "near", "part"});
  request.faces = read_faces(table);
  request.parts = texts(table, "part");
  if (const auto plane = table.find("plane")) request.plane = read_plane(*plane);
  if (const auto axis = table.find("x_axis")) request.x_axis = axis->direction();
  if (const auto axis = table.find("y_axis")) request.y_axis = axis->direction();
  if (const auto materials = table.find("materials")) request.assignments = read_materials(*materials);
}

}  // namespace

ShapeChoice read_shapes(const Entry& entry) {
  ShapeChoice choice;
  for (const Entry& item : entry.one_or_more()) {
    if (item.is_table()) {
      choice.near.push_back(item.table({"near"})["near"].point3());
    } else {
      choice.numbers.push_back(item.count());
    }
  }
  return choice;
}

ShapeChoice read_faces(const StudyTable& table) {
  const std::string_view key = table.at_most_one({"face", "near"});
  if (key.empty()) return {};
  return key == "near" ? ShapeChoice{{}, {table[key].point3()}} : read_shapes(table[key]);
}

void read_section(const Entry& entry, Study& study) {
  const StudyTable table = entry.table({"parts", "profile", "file", "layer", "input_units", "face", "near", "plane",
                                        "part", "x_axis", "y_axis", "material", "materials", "axes", "torsion"});
  SectionRequest request;
  static_cast<Request&>(request) = entry.request();
  if (table.has("part") && !table.has("parts") && table["part"].one_or_more().front().is_table()) {
    table["part"].refuse("it names a part of the model; did you mean 'parts'?");
  }
  if (const std::string_view given = table.at_most_one({"parts", "profile"}); given.empty()) {
    read_file_or_model(table, study, request);
  } else {
    for (const std::string_view key :
         {"file", "layer", "input_units", "face", "near", "plane", "part", "x_axis", "y_axis", "materials"}) {
      std::ignore = table.at_most_one({given, key});
    }
    if (given == "profile") {
      request.pieces.push_back(profile_part(table["profile"]));
    } else {
      for (const Entry& part : table["parts"].one_or_more()) request.pieces.push_back(read_part(part));
    }
  }
  if (const auto material = table.find("material")) request.material = material->material();
  if (const auto given = table.find("axes")) {
    const StudyTable axes = given->table({"origin", "angle"});
    if (const auto origin = axes.find("origin")) request.reference_origin = origin->point2();
    request.reference_angle = axes.number("angle", kAngle, 0);
  }
  request.torsion = table.truth("torsion", true);
  study.sections.push_back(std::move(request));
}

void read_surface(const Entry& entry, Study& study) {
  study.surfaces.push_back({entry.request(), read_faces(entry.table({"face", "near"}))});
}

}  // namespace guldin
