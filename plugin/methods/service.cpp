#include "plugin/methods/service.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analyses/listing/listing.hpp"
#include "catalogue/materials.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "drivers/command.hpp"
#include "drivers/list.hpp"
#include "geometry/model/write_step.hpp"
#include "platform/files.hpp"
#include "plugin/methods/commands.hpp"
#include "plugin/methods/editing.hpp"
#include "plugin/methods/params.hpp"
#include "plugin/methods/viewing.hpp"
#include "plugin/protocol/json.hpp"
#include "plugin/protocol/results.hpp"
#include "plugin/saving/foreign_files.hpp"
#include "report/json.hpp"
#include "report/presenter.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

constexpr int kProtocol = 1;

Json materials() {
  protocol::MaterialList list;
  for (const Material& material : built_in_materials()) {
    list.materials.push_back({material.name, material.description, host_density(material.density.value_or(0))});
  }
  return protocol::encode(list);
}

Json profiles(const Json& params) {
  require(params.is_object() || params.empty(), "'params' must be an object");
  std::string pattern;
  Units units;
  for (const auto& [key, value] : params.items()) {
    require(key == "pattern" || key == "units", "'profiles' takes 'pattern' and 'units', but no '" + key + "'");
    if (value.is_null()) continue;
    if (key == "pattern") pattern = text_of(value, key);
    if (key == "units") units.length = unit_of(text_of(value, key), kLength);
  }
  return to_json_tree(list_profiles(pattern, units));
}

// The catalogue's outlines are of lines and circular arcs alone.
Json profile_outline(const Json& params) {
  require(params.is_object() && params.size() == 1 && params.contains("name"), "'profile' takes a 'name' alone");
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
  require(params.is_object() && params.size() == 1 && params.contains("kind"), "'quantities' takes a 'kind' alone");
  const std::string kind = text_of(params["kind"], "kind");
  Json list = Json::array();
  // Loads, supports and joints all give a force.
  const ResultSpec* table = find_spec(presentation().results, kind == "force" ? "support" : kind);
  for (const ResultSpec& spec : table != nullptr ? table->fields : std::span<const ResultSpec>()) {
    if (spec.symbol.empty()) continue;
    list.push_back({{"name", spec.name},
                    {"symbol", spec.symbol},
                    {"dimension", protocol::encode(named_dimension(spec.dimension))},
                    {"meaning", spec.meaning},
                    {"group", spec.group}});
  }
  return {{"quantities", std::move(list)}};
}

Json write_step(const Json& params, InputStore& store) {
  require(params.is_object() && params.contains("model") && params.contains("output"),
          "'write_step' takes 'model' and 'output'");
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
    throw RpcError(RpcCode::unknown_method, "there is no method '" + method + "'; 'hello' lists the methods");
  }
  require(params.is_object(), "'params' must be an object with 'file' or 'model'");
  return run_command(method, params, store, progress);
}

}  // namespace guldin
