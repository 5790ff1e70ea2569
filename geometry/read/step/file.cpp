#include "geometry/read/step/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/limits.hpp"
#include "geometry/read/containment.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/step/syntax.hpp"
#include "geometry/read/step/text.hpp"

namespace guldin::step {
namespace {

constexpr auto kNowhere = std::string_view::npos;
constexpr std::string_view kWrongSyntax = "its syntax is wrong";
const Value kNoValue;
const std::vector<Id> kNoIds;

bool contains(std::string_view text, std::string_view part) { return text.find(part) != kNowhere; }

Id id_at(std::string_view text, std::size_t at) {
  Id id = 0;
  std::from_chars(text.data() + at, text.data() + text.size(), id);
  return id;
}

template <class Visit>
void for_each_reference(std::string_view body, const Visit& visit) {
  bool quoted = false;
  for (std::size_t i = 0; i < body.size(); ++i) {
    if (body[i] == '\'') quoted = !quoted;
    if (body[i] == '#' && !quoted) visit(id_at(body, i + 1));
  }
}

bool is_word_character(char c) {
  return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '.' || c == '_' ||
         c == '-' || c == '+';
}

// Whether "#12=" follows, as it does after a semicolon where a string has lost its closing quote.
bool begins_entity(std::string_view text) {
  const std::size_t hash = text.find_first_not_of(" \t\r\n");
  if (hash == kNowhere || text[hash] != '#') return false;
  const std::size_t equals = text.find_first_not_of("0123456789 ", hash + 1);
  return equals != kNowhere && equals > hash + 1 && text[equals] == '=';
}

// Copies the string that opens at `at`, and gives the place of its closing quote. Some exporters forget to double
// an apostrophe, so only one before a delimiter closes. Gives kNowhere if the string runs into the next entity.
std::size_t copy_string(std::string_view content, std::size_t at, std::string& out, int& line) {
  out += '\'';
  for (++at; at < content.size(); ++at) {
    const char c = content[at];
    if (c == '\n') ++line;
    if (c == '\n' || c == '\r') continue;
    if (c == ';' && content[at - 1] != '\'' && begins_entity(content.substr(at + 1))) return kNowhere;
    out += c;
    if (c != '\'') continue;
    const std::size_t next = content.find_first_not_of(" \t\r\n", at + 1);
    if (next == kNowhere || content[next] == ',' || content[next] == ')' || content.substr(next, 2) == "/*") break;
    out += c;
    if (content[at + 1] == '\'') ++at;
  }
  return at;
}

// Takes one value from the front of `rest`.
// NOLINTNEXTLINE(misc-no-recursion): the limit of nesting bounds it.
Value parse(std::string_view& rest, std::size_t depth) {
  Value value;
  value.kind = Value::Kind::kOther;
  if (rest.starts_with('\'')) {
    std::size_t end = rest.find('\'', 1);
    while (end != kNowhere && rest.substr(end, 2) == "''") end = rest.find('\'', end + 2);
    value.text = decoded(rest.substr(1, end - 1));
    rest.remove_prefix(end == kNowhere ? rest.size() : end + 1);
    return value;
  }
  const std::string_view word = rest.substr(0, rest.find_first_of("(),"));
  rest.remove_prefix(word.size());
  if (rest.starts_with('(')) {
    value.name = word;
    rest.remove_prefix(1);
    while (!rest.empty() && rest.front() != ')' && depth < limits::kStepListNesting.most) {
      value.items.push_back(parse(rest, depth + 1));
      if (rest.starts_with(',')) rest.remove_prefix(1);
    }
    if (!rest.empty()) rest.remove_prefix(1);
    if (!word.empty() && value.items.size() == 1) {
      value.number = value[0].number;
      value.text = value[0].text;
    }
  } else if (word.starts_with('#')) {
    value.kind = Value::Kind::kReference;
    value.id = id_at(word, 1);
  } else if (word.starts_with('.') && word.ends_with('.')) {
    value.name = word;
  } else if (word.empty() || word == "$" || word == "*") {
    value.kind = Value::Kind::kUnset;
  } else {
    const char* digits = word.data() + (word.starts_with('+') ? 1 : 0);
    const bool read = std::from_chars(digits, word.data() + word.size(), value.number).ec == std::errc();
    if (read || contains(word, "E-")) value.kind = Value::Kind::kNumber;  // one that underflows is 0
  }
  return value;
}

}  // namespace

const Value& Value::operator[](std::size_t index) const { return index < items.size() ? items[index] : kNoValue; }

const Value& Value::as(std::string_view type) const {
  if (!name.empty()) return name == type ? *this : kNoValue;
  const auto found = std::find_if(items.begin(), items.end(), [&](const Value& item) { return item.name == type; });
  return found == items.end() ? kNoValue : *found;
}

File::File(std::string path, std::string_view content) : path_(std::move(path)) {
  if (!contains(content.substr(0, 4096), "ISO-10303-21") && !contains(content.substr(0, 4096), "iso-10303-21")) {
    throw Refusal("file-format", "this is not a STEP file, which begins with ISO-10303-21; export it as STEP", {path_});
  }
  if (content.size() > limits::kModelEntities.most) {  // each ends in a semicolon
    limits::kModelEntities.check(std::count(content.begin(), content.end(), ';'), "the file", {path_});
  }
  check_no_zeroed_block(content.substr(0, content.rfind("END-ISO-10303-21")), path_);
  scan(content);
  index_types();
}

void File::scan(std::string_view content) {
  text_.reserve(content.size());
  index_.reserve(content.size() / 64);
  std::size_t begin = 0;
  int line = 1;
  int first_line = 1;
  for (std::size_t i = 0; i < content.size(); ++i) {
    const char c = content[i];
    if (static_cast<unsigned char>(c) <= ' ') {
      if (c == '\n') ++line;
      // A line may end within a word. Any other separator within a word is kept, so that the syntax check finds it.
      const bool parts_word = c != '\n' && c != '\r' && i > 0 && is_word_character(content[i - 1]) &&
                              i + 1 < content.size() && is_word_character(content[i + 1]);
      const bool blank = c == ' ' || (c >= '\t' && c <= '\r');
      if (parts_word || (!blank && text_.size() > begin && in_data_)) text_ += ' ';
    } else if (c == '\'') {
      i = copy_string(content, i, text_, line);
      if (i == kNowhere) throw damaged("a text lacks its closing quote", {path_, first_line});
    } else if (c == '/' && content.substr(i, 2) == "/*") {
      const std::string_view comment = content.substr(i, std::min(content.find("*/", i + 2), content.size()) - i);
      line += static_cast<int>(std::count(comment.begin(), comment.end(), '\n'));
      i += comment.size() + 1;
    } else if (c == ';') {
      if (end_statement(begin, first_line)) return;
      begin = text_.size();
    } else {
      if (text_.size() == begin) first_line = line;
      text_ += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
  }
  if (!end_statement(begin, line)) throw damaged("it is cut off before END-ISO-10303-21", {path_, line});
}

// True at the end of the file.
bool File::end_statement(std::size_t begin, int line) {
  const std::string_view statement = std::string_view(text_).substr(begin);
  if (statement.starts_with("FILE_SCHEMA")) schema_ = statement;
  if (statement.starts_with("DATA") || statement == "ENDSEC") {
    in_data_ = statement != "ENDSEC";
    return false;
  }
  const std::size_t equals = statement.find_first_not_of("0123456789", 1);
  if (statement.starts_with('#') && equals != kNowhere && equals > 1 && statement[equals] == '=') {
    const Id id = id_at(statement, 1);
    if (!index_.emplace(id, entries_.size()).second) throw damaged(fmt::format("#{} stands twice", id), {path_, line});
    entries_.push_back({id, begin + equals + 1, statement.size() - equals - 1, line});
  } else if (in_data_ && !statement.empty() && statement != "END-ISO-10303-21") {
    throw damaged("an entity does not begin with its number, such as #12=", {path_, line});
  }
  return statement == "END-ISO-10303-21";
}

void File::index_types() {
  std::vector<std::string_view> names;
  for (Entry& entry : entries_) {
    const std::string_view text = body(entry);
    names.clear();
    entry.well_formed = is_entity(text, names);
    if (entry.well_formed) {
      for (const std::string_view name : names) by_type_[name].push_back(entry.id);
      continue;
    }
    // A malformed entity does no harm if nothing needs it, and if its brackets show that it includes no other entity.
    const int level = text.starts_with('(') ? 1 : 0;  // at which type names stand
    std::size_t name = level;
    int depth = 0;
    bool quoted = false;
    bool sound = true;
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '\'') quoted = !quoted;
      if (quoted) continue;
      if (text[i] == '(' && depth++ == level) by_type_[text.substr(name, i - name)].push_back(entry.id);
      if (text[i] == ')' && --depth == level) name = i + 1;
      if (text[i] == '=') sound = false;
      if (std::cmp_greater(depth, limits::kStepListNesting.most)) {
        throw limits::kStepListNesting.refusal(fmt::format("#{}", entry.id), {path_, entry.line});
      }
    }
    if (depth != 0 || !sound) throw damaged(fmt::format("#{} is incomplete", entry.id), {path_, entry.line});
  }
}

