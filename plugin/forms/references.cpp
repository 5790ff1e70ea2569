#include "plugin/forms/references.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "core/diagnostics.hpp"
#include "core/expression_parser.hpp"
#include "plugin/forms/typed.hpp"
#include "study/schema/common_keys.hpp"
#include "study/schema/settings.hpp"

namespace guldin {
namespace {

using Kind = StudyReference::Kind;
using KeyKind = KeySpec::Kind;
using NodeKind = TomlNode::Kind;
using Steps = std::vector<Expression::Step>;

constexpr std::size_t kNone = std::string::npos;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

// As the reader of supports decides it: ["L", "R"] are two corners, but ["a", "b"] may be one point of parameters.
bool lists_corners(const TomlNode& at, const StudyText& study) {
  const auto is_point = [&](const TomlNode& item) {
    return item.kind == NodeKind::text && study.find({"points", item.text}) != nullptr;
  };
  const auto decides = [&](const TomlNode& item) {
    return item.kind == NodeKind::list || (is_point(item) && study.find({"parameters", item.text}) == nullptr);
  };
  return std::ranges::all_of(at.children, is_point) || std::ranges::any_of(at.children, decides);
}

// A key of one of the inline tables that `outer` takes.
const KeySpec* inner_key(const KeySpec& outer, std::string_view key) {
  for (const TableSpec& table : outer.tables) {
    if (const KeySpec* inner = table.find(key)) return inner;
  }
  return nullptr;
}

// The declaration of the key of this node, or of the list that holds it. Null if there is none.
// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
const KeySpec* spec_of(const TomlNode& node, const KeyPath& path) {
  if (node.parent->kind == NodeKind::list) return spec_of(*node.parent, path);
  const TomlNode& parent = *node.parent;
  const TableSpec* table = table_of(path[0]);
  if (parent.parent == nullptr) return table != nullptr ? nullptr : settings_table().find(node.key);
  if (table != nullptr) {
    const bool is_below_header = parent.parent->parent == nullptr;
    if (is_below_header && table->shape == TableSpec::Shape::values) return &table->fields.front();
    if (is_below_header) return table->shape == TableSpec::Shape::single ? table->find(node.key) : nullptr;
    // [every.bar] and its like have the keys of a member.
    const bool is_item = parent.parent->parent->parent == nullptr;
    if (is_item && table->table == "every") return table_of("member")->find(node.key);
    if (is_item && table->shape == TableSpec::Shape::named) return table->find(node.key);
  }
  const KeySpec* outer = spec_of(parent, path);
  if (outer == nullptr) return nullptr;
  // The keys of pairs are the user's. A part's material may be a table too, whose other keys are quantities.
  if (outer->kind == KeyKind::pairs) return outer->choices.empty() ? nullptr : assignment_table().find("material");
  return outer->kind == KeyKind::material ? assignment_table().find(node.key) : inner_key(*outer, node.key);
}

std::optional<Kind> kind_of_name(const KeySpec& spec) {
  const auto may_name = [&](std::string_view table) { return std::ranges::count(spec.choices, table) > 0; };
  if (may_name("member")) return Kind::element;
  if (may_name("body")) return Kind::body;
  if (may_name("points")) return Kind::point;
  if (may_name("section")) return Kind::shape;
  if (may_name("mass")) return Kind::mass;
  if (may_name("load")) return Kind::load_case;
  return {};
}

// Of a text that is `depth` lists deep in `keyed`. Nothing if it refers to nothing in the study.
std::optional<Kind> kind_of(const StudyReference& text, const TomlNode& keyed, int depth, const StudyText& study) {
  if (text.spec == nullptr) {
    const TableSpec* table = table_of(text.path[0]);
    return table != nullptr && table->shape != TableSpec::Shape::list ? std::optional(Kind::expression) : std::nullopt;
  }
  const auto point_if = [&](bool may_be_name) {
    const bool has_coordinates =
        text.node->text.find(',') != kNone && study.find({"points", text.node->text}) == nullptr;
    return may_be_name && !has_coordinates ? Kind::point : Kind::expression;
  };
  switch (text.spec->kind) {
    case KeyKind::point:
    case KeyKind::seat: {
      const bool may_have_corners = keyed.key == "at" && is_among(text.path[0], {"support", "joint"});
      return point_if(depth == 0 || (depth == 1 && may_have_corners && lists_corners(keyed, study)));
    }
    case KeyKind::points:
      return point_if(depth <= 1);
    case KeyKind::name:
    case KeyKind::names:
      return kind_of_name(*text.spec);
    case KeyKind::material:
      return Kind::material;
    case KeyKind::text:
      if (keyed.key == "part" && text.node->text.starts_with("liquid.")) return Kind::liquid;
      // One that stands for an inline table has its numbers: "z = h".
      return text.spec->tables.empty() ? std::nullopt : std::optional(Kind::expression);
    case KeyKind::parts:
    case KeyKind::choice:
    case KeyKind::truth:
    case KeyKind::pairs:
    case KeyKind::file:
      return {};
    default:
      return Kind::expression;
  }
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
void collect(const StudyText& study, const TomlNode& node, KeyPath& path, std::vector<StudyReference>& references) {
  if (node.kind == NodeKind::text) {
    const TomlNode* keyed = &node;
    int depth = 0;
    for (; keyed->parent->kind == NodeKind::list; ++depth) keyed = keyed->parent;
    StudyReference reference{{}, path, &node, keyed->key, spec_of(node, path)};
    if (const auto kind = kind_of(reference, *keyed, depth, study)) {
      reference.kind = *kind;
      references.push_back(std::move(reference));
    }
  }
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    path.push_back(node.kind == NodeKind::list ? std::to_string(i) : node.children[i].key);
    collect(study, node.children[i], path, references);
    path.pop_back();
  }
}

// Empty if the expression cannot be parsed.
Steps steps_of(std::string_view expression) {
  try {
    return parse_expression(with_plain_paths(std::string(expression)));
  } catch (const Refusal&) {
    return {};
  }
}

std::ptrdiff_t uses(const Steps& steps, const std::string& name) {
  return std::ranges::count_if(
      steps, [&](const auto& step) { return step.kind == Expression::Step::Kind::name && step.name == name; });
}

// The parser itself is asked about each place, as only it knows the `t` of "2*t" from that of "2 t" or "kN/t".
std::string renamed_in_expression(std::string text, const std::string& old, const std::string& name) {
  for (std::size_t at = text.rfind(old); at != kNone; at = at == 0 ? kNone : text.rfind(old, at - 1)) {
    const Steps before = steps_of(text);
    // In brackets where the new name would run on from a unit, as in "5 kN*m".
    for (const std::string& spelling : {name, "(" + name + ")"}) {
      std::string tried = std::string(text).replace(at, old.size(), spelling);
      const Steps after = steps_of(tried);
      if (uses(after, old) != uses(before, old) - 1 || uses(after, name) != uses(before, name) + 1) continue;
      text = std::move(tried);
      break;
    }
  }
  return text;
}

// Whether the name has a meaning of its own under this key: the x of a function, or the `all` of faces.
bool is_reserved(const StudyReference& reference, const std::string& name) {
  if (reference.path.size() < 3 || is_among(reference.path[0], {"points", "combination"})) return false;
  const TomlNode* shape = reference.node->parent->child("shape");
  if (shape != nullptr && shape->text == "function") return name == "x" && reference.key == "y";
  return (name == "x" && is_among(reference.key, {"lower", "upper"})) || (name == "all" && reference.key == "face");
}

// Whether the piece at this place is a coordinate in "X,Y,Z:NX,NY,NZ" or "z=10". There a lone x is no axis.
bool is_coordinate(std::string_view text, std::size_t at) {
  const std::size_t before = text.find_last_of(",:=", at);
  const std::size_t after = text.find_first_of(",:=", at);
  return (before != kNone && text[before] != ':') || (after != kNone && text[after] == ',');
}

}  // namespace

std::vector<StudyReference> references_in(const StudyText& study) {
  std::vector<StudyReference> references;
  KeyPath path;
  collect(study, study.root(), path, references);
  return references;
}

std::string with_parameter_renamed(const StudyReference& reference, std::string text, const std::string& old,
                                   const std::string& name) {
  if (is_reserved(reference, old)) return text;
  const bool may_name_axis = reference.spec != nullptr && reference.node->key == reference.key &&
                             (reference.spec->kind == KeyKind::direction || reference.spec->kind == KeyKind::text);
  // Its sides and components are expressions of their own.
  std::string divided = text;
  for (const std::string_view sign : {"≤", "≥"}) {
    for (std::size_t at = 0; (at = divided.find(sign)) != kNone;) divided.replace(at, sign.size(), sign.size(), '=');
  }
  const std::vector<std::string_view> pieces = typed_pieces(divided, "<>=,:");
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    if (piece->empty()) continue;
    const auto at = static_cast<std::size_t>(piece->data() - divided.data());
    if (may_name_axis && is_axis_name(*piece) && !is_coordinate(divided, at)) continue;
    const std::string spelt(*piece);
    const std::string renamed = renamed_in_expression(spelt, old, name);
    if (is_reserved(reference, name) ? renamed != spelt : uses(steps_of(*piece), name) > 0) {
      throw Refusal("name-taken", fmt::format("'{}' already means something in {}", name, reference.node->path()));
    }
    text.replace(at, piece->size(), renamed);
  }
  return text;
}

std::string with_result_renamed(std::string expression, std::string_view before, const std::string& old,
                                const std::string& name) {
  const auto goes_on = [&](std::size_t at) {
    return is_name_character(expression[at]) && (expression[at] & 0x80) == 0;
  };
  // These paths end in the name; all others go on after it.
  const bool is_last = before == "parameters" || before == "factors";
  for (const std::string_view quote : {"", "\""}) {
    const std::string from = fmt::format("{0}.{1}{2}{1}{3}", before, quote, old, is_last ? "" : ".");
    const std::string to = fmt::format("{}.{}{}", before, name, is_last ? "" : ".");
    for (std::size_t at = expression.find(from); at != kNone; at = expression.find(from, at + 1)) {
      if ((at > 0 && goes_on(at - 1)) || (is_last && goes_on(at + from.size()))) continue;
      if (!std::ranges::all_of(name, [](char c) { return is_name_character(c) || c == '-' || c == ' '; })) {
        throw Refusal(
            "bad-name",
            fmt::format("'{}' uses it, so its name can have only letters, digits, spaces, - and _", expression));
      }
      expression.replace(at, from.size(), to);
    }
  }
  return expression;
}

}  // namespace guldin
