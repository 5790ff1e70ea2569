#include "study/read/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/read/typed.hpp"

namespace guldin {

Options::Options(const CommandSpec& command, const TypedOptions& typed) {
  for (const auto& [typed_name, values] : typed) {
    std::string name = typed_name;
    std::ranges::replace(name, '_', '-');
    const auto spec = std::ranges::find(command.options, name, &OptionSpec::name);
    if (spec == command.options.end()) {
      std::vector<std::string> known;
      known.reserve(command.options.size());
      for (const OptionSpec& option : command.options) known.push_back(option.name);
      throw Refusal("usage", fmt::format("there is no {} option '{}'{}", command.name, name, suggestion(name, known)));
    }
    const bool is_flag = spec->kind == OptionKind::flag;
    if (spec->kind == OptionKind::text && values.size() != 1)
      throw Refusal("usage", fmt::format("--{} takes one value", name));
    if (is_flag && !values.empty() && folded(values.back()) != "true") {
      if (folded(values.back()) != "false") throw Refusal("usage", fmt::format("--{} is true or false", name));
    } else if (is_flag || !values.empty()) {
      values_[name] = values;
    }
  }
}

std::vector<std::string> Options::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

void Options::read(const std::string& name, const std::function<void(const std::string&)>& use) const {
  if (!has(name)) return;
  std::string joined;
  for (const std::string& value : values_.at(name)) joined += "," + value;
  try {
    use(joined.substr(1));
  } catch (const Refusal& refusal) {
    if (!refusal.place().file.empty()) throw;
    throw Refusal(refusal.code(), fmt::format("--{}: {}", name, refusal.cause()));
  }
}

void Options::exclude(const std::string& first, const std::string& second) const {
  if (has(first) && has(second)) throw Refusal("usage", fmt::format("give --{} or --{}, not both", first, second));
}

double typed_positive(std::string_view typed, const Dimension& dimension, const Units& units) {
  const double value = Expression(typed).evaluate_as(dimension, units);
  if (value <= 0) throw Refusal("bad-value", fmt::format("'{}' is not greater than zero", typed));
  return value;
}

int whole_number(std::string_view typed) {
  typed = trimmed(typed);
  int number = 0;
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
  if (error != std::errc{} || end != typed.data() + typed.size() || number < 0) {
    throw Refusal("bad-value", fmt::format("'{}' is not a whole number from 0 to 2147483647", typed));
  }
  return number;
}

// FreeCAD writes "Face6" and "Edge6".
std::vector<int> numbers_of(const Options& options, const std::string& kind) {
  std::vector<int> numbers;
  options.read(kind, [&](const std::string& typed) {
    for (const std::string_view piece : split(typed, ',')) {
      const std::string name = folded(piece);
      numbers.push_back(
          whole_number(name.size() > kind.size() && name.starts_with(kind) ? name.substr(kind.size()) : piece));
    }
  });
  return numbers;
}

ShapeChoice face_choice(const Options& options, const Units& units) {
  options.exclude("face", "near");
  ShapeChoice choice;
  choice.numbers = numbers_of(options, "face");
  options.read("near", [&](const std::string& typed) { choice.near = {typed_point(typed, 3, kLength, units)}; });
  return choice;
}

}  // namespace guldin
