#include "geometry/read/iges/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "core/text.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/iges/parameters.hpp"

namespace guldin {
namespace {

constexpr std::size_t kFieldWidth = 8;
constexpr std::size_t kParameterWidth = 64;
constexpr std::size_t kSectionColumn = 72;
constexpr std::size_t kRecordLength = 80;
constexpr auto kNowhere = std::string_view::npos;

struct Record {
  std::string_view data;  // the columns before the section's letter
  int line = 0;
};

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string_view first_line(std::string_view text) {
  return {text.begin(), std::ranges::find_if(text, [](char c) { return c == '\r' || c == '\n'; })};
}

// A blank field is 0.
std::optional<int> integer_in(std::string_view field) {
  field = without_blanks(field);
  if (field.starts_with('+')) field.remove_prefix(1);
  int value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  return field.empty() || (error == std::errc() && end == field.data() + field.size()) ? std::optional(value)
                                                                                       : std::nullopt;
}

// As Fortran writes it; an empty field takes its default.
bool is_number(std::string_view field) {
  const auto take = [&](auto is_wanted, std::size_t most = kNowhere) {
    std::size_t count = 0;
    while (count < std::min(most, field.size()) && is_wanted(field[count])) ++count;
    field.remove_prefix(count);
    return count;
  };
  const auto digit = [](char c) { return c >= '0' && c <= '9'; };
  const auto sign = [](char c) { return c == '+' || c == '-'; };
  if (field.empty()) return true;
  take(sign, 1);
  std::size_t digits = take(digit);
  if (take([](char c) { return c == '.'; }, 1) > 0) digits += take(digit);
  if (take([](char c) { return c == 'E' || c == 'D' || c == 'e' || c == 'd'; }, 1) > 0) {
    take(sign, 1);
    if (take(digit, 3) == 0) return false;
  }
  return digits > 0 && field.empty();
}

// One byte for each character, as the columns and the lengths of strings count them.
std::string narrowed(std::string_view content) {
  std::string narrow;
  while (!content.empty()) {
    std::string_view record = content.substr(0, first_line(content).size() + 1);
    content.remove_prefix(record.size());
    if (record.find_last_not_of(" \r\n") + 1 <= kRecordLength) narrow += std::exchange(record, {});
    while (!record.empty()) {
      const std::size_t length = first_character(record).size();
      narrow += length == 1 ? record.front() : '?';
      record.remove_prefix(length);
    }
  }
  return narrow;
}

// The fields of one free-format record.
struct Fields {
  std::vector<std::string_view> list;
  std::size_t end = kNowhere;  // just after the record's delimiter
};

Fields fields_of(std::string_view text, char separator, char terminator) {
  Fields fields;
  for (std::size_t begin = 0; begin < text.size();) {
    std::size_t at = begin;
    while (at < text.size() && text[at] == ' ') ++at;
    // A string is its length, an H and its characters.
    std::size_t length = 0;
    const char* const letter = std::from_chars(text.data() + at, text.data() + text.size(), length).ptr;
    if (letter != text.data() + text.size() && *letter == 'H') {
      at = static_cast<std::size_t>(letter - text.data()) + 1 + std::min(length, text.size());
    }
    while (at < text.size() && text[at] != separator && text[at] != terminator) ++at;
    if (at >= text.size()) break;
    fields.list.push_back(without_blanks(text.substr(begin, at - begin)));
    begin = at + 1;
    if (text[at] != terminator) continue;
    fields.end = begin;
    break;
  }
  return fields;
}

IgesEntity entity_of(int type, const Fields& fields) {
  IgesEntity entity{type, fields.list.empty() ? 0 : fields.list.size() - 1, {}};
  entity.values.resize(needs_all_values(type) ? entity.size : std::min(entity.size, kFirstIgesValues));
  for (std::size_t i = 0; i < entity.values.size(); ++i) {
    std::string number(fields.list[i + 1].substr(fields.list[i + 1].starts_with('+') ? 1 : 0));
    std::ranges::replace(number, 'D', 'E');
    std::from_chars(number.data(), number.data() + number.size(), entity.values[i]);
  }
  return entity;
}

class RecordReader {
 public:
  RecordReader(std::string_view content, const std::string& path) : result_{path, {}, {}} {
    const bool has_lines = content.find_first_of("\r\n") <= 2 * kRecordLength;
    if (has_lines && std::ranges::any_of(content, [](char c) { return static_cast<unsigned char>(c) > 0x7F; })) {
      content = narrow_ = narrowed(content);
    }
    result_.text.reserve(content.size());
    for (int line = 1; !content.empty() && !sections_.contains('T'); ++line) {
      const std::string_view record = has_lines ? first_line(content) : content.substr(0, kRecordLength);
      content.remove_prefix(record.size());
      if (has_lines && !content.empty()) content.remove_prefix(content.starts_with("\r\n") ? 2 : 1);
      if (record.size() > kSectionColumn) {
        sections_[record[kSectionColumn]].push_back({record.substr(0, kSectionColumn), line});
      }
      last_line_ = line;
    }
  }

