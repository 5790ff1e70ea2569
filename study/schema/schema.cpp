#include "study/schema/schema.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace guldin {

KeySpec::KeySpec(std::string its_key, std::string its_label, Kind its_kind, std::string its_help,
                 Dimension its_dimension)
    : key(std::move(its_key)),
      label(std::move(its_label)),
      kind(its_kind),
      help(std::move(its_help)),
      dimension(its_dimension) {
  if (kind == Kind::point || kind == Kind::points || kind == Kind::seat) dimension = kLength;
  if (kind == Kind::vector) count(2, 3);
}

KeySpec& KeySpec::otherwise(std::string meaning) {
  placeholder = std::move(meaning);
  return *this;
}

KeySpec& KeySpec::by_default(double value) {
  default_value = value;
  if (kind == Kind::truth) return otherwise(value != 0 ? "true" : "false");
  return otherwise(fmt::format("{:g}", Units{}.express({value, dimension})));
}

KeySpec& KeySpec::among(std::vector<std::string> texts) {
  choices = std::move(texts);
  return *this;
}

KeySpec& KeySpec::when(std::string choice, std::vector<std::string> texts) {
  shown_by = std::move(choice);
  shown_for = std::move(texts);
  return *this;
}

KeySpec& KeySpec::rare() {
  advanced = true;
  return *this;
}

KeySpec& KeySpec::count(std::size_t from, std::size_t to) {
  least = from;
  most = to;
  return *this;
}

KeySpec& KeySpec::or_one_of(std::vector<std::string> texts) {
  words = std::move(texts);
  return *this;
}

KeySpec& KeySpec::or_table(TableSpec table) {
  tables.push_back(std::move(table));
  return *this;
}

KeySpec& KeySpec::option(OptionKind option_kind, std::string value_name, std::string name) {
  if (name.empty()) name = key;
  std::ranges::replace(name, '_', '-');
  as_option = {std::move(name), option_kind, std::move(value_name), {}};
  return *this;
}

KeySpec& KeySpec::not_in_form() {
  in_form = false;
  return *this;
}

KeySpec& KeySpec::not_in_file() {
  in_file = false;
  return *this;
}

KeySpec quantity_key(std::string key, std::string label, const Dimension& dimension, std::string help) {
  return {std::move(key), std::move(label), KeySpec::Kind::quantity, std::move(help), dimension};
}

const KeySpec* TableSpec::find(std::string_view key) const {
  const auto found =
      std::ranges::find_if(fields, [key](const KeySpec& spec) { return spec.in_file && spec.key == key; });
  return found == fields.end() ? nullptr : &*found;
}

std::vector<OptionSpec> TableSpec::options() const {
  std::vector<OptionSpec> options;
  for (const KeySpec& spec : fields) {
    if (!spec.as_option) continue;
    OptionSpec& option = options.emplace_back(*spec.as_option);
    option.help = spec.help.substr(0, spec.help.find_last_not_of('.') + 1);
    if (option.kind == OptionKind::list) option.help += "; may be repeated";
    if (!spec.placeholder.empty() && option.kind != OptionKind::flag)
      option.help += " (default: " + spec.placeholder + ")";
  }
  return options;
}

}  // namespace guldin
