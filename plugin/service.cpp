#include "plugin/service.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analyses/check/report/verdict.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/listing/listing.hpp"
#include "catalogue/materials.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "drivers/command.hpp"
#include "drivers/list.hpp"
#include "geometry/model/write_step.hpp"
#include "platform/files.hpp"
#include "plugin/blocks_json.hpp"
#include "plugin/dimensions_json.hpp"
#include "plugin/foreign_files.hpp"
#include "plugin/forms_json.hpp"
#include "plugin/marks_json.hpp"
#include "plugin/params.hpp"
#include "plugin/result_paths.hpp"
#include "plugin/results_json.hpp"
#include "plugin/save.hpp"
#include "plugin/scene_json.hpp"
#include "report/checksums.hpp"
#include "report/document.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

constexpr int kProtocol = 1;

Json document_json(const Results& results, int digits) {
  return blocks_json(to_document(presentation(), results, {digits}));
}
Json illustrated_json(const Results& results, int digits) {
  return blocks_json(to_document(presentation(), results, {digits, true}));
}
Json text_json(const Results& results, int digits) { return to_text(to_document(presentation(), results, {digits})); }

Json verdict_json(const Results& results, int /*digits*/) {
  const Verdict verdict = verdict_of(results);
  return {{"text", verdict.text},
          {"tone", verdict.tone},
          {"margins", margin_texts(results)},
          {"worst_cuts", worst_cuts(results)}};
}

using Extra = Json (*)(const Results&, int digits);

Extra extra_named(const std::string& name) {
  if (name == "document") return document_json;
  if (name == "figures") return illustrated_json;
  if (name == "dimensions") return [](const Results& results, int) { return dimensions_json(results); };
  if (name == "paths") return [](const Results& results, int) { return Json(result_paths(results)); };
  if (name == "safety_factors") return [](const Results& results, int) { return Json(safety_factor_paths(results)); };
  if (name == "verdict") return verdict_json;
  require(name == "text",
          "`include` may list dimensions, document, figures, marks, paths, safety_factors, text and verdict, but not " +
              name);
  return text_json;
}

bool is_forced(const Json& params) {
  const Json force = params.value("force", Json());
  require(force.is_null() || force.is_boolean(), "`force` must be true or false");
  return force == true;
}

Json run_command(const std::string& name, const Json& params, InputStore& store, const Progress& progress) {
  Command command;
  command.name = name;
  std::map<std::string, Extra> extras;
  Reports reports;
  bool wants_marks = false;
  MarkOptions mark_options;
  for (const auto& [key, value] : params.items()) {
    if (value.is_null()) continue;
    if (key == "file") {
      command.file = text_of(value, key);
    } else if (key == "model") {
      command.model = hosted_model(value, store);
    } else if (key == "study" && name == "run") {
      command.study = text_of(value, key);
    } else if (key == "include") {
      for (const std::string& extra : typed_values(value, key)) {
        wants_marks = wants_marks || extra == "marks";
        if (extra != "marks") extras[extra] = extra_named(extra);
      }
    } else if (key == "combination" && name == "run") {
      mark_options.combination = text_of(value, key);
    } else if (key == "output") {
      for (const Json& file : value.is_array() ? value : Json::array({value})) {
        reports.files.push_back(text_of(file, key));
      }
    } else if (key == "per-part" || key == "per_part") {
      require(value.is_boolean(), "`" + key + "` must be true or false");
      reports.per_part = value;
    } else if (key == "force") {
      reports.force = is_forced(params);
    } else if (key == "digits") {
      require(value.is_number() && value >= 3 && value <= 15 && value == value.get<int>(),
              "`digits` must be a whole number from 3 to 15");
      reports.digits = value;
    } else if (key == "paper") {
      reports.paper = paper_named(text_of(value, key));
    } else if (key == "set" && value.is_object()) {
      for (const auto& [parameter, setting] : value.items()) {
        require(setting.is_primitive(), "each value in `set` must be a number or a string");
        command.options[key].push_back(parameter + "=" + typed_values(setting, parameter).front());
      }
    } else if (key != "progress") {
      command.options[key] = typed_values(value, key);
    }
  }
  if (command.study && command.file.empty()) command.file = "study";
  if (name == "run") {
    require(!command.file.empty(), "give `file`, `study` or both");
  } else {
    require(command.file.empty() == (command.model != nullptr), "give either `file` or `model`");
  }
  if (auto figures = extras.extract("figures")) extras["document"] = figures.mapped();

  const Job job = prepare(command, &store);
  check_reports(reports, {&command.file, 1}, name);
  Results results;
  std::vector<Mark> marks;
  try {
    results = job(command.file, progress);
    add_checksums(results);
    if (wants_marks) marks = to_marks(presentation(), results, mark_options);
  } catch (const Refusal& refusal) {
    if (!wants_marks || name != "run") throw;
    throw MarkedRefusal(refusal, draft_marks(command, mark_options, store, progress));
  }
  save_reports(reports, {&results, 1});
  Json answer = results_json(results);
  for (const auto& [key, extra] : extras) answer[key] = extra(results, reports.digits);
  if (wants_marks) answer["marks"] = marks_json(marks);
  return answer;
}

