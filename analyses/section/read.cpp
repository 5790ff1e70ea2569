// [section.NAME].
#include <algorithm>
#include <filesystem>
#include <tuple>

#include "analyses/section/part_shapes.hpp"
#include "analyses/section/request.hpp"
#include "analyses/section/result.hpp"
#include "analyses/section/zones.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "structure/study_section.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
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

Source read_source(const StudyTable& table) {
  Source source{table["file"].file(), std::nullopt, table.texts("layer")};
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
  if (kind.empty()) kind = entry.undeclared_table(part_keys("")).exactly_one({"shape", "profile", "file"});
  const StudyTable table = entry.undeclared_table(part_keys(kind));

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
    request.source = {study.model.file, std::nullopt, table.texts("layer")};
  }
  if (request.source.file == study.model.file && !request.source.unit) request.source.unit = study.model.unit;
  std::ignore = table.at_most_one({"face", "near", "plane"});
  std::ignore = table.at_most_one({"face", "near", "part"});
  request.faces = read_faces(table);
  request.parts = table.texts("part");
  if (const auto plane = table.find("plane")) request.plane = read_plane(*plane);
  if (const auto axis = table.find("x_axis")) request.x_axis = axis->direction();
  if (const auto axis = table.find("y_axis")) request.y_axis = axis->direction();
  if (const auto materials = table.find("materials")) request.assignments = read_materials(*materials);
}

StudySection for_members(const std::shared_ptr<const SectionRequest>& request, const std::string& path) {
  const auto shape_of = [request, path](Evaluation& evaluation) {
    const auto* solved = evaluation.results.structs.find<SectionResult>(path);
    const SectionShape given = solved != nullptr ? solved->shape : section_shape(*request, evaluation);
    StudySection::Shape shape{{}, yields_of(given), given.thickest_plate, {}};
    shape.section = zoned_section(given, shape.yields);
    const Affine2 turn = Affine2::turn(-request->reference_angle);
    shape.section.whole = mapped(shape.section.whole, turn);
    for (Zone& zone : shape.section.zones) zone.region = mapped(zone.region, turn);
    for (const SectionShape::Zone& zone : given.zones) shape.materials.emplace_back(zone.material);
    if (given.zones.empty()) shape.materials = {given.material};
    return shape;
  };
  const auto torsion_constant = [path](const Results& results) {
    const auto* solved = results.structs.find<SectionResult>(path);
    return solved != nullptr && solved->torsion ? std::optional(solved->torsion->j) : std::nullopt;
  };
  const auto has_material = [](const SectionPart& piece) { return piece.material.has_value(); };
  return {shape_of, torsion_constant,
          request->material || !request->assignments.empty() || std::ranges::any_of(request->pieces, has_material)};
}

}  // namespace

Task section_task(SectionRequest request, Study& study) {
  const auto shared = std::make_shared<const SectionRequest>(std::move(request));
  Task task("section", *shared, [shared](Evaluation& evaluation) { solve_section(*shared, evaluation); });
  if (shared->pieces.empty()) task.sources.push_back(shared->source);
  task.uses(shared->material);
  task.uses(shared->assignments);
  for (const SectionPart& piece : shared->pieces) {
    if (!piece.source.empty()) task.sources.push_back(piece.source);
    task.uses(piece.material);
  }
  study.requests.add(task.path, for_members(shared, task.path));
  return task;
}

Task read_section(const Entry& entry, [[maybe_unused]] Study& study) {
  const StudyTable table =
      entry.undeclared_table({"parts", "profile", "file", "layer", "input_units", "face", "near", "plane", "part",
                              "x_axis", "y_axis", "material", "materials", "axes", "torsion"});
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
    const StudyTable axes = given->undeclared_table({"origin", "angle"});
    if (const auto origin = axes.find("origin")) request.reference_origin = origin->point2();
    request.reference_angle = axes.number("angle", kAngle, 0);
  }
  request.torsion = table.truth("torsion", true);
  return section_task(std::move(request), study);
}

SectionRequest section_request(const Options& options, const Units& units) {
  for (const char* pick : {"face", "near"}) {
    options.exclude(pick, "plane");
    options.exclude(pick, "part");
  }
  SectionRequest request;
  request.faces = face_choice(options, units);
  request.parts = options.all("part");
  request.torsion = !options.has("no-torsion");
  options.read("material", [&](const std::string& typed) { request.material = material_named(typed); });
  options.read("materials", [&](const std::string& typed) { request.assignments = read_assignments(typed, units); });
  options.read("poisson", [&](const std::string& typed) {
    const double ratio = Expression(typed).evaluate_as(kNumber, units);
    if (!is_poissons_ratio(ratio)) throw Refusal("bad-value", std::string(kPoissonsRule));
    request.poisson = ratio;
    if (request.material) request.material->poisson = ratio;
  });
  options.read("plane", [&](const std::string& typed) { request.plane = typed_plane(typed, units); });
  options.read("offset", [&](const std::string& typed) {
    if (!request.plane) throw Refusal("usage", "it moves a --plane, and there is none");
    request.plane->origin =
        request.plane->origin + Expression(typed).evaluate_as(kLength, units) * request.plane->normal;
  });
  options.read("x-axis", [&](const std::string& typed) { request.x_axis = typed_direction(typed); });
  options.read("y-axis", [&](const std::string& typed) { request.y_axis = typed_direction(typed); });
  options.read("axes-origin", [&](const std::string& typed) {
    const Vec3 origin = typed_point(typed, 2, kLength, units);
    request.reference_origin = {origin.x, origin.y};
  });
  options.read("axes-angle", [&](const std::string& typed) {
    request.reference_angle = Expression(typed).evaluate_as(kAngle, units);
  });
  return request;
}

Analysis section_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, "section", study, read_section); },
          [](const Options& options, Study& study) {
            study.add(section_task(section_request(options, study.units), study));
          },
          {named_results("section", "The properties of a plane section.", section_quantities())}};
}

}  // namespace guldin
