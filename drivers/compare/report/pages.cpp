#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "drivers/compare/figures.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

using enum Change::Status;

constexpr std::size_t kMostRows = 25;
constexpr int kPercentDigits = 3;

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

// Where null means that there is none.
bool is_optional_text(const Change& change) {
  return change.figure == "failure" || change.figure == "material" || change.figure == "governing";
}

Cell value_cell(const Change& change, const std::optional<Value>& value, int digits) {
  if (!value) return {};
  if (const auto* text = value->as<std::string>()) return {*text};
  if (const auto* truth = value->as<bool>()) {
    if (change.figure == "passed") return {*truth ? "passes" : "fails"};
    return {*truth ? "yes" : "no"};
  }
  const std::vector<Quantity> numbers = numbers_in(*value);
  if (numbers.empty()) {
    if (change.figure.ends_with("factor")) return {"unknown or ∞"};
    return {is_optional_text(change) ? "none" : "unknown"};
  }
  if (value->as<Value::List>() == nullptr) return {rounded_text(numbers[0].value, digits), numbers[0].value};
  std::vector<std::string> texts;
  texts.reserve(numbers.size());
  for (const Quantity& number : numbers)
    texts.push_back(rounded_text(std::abs(number.value) < change.error ? 0 : number.value, digits));
  return {fmt::format("({})", fmt::join(texts, ", "))};
}

Cell signed_cell(double number, int digits) {
  if (std::isnan(number) || number == 0) return {};
  return {(number > 0 ? "+" : "") + rounded_text(number, digits), number};
}

Cell change_cell(const Change& change, int digits) {
  if (change.status == same) return {change.new_value->as<std::monostate>() != nullptr ? "" : "no change"};
  if (is_optional_text(change) && change.old_value && change.new_value) return {"changed"};
  if (change.status == now_known) return {"now known"};
  if (change.status == now_unknown) return {"now unknown"};
  if (std::isnan(change.change)) return {status_name(change.status)};
  if (change.new_value->as<Value::List>() != nullptr)
    return {"moved " + rounded_text(change.change, digits), change.change};
  return signed_cell(change.change, digits);
}

// A command's lone table needs no path before its figures.
std::string label_of(const Change& change) {
  if (change.group == ChangeGroup::parts && change.name.starts_with("mass.parts."))
    return fmt::format("{}: {}", change.subject.substr(std::string_view("mass.parts.").size()), change.figure);
  if (change.group == ChangeGroup::outcome && change.figure == "passed") return change.subject;
  return change.subject == "mass" || change.subject == "section" ? change.figure : change.name;
}

Table changes_table(std::string title, const std::vector<const Change*>& changes, int digits) {
  Table table{Table::Kind::listing, std::move(title), {{"Figure"}, {"Old", true}, {"New", true}, {"Change", true}}, {}};
  const bool has_numbers =
      std::ranges::any_of(changes, [](const Change* one) { return one->unit || !std::isnan(one->change); });
  if (has_numbers) table.columns.insert(table.columns.end(), {{"Unit"}, {"%", true}});
  for (const Change* change : changes) {
    Row& row = table.rows.emplace_back();

    row.cells = {{label_of(*change)},
                 value_cell(*change, change->old_value, digits),
                 value_cell(*change, change->new_value, digits),
                 change_cell(*change, digits),
                 {change->unit.value_or("")},
                 signed_cell(change->percent, kPercentDigits)};
    row.cells.resize(table.columns.size());
  }
  return table;
}

// In their own order. What has no percentage, such as a member that was added, counts as the greatest.
void keep_greatest(std::vector<const Change*>& changes) {
  std::ranges::stable_sort(changes, std::ranges::greater(), [](const Change* change) {
    if (std::isnan(change->percent)) return change->status == changed && !std::isnan(change->change) ? 100 : kInfinity;
    return std::abs(change->percent);
  });
  changes.resize(kMostRows);
  std::ranges::sort(changes);
}

