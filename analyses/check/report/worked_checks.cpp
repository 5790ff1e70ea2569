#include "analyses/check/report/worked_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analyses/check/report/substitution.hpp"
#include "analyses/check/report/verdict.hpp"
#include "analyses/check/report/weight_verdict.hpp"
#include "analyses/statics/report/member_use.hpp"
#include "analyses/value/result.hpp"
#include "core/text.hpp"
#include "report/use.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

struct WorkedCheck {
  const Topic* topic;
  const CheckResult* result;
  Comparison comparison;
  std::optional<Utilisation> use{};  // none for a result that is in doubt, as that would look like a reserve
};

std::vector<WorkedCheck> worked_checks(const Results& results) {
  std::vector<WorkedCheck> checks;
  for (const auto& [topic, result] : results.all<CheckResult>()) {
    WorkedCheck check{topic, result, compare(result->that, results, result->governing.value_or(""))};
    if (!result->reason)
      check.use = use_of(result->value.value, result->limit.value, check.comparison.sign.starts_with('<'));
    checks.push_back(std::move(check));
  }
  return checks;
}

std::string with_printed_signs(std::string text) {
  return replace_all(replace_all(std::move(text), "<=", "≤"), ">=", "≥");
}

// Both sides, in the order in which they were written.
std::optional<std::string> numbers_of(const CheckResult& check, const Results& results, const NumberStyle& style) {
  const std::string text = replace_all(replace_all(check.that, "≤", "<="), "≥", ">=");
  const std::size_t at = text.find_first_of("<>");
  const std::size_t end = text.find_first_not_of("<>=", at);
  if (end == std::string::npos) return std::nullopt;
  const auto left = with_numbers(text.substr(0, at), results, check.governing.value_or(""), style);
  const auto right = with_numbers(text.substr(end), results, check.governing.value_or(""), style);
  if (!left || !right) return std::nullopt;
  return fmt::format("{} {} {}", *left, with_printed_signs(text.substr(at, end - at)), *right);
}

// "value.sag.value = w / 2 = (3 mm) / 2 = 1.5 mm", for each [value] that the check reads.
std::vector<std::string> values_read(const WorkedCheck& check, const Results& results, const NumberStyle& style) {
  std::vector<std::string> lines;
  for (const std::string& read : std::set(check.comparison.reads.begin(), check.comparison.reads.end())) {
    const ResultPath path(read);
    const auto* value = results.structs.find<ValueResult>(fmt::format("{}.{}", path.key(0), path.key(1)));
    if (value == nullptr) continue;
    const std::string combination(path.combination);
    const std::string outcome = quantity_text(evaluate_over(value->expression, results, combination).value, style);
    const std::string numbers = with_numbers(value->expression, results, combination, style).value_or(outcome);
    lines.push_back(fmt::format("{} = {}{} = {}", read, value->expression,
                                numbers == outcome || numbers == value->expression ? "" : " = " + numbers, outcome));
  }
  return lines;
}

Table check_table(const WorkedCheck& check, const Results& results, const NumberStyle& style) {
  const CheckResult& result = *check.result;
  Table table{Table::Kind::listing, "Check " + check.topic->name, {{""}, {""}}, {}};
  const auto add = [&table](const char* label, const std::string& text) { table.rows.push_back({{{label}, {text}}}); };
  add("Formula", with_printed_signs(result.that));
  if (result.governing) add("Governing combination", *result.governing);
  for (const std::string& line : values_read(check, results, style)) add("Where", line);
  if (!std::isnan(result.value.value)) {
    const std::string sides =
        fmt::format("{} {} {}", quantity_text(result.value, style), with_printed_signs(check.comparison.sign),
                    quantity_text(result.limit, style));
    const std::string numbers = numbers_of(result, results, style).value_or(sides);
    const char* remark = result.passed || result.reason ? "" : ", which does not hold";
    add("With numbers", numbers + (numbers == sides ? remark : ""));
    if (numbers != sides) add("That is", sides + remark);
  }
  if (check.use) {
    const auto size = [&](double number) { return style.cell({number, result.limit.dimension}).text; };
    add("Use", fmt::format("{} / {} = {} %", size(check.use->demand), size(check.use->capacity),
                           use_cell(check.use->share()).text));
  }
  table.rows.push_back({{{result.passed ? "passed" : "FAILED"}, {result.reason ? "because " + *result.reason : ""}},
                        check.topic->path()});
  return table;
}

// One that fails before one that passes, and among those the greatest use. Null where several pass and none has a use.
const WorkedCheck* governing_check(const std::vector<WorkedCheck>& checks) {
  const auto worst = std::ranges::max_element(checks, {}, [](const WorkedCheck& check) {
    return std::pair(!check.result->passed, check.use ? check.use->share() : -1);
  });
  if (worst == checks.end() || (checks.size() > 1 && worst->result->passed && !worst->use)) return nullptr;
  return &*worst;
}

void add_verdict(const Results& results, const std::vector<WorkedCheck>& checks, Document& document) {
  const Verdict verdict = verdict_of(results);
  const StaticsResult* statics = statics_of(results);
  const bool is_solved = statics != nullptr && statics->all_loads.diagnosis;
  if (checks.empty() && !is_solved && verdict.tone == "neutral" && weight_figures(results).empty()) return;
  Table table{Table::Kind::listing, "", {{""}, {""}}, {{{{"Result"}, {verdict.text}}}}, true};
  const auto add = [&table](const char* label, const std::string& text) { table.rows.push_back({{{label}, {text}}}); };
  std::vector<std::string> failed;
  for (const WorkedCheck& check : checks) {
    if (!check.result->passed) failed.push_back(check.topic->name);
  }
  if (failed.size() > 1) add("Failed", listed(failed, 24));
  if (const WorkedCheck* worst = governing_check(checks)) {
    add("Governing check", fmt::format("{}: {}", worst->topic->name, with_printed_signs(worst->result->that)));
    if (worst->result->governing) add("Governing combination", *worst->result->governing);
    if (worst->use) add("Use", use_cell(worst->use->share()).text + " % of its limit");
  }
  if (const std::string member = is_solved ? most_used_member(*statics) : ""; !member.empty())
    add("Governing member", member);
  document.blocks.emplace_back(std::move(table));
}

}  // namespace

void add_worked_checks(const Results& results, const NumberStyle& style, Document& document) {
  const std::vector<WorkedCheck> checks = worked_checks(results);
  add_verdict(results, checks, document);
  for (const WorkedCheck& check : checks) document.blocks.emplace_back(check_table(check, results, style));
}

}  // namespace guldin