std::string File::format() const {
  if (contains(schema_, "AP242")) return "STEP AP242";
  if (contains(schema_, "AUTOMOTIVE_DESIGN")) return "STEP AP214";
  if (contains(schema_, "CONFIG") || contains(schema_, "AP203")) return "STEP AP203";
  return "STEP";
}

const File::Entry& File::entry(Id id) const {
  const auto found = index_.find(id);
  if (found != index_.end()) return entries_[found->second];
  for (const Entry& user : entries_) {
    for_each_reference(body(user), [&](Id used) {
      if (used == id) throw damaged(fmt::format("#{} needs #{}, which is missing", user.id, id), {path_, user.line});
    });
  }
  throw damaged("an entity that it needs is missing", {path_});
}

Place File::place(Id id) const { return {path_, has(id) ? entry(id).line : 0}; }

std::string_view File::type(Id id) const {
  const std::string_view text = body(entry(id));
  return text.substr(0, text.find('('));
}

bool File::is_of(Id id, Kinds kinds) const {
  const std::string_view names = type(id).empty() ? body(entry(id)) : type(id);
  return std::ranges::any_of(kinds, [&](std::string_view word) { return contains(names, word); });
}

Value File::get(Id id) const {
  if (id == 0) return {};
  const Entry& found = entry(id);
  if (!found.well_formed) throw unreadable(id, kWrongSyntax);
  std::string_view text = body(found);
  return parse(text, 0);
}