  IgesRecords read() {
    check_counts();
    read_global();
    const std::vector<Record>& directory = sections_['D'];
    if (directory.size() % 2 != 0) refuse("an entity lacks a line of its directory entry", directory.back().line);
    std::span<const Record> rest = sections_['P'];
    std::vector<std::span<const Record>> parameters(directory.size() / 2);
    while (!rest.empty()) {
      // Each line ends in the number of its entity's first directory line.
      const auto owner = [](const Record& record) { return integer_in(record.data.substr(kParameterWidth)); };
      const int number = owner(rest.front()).value_or(0);
      if (number % 2 != 1 || std::cmp_greater(number, directory.size()) || !parameters[number / 2].empty()) {
        refuse("the parameters belong to no entity", rest.front().line);
      }
      const auto end = std::ranges::find_if(rest, [&](const Record& record) { return owner(record) != number; });
      parameters[number / 2] = {rest.begin(), end};
      rest = {end, rest.end()};
    }
    for (const char section : {'S', 'G'}) {
      for (const Record& record : sections_[section]) write(section, record.data, result_.text);
    }
    std::ranges::replace(result_.text, '\0', ' ');  // at which the kernel would stop
    std::string parameter_text;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      add_entity(directory[2 * i], directory[2 * i + 1], parameters[i], parameter_text);
    }
    for (std::size_t i = 0; i < entities_.size(); ++i) {
      if (has_sound_parameters(entities_[i], entities_)) continue;
      refuse(fmt::format("D{} (type {}) has a wrong count or pointer", 2 * i + 1, entities_[i].type), result_.lines[i]);
    }
    result_.text += parameter_text;
    write('T', fmt::format("S{:7}G{:7}D{:7}P{:7}{:40}", written_['S'], written_['G'], written_['D'], written_['P'], ""),
          result_.text);
    return std::move(result_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause, int line) const { throw damaged(cause, {result_.path, line}); }

  void write(char section, std::string_view data, std::string& text) {
    const std::string number = std::to_string(++written_[section]);
    text.append(data).append(1, section).append(7 - std::min<std::size_t>(number.size(), 7), ' ');
    text.append(number).append("\n");
  }

  // The last record counts those of each section: "S      1G      4D    146P     74".
  void check_counts() {
    if (sections_['S'].empty() && sections_['G'].empty()) {
      throw Refusal("file-format", "this is not an IGES file in text form; export it as IGES or STEP", {result_.path});
    }
    if (sections_['T'].empty()) refuse("it is cut off before its last record", last_line_);
    const Record& last = sections_['T'].front();
    for (const auto& [section, column] : {std::pair{'G', 9}, std::pair{'D', 17}, std::pair{'P', 25}}) {
      const int stated = integer_in(last.data.substr(column, 7)).value_or(0);
      const std::vector<Record>& records = sections_[section];
      if (std::cmp_greater_equal(records.size(), stated)) continue;
      const auto gap = std::ranges::adjacent_find(records, [](auto& a, auto& b) { return b.line != a.line + 1; });
      refuse(fmt::format("section {} has {} of its {} lines", section, records.size(), stated),
             gap == records.end() ? last.line : gap->line + 1);
    }
  }

