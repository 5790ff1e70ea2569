#include "study/read/entry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include <stdexcept>
#include "core/magnitude.hpp"
#include "core/text.hpp"
#include "study/read/result_names.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

using Kind = TomlNode::Kind;

std::string what_it_is(const TomlNode& node) {
  switch (node.kind) {
    case Kind::number:
      return fmt::format("the number {}", node.number);
    case Kind::text:
      return fmt::format("the text \"{}\"", node.text);
    case Kind::truth:
      return node.number != 0 ? "true" : "false";
    case Kind::date:
      return "a date";
    case Kind::list:
      return "a list";
    default:
      return "a table";
  }
}

std::vector<std::string> strings(const Keys& keys) { return {keys.begin(), keys.end()}; }

// "'a', 'b' or 'c'"
std::string alternatives(const Keys& keys) {
  std::string text;
  for (const std::string_view& key : keys) {
    text += fmt::format("{}'{}'", text.empty() ? "" : (&key == &keys.back() ? " or " : ", "), key);
  }
  return text;
}

std::string unknown_key_advice(const TomlNode& node, const Keys& keys, const Keys& top_level) {
  if (node.parent->parent != nullptr && std::ranges::count(top_level, node.key) > 0) {
    return "; the study's own keys go above its first table";
  }
  const std::string hint = suggestion(node.key, strings(keys));
  return hint.empty() ? "; the keys here are " + listed(strings(keys), keys.size()) : hint;
}

}  // namespace

Place Entry::place() const {
  Place place{scope_->file, node_->line};
  std::vector<const TomlNode*> line;  // from this node up to the top level
  for (const TomlNode* node = node_; node->parent != nullptr; node = node->parent) line.push_back(node);
  if (line.empty()) return place;
  place.table = line.back()->key;
  if (line.size() == 1) return place;
  if (line.back()->kind == Kind::table) place.name = line[line.size() - 2]->key;
  place.key = path().substr(place.path().size());
  if (place.key.starts_with('.')) place.key.erase(0, 1);
  return place;
}

const KeySpec& Entry::spec() const {
  if (spec_ == nullptr) throw std::logic_error(path() + " is read without its declaration");
  return *spec_;
}

const TomlNode& Entry::root() const {
  const TomlNode* root = node_;
  while (root->parent != nullptr) root = root->parent;
  return *root;
}

std::string Entry::expression_text() const {
  return node_->text.find('.') == std::string::npos ? node_->text : with_plain_names(node_->text, root());
}

std::vector<std::string> Entry::results_named() const { return result_paths_in(text(), root()); }

void Entry::refuse(const std::string& cause, const std::string& code) const { throw Refusal(code, cause, place()); }

void Entry::warn(const WarningKind& kind, const std::string& message) const {
  scope_->warnings.add(kind, fmt::format("{} (line {}): {}", path(), node_->line, message));
}

void Entry::require(Kind kind, std::string_view wanted) const {
  if (node_->kind != kind) refuse(fmt::format("{} is wanted, not {}", wanted, what_it_is(*node_)), "wrong-type");
}

Quantity Entry::quantity() const {
  if (is_text())
    return attempt([&] { return Expression(expression_text()).evaluate(scope_->units, scope_->parameters); });
  require(Kind::number, "a number");
  if (!std::isfinite(node_->number)) refuse("it is not a finite number");
  return {node_->number, kNumber};
}

double Entry::number(const Dimension& dimension) const {
  double value = 0;
  if (!is_text() && dimension != kDensity) {
    value = quantity().value * scope_->units.size(dimension);
  } else {
    const std::string typed = is_text() ? expression_text() : fmt::format("{}", quantity().value);
    value = attempt([&] { return Expression(typed).evaluate_as(dimension, scope_->units, scope_->parameters); });
  }
  if (!(std::abs(value) <= kLargestQuantity)) refuse("it is too large to compute with; check its exponent");
  return flush_to_zero(value);
}

double Entry::positive(const Dimension& dimension) const {
  const double value = number(dimension);
  if (value > 0) return value;
  refuse(fmt::format("it must be greater than zero, but is {:g}", scope_->units.express({value, dimension})));
}

