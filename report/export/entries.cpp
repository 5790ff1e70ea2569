#include "report/export/entries.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "study/results/result_path.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

// Where in the tree a value stands.
struct Position {
  std::string path;
  std::string_view name{};           // of the nearest field
  const ResultSpec* spec = nullptr;  // of that field, if it is declared
  bool is_error = false;
  std::string_view list{};
  std::size_t record_length = 0;
  bool is_in_list = false;
  bool is_total = false;

  [[nodiscard]] Position below(std::string_view key) const {
    Position next = *this;
    if (!path.empty()) next.path += '.';
    next.path += key;
    return next;
  }

  void start_record(std::string_view of_list) {
    list = of_list;
    record_length = path.size();
  }
};

// NOLINTBEGIN(misc-no-recursion): results are a few levels deep.
class Flattener {
 public:
  Flattener(const Results& results, std::span<const ResultSpec> specs, std::vector<ResultEntry>& entries)
      : results_(results), specs_(specs), entries_(entries) {}

  // The whole of the results, or of a combination's.
  void add_tables(const Value& tables, const Position& at) {
    for (const Field& table : fields_at(tables)) {
      if (table.name != kCombination) {
        // A combination has results of its own beside those that it repeats.
        const ResultSpec* own = find_spec(specs_, table.name) == nullptr ? find_spec(specs_, kCombination) : nullptr;
        add_field(table, own != nullptr ? own->fields : specs_, at);
        continue;
      }
      for (const Field& combination : fields_at(table.value))
        add_tables(combination.value, at.below(table.name).below(combination.name));
    }
  }

 private:
  void add_field(const Field& field, std::span<const ResultSpec> specs, const Position& at) {
    Position next = at.below(field.name);
    next.name = field.name;
    next.spec = find_spec(specs, field.name);
    next.is_error = at.is_error || (field.name == "error" && field.value.as<Value::Fields>() != nullptr);
    const auto is_commands = [&next](const Topic& topic) { return topic.path() == next.path; };
    if (next.spec == nullptr || !next.spec->is_named || field.value.as<Value::Fields>() == nullptr ||
        (at.path.empty() && std::ranges::any_of(results_.topics, is_commands))) {
      return add(field.value, next);
    }
    // The items' names are the user's, and say nothing of what they hold.
    for (const Field& item : *field.value.as<Value::Fields>()) {
      Position own = next.below(item.name);
      if (!next.spec->sheet.empty()) own.start_record(next.spec->sheet);
      add(item.value, own);
    }
  }

  void add(const Value& value, const Position& at) {
    if (const auto* fields = value.as<Value::Fields>()) {
      const std::span<const ResultSpec> specs = at.spec != nullptr ? at.spec->fields : std::span<const ResultSpec>();
      for (const Field& field : *fields) {
        add_field(field, specs, at);
        const ResultSpec* spec = field.value.as<Value::List>() != nullptr ? find_spec(specs, field.name) : nullptr;
        if (spec != nullptr && spec->has_total) add_total(*spec, *fields, at);
      }
    } else if (const auto* items = value.as<Value::List>()) {
      for (std::size_t i = 0; i < items->size(); ++i) {
        Position next = at.below(std::to_string(i));
        if ((*items)[i].as<Value::Fields>() != nullptr) {
          next.start_record(at.name);
          next.is_in_list = true;
        }
        add((*items)[i], next);
      }
    } else {
      entries_.push_back(entry_of(value, at));
    }
  }

  void add_total(const ResultSpec& list, const Value::Fields& beside, const Position& at) {
    Position total = at.below(list.name).below("total");
    total.start_record(list.name);
    total.is_in_list = total.is_total = true;
    add(Value("Total"), total.below("name"));
    for (const Field& field : beside) {
      if (find_spec(list.fields, field.name) != nullptr) add_field(field, list.fields, total);
    }
  }

  [[nodiscard]] ResultEntry entry_of(const Value& value, const Position& at) const {
    ResultEntry entry{.path = at.path, .content = {}, .list = at.list, .record_length = at.record_length};
    entry.is_in_list = at.is_in_list;
    entry.is_total = at.is_total;
    const auto* quantity = value.as<Quantity>();
    if (const auto* truth = value.as<bool>()) entry.content = *truth;
    if (const auto* count = value.as<std::int64_t>()) entry.content = static_cast<double>(*count);
    if (const auto* text = value.as<std::string>()) entry.content = valid_utf8(*text);
    if (quantity != nullptr) {
      const double number = results_.units.express(*quantity);
      if (std::isfinite(number)) entry.content = number + 0.0;
      entry.unit = results_.units.symbol(quantity->dimension);
    }
    if (at.is_error) {
      entry.meaning = "estimated relative error";
    } else if (at.spec != nullptr) {
      entry.symbol = at.spec->symbol;
      entry.meaning = at.spec->meaning;
      if (value.as<std::monostate>() != nullptr) entry.unit = results_.units.symbol(at.spec->dimension);
    }
    return entry;
  }

  const Results& results_;
  std::span<const ResultSpec> specs_;
  std::vector<ResultEntry>& entries_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<ResultEntry> entries_of(const Results& results, std::span<const ResultSpec> specs) {
  if (results.refusal) {
    constexpr std::size_t kRecord = std::string_view("error").size();
    return {{"error.code", results.refusal->code(), {}, {}, {}, "errors", kRecord},
            {"error.message", valid_utf8(results.refusal->what()), {}, {}, {}, "errors", kRecord}};
  }
  std::vector<ResultEntry> entries{{"units.length", results.units.length.symbol},
                                   {"units.force", results.units.force.symbol},
                                   {"units.mass", results.units.mass.symbol}};
  Flattener(results, specs, entries).add_tables(results.values, {});
  std::size_t index = 0;
  for (const Warning& warning : results.warnings.list()) {
    const std::string record = "warnings." + std::to_string(index++);
    entries.push_back({record + ".code", warning.code(), {}, {}, {}, "warnings", record.size()});
    entries.push_back({record + ".message", valid_utf8(warning.message), {}, {}, {}, "warnings", record.size()});
  }
  return entries;
}

}  // namespace guldin