  // It begins with the two delimiters, each as a string of one character or left out.
  void read_global() {
    const std::vector<Record>& records = sections_['G'];
    if (records.empty()) refuse("it lacks its global section", sections_['S'].back().line);
    std::string text;
    for (const Record& record : records) text += record.data;
    std::string_view start = without_blanks(text);
    if (start.starts_with("1H") && start.size() > 2) separator_ = start[2];
    start = without_blanks(start.substr(std::min<std::size_t>(start.starts_with("1H") ? 4 : 1, start.size())));
    if (start.starts_with("1H") && start.size() > 2) terminator_ = start[2];
    const Fields fields = fields_of(text, separator_, terminator_);
    constexpr std::size_t kScale = 12;
    constexpr std::size_t kUnitFlag = 13;
    if (fields.list.size() <= kUnitFlag || !is_number(fields.list[kScale]) || !integer_in(fields.list[kUnitFlag])) {
      refuse("its scale and its unit cannot be read", records.front().line);
    }
    result_.unit_flag = integer_in(fields.list[kUnitFlag]).value_or(0);
  }

  void add_entity(const Record& first, const Record& second, std::span<const Record> records, std::string& text) {
    const auto field = [&](const Record& record, std::size_t index) {
      const std::optional<int> value = integer_in(record.data.substr(index * kFieldWidth, kFieldWidth));
      if (!value) refuse("a field of a directory entry is no number", record.line);
      return *value;
    };
    const int type = field(first, 0);
    result_.lines.push_back(records.empty() ? first.line : records.front().line);
    std::string data;
    for (const Record& record : records) data += record.data.substr(0, kParameterWidth);
    const Fields fields = fields_of(data, separator_, terminator_);
    const int own_type = fields.list.empty() ? 0 : integer_in(fields.list.front()).value_or(0);
    entities_.push_back(entity_of(type, fields));
    // The type 0 marks an entity that was deleted.
    const bool deleted = type == 0 && field(second, 0) == 0;
    if (!deleted && (is_iges_geometry(type) || is_iges_geometry(own_type))) {
      for (const std::size_t index : {2, 6}) field(first, index);  // its structure and its matrix
      field(second, 4);                                            // its form
      if (own_type != type || field(second, 0) != type) refuse("an entity's lines differ in its type", first.line);
      if (without_blanks(first.data.substr(8 * kFieldWidth)).find_first_not_of("0123456789 ") != kNowhere) {
        refuse("an entity's status is no number", first.line);
      }
      if (fields.end == kNowhere) refuse("an entity's parameters do not end", records.back().line);
      for (const std::string_view value : fields.list) {
        if (is_number(value) || ((type == 308 || type == 402) && value.find('H') != kNowhere)) continue;
        refuse("a parameter is no number", records[(value.data() - data.data()) / kParameterWidth].line);
      }
    }
    // What follows the delimiter is a comment, which the kernel would take for another entity.
    if (fields.end != kNowhere) {
      data.resize(fields.end);
      records = records.first((fields.end + kParameterWidth - 1) / kParameterWidth);
      data.resize(records.size() * kParameterWidth, ' ');
    }
    const auto with = [](const Record& record, std::size_t index, std::size_t value) {
      return std::string(record.data).replace(index * kFieldWidth, kFieldWidth, fmt::format("{:8}", value));
    };
    write('D', with(first, 1, written_['P'] + 1), result_.text);
    write('D', with(second, 3, records.size()), result_.text);
    const std::string owner = fmt::format("{:8}", written_['D'] - 1);
    for (std::size_t i = 0; i < records.size(); ++i) {
      text.append(data, i * kParameterWidth, kParameterWidth);
      write('P', owner, text);
    }
  }

  IgesRecords result_;
  std::string narrow_;
  std::vector<IgesEntity> entities_;
  std::map<char, std::vector<Record>> sections_;
  std::map<char, std::size_t> written_;
  int last_line_ = 0;
  char separator_ = ',';
  char terminator_ = ';';
};

}  // namespace

bool is_iges_geometry(int type) {
  return (type >= 100 && type < 200 && type != 132) || (type >= 502 && type <= 514) || type == 308 || type == 402 ||
         type == 408 || type == 412 || type == 414 || type == 430;
}

IgesRecords iges_records(std::string_view content, const std::string& path) {
  check_no_zeroed_block(content.substr(0, content.find_last_not_of('\0') + 1), path);
  return RecordReader(content, path).read();
}

}  // namespace guldin