Table summary_table(const CompareResult& result) {
  Table table{Table::Kind::listing, "", {{"Summary"}}, {}};
  const auto add = [&table](std::size_t count, std::string sentence) {
    if (count > 0) table.rows.push_back({{{std::move(sentence)}}});
  };
  std::vector<std::string> now_failing;
  std::vector<std::string> now_passing;
  std::vector<std::string> still_failing;
  for (const Change& change : result.figures) {
    const bool* passed = change.figure == "passed" && change.new_value ? change.new_value->as<bool>() : nullptr;
    if (passed == nullptr || (*passed && change.status != changed)) continue;
    (*passed ? now_passing : (change.status == same ? still_failing : now_failing)).push_back(change.subject);
  }
  add(now_failing.size(), fmt::format("Now fails: {}.", listed(now_failing)));
  add(now_passing.size(), fmt::format("Now passes: {}.", listed(now_passing)));
  add(still_failing.size(), fmt::format("Still fails: {}.", listed(still_failing)));
  add(1, result.changed == 0
             ? fmt::format("No change beyond the stated errors, in {}.", counted(result.compared, "figure"))
             : fmt::format("{} of {} changed.", result.changed, counted(result.compared, "figure")));
  const std::size_t left_out = std::ranges::count(result.figures, not_comparable, &Change::status);
  add(left_out, fmt::format("{} cannot be compared.", counted(left_out, "figure")));
  for (const std::string_view status : {"came", "went"}) {
    const std::size_t count = std::ranges::count(result.warnings, status, &WarningChange::status);
    add(count, fmt::format("{} {}.", counted(count, "warning"), status));
  }
  return table;
}

Table warnings_table(const CompareResult& result) {
  Table table{Table::Kind::listing, "Warnings", {{"Change"}, {"Code"}, {"Message"}}, {}};
  for (const WarningChange& warning : result.warnings)
    table.rows.push_back({{{warning.status}, {warning.code}, {warning.message}}});
  return table;
}

Table left_out_table(const CompareResult& result) {
  Table table{Table::Kind::listing, "Not compared", {{"Figure"}, {"Reason"}}, {}};
  for (const Change& change : result.figures) {
    if (change.reason) table.rows.push_back({{{change.name}, {*change.reason}}});
  }
  return table;
}

void add_changes(const Results& results, const NumberStyle& style, Document& document) {
  const auto* result = results.structs.find<CompareResult>("compare");
  if (result == nullptr) return;
  const auto add = [&document](Table table) {
    table.is_verdict = true;
    if (!table.rows.empty()) document.blocks.emplace_back(std::move(table));
  };
  // Of a study's tables, those in which nothing changed would only hide the others.
  std::set<std::string_view> shown{"mass", "section"};
  for (const Change& change : result->figures) {
    if (change.status != same && change.status != not_comparable) shown.insert(change.subject);
  }
  const auto add_group = [&](ChangeGroup group, std::string title) {
    std::vector<const Change*> changes;
    for (const Change& change : result->figures) {
      if (change.group == group && change.status != not_comparable && shown.contains(change.subject))
        changes.push_back(&change);
    }
    if (changes.size() > kMostRows && (group == ChangeGroup::strength || group == ChangeGroup::other)) {
      title += fmt::format(": the {} greatest of {}; JSON and spreadsheets have all", kMostRows, changes.size());
      keep_greatest(changes);
    }
    add(changes_table(std::move(title), changes, style.digits()));
  };
  add(summary_table(*result));
  add_group(ChangeGroup::outcome, "Outcomes");
  add_group(ChangeGroup::size, "Mass and section");
  add_group(ChangeGroup::parts, "Parts");
  add_group(ChangeGroup::strength, "Safety factors, stresses and deflections");
  add(warnings_table(*result));
  add_group(ChangeGroup::other, "Other changes");
  add(left_out_table(*result));
}

}  // namespace

Presenter compare_presenter() { return {.summary = add_changes}; }

}  // namespace guldin