Json materials() {
  Json list = Json::array();
  for (const Material& material : built_in_materials()) {
    list.push_back({{"name", material.name},
                    {"description", material.description},
                    {"density", host_density(material.density.value_or(0))}});
  }
  return {{"materials", std::move(list)}};
}

Json profiles(const Json& params) {
  require(params.is_object() || params.empty(), "`params` must be an object");
  std::string pattern;
  Units units;
  for (const auto& [key, value] : params.items()) {
    require(key == "pattern" || key == "units", "`profiles` takes `pattern` and `units`, but no `" + key + "`");
    if (value.is_null()) continue;
    if (key == "pattern") pattern = text_of(value, key);
    if (key == "units") units.length = unit_of(text_of(value, key), kLength);
  }
  return results_json(list_profiles(pattern, units));
}

// The catalogue's outlines are of lines and circular arcs alone.
Json profile_outline(const Json& params) {
  require(params.is_object() && params.size() == 1 && params.contains("name"), "`profile` takes a `name` alone");
  const Profile profile = profile_named(text_of(params["name"], "name"));
  const auto point = [](Vec2 p) { return Json::array({p.x, p.y}); };
  Json loops = Json::array();
  for (const Loop& loop : profile.region.loops) {
    Json& segments = loops.emplace_back(Json::array());
    for (const Segment& segment : loop) {
      const bool is_arc = segment.kind() == Segment::Kind::arc;
      segments.push_back({{"start", point(segment.start())}, {"middle", is_arc ? point(segment.point(0.5)) : Json()}});
    }
  }
  return {{"name", profile.name}, {"loops", std::move(loops)}};
}

Json declared_quantities(const Json& params) {
  require(params.is_object() && params.size() == 1 && params.contains("kind"), "`quantities` takes a `kind` alone");
  const std::string kind = text_of(params["kind"], "kind");
  Json list = Json::array();
  // Loads, supports and joints all give a force.
  const ResultSpec* table = find_spec(presentation().results, kind == "force" ? "support" : kind);
  for (const ResultSpec& spec : table != nullptr ? table->fields : std::span<const ResultSpec>()) {
    if (spec.symbol.empty()) continue;
    list.push_back({{"name", spec.name},
                    {"symbol", spec.symbol},
                    {"dimension", dimension_json(spec.dimension)},
                    {"meaning", spec.meaning},
                    {"group", spec.group}});
  }
  return {{"quantities", std::move(list)}};
}

Json write_step(const Json& params, InputStore& store) {
  require(params.is_object() && params.contains("model") && params.contains("output"),
          "`write_step` takes `model` and `output`");
  const std::string output = text_of(params["output"], "output");
  const std::string ending = ending_of(output);
  if (ending != "step" && ending != "stp") throw Refusal("file-format", "a STEP file ends in .step or .stp", {output});
  if (!is_forced(params)) refuse_to_replace_foreign(output);
  write_file(output, step_text(*hosted_model(params["model"], store)));
  return {{"file", output}};
}

}  // namespace

Json hello() {
  Json methods = Json::array({"hello", "materials", "profiles", "profile", "quantities", "outline", "scene", "describe",
                              "forms", "presets", "edit", "write_step", "cancel", "shutdown"});
  for (const CommandSpec& command : commands()) methods.push_back(command.name);
  return {{"name", "guldin"}, {"version", GULDIN_VERSION}, {"protocol", kProtocol}, {"methods", std::move(methods)}};
}

Json call_service(const std::string& method, const Json& params, InputStore& store, const Progress& progress) {
  if (method == "materials") return materials();
  if (method == "profiles") return profiles(params);
  if (method == "profile") return profile_outline(params);
  if (method == "quantities") return declared_quantities(params);
  if (method == "forms") return forms_json();
  if (method == "presets") return presets_json(params);
  if (method == "edit") return edit_json(params, progress);
  if (method == "write_step") return write_step(params, store);
  if (method == "outline") return outline_json(params, store, progress);
  if (method == "scene") return scene_json(params, store, progress);
  if (method == "describe") return describe_json(params, store, progress);
  if (std::ranges::none_of(commands(), [&](const CommandSpec& command) { return command.name == method; })) {
    throw RpcError(RpcCode::unknown_method, "there is no method `" + method + "`; `hello` lists the methods");
  }
  require(params.is_object(), "`params` must be an object with `file` or `model`");
  return run_command(method, params, store, progress);
}

}  // namespace guldin
