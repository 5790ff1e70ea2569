#include "study/toml/toml_line.hpp"

#include <algorithm>

#include "study/toml/study_text.hpp"
#include "study/toml/toml_scan.hpp"

namespace guldin {
namespace {

// The innermost value that holds a path, and the keys that remain below that.
struct Enclosure {
  TextSpan value;
  std::vector<WrittenPair> items;
  KeySpan rest;

  // The items that are the path or lie below it, from the last, so that an edit of one moves none of those to come.
  [[nodiscard]] std::vector<std::size_t> matches() const {
    std::vector<std::size_t> found;
    for (std::size_t i = items.size(); i-- > 0;) {
      if (shared_keys(items[i].keys, rest) == rest.size()) found.push_back(i);
    }
    return found;
  }

  [[nodiscard]] const WrittenPair* exact() const {
    const std::vector<std::size_t> found = matches();
    return found.size() == 1 && items[found[0]].keys.size() == rest.size() ? &items[found[0]] : nullptr;
  }
};

Enclosure enclosure_of(const std::string& line, KeySpan path) {
  Enclosure at{{0, line.size()}, {pair_at(line, 0)}, path};
  for (;;) {
    const auto above = std::ranges::find_if(at.items, [&](const WrittenPair& item) {
      return item.keys.size() < at.rest.size() && on_one_branch(item.keys, at.rest);
    });
    if (above == at.items.end()) return at;
    at = {above->value, items_at(line, above->value.begin), at.rest.subspan(above->keys.size())};
  }
}

void replace(std::string& line, const TextSpan& span, std::string_view text) {
  line.replace(span.begin, span.end - span.begin, text);
}

// Removes the item and its comma. Comments stay, and a line that is left empty goes.
void remove_item(std::string& line, const Enclosure& at, std::size_t index) {
  const std::size_t comments = line.find('#', at.value.begin);
  if (at.items.size() == 1 && (line[at.value.begin] == '{' || comments >= at.value.end)) {
    return replace(line, at.value, line[at.value.begin] == '{' ? "{}" : "[]");
  }
  TextSpan gone{at.items[index].begin, at.items[index].value.end};
  if (const std::size_t comma = after_comments(line, gone.end); line[comma] == ',') {
    line.erase(comma, 1);
  } else if (index > 0 && line.find('\n', at.items[index - 1].value.end) > gone.begin) {
    return replace(line, {at.items[index - 1].value.end, gone.end}, "");
  }
  gone.end = after_blanks(line, gone.end);
  if (line[gone.end] == '\r' || line[gone.end] == '\n') {
    gone.begin = line.find_last_not_of(" \t", gone.begin - 1) + 1;
    if (line[gone.begin - 1] == '\n') gone.end = line.find('\n', gone.end) + 1;
  }
  replace(line, gone, "");
}

}  // namespace

std::size_t shared_keys(KeySpan a, KeySpan b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

bool on_one_branch(KeySpan a, KeySpan b) {
  // Among many tables, the later keys tell them apart sooner.
  for (std::size_t i = std::min(a.size(), b.size()); i-- > 0;) {
    if (a[i].size() != b[i].size() || (!a[i].empty() && a[i].back() != b[i].back()) || a[i] != b[i]) return false;
  }
  return true;
}

std::string dotted_keys(KeySpan keys) {
  std::string written;
  for (const std::string& key : keys) written += (written.empty() ? "" : ".") + toml_key(key);
  return written;
}

std::string written_pair(KeySpan path, std::size_t dotted, std::string_view value) {
  std::string written = dotted_keys(path.first(dotted)) + " = ";
  for (const std::string& key : path.subspan(dotted)) written += "{ " + toml_key(key) + " = ";
  written += value;
  for (std::size_t i = dotted; i < path.size(); ++i) written += " }";
  return written;
}

bool line_has(const std::string& line, KeySpan path) { return !enclosure_of(line, path).matches().empty(); }

bool line_has_value(const std::string& line, KeySpan path) { return enclosure_of(line, path).exact() != nullptr; }

void set_in_line(std::string& line, KeySpan path, std::string_view value) {
  const Enclosure at = enclosure_of(line, path);
  if (const WrittenPair* item = at.exact()) return replace(line, item->value, value);
  if (at.items.empty()) return replace(line, at.value, "{ " + written_pair(at.rest, 1, value) + " }");
  std::size_t shared = 0;
  for (const WrittenPair& item : at.items) shared = std::max(shared, shared_keys(item.keys, at.rest));
  line.insert(at.items.back().value.end, ", " + written_pair(at.rest, shared + 1, value));
}

void remove_in_line(std::string& line, KeySpan path) {
  for (;;) {
    const Enclosure at = enclosure_of(line, path);
    const std::vector<std::size_t> matches = at.matches();
    if (!matches.empty()) remove_item(line, at, matches.front());
    if (matches.size() <= 1) return;
  }
}

void rename_in_line(std::string& line, KeySpan path, const std::string& name) {
  const Enclosure at = enclosure_of(line, path);
  for (const std::size_t i : at.matches()) replace(line, at.items[i].key_spans[at.rest.size() - 1], toml_key(name));
}

}  // namespace guldin