double Entry::not_negative(const Dimension& dimension) const {
  const double value = number(dimension);
  if (value >= 0) return value;
  refuse(fmt::format("it cannot be negative, but is {:g}", scope_->units.express({value, dimension})));
}

int Entry::count() const {
  const double value = number(kNumber);
  if (value < 1 || value > 1e9 || value != std::floor(value)) {
    refuse(fmt::format("a whole number from 1 up is wanted, not {:g}", value));
  }
  return static_cast<int>(value);
}

Vec3 Entry::coordinates(std::size_t least, std::size_t most, const Dimension& dimension) const {
  const std::string_view form = most == 2 ? "[x, y]" : (least == 3 ? "[x, y, z]" : "[x, y] or [x, y, z]");
  require(Kind::list, form);
  const std::size_t size = node_->children.size();
  if (size < least || size > most) {
    refuse(fmt::format("{} is wanted, not a list of {}{}", form, size,
                       size > most ? "; decimals are written with a point" : ""));
  }
  Vec3 point;
  for (std::size_t i = 0; i < size; ++i) {
    point[static_cast<int>(i)] = Entry(node_->children[i], *scope_).number(dimension);
  }
  return point;
}

Vec2 Entry::point2(const Dimension& dimension) const {
  const Vec3 point = coordinates(2, 2, dimension);
  return {point.x, point.y};
}

Vec3 Entry::point3(const Dimension& dimension) const { return coordinates(3, 3, dimension); }

Vec3 Entry::point(const Dimension& dimension) const { return coordinates(2, 3, dimension); }

Vec3 Entry::direction() const {
  if (is_text()) {
    if (const std::optional<Vec3> axis = named_axis(node_->text)) return *axis;
  }
  require(Kind::list, "a direction such as [0, 1, 0] or \"-z\"");
  // Components may be lengths, as they are between two points.
  Dimension dimension = kNumber;
  for (const Entry& component : list()) {
    if (dimension == kNumber) dimension = component.quantity().dimension;
  }
  const Vec3 vector = point(dimension);
  if (!std::isnormal(norm(vector))) refuse("it has no length, and so is no direction");
  return unit(vector);
}

bool Entry::truth() const {
  require(Kind::truth, "true or false");
  return node_->number != 0;
}

const std::string& Entry::text() const {
  require(Kind::text, "text in quotes");
  return node_->text;
}

std::string_view Entry::choice(const Keys& choices) const {
  auto found = std::ranges::find(choices, text());
  if (found == choices.end()) found = std::ranges::find(choices, folded(text()));
  if (found != choices.end()) return *found;
  const std::string hint = suggestion(text(), strings(choices));
  refuse(fmt::format("'{}' is unknown{}", text(), hint.empty() ? "; it can be " + alternatives(choices) : hint));
}

std::string_view Entry::choice() const { return choice(Keys(spec().choices.begin(), spec().choices.end())); }

std::string Entry::file() const {
  std::string name(trimmed(text()));
  if (name.empty()) refuse("the file's name is empty");
  if (std::ranges::any_of(text(), [](unsigned char c) { return c < ' '; })) {
    refuse("a backslash starts an escape in \"…\"; write a path with /, or in 'single quotes'");
  }
  std::ranges::replace(name, '\\', '/');
  std::string path = (std::filesystem::path(scope_->file).parent_path() / name).string();
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) {
    refuse(fmt::format("there is no file '{}'; names are relative to the study", path), "no-file");
  }
  return path;
}

Material Entry::material() const {
  const std::string name = is_number() ? fmt::format("{}", node_->number) : text();  // 304 is a name too
  if (const auto own = scope_->materials.find(name); own != scope_->materials.end()) return own->second;
  std::vector<std::string> own_names;
  for (const auto& [own_name, material] : scope_->materials) {
    if (folded(own_name) == folded(name)) return material;
    own_names.push_back(own_name);
  }
  try {
    return material_named(name);
  } catch (const Refusal& refusal) {
    const std::string hint = suggestion(name, own_names);
    refuse(hint.empty() ? refusal.cause() : fmt::format("there is no material '{}'{}", name, hint), refusal.code());
  }
}

