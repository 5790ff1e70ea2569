#include "plugin/methods/commands.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <set>

#include "analyses/check/report/verdict.hpp"
#include "analyses/cut/result.hpp"
#include "core/text.hpp"
#include "drivers/command.hpp"
#include "drivers/list.hpp"
#include "plugin/methods/dimensions.hpp"
#include "plugin/methods/document.hpp"
#include "plugin/methods/draft_marks.hpp"
#include "plugin/methods/fields.hpp"
#include "plugin/methods/params.hpp"
#include "plugin/methods/result_paths.hpp"
#include "plugin/protocol/json.hpp"
#include "plugin/protocol/results.hpp"
#include "plugin/saving/save.hpp"
#include "report/checksums.hpp"
#include "report/json.hpp"
#include "report/presenter.hpp"
#include "report/text.hpp"
#include "report/title_keys.hpp"

namespace guldin {
namespace {

constexpr std::array<std::string_view, 11> kIncludes{"dimensions", "document", "fields",         "figures",
                                                     "marks",      "panel",    "paths",          "safety_factors",
                                                     "text",       "verdict",  "warning_details"};

struct Call {
  Command command;
  Reports reports;
  MarkOptions mark_options;
  std::set<std::string> include;
};

Call call_of(const std::string& name, const Json& params, InputStore& store) {
  Call call;
  auto& [command, reports, mark_options, include] = call;
  command.name = name;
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
        require(std::ranges::count(kIncludes, extra) > 0,
                fmt::format("'include' may list {}, but not {}", fmt::join(kIncludes, ", "), extra));
        include.insert(extra);
      }
    } else if (key == "combination" && name == "run") {
      mark_options.combination = text_of(value, key);
    } else if (key == "output") {
      for (const Json& file : value.is_array() ? value : Json::array({value})) {
        reports.files.push_back(text_of(file, key));
      }
    } else if (key == "per-part" || key == "per_part") {
      require(value.is_boolean(), "'" + key + "' must be true or false");
      reports.per_part = value;
    } else if (key == "force") {
      reports.force = is_forced(params);
    } else if (key == "digits") {
      require(value.is_number() && value >= 3 && value <= 15 && value == value.get<int>(),
              "'digits' must be a whole number from 3 to 15");
      reports.numbers.digits = value;
    } else if (key == "products") {
      reports.numbers.negative_products = has_negative_products(text_of(value, key));
    } else if (key == "paper") {
      reports.paper = paper_named(text_of(value, key));
    } else if (const std::string title_key = replace_all(key, "-", "_");
               std::ranges::count(kTitleKeys, title_key) > 0) {
      set_title_key(reports.title_block, title_key, text_of(value, key));
    } else if (key == "set" && value.is_object()) {
      for (const auto& [parameter, setting] : value.items()) {
        require(setting.is_primitive(), "each value in 'set' must be a number or a string");
        command.options[key].push_back(parameter + "=" + typed_values(setting, parameter).front());
      }
    } else if (key != "progress") {
      command.options[key] = typed_values(value, key);
    }
  }
  if (command.study && command.file.empty()) command.file = "study";
  if (name == "run") {
    require(!command.file.empty(), "give 'file', 'study' or both");
  } else {
    require(command.file.empty() == (command.model != nullptr), "give either 'file' or 'model'");
  }
  if (include.contains("figures") || include.contains("panel")) include.insert("document");
  return call;
}

// The message of a warning about [TABLE.NAME] begins with that path.
protocol::WarningDetail detail_of(const Warning& warning) {
  const std::size_t dot = warning.path.find('.');
  const std::string item = warning.path.substr(0, warning.path.find('.', dot + 1));
  if (dot == std::string::npos || !warning.message.starts_with(item + ": "))
    return {protocol::null_if_empty(warning.path), warning.message};
  return {warning.path, warning.message.substr(item.size() + 2), item.substr(0, dot), item.substr(dot + 1)};
}

protocol::Included included_of(const Results& results, const Call& call) {
  const auto wants = [&](const char* name) { return call.include.contains(name); };
  protocol::Included included;
  if (wants("marks")) included.marks = to_marks(presentation(), results, call.mark_options);
  if (wants("fields")) included.fields = fields_of(results, call.mark_options.combination);
  Document document{{}, results.warnings.list()};
  if (wants("document")) {
    DocumentOptions options = call.reports.numbers;
    options.figures = wants("figures");
    options.panel = wants("panel");
    document = to_document(presentation(), results, options);
    included.document = blocks_of(document);
  }
  if (wants("text")) included.text = to_text(to_document(presentation(), results, call.reports.numbers));
  if (wants("paths")) included.paths = result_paths(results);
  if (wants("safety_factors")) included.safety_factors = safety_factor_paths(results);
  if (wants("verdict")) {
    const Verdict verdict = verdict_of(results);
    included.verdict = {verdict.text,        verdict.tone,       margin_texts(results),
                        worst_cuts(results), verdict.is_unknown, results.warnings.has("coarse")};
  }
  if (wants("warning_details")) {
    for (const Warning& warning : results.warnings.list()) {
      included.warning_details.push_back(detail_of(warning));
      included.warning_details.back().beside = std::ranges::count(document.warnings, warning) == 0;
    }
  }
  return included;
}

}  // namespace

Json run_command(const std::string& name, const Json& params, InputStore& store, const Progress& progress) {
  const Call call = call_of(name, params, store);
  const Job job = prepare(call.command, &store);
  check_reports(call.reports, {&call.command.file, 1}, name);
  Results results;
  protocol::Included included;
  try {
    results = job(call.command.file, progress);
    add_checksums(results);
    included = included_of(results, call);
  } catch (const Refusal& refusal) {
    if (!call.include.contains("marks") || name != "run") throw;
    throw MarkedRefusal(refusal, draft_marks(call.command, call.mark_options, store, progress));
  }
  save_reports(call.reports, {&results, 1});
  Json answer = to_json_tree(results);
  // An ordered object copies all its values whenever it grows.
  answer.get_ref<Json::object_t&>().reserve(answer.size() + call.include.size());
  Json extras = protocol::encode(included);
  for (const auto& [key, extra] : extras.items()) {
    if (call.include.contains(key)) answer[key] = std::move(extra);
  }
  if (call.include.contains("dimensions")) answer["dimensions"] = dimensions_json(results);
  return answer;
}

}  // namespace guldin
