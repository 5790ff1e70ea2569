#include "plugin/comparing/saved_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "drivers/list.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"
#include "report/presenter.hpp"
#include "study/evaluate/comparison.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

using Json = nlohmann::json;

// Their dimension is that of an expression or a parameter, which the JSON does not state.
constexpr std::string_view kOfAnyDimension[] = {"check.value", "check.limit", "check.reserve", "value.value",
                                                "find.value",  "range.min",   "range.max",     "range.within"};

[[noreturn]] void refuse(const std::string& cause) { throw Refusal("not-results", cause); }

// The library's messages start with its own code and place: "[json.exception...] parse error at line 1, column 2: ".
std::string cause_in(const Json::exception& error) {
  const std::string_view message = error.what();
  const std::size_t colon = message.find(": ");
  const std::string_view cause = message.substr((colon != std::string_view::npos ? colon : message.find("] ")) + 2);
  return valid_utf8(cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 200)));
}

Json parse(const std::string& text, const std::string& file) {
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    const std::string_view read = std::string_view(text).substr(0, std::max<std::size_t>(error.byte, 1) - 1);
    const std::size_t line_start = read.rfind('\n') + 1;
    const Place place{file, static_cast<int>(std::ranges::count(read, '\n')) + 1};
    if (read.size() < text.size() && text[read.size()] == '{' && Json::accept(read)) {
      throw Refusal("several-results",
                    "the results of a second input start here, and a comparison takes those of one; save each input's "
                    "results in a file of its own",
                    place);
    }
    throw Refusal("bad-json",
                  fmt::format("the JSON is broken at column {}: {}; save the results again with -o FILE.json",
                              display_width(read.substr(line_start)) + 1, cause_in(error)),
                  place);
  } catch (const Json::exception& error) {
    throw Refusal("bad-json", "the JSON is broken: " + cause_in(error), {file});
  }
}

// Empty if there is no such text.
std::string text_at(const Json& object, const char* key) {
  return object.contains(key) && object[key].is_string() ? object[key].get<std::string>() : "";
}

Units units_in(const Json& root) {
  if (!root.contains("format") || !root["format"].is_number())
    refuse("this JSON is not Guldin's results, as it has no \"format\" number; save them with -o FILE.json");
  if (root["format"] != 1) refuse(fmt::format("its \"format\" is {}, and this Guldin reads 1", root["format"].dump()));
  if (root.contains("error"))
    refuse("it holds no results, but the refusal of its input: " + text_at(root["error"], "message"));
  const auto unit = [&root](const char* key, const Dimension& dimension) {
    const std::string name = root.contains("units") ? text_at(root["units"], key) : "";
    if (name.empty()) refuse(fmt::format("this JSON is not Guldin's results, as it has no units.{}", key));
    return unit_of(name, dimension);
  };
  return {unit("length", kLength), unit("force", kForce), unit("mass", kMass)};
}

// NOLINTBEGIN(misc-no-recursion): it goes no deeper than the declarations.
class TreeReader {
 public:
  explicit TreeReader(const Units& units) : units_(units) {}

  // All the results, or a combination's.
  [[nodiscard]] Value tables(const Json& object, const std::string& prefix) const {
    Value values;
    if (!object.is_object()) return values;
    for (const auto& [kind, item] : object.items()) {
      const ResultSpec* spec = find_spec(presentation().results, kind);
      if (!item.is_object()) continue;
      if (kind == "parameters" || kind == "factors") {
        for (const auto& [name, number] : item.items())
          values[kind][name] =
              scalar(number, kind == "factors" ? kNumber : kUnknownDimension, prefix + kind + "." + name);
      } else if (kind == kCombination) {
        if (!prefix.empty()) continue;
        for (const auto& [name, its] : item.items()) values[kind][name] = tables(its, in_combination(name, ""));
      } else if (spec != nullptr) {
        const bool is_commands =
            !std::all_of(item.begin(), item.end(), [](const Json& one) { return one.is_object(); });
        values[kind] =
            is_commands ? table(item, *spec, prefix + kind) : field(item, *spec, spec->dimension, prefix + kind);
      }
    }
    return values;
  }

