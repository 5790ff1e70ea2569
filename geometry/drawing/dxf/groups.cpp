#include "geometry/drawing/dxf/groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "core/magnitude.hpp"
#include "core/text.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kBinaryMark = "AutoCAD Binary DXF\r\n\x1A\0"sv;
constexpr double kNoNumber = std::numeric_limits<double>::quiet_NaN();
constexpr double kLargestNumber = 1e30;  // fourth powers stay finite
constexpr int kComment = 999;
constexpr char kDosEnd = '\x1A';
constexpr std::size_t kLongestPadding = 16;  // too short to have replaced an entity

enum class Storage { text, real, int8, int16, int32, int64, bytes };

Storage storage_of(int code) {
  const auto in = [code](int first, int last) { return code >= first && code <= last; };
  if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059)) return Storage::real;
  if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) || in(1060, 1070)) {
    return Storage::int16;
  }
  if (in(90, 99) || in(420, 429) || in(440, 459) || code == 1071) return Storage::int32;
  if (in(160, 169)) return Storage::int64;
  if (in(290, 299)) return Storage::int8;
  return in(310, 319) || code == 1004 ? Storage::bytes : Storage::text;
}

template <class T>
std::optional<T> parsed(std::string_view text) {
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

double number_in(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (const std::optional<double> value = parsed<double>(text)) return *value;
  std::string pointed(text);
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  return parsed<double>(pointed).value_or(kNoNumber);
}

[[noreturn]] void refuse_cut_off(int line) {
  throw Refusal("file-damaged", "the file is cut off; copy or export it again", {"", line});
}

class TextSource {
 public:
  explicit TextSource(std::string_view text)
      : rest_(text), line_end_(text.substr(0, 4096).find('\n') == std::string_view::npos ? '\r' : '\n') {}

  std::optional<DxfGroup> next() {
    std::string_view code_text;
    while (code_text.empty()) {
      if (rest_.empty()) return std::nullopt;
      code_text = take_line();
      // Some programs pad the file, and leave out EOF.
      if (code_text.starts_with('\0') && rest_.empty() && code_text.size() < kLongestPadding) return std::nullopt;
    }
    if (begun_) refuse_zeros(code_text);
    const std::optional<int> code = parsed<int>(code_text);
    if (!code && !begun_) throw Refusal("file-format", "this is not a DXF file; export the drawing as DXF");
    if (!code) {
      throw Refusal("file-damaged",
                    fmt::format("'{}' stands where a group code should; export the drawing again",
                                valid_utf8(code_text.substr(0, 40))),
                    {"", line_});
    }
    if (rest_.empty()) refuse_cut_off(line_);
    begun_ = true;
    std::string_view text = take_line();
    if (*code == 0 && text.starts_with("EOF\0"sv)) text = text.substr(0, 3);
    refuse_zeros(text);
    const Storage storage = storage_of(*code);
    return DxfGroup{*code, line_, text, storage == Storage::text || storage == Storage::bytes ? 0 : number_in(text)};
  }

 private:
  void refuse_zeros(std::string_view line) const {
    if (line.find('\0') == std::string_view::npos) return;
    throw Refusal("file-damaged", "zero bytes stand in its text; copy or export the drawing again", {"", line_});
  }

  std::string_view take_line() {
    std::string_view line = rest_.substr(0, rest_.find(line_end_));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++line_;
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == kDosEnd; };
    while (!line.empty() && blank(line.front())) line.remove_prefix(1);
    while (!line.empty() && blank(line.back())) line.remove_suffix(1);
    return line;
  }

  std::string_view rest_;
  char line_end_;
  int line_ = 0;
  bool begun_ = false;
};

class BinarySource {
 public:
  // The first group is 0 SECTION, whose code takes one byte up to R12 and two since.
  explicit BinarySource(std::string_view bytes) : rest_(bytes), short_codes_(bytes.starts_with("\0S"sv)) {}

  std::optional<DxfGroup> next() {
    if (rest_.empty()) return std::nullopt;
    DxfGroup group;
    if (short_codes_) group.code = take<std::uint8_t>();
    if (!short_codes_ || group.code == 255) group.code = take<std::int16_t>();
    switch (storage_of(group.code)) {
      case Storage::real:
        group.value = take<double>();
        break;
      case Storage::int8:
        group.value = take<std::uint8_t>();
        break;
      case Storage::int16:
        group.value = take<std::int16_t>();
        break;
      case Storage::int32:
        group.value = take<std::int32_t>();
        break;
      case Storage::int64:
        group.value = static_cast<double>(take<std::int64_t>());
        break;
      case Storage::bytes:
        take_bytes(take<std::uint8_t>());
        break;
      case Storage::text:
        group.text = take_bytes(rest_.find('\0'));
        take_bytes(1);
        if (group.code == 0 && group.text.empty()) {
          throw Refusal("file-damaged", "it has a block of zero bytes; copy or export the drawing again");
        }
        break;
    }
    return group;
  }

