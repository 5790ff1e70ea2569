#include "report/json.hpp"

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <utility>

namespace guldin {
namespace {

using Tree = nlohmann::ordered_json;

constexpr int kFormat = 1;

// NOLINTBEGIN(misc-no-recursion): results are a few levels deep.
struct TreeOfValue {
  const Units& units;

  Tree operator()(std::monostate /*null*/) const { return nullptr; }
  Tree operator()(bool truth) const { return truth; }
  Tree operator()(std::int64_t count) const { return count; }
  Tree operator()(const std::string& text) const { return text; }

  // A whole number is written without ".0", and so is never a negative zero.
  Tree operator()(const Quantity& quantity) const {
    const double number = units.express(quantity);
    if (!std::isfinite(number)) return nullptr;
    if (std::abs(number) < 1e15 && number == std::trunc(number)) return static_cast<std::int64_t>(number);
    return number;
  }

  Tree operator()(const Value::List& list) const {
    Tree::array_t array;
    array.reserve(list.size());
    for (const Value& item : list) array.push_back(std::visit(*this, item.content()));
    return array;
  }

  Tree operator()(const Value::Fields& fields) const {
    Tree::object_t object;
    object.reserve(fields.size());
    append(fields, object);
    return object;
  }

  // The names are unique. Inserting by name would search those before it, which takes seconds for 100,000 members.
  void append(const Value::Fields& fields, Tree::object_t& object) const {
    for (const Field& field : fields) object.emplace_back(field.name, std::visit(*this, field.value.content()));
  }
};
// NOLINTEND(misc-no-recursion)

Tree error_tree(const Value& error) {
  const Units units;
  return {{"format", kFormat}, {"error", std::visit(TreeOfValue{units}, error.content())}};
}

std::string one_line(const Tree& tree) { return tree.dump(-1, ' ', false, Tree::error_handler_t::replace); }

}  // namespace

nlohmann::ordered_json to_json_tree(const Results& results) {
  if (results.refusal) return error_tree(refusal_value(*results.refusal));
  const Units& units = results.units;
  const Value::Fields& fields = fields_at(results.values);
  Tree::array_t warnings;
  for (const Warning& warning : results.warnings.list()) {
    warnings.push_back(Tree{{"code", warning.code()}, {"message", warning.message}});
  }
  Tree::object_t object;
  object.reserve(fields.size() + 16);  // growing would copy all members, and serve adds a few
  object.emplace_back("format", kFormat);
  object.emplace_back(
      "units", Tree{{"length", units.length.symbol}, {"force", units.force.symbol}, {"mass", units.mass.symbol}});
  TreeOfValue{units}.append(fields, object);
  object.emplace_back("warnings", std::move(warnings));
  return object;
}

std::string to_json(const Results& results) { return one_line(to_json_tree(results)); }

Value refusal_value(const Refusal& refusal) {
  const Place& place = refusal.place();
  const auto or_null = [](const std::string& text) { return text.empty() ? Value() : Value(text); };
  Value error;
  error["code"] = refusal.code();
  error["message"] = std::string(refusal.what());
  error["file"] = or_null(place.file);
  error["line"] = place.line == 0 ? Value() : Value::count(place.line);
  error["table"] = or_null(place.table);
  error["name"] = or_null(place.name);
  error["key"] = or_null(place.key);
  error["cause"] = refusal.cause();
  return error;
}

std::string to_json(const Refusal& refusal) { return one_line(error_tree(refusal_value(refusal))); }

}  // namespace guldin
