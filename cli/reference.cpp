#include "cli/reference.hpp"

#include <fmt/ranges.h>

#include <vector>

#include "core/text.hpp"
#include "drivers/list.hpp"
#include "report/presenter.hpp"
#include "study/schema/settings.hpp"

namespace guldin {
namespace {

std::string cell(std::string_view text) { return replace_all(std::string(text), "|", "\\|"); }

std::string in_backticks(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += fmt::format("{}`{}`", text.empty() ? "" : ", ", word);
  return text;
}

// In the default units, which show the dimension.
std::string what_it_takes(const KeySpec& key) {
  using enum KeySpec::Kind;
  const std::string unit = key.dimension == kDensity ? "density" : Units{}.symbol(key.dimension);
  switch (key.kind) {
    case quantity:
      return unit.empty() ? "number" : unit;
    case vector:
      return unit.empty() ? "numbers" : "list, in " + unit;
    case direction:
      return "direction";
    case point:
    case seat:
      return "point";
    case points:
      return "points";
    case parts:
    case names:
      return "names";
    case choice:
      return in_backticks(key.choices);
    case name:
      return "name";
    case material:
      return "material";
    case truth:
      return "`true`, `false`";
    case comparison:
      return "comparison";
    case expression:
      return "expression";
    case text:
      return "text";
    case file:
      return "file";
    case pairs:
    case table:
      break;
  }
  return "table";
}

// NOLINTBEGIN(misc-no-recursion): declarations are a few levels deep.
void add_key_rows(const TableSpec& table, const std::string& prefix, std::string& rows) {
  for (const KeySpec& key : table.fields) {
    if (!key.in_file) continue;
    rows += fmt::format("| `{}{}` | {} | {} | {} |\n", prefix, key.key, what_it_takes(key), cell(key.help),
                        cell(key.placeholder));
    if (key.tables.size() == 1) add_key_rows(key.tables.front(), prefix + key.key + ".", rows);
  }
}

void add_result_rows(const ResultSpec& table, const std::string& prefix, std::string& rows) {
  std::vector<std::string> repeated;  // share one row
  for (const ResultSpec& result : table.fields) {
    if (result.repeats_fields && result.fields.empty()) repeated.push_back(fmt::format("`{}{}`", prefix, result.name));
  }
  constexpr std::size_t kMostNamed = 20;
  if (repeated.size() > kMostNamed) repeated = {repeated.front(), "to", repeated.back()};
  if (!repeated.empty()) rows += fmt::format("| {} | | as above |\n", fmt::join(repeated, " "));
  for (const ResultSpec& result : table.fields) {
    if (result.repeats_fields && result.fields.empty()) continue;
    const std::string path = fmt::format("{}{}{}", prefix, result.name, result.is_named ? ".NAME" : "");
    if (!result.meaning.empty())
      rows += fmt::format("| `{}` | {} | {} |\n", path, Units{}.symbol(result.dimension), cell(result.meaning));
    if (!result.repeats_fields) add_result_rows(result, path + ".", rows);
  }
}
// NOLINTEND(misc-no-recursion)

// A row for each shape, with the keys that not all shapes have; and then those that all have.
std::string shapes_table(const KeySpec& key) {
  const auto all_have = [&key](const KeySpec& one) {
    return std::ranges::all_of(key.tables, [&one](const TableSpec& shape) { return shape.find(one.key) != nullptr; });
  };
  std::string text = fmt::format("\n| `shape` in `{}` | keys | meaning |\n|---|---|---|\n", key.key);
  for (const TableSpec& shape : key.tables) {
    std::vector<std::string> own;
    for (const KeySpec& one : shape.fields) {
      if (!all_have(one)) own.push_back(one.key);
    }
    text += fmt::format("| `{}` | {} | {} |\n", shape.table, in_backticks(own), cell(shape.help));
  }
  TableSpec common = key.tables.front();
  std::erase_if(common.fields, [&](const KeySpec& one) { return one.key == "shape" || !all_have(one); });
  if (common.fields.empty()) return text;
  text += "\n| key of any shape | takes | meaning | default |\n|---|---|---|---|\n";
  add_key_rows(common, "", text);
  return text;
}

std::string keys_table(const TableSpec& table) {
  std::string text = "| key | takes | meaning | default |\n|---|---|---|---|\n";
  add_key_rows(table, "", text);
  for (const KeySpec& key : table.fields) {
    if (key.tables.size() > 1) text += shapes_table(key);
  }
  return text;
}

std::string results_table(const ResultSpec& table) {
  std::string text =
      fmt::format("| under `{}{}` | unit | meaning |\n|---|---|---|\n", table.name, table.is_named ? ".NAME" : "");
  add_result_rows(table, "", text);
  return text;
}

std::string warnings_tables() {
  std::string page;
  const auto add = [&page](WarningEffect effect, std::string_view title, std::string_view text) {
    const bool has_results = effect == WarningEffect::voids;
    page += fmt::format("\n## {}\n\n{}\n\n| code | meaning |{}\n|---|---|{}\n", title, text,
                        has_results ? " results |" : "", has_results ? "---|" : "");
    for (const WarningKind* kind : warning_kinds()) {
      if (kind->effect != effect) continue;
      std::vector<std::string> names;
      for (const std::string_view name : kind->results) {
        if (!name.empty()) names.push_back(fmt::format("`{}`", name));
      }
      const std::string results = names.empty() ? "those that it is about" : listed(names, names.size());
      page += fmt::format("| `{}` | {} |{}\n", kind->code, kind->meaning, has_results ? " " + results + " |" : "");
    }
  };
  add(WarningEffect::fails_all_checks, "No check passes",
      "The figures and the exit status stand, unless there is a check.");
  add(WarningEffect::voids, "No check passes on these results",
      "The figures are shown. A check fails, with its `reason`, if it reads one of them or a result that was computed\n"
      "from them. A warning about a file bears on all that was measured in it.");
  add(WarningEffect::makes_null, "Some results are `null`",
      "A check that reads one fails. The other figures are true.");
  add(WarningEffect::none, "The figures are true", "These say what was mended or taken, or what the figures mean.");
  return page.substr(1);
}

}  // namespace

std::map<std::string, std::string> reference_tables() {
  std::map<std::string, std::string> tables{{"warnings", warnings_tables()}};
  const auto add_keys = [&tables](const TableSpec& table) {
    if (!table.fields.empty()) tables[table.table.empty() ? "keys" : "keys." + table.table] = keys_table(table);
  };
  for (const TableSpec* table : {&settings_table(), &material_table()}) add_keys(*table);
  for (const Schema& schema : schemas()) {
    for (const TableSpec& table : schema.tables) {
      if (table.shape == TableSpec::Shape::named || table.shape == TableSpec::Shape::single) add_keys(table);
    }
  }
  for (const ResultSpec& result : presentation().results) {
    if (!result.fields.empty() && !result.repeats_fields)
      tables[fmt::format("results.{}", result.name)] = results_table(result);
  }
  return tables;
}

}  // namespace guldin
