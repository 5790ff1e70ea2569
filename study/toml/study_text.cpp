#include "study/toml/study_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "platform/encoding.hpp"
#include "study/toml/toml_layout.hpp"

namespace guldin {
namespace {

using Kind = TomlNode::Kind;

// In UTF-8, with the line ends that it had, and with its byte order mark if that is the one of UTF-8.
std::string text_of(std::string_view bytes, const std::string& file) {
  return (bytes.starts_with("\uFEFF") ? "\uFEFF" : "") + decode_file(bytes, file);
}

template <class Node>
Node* child_of(Node& node, const std::string& key) {
  if (node.kind == Kind::list) {
    std::size_t index = 0;
    std::from_chars(key.data(), key.data() + key.size(), index);
    return index < node.children.size() && std::to_string(index) == key ? &node.children[index] : nullptr;
  }
  // From the end, where the table that is being filled stands.
  const auto found = std::find_if(node.children.rbegin(), node.children.rend(),
                                  [&](const TomlNode& child) { return child.key == key; });
  return found == node.children.rend() ? nullptr : &*found;
}

template <class Node>
Node* node_at(Node& root, KeySpan path) {
  Node* node = &root;
  for (std::size_t i = 0; i < path.size() && node != nullptr; ++i) node = child_of(*node, path[i]);
  return node;
}

// Makes each edit twice: in the text, and in a plain tree that says what the text must then mean.
class Editor {
 public:
  Editor(std::string_view text, TomlNode root) : layout(text), tree(std::move(root)) {}

  void apply(const TomlEdit& edit) {
    if (edit.path.empty()) throw Refusal("bad-edit", "an edit needs a key");
    for (const std::string& key : edit.path) require_utf8(key);
    require_utf8(edit.text);
    switch (edit.kind) {
      case TomlEdit::Kind::set:
        return set(edit.path, trimmed(edit.text));
      case TomlEdit::Kind::add_table:
        return add_table(edit.path);
      case TomlEdit::Kind::remove:
        return remove(edit.path);
      case TomlEdit::Kind::rename:
        return rename(edit.path, edit.text);
    }
  }

  TomlLayout layout;
  TomlNode tree;  // its lines and parents mean nothing

 private:
  [[noreturn]] static void refuse(KeySpan path, std::string_view cause) {
    throw Refusal("bad-edit", fmt::format("{} {}", dotted_keys(path), cause));
  }

  static void require_utf8(const std::string& text) {
    if (!is_utf8(text)) throw Refusal("bad-edit", fmt::format("'{}' is not UTF-8", valid_utf8(text)));
  }

  // The node, made as a table if need be, and whether it was.
  std::pair<TomlNode*, bool> reach(KeySpan path) {
    TomlNode* node = &tree;
    bool is_new = false;
    for (std::size_t i = 0; i < path.size(); ++i) {
      TomlNode* child = child_of(*node, path[i]);
      is_new = child == nullptr;
      if (is_new) {
        if (node->kind != Kind::table) refuse(path.first(i), fmt::format("is no table, and has no '{}'", path[i]));
        child = &node->children.emplace_back();
        child->key = path[i];
      }
      node = child;
    }
    return {node, is_new};
  }

  void set(KeySpan path, std::string_view written) {
    TomlNode value = parse_toml_value(written);
    const auto [node, is_new] = reach(path);
    if (!is_new && !layout.has_value(path)) {
      if (node_at(tree, path.first(path.size() - 1))->kind == Kind::list) refuse(path, "can only be set key by key");
      layout.remove(path);
    }
    layout.set(path, written);
    value.key = node->key;
    *node = std::move(value);
  }

  void add_table(KeySpan path) {
    const auto [node, is_new] = reach(path);
    if (node->kind != Kind::table) refuse(path, "is there already, and is no table");
    if (is_new) layout.add_table(path);
  }

  void remove(KeySpan path) {
    const TomlNode* node = node_at(tree, path);
    if (node == nullptr) return;
    layout.remove(path);
    for (;;) {
      path = path.first(path.size() - 1);
      TomlNode* above = node_at(tree, path);
      above->children.erase(above->children.begin() + (node - above->children.data()));
      if (path.empty() || !above->children.empty() || layout.has(path)) return;
      node = above;
    }
  }

  void rename(KeySpan path, const std::string& name) {
    TomlNode* node = node_at(tree, path);
    if (node == nullptr) refuse(path, "is not there");
    const TomlNode* above = node_at(tree, path.first(path.size() - 1));
    if (above->kind == Kind::list) refuse(path, "is an item of a list, and has no name");
    if (name == node->key) return;
    if (above->child(name) != nullptr) throw Refusal("name-taken", fmt::format("the name '{}' is taken", name));
    layout.rename(path, name);
    node->key = name;
  }
};

}  // namespace

struct StudyText::Parsed {
  Parsed(std::string whole, std::string name)
      : text(std::move(whole)), file(std::move(name)), root(parse_toml(text, file)) {}

  std::string text;
  std::string file;
  std::unique_ptr<const TomlNode> root;
};

StudyText::StudyText(std::string_view bytes, const std::string& file)
    : parsed_(std::make_shared<const Parsed>(text_of(bytes, file), file)) {}

const std::string& StudyText::text() const { return parsed_->text; }

const TomlNode& StudyText::root() const { return *parsed_->root; }

const TomlNode* StudyText::find(const KeyPath& path) const { return node_at(root(), path); }

void StudyText::set(const KeyPath& path, std::string_view value) {
  apply(std::array{TomlEdit{TomlEdit::Kind::set, path, std::string(value)}});
}

void StudyText::add_table(const KeyPath& path) { apply(std::array{TomlEdit{TomlEdit::Kind::add_table, path}}); }

void StudyText::remove(const KeyPath& path) { apply(std::array{TomlEdit{TomlEdit::Kind::remove, path}}); }

void StudyText::rename(const KeyPath& path, const std::string& name) {
  apply(std::array{TomlEdit{TomlEdit::Kind::rename, path, name}});
}

void StudyText::apply(std::span<const TomlEdit> edits) {
  if (edits.empty()) return;
  Editor editor(text(), root());
  for (const TomlEdit& edit : edits) editor.apply(edit);
  std::string cause = "more would change than was asked";
  try {
    auto edited = std::make_shared<const Parsed>(editor.layout.text(), parsed_->file);
    if (same_value(*edited->root, editor.tree)) {
      parsed_ = std::move(edited);
      return;
    }
  } catch (const Refusal& refusal) {
    cause = refusal.cause();
  }
  throw Refusal("bad-edit",
                fmt::format("{} cannot be changed the way it is written here, so edit the text itself: {}",
                            dotted_keys(edits.front().path), cause),
                {parsed_->file});
}

}  // namespace guldin