 private:
  std::string_view take_bytes(std::size_t count) {
    if (count > rest_.size()) refuse_cut_off(0);
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  template <class T>
  T take() {
    T value{};
    std::memcpy(&value, take_bytes(sizeof value).data(), sizeof value);
    return value;
  }

  std::string_view rest_;
  bool short_codes_;
};

template <class Source>
std::vector<DxfGroup> groups_from(Source source, std::string& bytes) {
  std::vector<DxfGroup> groups;
  // A first pass counts the groups, so that a file past the limit takes no memory. No group is under two bytes.
  const StatedLimit& limit = limits::kDrawingGroups;
  std::size_t count = 0;
  for (Source ahead = source; bytes.size() / 2 > limit.most;) {
    const std::optional<DxfGroup> group = ahead.next();
    if (!group || (group->code == 0 && lower_case(group->text) == "eof")) break;
    if (++count > limit.most) throw limit.refusal("the drawing", {"", group->line});
  }
  groups.reserve(count > 0 ? count : static_cast<std::size_t>(std::ranges::count(bytes, '\n')) / 2 + 1);
  bool in_section = false;
  bool in_application_data = false;
  bool own_data = false;
  while (const std::optional<DxfGroup> group = source.next()) {
    if (group->code == 0 || group->code == 9) {
      const auto first = bytes.begin() + (group->text.data() - bytes.data());
      std::transform(first, first + std::ssize(group->text), first,
                     [](char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; });
    }
    // Only references to other objects stand between the braces of AutoCAD's own applications.
    if (own_data && group->code != 102 && (group->code < 320 || group->code > 369) && group->code != 0) {
      throw Refusal("file-damaged", "a list of references is not closed; export the drawing again", {"", group->line});
    }
    if (group->code == 0) {
      if (group->text == "EOF") return groups;
      own_data = false;
      in_section = group->text != "ENDSEC";
      in_application_data = false;
    }
    if (group->code == 102) {
      in_application_data = group->text.starts_with('{');
      own_data = group->text == "{ACAD_REACTORS" || group->text == "{ACAD_XDICTIONARY";
    } else if (!in_application_data && group->code < kComment) {
      groups.push_back(*group);
    }
  }
  if (in_section) refuse_cut_off(groups.back().line);
  return groups;
}

}  // namespace

double DxfGroup::number() const {
  if (std::abs(value) <= kLargestNumber) return flush_to_zero(value);
  throw Refusal("file-damaged",
                fmt::format("'{}' is not a usable number for group {}; export the drawing again",
                            line == 0 ? fmt::format("{}", value) : valid_utf8(text.substr(0, 40)), code),
                {"", line});
}

int DxfGroup::integer() const { return static_cast<int>(std::clamp(number(), -2e9, 2e9)); }

const DxfGroup* DxfRecord::find(int code) const {
  const auto found = std::ranges::find(groups, code, &DxfGroup::code);
  return found == groups.end() ? nullptr : &*found;
}

std::string_view DxfRecord::text(int code) const {
  const DxfGroup* group = find(code);
  return group != nullptr ? group->text : "";
}

double DxfRecord::number(int code, double otherwise) const {
  const DxfGroup* group = find(code);
  return group != nullptr ? group->number() : otherwise;
}

double DxfRecord::needed_number(int code) const {
  if (find(code) == nullptr) refuse("file-damaged", fmt::format("group {} is missing; export the drawing again", code));
  return number(code);
}

int DxfRecord::integer(int code, int otherwise) const {
  const DxfGroup* group = find(code);
  return group != nullptr ? group->integer() : otherwise;
}

Vec3 DxfRecord::point(int code, const Vec3& otherwise) const {
  return {number(code, otherwise.x), number(code + 10, otherwise.y), number(code + 20, otherwise.z)};
}

Vec3 DxfRecord::needed_point(int code) const {
  if (find(code) == nullptr || find(code + 10) == nullptr) {
    refuse("file-damaged", fmt::format("a point lacks its group {} or {}; export the drawing again", code, code + 10));
  }
  return point(code);
}

std::vector<Vec3> DxfRecord::points(int code) const {
  std::vector<Vec3> found;
  for (const DxfGroup& group : groups) {
    if (group.code == code) found.push_back({group.number(), 0, 0});
    if (group.code == code + 10 && !found.empty()) found.back().y = group.number();
    if (group.code == code + 20 && !found.empty()) found.back().z = group.number();
  }
  return found;
}

std::vector<double> DxfRecord::numbers(int code) const {
  std::vector<double> found;
  for (const DxfGroup& group : groups) {
    if (group.code == code) found.push_back(group.number());
  }
  return found;
}

std::vector<DxfRecord> DxfRecord::split_at(int code) const {
  std::vector<DxfRecord> runs;
  for (auto first = std::ranges::find(groups, code, &DxfGroup::code); first != groups.end();) {
    const auto last = std::ranges::find(first + 1, groups.end(), code, &DxfGroup::code);
    runs.push_back({{first, last}});
    first = last;
  }
  return runs;
}

void DxfRecord::refuse(const std::string& code, const std::string& cause) const {
  throw Refusal(code, cause, {"", groups.front().line});
}

std::vector<DxfGroup> read_groups(std::string& bytes) {
  if (bytes.starts_with(kBinaryMark)) {
    return groups_from(BinarySource(std::string_view(bytes).substr(kBinaryMark.size())), bytes);
  }
  const bool wide = std::string_view(bytes).substr(0, 8).find('\0') != std::string_view::npos;
  if (wide) bytes = decode_text(bytes, "");
  std::string_view text = bytes;
  while (text.starts_with("\uFEFF")) text.remove_prefix(3);
  return groups_from(TextSource(text), bytes);
}

}  // namespace guldin
