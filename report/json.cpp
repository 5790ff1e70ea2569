#include "report/json.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

#include "core/text.hpp"

namespace guldin {
namespace {

constexpr std::size_t kFormat = 1;

// NOLINTBEGIN(misc-no-recursion): results are a few levels deep.
class JsonWriter {
 public:
  JsonWriter(const Units& units, std::string& out) : units_(units), out_(out) {}

  void operator()(std::monostate /*null*/) { out_ += "null"; }
  void operator()(bool truth) { out_ += truth ? "true" : "false"; }
  void operator()(std::int64_t count) { out_ += std::to_string(count); }

  // The shortest digits that read back as the same number, and never a negative zero.
  void operator()(const Quantity& quantity) {
    const double number = units_.express(quantity) + 0.0;
    if (!std::isfinite(number)) return (*this)(std::monostate{});
    std::array<char, 32> digits{};
    out_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  }

  void operator()(const std::string& text) {
    out_ += '"';
    for (const char c : valid_utf8(text)) {
      if (c == '"' || c == '\\') out_ += '\\';
      if (static_cast<unsigned char>(c) >= ' ') {
        out_ += c;
      } else {
        out_ += fmt::format("\\u{:04x}", static_cast<int>(c));
      }
    }
    out_ += '"';
  }

  void operator()(const Value::List& list) {
    out_ += '[';
    for (const Value& item : list) {
      if (&item != list.data()) out_ += ", ";
      std::visit(*this, item.content());
    }
    out_ += ']';
  }

  void operator()(const Value::Fields& fields) { object({&fields}); }

  // One object of the fields of several.
  void object(std::initializer_list<const Value::Fields*> pieces) {
    out_ += '{';
    for (const Value::Fields* fields : pieces) {
      if (fields == nullptr) continue;
      for (const Field& field : *fields) {
        if (out_.back() != '{') out_ += ", ";
        (*this)(field.name);
        out_ += ": ";
        std::visit(*this, field.value.content());
      }
    }
    out_ += '}';
  }

 private:
  const Units& units_;
  std::string& out_;
};
// NOLINTEND(misc-no-recursion)

std::string error_json(const Value& error) {
  std::string json;
  JsonWriter(Units{}, json)(Value::Fields{{"format", Value::count(kFormat)}, {"error", error}});
  return json;
}

}  // namespace

std::string to_json(const Results& results) {
  if (const Value* error = results.values.find("error")) return error_json(*error);
  Value units;
  units["length"] = results.units.length.symbol;
  units["force"] = results.units.force.symbol;
  units["mass"] = results.units.mass.symbol;
  Value::List warnings;
  for (const Warning& warning : results.warnings.list()) {
    Value& item = warnings.emplace_back();
    item["code"] = warning.code();
    item["message"] = warning.message;
  }
  const Value::Fields head{{"format", Value::count(kFormat)}, {"units", units}};
  const Value::Fields tail{{"warnings", warnings}};
  std::string json;
  JsonWriter(results.units, json).object({&head, results.values.as<Value::Fields>(), &tail});
  return json;
}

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

std::string to_json(const Refusal& refusal) { return error_json(refusal_value(refusal)); }

}  // namespace guldin
