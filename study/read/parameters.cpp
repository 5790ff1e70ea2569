#include "study/read/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

bool is_name(std::string_view name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  const auto fits = [&](char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
  };
  return !name.empty() && !is_digit(name.front()) && std::ranges::all_of(name, fits);
}

// The size of the unit in which a value is written: a foot for "3 ft" and "3/4 ft", and else the study's.
double written_unit(const Entry& entry, const Dimension& dimension) {
  const std::string& text = entry.text();
  std::string unit = text.substr(std::min(text.find_first_not_of("0123456789.eE+-/ "), text.size()));
  try {
    if (unit.size() < text.size() && unit.find_first_of("+(") == std::string::npos &&
        unit.find(" -") == std::string::npos) {
      // Of feet and inches, the feet.
      if (dimension == kLength) unit = unit.substr(0, unit.find_first_of("- 0123456789"));
      const Quantity one = Expression("1 " + unit).evaluate();
      if (one.dimension == dimension) return one.value;
    }
  } catch (const Refusal&) {
    return entry.scope().units.size(dimension);  // it is an expression
  }
  return entry.scope().units.size(dimension);
}

Quantity set_value(const Entry& entry, const std::string& typed) {
  const Scope& scope = entry.scope();
  const Dimension dimension = entry.quantity().dimension;
  try {
    const Expression expression(typed);
    const Quantity given = expression.evaluate(scope.units, scope.parameters);
    if (dimension == kNumber) return given;
    // With names, a bare value is in the study's units like any expression in the file.
    const bool plain = typed.find_first_not_of("0123456789.eE+-*/() ") == std::string::npos;
    if (plain) return {given.value * written_unit(entry, dimension), dimension};
    return {expression.evaluate_as(dimension, scope.units, scope.parameters), dimension};
  } catch (const Refusal& refusal) {
    if (!refusal.place().file.empty()) throw;
    throw Refusal(refusal.code(), fmt::format("--set {}: {}", entry.key(), refusal.cause()), {scope.file});
  }
}

}  // namespace

Parameters::Parameters(const std::optional<Entry>& table, const Overrides& overrides, const std::string& file)
    : overrides_(&overrides) {
  for (const Entry& entry : table ? table->named() : std::vector<Entry>{}) {
    if (!is_name(entry.key()) || entry.key() == "pi") {
      entry.refuse("a parameter's name has letters, digits and _, does not begin with a digit, and is not pi");
    }
    names_.push_back(entry.key());
    slots_.emplace(entry.key(), Slot{entry});
  }
  for (const auto& [name, typed] : overrides.typed) {
    if (slots_.contains(name)) continue;
    std::string hint = suggestion(name, names_);
    if (hint.empty()) hint = names_.empty() ? "; the study has none" : "; the study has " + listed(names_);
    throw Refusal("unknown-name", fmt::format("--set: there is no parameter '{}'{}", name, hint), {file});
  }
}

std::optional<Quantity> Parameters::value_of(std::string_view name) {
  if (const auto slot = slots_.find(name); slot != slots_.end()) return resolve(slot->second);
  if (name == "pi" || name == "π" || find_unit(name)) return std::nullopt;
  const std::string hint = suggestion(name, names_);
  if (hint.empty()) return std::nullopt;
  throw Refusal("unknown-name", fmt::format("there is no parameter '{}'{}", name, hint));
}

Quantity Parameters::resolve(Slot& slot) {
  if (slot.value) return *slot.value;
  const std::string& name = slot.entry.key();
  if (const auto tried = overrides_->tried.find(name); tried != overrides_->tried.end()) return tried->second;
  if (auto step = std::ranges::find(pending_, name); step != pending_.end()) {
    slot.entry.refuse("it depends on itself: " + cycle_text({step, pending_.end()}), "cycle");
  }
  slot.entry.attempt([&] { limits::kParameterChain.check(pending_.size() + 1, "the chain that leads to it"); });
  pending_.push_back(name);
  const auto typed = overrides_->typed.find(name);
  const Quantity value =
      typed == overrides_->typed.end() ? slot.entry.quantity() : set_value(slot.entry, typed->second);
  pending_.pop_back();
  slot.value = value;
  return value;
}

std::vector<Parameter> Parameters::all() {
  std::vector<Parameter> parameters;
  parameters.reserve(names_.size());
  for (const std::string& name : names_) parameters.push_back({name, resolve(slots_.at(name))});
  return parameters;
}

}  // namespace guldin