std::vector<Entry> Entry::list() const {
  require(Kind::list, "a list in [ ]");
  std::vector<Entry> items;
  items.reserve(node_->children.size());
  for (const TomlNode& child : node_->children) items.emplace_back(child, *scope_, spec_);
  return items;
}

std::vector<Entry> Entry::one_or_more() const {
  if (!is_list()) return {*this};
  if (node_->children.empty()) refuse("the list is empty");
  return list();
}

std::vector<Entry> Entry::named() const {
  require(Kind::table, "a table");
  std::vector<Entry> items;
  items.reserve(node_->children.size());
  for (const TomlNode& child : node_->children) items.emplace_back(child, *scope_, spec_);
  return items;
}

StudyTable Entry::table(const TableSpec& spec) const {
  require(Kind::table, "a table");
  for (const TomlNode& child : node_->children) {
    if (spec.find(child.key) != nullptr) continue;
    Keys keys;
    for (const KeySpec& key : spec.fields) {
      if (key.in_file) keys.push_back(key.key);
    }
    Place where = place();
    where.line = child.line;
    throw Refusal(
        "unknown-key",
        fmt::format("the key '{}' is unknown{}", child.key, unknown_key_advice(child, keys, scope_->own_keys)), where);
  }
  return {*this, spec};
}

StudyTable Entry::table() const {
  const std::vector<TableSpec>& tables = spec().tables;
  if (tables.size() == 1) return table(tables.front());
  Keys shapes;
  for (const TableSpec& each : tables) shapes.push_back(each.table);
  const std::string_view shape = kind("shape", shapes);
  if (shape.empty()) refuse("it needs a 'shape': " + alternatives(shapes), "missing-key");
  return table(*std::ranges::find(tables, shape, &TableSpec::table));
}

std::string_view Entry::kind(std::string_view key, const Keys& choices) const {
  require(Kind::table, "a table in { }");
  const TomlNode* child = node_->child(key);
  return child == nullptr ? "" : Entry(*child, *scope_).choice(choices);
}

Entry StudyTable::operator[](std::string_view key) const {
  const std::optional<Entry> found = find(key);
  if (!found) entry_.refuse(fmt::format("the key '{}' is missing", key), "missing-key");
  return *found;
}

std::optional<Entry> StudyTable::find(std::string_view key) const {
  const TomlNode* child = entry_.node().child(key);
  return child == nullptr ? std::nullopt : std::optional(Entry(*child, entry_.scope(), spec_->find(key)));
}

double StudyTable::default_of(std::string_view key) const {
  const KeySpec* spec = spec_->find(key);
  if (spec == nullptr || !spec->default_value) throw std::logic_error(fmt::format("'{}' has no declared default", key));
  return *spec->default_value;
}

double StudyTable::number(std::string_view key) const { return has(key) ? (*this)[key].number() : default_of(key); }

int StudyTable::count(std::string_view key) const {
  return has(key) ? (*this)[key].count() : static_cast<int>(default_of(key));
}

bool StudyTable::truth(std::string_view key) const { return has(key) ? (*this)[key].truth() : default_of(key) != 0; }

std::optional<double> StudyTable::positive_if_given(std::string_view key) const {
  return has(key) ? std::optional((*this)[key].positive()) : std::nullopt;
}

std::vector<std::string> StudyTable::texts(std::string_view key) const {
  std::vector<std::string> texts;
  if (!has(key)) return texts;
  for (const Entry& item : (*this)[key].one_or_more()) texts.push_back(item.text());
  return texts;
}

std::string_view StudyTable::at_most_one(const Keys& keys) const {
  std::string_view given;
  for (const std::string_view key : keys) {
    if (!has(key)) continue;
    if (!given.empty()) entry_.refuse(fmt::format("give '{}' or '{}', not both", given, key));
    given = key;
  }
  return given;
}

std::string_view StudyTable::exactly_one(const Keys& keys) const {
  const std::string_view given = at_most_one(keys);
  if (given.empty()) entry_.refuse("it needs " + alternatives(keys), "missing-key");
  return given;
}

}  // namespace guldin
