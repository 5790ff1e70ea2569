#include "study/toml/tree.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "platform/encoding.hpp"
#include "study/toml/toml_bounds.hpp"

namespace guldin {
namespace {

using Kind = TomlNode::Kind;

// The children get their final places before they are filled, so that pointers to parents hold.
// NOLINTNEXTLINE(misc-no-recursion): as deep as the parser's own recursion.
void fill(TomlNode& node, const toml::node& source, const std::string& file, std::size_t depth = 0) {
  if (depth > limits::kStudyNesting.most) throw limits::kStudyNesting.refusal("the study", {file, node.line});
  if (const toml::table* table = source.as_table()) {
    std::vector<std::pair<const toml::key*, const toml::node*>> items;
    for (const auto& [key, value] : *table) items.emplace_back(&key, &value);
    std::sort(items.begin(), items.end(),
              [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });
    node.children.resize(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
      TomlNode& child = node.children[i];
      child.parent = &node;
      child.key = items[i].first->str();
      child.line = static_cast<int>(items[i].first->source().begin.line);
      fill(child, *items[i].second, file, depth + 1);
    }
  } else if (const toml::array* array = source.as_array()) {
    node.kind = Kind::list;
    node.children.resize(array->size());
    for (std::size_t i = 0; i < array->size(); ++i) {
      TomlNode& child = node.children[i];
      child.parent = &node;
      child.line = static_cast<int>((*array)[i].source().begin.line);
      fill(child, (*array)[i], file, depth + 1);
    }
  } else if (const auto* text = source.as_string()) {
    node.kind = Kind::text;
    node.text = text->get();
  } else if (const auto* truth = source.as_boolean()) {
    node.kind = Kind::truth;
    node.number = truth->get() ? 1 : 0;
  } else if (const auto* whole = source.as_integer()) {
    node.kind = Kind::number;
    node.number = static_cast<double>(whole->get());
  } else if (const auto* real = source.as_floating_point()) {
    node.kind = Kind::number;
    node.number = real->get();
  } else {
    node.kind = Kind::date;
    std::ostringstream written;
    if (const auto* date = source.as_date()) written << date->get();
    if (const auto* time = source.as_time()) written << time->get();
    if (const auto* both = source.as_date_time()) written << both->get();
    node.text = written.str();
  }
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool has_decimal_comma(std::string_view line) {
  int depth = 0;  // in a list, a comma between digits is in order
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    depth += (line[i] == '[' ? 1 : 0) - (line[i] == ']' ? 1 : 0);
    if (depth == 0 && line[i] == ',' && is_digit(line[i - 1]) && is_digit(line[i + 1])) return true;
  }
  return false;
}

// The likely cause, in the words of someone who has not read TOML's grammar.
std::string_view advice(std::string_view line, std::string_view error) {
  const auto has = [](std::string_view text, std::string_view part) { return text.find(part) != std::string::npos; };
  if (has(error, "redefine")) return "each key and each table may be given only once";
  for (const std::string_view quote : {"“", "”", "„", "‘", "’"}) {
    if (has(line, quote)) return "it has curly quotes; type straight ones, \"like these\"";
  }
  if (has(line, "\u00A0")) return "it has a no-break space; type a plain one";
  if (has(line, "−") || has(line, "–")) return "it has a typographic minus or dash; type a plain -";
  if (has(line, "\\")) return "a backslash starts an escape in \"…\"; write a path with /, or in 'single quotes'";
  if (has(line, "=") && has_decimal_comma(line))
    return "write decimals with a point, and thousands without a separator";
  if (has(line, "True") || has(line, "False")) return "write true and false in lower case";
  if (has(line, " .") || has(line, "=.") || has(line, "[.") || has(line, "-.")) return "write 0.5, not .5";
  if (std::ranges::count(line, '{') > std::ranges::count(line, '}')) return "a { … } must end on its own line";
  if (has(error, "parsing array")) return "a comma or a ] may be missing, here or on the line before";
  if (has(line, "=") && !has(error, "string")) {
    return "text, quantities and expressions go in quotes: \"steel\", \"3 ft\", \"2*a\"";
  }
  return "";
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the parser's own recursion.
void copy_without(const TomlNode& source, const TomlNode& left_out, TomlNode& copy) {
  copy = {source.kind, source.line, source.key, source.number, source.text, {}, copy.parent};
  copy.children.reserve(source.children.size());
  for (const TomlNode& child : source.children) {
    if (&child == &left_out) continue;
    copy.children.emplace_back().parent = &copy;
    copy_without(child, left_out, copy.children.back());
  }
}

}  // namespace

std::string TomlNode::path() const {
  std::string path;
  for (const TomlNode* node = this; node->parent != nullptr; node = node->parent) {
    const TomlNode& above = *node->parent;
    path.insert(0, above.kind == Kind::list ? fmt::format("[{}]", node - above.children.data() + 1)
                                            : (above.parent != nullptr ? "." : "") + node->key);
  }
  return path;
}

const TomlNode* TomlNode::child(std::string_view name) const {
  const auto found = std::ranges::find(children, name, &TomlNode::key);
  return found == children.end() ? nullptr : &*found;
}

std::unique_ptr<const TomlNode> parse_toml(std::string_view bytes, const std::string& file) {
  const std::string text = decode_text(bytes, file);
  check_toml_bounds(text, file);
  auto root = std::make_unique<TomlNode>();
  try {
    fill(*root, toml::parse(text), file);
  } catch (const toml::parse_error& error) {
    const std::size_t number = error.source().begin.line;
    const std::vector<std::string_view> lines = split(text, '\n');
    const std::string_view line = number >= 1 && number <= lines.size() ? lines[number - 1] : "";
    const std::string_view hint = advice(line, error.description());
    throw Refusal("bad-toml",
                  fmt::format("this is not valid TOML{}{} (column {}: {})", hint.empty() ? "" : ": ", hint,
                              error.source().begin.column, error.description()),
                  {file, static_cast<int>(number)});
  }
  return root;
}

std::unique_ptr<const TomlNode> without(const TomlNode& root, const TomlNode& node) {
  auto copy = std::make_unique<TomlNode>();
  copy_without(root, node, *copy);
  return copy;
}

}  // namespace guldin