Id File::link(Id user, const Value& field, Kinds kinds) const {
  if (field.id == 0) throw unreadable(user, fmt::format("it lacks its reference to a {}", *kinds.begin()));
  if (is_of(field.id, kinds)) return field.id;
  throw unreadable(user, fmt::format("#{} on line {} is no {}", field.id, place(field.id).line, *kinds.begin()));
}

Id File::optional_link(Id user, const Value& field, Kinds kinds) const {
  return field.kind == Value::Kind::kUnset ? 0 : link(user, field, kinds);
}

Refusal File::unreadable(Id id, std::string_view why) const {
  return damaged(fmt::format("#{} cannot be read ({})", id, why), place(id));
}

std::vector<std::string_view> File::types() const {
  std::vector<std::string_view> names;
  for (const auto& [name, ids] : by_type_) names.push_back(name);
  std::ranges::sort(names);
  return names;
}

std::vector<Id> File::references(Id user) const {
  std::vector<Id> ids;
  for_each_reference(body(entry(user)), [&](Id id) { ids.push_back(id); });
  return ids;
}

const std::vector<Id>& File::all(std::string_view type) const {
  const auto found = by_type_.find(type);
  return found == by_type_.end() ? kNoIds : found->second;
}

const std::vector<Id>& File::users(std::string_view type, Id used) const {
  auto table = users_.find(type);
  if (table == users_.end()) {
    table = users_.try_emplace(std::string(type)).first;
    for (const Id user : all(type)) {
      for_each_reference(body(entry(user)), [&](Id id) { table->second[id].push_back(user); });
    }
  }
  const auto found = table->second.find(used);
  return found == table->second.end() ? kNoIds : found->second;
}

// The kernel follows these references by recursion, which a cycle would never end.
void File::keep(Id id) {
  const auto index_of = [&](Id used) { return static_cast<std::size_t>(&entry(used) - entries_.data()); };
  if (!kept_) {
    kept_ = std::make_shared<Containment>(entries_.size(), [this](std::size_t index) {
      return Containment::Label{fmt::format("#{}", entries_[index].id), {path_, entries_[index].line}};
    });
  }
  kept_->extent(index_of(id), [&](std::size_t index, const auto& visit) {
    if (!entries_[index].well_formed) throw unreadable(entries_[index].id, kWrongSyntax);
    entries_[index].kept = true;
    for_each_reference(body(entries_[index]), [&](Id used) { visit(index_of(used)); });
  });
}

std::vector<EntityText> File::excerpt(const std::map<Id, std::string>& rewritten) const {
  std::vector<EntityText> entities;
  for (const Entry& entry : entries_) {
    if (!entry.kept) continue;
    const auto other = rewritten.find(entry.id);
    entities.push_back({entry.id, other == rewritten.end() ? body(entry) : other->second});
  }
  return entities;
}

std::vector<Id> File::faulty() const {
  std::vector<Id> ids;
  for (const Entry& user : entries_) {
    if (user.kept) continue;
    bool sound = user.well_formed;
    for_each_reference(body(user), [&](Id used) { sound = sound && has(used); });
    if (!sound) ids.push_back(user.id);
  }
  return ids;
}

}  // namespace guldin::step
