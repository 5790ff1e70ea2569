#include "report/export/entries.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "study/quantities.hpp"

namespace guldin {
namespace {

// Tables of a study whose named items make one list.
struct Collection {
  std::string_view table;
  std::string_view list;
  std::string_view kind;  // of its quantities
};

constexpr std::array<Collection, 8> kCollections{{{"member", "members", "member"},
                                                  {"support", "supports", "force"},
                                                  {"joint", "joints", "force"},
                                                  {"load", "loads", "force"},
                                                  {"rope", "ropes", "rope"},
                                                  {"point", "points", "point"},
                                                  {"cut", "cuts", "cut"},
                                                  {"check", "checks", "check"}}};

// Where in the tree a value stands.
struct Position {
  std::string path;
  std::string_view name{};  // of the nearest field
  std::string_view kind{};  // of the quantities there
  std::string_view list{};
  std::size_t record_length = 0;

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

// The kind of the quantities within a field that holds more than one value.
std::string_view kind_within(std::string_view kind, std::string_view name) {
  if (kind == "force") return kind;
  if (name == "section" || name == "error" || name == "tensor") return name;
  if ((kind == "body" && name == "at") || name == "forces" || name == "sums") return "force";
  if (kind == "scan" && name != "axis") return "section";
  if ((kind == "mass" && name == "parts") || name == "stations") return kind;
  return {};
}

bool is_single(const Value& value) {
  return value.as<Value::Fields>() == nullptr && value.as<Value::List>() == nullptr;
}

// NOLINTBEGIN(misc-no-recursion): results are a few levels deep.
class Flattener {
 public:
  Flattener(const Results& results, std::vector<ResultEntry>& entries) : results_(results), entries_(entries) {}

  // The whole of the results, or of a combination's.
  void add_tables(const Value& tables, const Position& at) {
    const auto* fields = tables.as<Value::Fields>();
    if (fields == nullptr) return;
    for (const auto& [name, value] : *fields) {
      Position next = at.below(name);
      next.name = next.kind = name;
      if (value.as<Value::Fields>() != nullptr && has_named_items(name)) {
        add_items(*value.as<Value::Fields>(), next);
      } else {
        add(value, next);
      }
    }
  }

 private:
  [[nodiscard]] bool has_named_items(std::string_view table) const {
    const auto is_commands = [table](const Topic& topic) { return topic.kind == table && topic.name.empty(); };
    return table != "statics" && table != "resultant" && table != "model" &&
           std::ranges::none_of(results_.topics, is_commands);
  }

  // The items' names are the user's, and say nothing of what they hold.
  void add_items(const Value::Fields& items, const Position& at) {
    const auto* collection = std::ranges::find(kCollections, at.name, &Collection::table);
    for (const auto& [name, value] : items) {
      Position next = at.below(name);
      if (collection != kCollections.end()) {
        next.kind = collection->kind;
        next.start_record(collection->list);
      }
      if (at.name == "combination") {
        add_tables(value, next);
      } else {
        add(value, next);
      }
    }
  }

  void add(const Value& value, const Position& at) {
    if (const auto* fields = value.as<Value::Fields>()) {
      for (const Field& field : *fields) {
        Position next = at.below(field.name);
        next.name = field.name;
        if (!is_single(field.value)) next.kind = kind_within(at.kind, field.name);
        add(field.value, next);
      }
    } else if (const auto* items = value.as<Value::List>()) {
      for (std::size_t i = 0; i < items->size(); ++i) {
        Position next = at.below(std::to_string(i));
        if ((*items)[i].as<Value::Fields>() != nullptr) next.start_record(at.name);
        add((*items)[i], next);
      }
    } else {
      entries_.push_back(entry_of(value, at));
    }
  }

  [[nodiscard]] ResultEntry entry_of(const Value& value, const Position& at) const {
    ResultEntry entry{.path = at.path, .content = {}, .list = at.list, .record_length = at.record_length};
    const auto* quantity = value.as<Quantity>();
    if (const auto* truth = value.as<bool>()) entry.content = *truth;
    if (const auto* count = value.as<std::int64_t>()) entry.content = static_cast<double>(*count);
    if (const auto* text = value.as<std::string>()) entry.content = valid_utf8(*text);
    if (quantity != nullptr) {
      const double number = results_.units.express(*quantity);
      if (std::isfinite(number)) entry.content = number + 0.0;
      entry.unit = results_.units.symbol(quantity->dimension);
    } else if (value.as<std::monostate>() == nullptr) {
      return entry;
    }
    if (at.kind == "error") entry.meaning = "estimated relative error";
    if (at.kind == "tensor") entry.meaning = "inertia tensor about the centre of mass; its products are −∫xy dm";
    for (const QuantitySpec& spec : quantities(at.kind)) {
      if (spec.name != at.name || (quantity != nullptr && quantity->dimension != spec.dimension)) continue;
      entry.symbol = spec.symbol;
      entry.meaning = spec.meaning;
      if (quantity == nullptr) entry.unit = results_.units.symbol(spec.dimension);
    }
    return entry;
  }

  const Results& results_;
  std::vector<ResultEntry>& entries_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<ResultEntry> entries_of(const Results& results) {
  if (results.values.find("error") != nullptr) {
    constexpr std::size_t kRecord = std::string_view("error").size();
    return {{"error.code", results.values.text("error.code"), {}, {}, {}, "errors", kRecord},
            {"error.message", valid_utf8(results.values.text("error.message")), {}, {}, {}, "errors", kRecord}};
  }
  std::vector<ResultEntry> entries{{"units.length", results.units.length.symbol},
                                   {"units.force", results.units.force.symbol},
                                   {"units.mass", results.units.mass.symbol}};
  Flattener(results, entries).add_tables(results.values, {});
  std::size_t index = 0;
  for (const Warning& warning : results.warnings.list()) {
    const std::string record = "warnings." + std::to_string(index++);
    entries.push_back({record + ".code", warning.code, {}, {}, {}, "warnings", record.size()});
    entries.push_back({record + ".message", valid_utf8(warning.message), {}, {}, {}, "warnings", record.size()});
  }
  return entries;
}

}  // namespace guldin
