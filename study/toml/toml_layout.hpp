// A valid TOML text as its tables and their lines, as they are written. It puts an edit in the right place; the
// caller checks that the edit makes sense.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/toml/toml_line.hpp"

namespace guldin {

class TomlLayout {
 public:
  explicit TomlLayout(std::string_view text);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool has(KeySpan path) const;
  // Whether it is written after a `=`, and not by headers or dotted keys.
  [[nodiscard]] bool has_value(KeySpan path) const;

  // The path must have a value, or not be there.
  void set(KeySpan path, std::string_view value);
  // The path must not be there.
  void add_table(KeySpan path);
  void remove(KeySpan path);
  void rename(KeySpan path, const std::string& name);

 private:
  // With its line end. A value of several lines counts as one.
  struct Line {
    std::string text;
    std::vector<std::string> keys{};  // empty for a comment or a blank line

    [[nodiscard]] bool is_blank() const;
    [[nodiscard]] bool is_comment() const { return keys.empty() && !is_blank(); }
  };

  // A header, and all up to the next. The first block is the top level, and has no header.
  struct Block {
    std::vector<std::string> path;
    std::vector<std::size_t> indices{};  // the places in `path` of items of [[lists]], which the header does not spell
    std::string comments{};              // directly above the header
    std::string header{};
    std::vector<Line> lines{};

    // Where the blank lines and loose comments before the next table begin.
    [[nodiscard]] std::size_t end_of_body() const;
    [[nodiscard]] std::size_t end_of_opening_comment() const;
  };

  // The innermost block that holds a key, and its first line, if any, that is the key or lies above or below it.
  struct Location {
    std::size_t block = 0;
    std::size_t line = std::string::npos;
    KeySpan rest;  // below the block's path
  };

  [[nodiscard]] Location locate(KeySpan path) const;
  [[nodiscard]] const Line* line_at(const Location& location) const;
  void add_line(std::size_t block, KeySpan keys, std::string_view value);
  std::size_t add_block(KeySpan path);
  void remove_block(std::size_t index);

  std::vector<Block> blocks_;
  std::string byte_order_mark_;
  std::string line_end_ = "\n";
  bool ends_in_line_end_ = true;
};

}  // namespace guldin