 private:
  [[nodiscard]] Value scalar(const Json& item, const Dimension& dimension, const std::string& path) const {
    if (item.is_number())
      return Quantity{item.get<double>() * (is_known(dimension) ? units_.size(dimension) : 1), dimension};
    if (item.is_null()) return {};
    if (dimension != kNumber)
      refuse(fmt::format("{} should be a number, and is of the type {}", path, item.type_name()));
    if (item.is_boolean()) return Value::truth(item.get<bool>());
    return item.is_string() ? Value(item.get<std::string>()) : Value();
  }

  [[nodiscard]] Value table(const Json& object, const ResultSpec& spec, const std::string& path) const {
    Value value;
    value.reserve(object.size());
    for (const ResultSpec& own : spec.fields) {
      const auto item = object.find(own.name);
      if (item == object.end()) continue;
      const bool varies = std::ranges::count(kOfAnyDimension, fmt::format("{}.{}", spec.name, own.name)) > 0;
      value[own.name] =
          field(*item, own, varies ? kUnknownDimension : own.dimension, fmt::format("{}.{}", path, own.name));
    }
    return value;
  }

  [[nodiscard]] Value field(const Json& item, const ResultSpec& spec, const Dimension& dimension,
                            const std::string& path) const {
    // A list of lists, such as a tensor, is not compared.
    const auto one = [&](const Json& its, const std::string& its_path) {
      if (its.is_object() && !spec.fields.empty()) return table(its, spec, its_path);
      return its.is_array() ? Value() : scalar(its, dimension, its_path);
    };
    if (item.is_array()) {
      Value::List list;
      for (const Json& its : item) list.push_back(one(its, fmt::format("{}.{}", path, list.size())));
      return list;
    }
    if (!item.is_object() || !spec.is_named) return one(item, path);
    Value named;
    for (const auto& [name, its] : item.items()) named[name] = one(its, fmt::format("{}.{}", path, name));
    return named;
  }

  const Units& units_;
};
// NOLINTEND(misc-no-recursion)

// That of an expression which reads results. Unknown if it rests on a parameter's.
Dimension dimension_of(std::string_view expression, const Results& results) {
  try {
    const Reading reading = evaluate_over(expression, results);
    return reading.reads.empty() || !reading.unknown.empty() ? kUnknownDimension : reading.value.dimension;
  } catch (const Refusal&) {
    return kUnknownDimension;
  }
}

// Both sides of a check have one dimension, so either will do.
Dimension dimension_of_either_side(const std::string& text, const Results& results) {
  const std::string plain = replace_all(replace_all(text, "≤", "<"), "≥", ">");
  const Dimension left = dimension_of(plain.substr(0, plain.find_first_of("<>=")), results);
  return is_known(left) ? left : dimension_of(plain.substr(plain.find_last_of("<>=") + 1), results);
}

void restore_dimensions(const char* kind, const char* expression, Results& results) {
  for (const Field& table : fields_at(results.values, kind)) {
    const Dimension dimension = dimension_of_either_side(table.value.text(expression), results);
    if (!is_known(dimension)) continue;
    for (const char* name : {"value", "limit"}) {
      const double number = table.value.number(name);
      if (!std::isnan(number))
        results.values[kind][table.name][name] = Quantity{number * results.units.size(dimension), dimension};
    }
  }
}

}  // namespace

Revision read_saved_results(const std::string& file) {
  const Json root = parse(decode_text(read_file(file), file), file);
  try {
    Results results;
    results.units = units_in(root);
    results.values = TreeReader(results.units).tables(root, "");
    restore_dimensions("value", "is", results);
    restore_dimensions("check", "that", results);
    Revision revision{file, results.units, std::move(results.values), {}};
    if (root.contains("warnings") && root["warnings"].is_array()) {
      for (const Json& warning : root["warnings"])
        revision.warnings.push_back({text_at(warning, "code"), text_at(warning, "message")});
    }
    return revision;
  } catch (const Refusal& refusal) {
    throw refusal.located({file});
  }
}

}  // namespace guldin
