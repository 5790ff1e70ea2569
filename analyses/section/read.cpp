// [section.NAME] and `guldin section`.
#include <memory>
#include <tuple>
#include <utility>

#include "analyses/section/for_members.hpp"
#include "analyses/section/keys.hpp"
#include "analyses/section/parts/read.hpp"
#include "analyses/section/solve.hpp"
#include "core/expression.hpp"
#include "study/analysis.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

void read_file_or_model(const StudyTable& table, const Study& study, SectionRequest& request) {
  if (table.has("file")) {
    request.source = read_section_file(table);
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
  read_model_choice(table, request.faces, request.plane, request.parts);
  if (const auto axis = table.find("x_axis")) request.x_axis = axis->direction();
  if (const auto axis = table.find("y_axis")) request.y_axis = axis->direction();
  if (const auto about = table.find("about")) request.about = about->point3();
  if (const auto materials = table.find("materials")) request.assignments = read_materials(*materials);
}

// Also leaves in the study what members need of the section.
Task section_task(SectionRequest request, Study& study) {
  const auto shared = std::make_shared<const SectionRequest>(std::move(request));
  Task task("section", *shared, [shared](Evaluation& evaluation) { solve_section(*shared, evaluation); });
  if (shared->pieces.empty()) task.sources.push_back(shared->source);
  task.uses(shared->material);
  task.uses(shared->assignments);
  for (const SectionPart& piece : shared->pieces) {
    if (!piece.source.empty() || piece.is_modelled()) task.sources.push_back(piece.source);
    task.uses(piece.material);
  }
  study.requests.add(task.path, for_members(shared, task.path));
  return task;
}

Task read_section(const StudyTable& table, Study& study) {
  SectionRequest request;
  static_cast<Request&>(request) = table.entry().request();
  if (table.has("part") && !table.has("parts") && table["part"].one_or_more().front().is_table()) {
    table["part"].refuse("it names a part of the model; did you mean 'parts'?");
  }
  if (const std::string_view given = table.at_most_one({"parts", "profile"}); given.empty()) {
    read_file_or_model(table, study, request);
  } else {
    for (const std::string_view key :
         {"file", "layer", "input_units", "face", "near", "plane", "part", "x_axis", "y_axis", "about", "materials"}) {
      std::ignore = table.at_most_one({given, key});
    }
    if (given == "profile") {
      request.pieces.push_back(read_profile(table["profile"]));
    } else {
      for (const Entry& part : table["parts"].one_or_more()) {
        const SectionPart& piece = request.pieces.emplace_back(read_section_part(part));
        if (piece.is_modelled() && piece.source.empty() && study.model.empty())
          part.refuse(R"(it needs a 'file', or model = "part.step" above the first table)", "missing-key");
      }
    }
  }
  if (const auto material = table.find("material")) request.material = material->material();
  if (const auto given = table.find("axes")) {
    const StudyTable axes = given->table();
    if (const auto origin = axes.find("origin")) request.reference_origin = origin->point2();
    request.reference_angle = axes.number("angle");
  }
  request.torsion = table.truth("torsion");
  return section_task(std::move(request), study);
}

}  // namespace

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
  options.read("materials", [&](const std::string& typed) { request.assignments = typed_materials(typed, units); });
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
  options.read("about", [&](const std::string& typed) { request.about = typed_point(typed, 3, kLength, units); });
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
  return {[](const StudyTable& top, Study& study) { add_tasks(top, section_table(), study, read_section); },
          [](const Options& options, Study& study) {
            study.add(section_task(section_request(options, study.units), study));
          },
          {named_results("section", "The properties of a plane section.", section_fields().specs())}};
}

}  // namespace guldin
