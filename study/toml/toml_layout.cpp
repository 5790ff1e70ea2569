#include "study/toml/toml_layout.hpp"

#include <algorithm>
#include <map>

#include "study/toml/study_text.hpp"
#include "study/toml/toml_scan.hpp"

namespace guldin {
namespace {

constexpr std::size_t kNone = std::string::npos;

bool begins_with(KeySpan path, KeySpan beginning) {
  return path.size() >= beginning.size() && on_one_branch(path, beginning);
}

std::string indentation_of(const std::string& line) { return line.substr(0, after_blanks(line, 0)); }

WrittenPair keys_of_header(const std::string& header) {
  return keys_at(header, header.find_first_not_of('[', after_blanks(header, 0)));
}

// Moves the items from `first` on to the end of `to`.
template <class Item>
void move_tail(std::vector<Item>& from, std::size_t first, std::vector<Item>& to) {
  for (std::size_t i = first; i < from.size(); ++i) to.push_back(std::move(from[i]));
  from.resize(first);
}

template <class Item>
auto place(std::vector<Item>& items, std::size_t index) {
  return items.begin() + static_cast<std::ptrdiff_t>(index);
}

}  // namespace

bool TomlLayout::Line::is_blank() const { return text.find_first_not_of(" \t\r\n") == kNone; }

std::size_t TomlLayout::Block::end_of_body() const {
  std::size_t end = lines.size();
  while (end > 0 && lines[end - 1].keys.empty()) --end;
  while (end < lines.size() && lines[end].is_comment()) ++end;
  return end;
}

std::size_t TomlLayout::Block::end_of_opening_comment() const {
  if (!path.empty()) return 0;
  const auto first = std::ranges::find_if_not(lines, &Line::is_blank);
  const auto end = std::ranges::find_if_not(first, lines.end(), &Line::is_comment);
  return first == end ? 0 : end - lines.begin();
}

TomlLayout::TomlLayout(std::string_view text) : blocks_(1) {
  if (text.starts_with("\uFEFF")) byte_order_mark_ = text.substr(0, 3);
  std::string whole(text.substr(byte_order_mark_.size()));
  if (const std::size_t first = whole.find('\n'); first != kNone && first > 0 && whole[first - 1] == '\r') {
    line_end_ = "\r\n";
  }
  ends_in_line_end_ = whole.empty() || whole.back() == '\n';
  if (!ends_in_line_end_) whole += line_end_;

  std::map<KeyPath, std::size_t> list_sizes;
  for (std::size_t at = 0; at < whole.size();) {
    const std::size_t first = after_blanks(whole, at);
    WrittenPair pair;
    if (std::string_view("[#\r\n").find(whole[first]) == kNone) pair = pair_at(whole, first);
    const std::size_t end = whole.find('\n', std::max(first, pair.value.end)) + 1;
    std::string line = whole.substr(at, end - at);
    at = end;
    Block& last = blocks_.back();
    if (whole[first] != '[') {
      last.lines.push_back({std::move(line), std::move(pair.keys)});
      continue;
    }
    Block block;
    const KeyPath keys = keys_of_header(line).keys;
    for (const std::string& key : keys) {
      block.path.push_back(key);
      if (&key == &keys.back() && whole[first + 1] == '[') ++list_sizes[block.path];
      if (const auto list = list_sizes.find(block.path); list != list_sizes.end()) {
        block.indices.push_back(block.path.size());
        block.path.push_back(std::to_string(list->second - 1));
      }
    }
    block.header = std::move(line);
    for (const std::size_t kept = last.end_of_opening_comment();
         last.lines.size() > kept && last.lines.back().is_comment(); last.lines.pop_back()) {
      block.comments.insert(0, last.lines.back().text);
    }
    blocks_.push_back(std::move(block));
  }
}

std::string TomlLayout::text() const {
  std::string text = byte_order_mark_;
  for (const Block& block : blocks_) {
    text += block.comments + block.header;
    for (const Line& line : block.lines) text += line.text;
  }
  if (!ends_in_line_end_ && text.ends_with('\n')) text.resize(text.size() - (text.ends_with("\r\n") ? 2 : 1));
  return text;
}

TomlLayout::Location TomlLayout::locate(KeySpan path) const {
  Location location;
  for (std::size_t i = blocks_.size(); i-- > 1 && blocks_[location.block].path.size() + 1 < path.size();) {
    const std::size_t depth = blocks_[i].path.size();
    if (depth < path.size() && depth > blocks_[location.block].path.size() && on_one_branch(path, blocks_[i].path)) {
      location.block = i;
    }
  }
  const Block& block = blocks_[location.block];
  location.rest = path.subspan(block.path.size());
  for (std::size_t i = 0; i < block.lines.size() && location.line == kNone; ++i) {
    if (!block.lines[i].keys.empty() && on_one_branch(block.lines[i].keys, location.rest)) location.line = i;
  }
  return location;
}

const TomlLayout::Line* TomlLayout::line_at(const Location& location) const {
  return location.line == kNone ? nullptr : &blocks_[location.block].lines[location.line];
}

bool TomlLayout::has(KeySpan path) const {
  if (std::ranges::any_of(blocks_, [&](const Block& block) { return begins_with(block.path, path); })) return true;
  const Location location = locate(path);
  return line_at(location) != nullptr && line_has(line_at(location)->text, location.rest);
}

bool TomlLayout::has_value(KeySpan path) const {
  const Location location = locate(path);
  return line_at(location) != nullptr && line_has_value(line_at(location)->text, location.rest);
}

void TomlLayout::set(KeySpan path, std::string_view value) {
  std::string written;
  for (const char c : value) {
    if (c != '\r') written += c == '\n' ? line_end_ : std::string(1, c);
  }
  const Location location = locate(path);
  Block& block = blocks_[location.block];
  if (location.line != kNone) return set_in_line(block.lines[location.line].text, location.rest, written);
  const KeySpan table = location.rest.first(location.rest.size() - 1);
  const auto is_in_table = [&](const Line& line) { return begins_with(line.keys, table); };
  // A header could not say which item of a list it belongs to.
  if (table.empty() || !block.indices.empty() || std::ranges::any_of(block.lines, is_in_table)) {
    return add_line(location.block, location.rest, written);
  }
  add_line(add_block(path.first(path.size() - 1)), path.last(1), written);
}

void TomlLayout::add_table(KeySpan path) {
  const Location location = locate(path);
  if (location.line != kNone || !blocks_[location.block].indices.empty()) return set(path, "{}");
  add_block(path);
}

void TomlLayout::add_line(std::size_t index, KeySpan keys, std::string_view value) {
  Block& block = blocks_[index];
  std::vector<Line>& lines = block.lines;
  const auto after_last_with = [&](KeySpan beginning) {
    std::size_t end = lines.size();
    while (end > 0 && (lines[end - 1].keys.empty() || !begins_with(lines[end - 1].keys, beginning))) --end;
    return end;
  };
  std::size_t at = after_last_with(keys.first(keys.size() - 1));
  if (at == 0) at = after_last_with({});
  const std::string indentation = indentation_of(at > 0 ? lines[at - 1].text : block.header);
  if (at == 0 && index == 0) {
    at = block.end_of_opening_comment();
    if (at < lines.size() ? !lines[at].is_blank() : blocks_.size() > 1) lines.insert(place(lines, at), {line_end_});
  }
  lines.insert(place(lines, at),
               {indentation + written_pair(keys, keys.size(), value) + line_end_, {keys.begin(), keys.end()}});
}

std::size_t TomlLayout::add_block(KeySpan path) {
  // Before the tables that lie below it, or else after the last table whose path is most like its own.
  std::size_t after = blocks_.size() - 1;
  std::size_t kinship = 0;
  for (std::size_t i = blocks_.size(); i-- > 1;) {
    const KeyPath& other = blocks_[i].path;
    if (begins_with(other, path)) {
      kinship = path.size();
      after = i - 1;
    } else if (kinship + 1 < path.size() && shared_keys(other, path) > kinship) {
      kinship = shared_keys(other, path);
      after = i;
    }
  }
  Block& before = blocks_[after];
  Block block{{path.begin(), path.end()}};
  block.header = (kinship > 0 ? indentation_of(before.header) : "") + "[" + dotted_keys(path) + "]" + line_end_;
  if (kinship == path.size()) {
    block.lines.push_back({line_end_});
  } else {
    if (after + 1 < blocks_.size()) move_tail(before.lines, before.end_of_body(), block.lines);
    if (before.lines.empty() ? after > 0 : !before.lines.back().is_blank()) before.lines.push_back({line_end_});
  }
  blocks_.insert(place(blocks_, after + 1), std::move(block));
  return after + 1;
}

void TomlLayout::remove_block(std::size_t index) {
  Block& block = blocks_[index];
  std::vector<Line>& before = blocks_[index - 1].lines;
  std::size_t kept = block.end_of_body();
  if (before.empty() ? index == 1 : before.back().is_blank()) {
    while (kept < block.lines.size() && block.lines[kept].is_blank()) ++kept;
  }
  if (kept == block.lines.size() && index + 1 == blocks_.size()) {
    while (!before.empty() && before.back().is_blank()) before.pop_back();
  }
  move_tail(block.lines, kept, before);
  blocks_.erase(place(blocks_, index));
}

void TomlLayout::remove(KeySpan path) {
  const Location location = locate(path);
  std::vector<Line>& lines = blocks_[location.block].lines;
  if (location.line != kNone && lines[location.line].keys.size() < location.rest.size()) {
    return remove_in_line(lines[location.line].text, location.rest);
  }
  std::erase_if(lines, [&](const Line& line) { return begins_with(line.keys, location.rest); });
  if (location.block == 0 && std::ranges::all_of(lines, &Line::is_blank)) lines.clear();
  bool renumbers = false;
  for (std::size_t i = blocks_.size(); i-- > 1;) {
    if (!begins_with(blocks_[i].path, path)) continue;
    renumbers = renumbers || std::ranges::count(blocks_[i].indices, path.size() - 1) > 0;
    remove_block(i);
  }
  if (renumbers) *this = TomlLayout(text());
}

void TomlLayout::rename(KeySpan path, const std::string& name) {
  const Location location = locate(path);
  for (Line& line : blocks_[location.block].lines) {
    if (line.keys.empty() || !on_one_branch(line.keys, location.rest)) continue;
    rename_in_line(line.text, location.rest, name);
    if (line.keys.size() >= location.rest.size()) line.keys[location.rest.size() - 1] = name;
  }
  const std::size_t depth = path.size() - 1;
  for (Block& block : blocks_) {
    if (!begins_with(block.path, path)) continue;
    const auto unspelt = std::ranges::count_if(block.indices, [&](std::size_t index) { return index < depth; });
    const TextSpan key = keys_of_header(block.header).key_spans[depth - unspelt];
    block.header.replace(key.begin, key.end - key.begin, toml_key(name));
    block.path[depth] = name;
  }
}

}  // namespace guldin
