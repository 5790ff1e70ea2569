#include "geometry/drawing/dxf/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <set>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "geometry/drawing/dxf/entities.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

// iconv's name for "ANSI_1251", "DOS850", "ISO8859-2" or "BIG5".
std::string encoding_of(std::string_view code_page) {
  std::string name = lower_case(code_page);
  if (name.starts_with("ansi_")) return "CP" + name.substr(5);
  if (name.starts_with("dos")) return "CP" + name.substr(3);
  if (name.starts_with("iso8859")) return "ISO-8859-" + name.substr(name.find_last_not_of("0123456789") + 1);
  if (name == "ksc5601") return "CP949";
  return name;
}

// The two bytes that four hexadecimal digits stand for.
std::optional<std::string> bytes_of(std::string_view digits) {
  unsigned value = 0;
  const char* end = digits.data() + digits.size();
  if (digits.size() != 4 || std::from_chars(digits.data(), end, value, 16).ptr != end) return std::nullopt;
  return std::string{static_cast<char>(value >> 8U), static_cast<char>(value & 0xFFU)};
}

// \U+00E4 is a unit of UTF-16, and \M+182A0 two bytes in one of five Asian code pages.
std::string unescaped(std::string_view text) {
  constexpr std::array<const char*, 5> kAsianPages{"CP932", "CP950", "CP949", "CP1361", "CP936"};
  std::string plain;
  while (!text.empty()) {
    std::string units;
    for (; text.starts_with("\\U+"); text.remove_prefix(7)) {
      const std::optional<std::string> unit = bytes_of(text.substr(3, 4));
      if (!unit) break;
      units += *unit;
    }
    const bool asian = text.starts_with("\\M+") && text.size() >= 8 && text[3] >= '1' && text[3] <= '5';
    if (!units.empty()) {
      plain += decode_name(units, "UTF-16BE");
    } else if (const std::optional<std::string> pair = asian ? bytes_of(text.substr(4, 4)) : std::nullopt) {
      plain += decode_name(*pair, kAsianPages[text[3] - '1']);
      text.remove_prefix(8);
    } else {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  return plain;
}

// A pattern with symbols or letters in it is neither a hidden line nor a centre line.
LineStyle style_of_pattern(const DxfRecord& linetype) {
  const std::vector<double> lengths = linetype.numbers(49);  // gaps are negative
  std::set<double> dashes;
  for (const double length : lengths) {
    if (length >= 0) dashes.insert(length);
  }
  const bool symbols = std::ranges::any_of(linetype.numbers(74), [](double kind) { return kind != 0; });
  if (symbols || dashes.empty() || std::ranges::min(lengths) >= 0) return LineStyle::plain;
  return *dashes.rbegin() > 2 * *dashes.begin() ? LineStyle::centre : LineStyle::hidden;
}

// A damaged code may join two layers into one, or hide that a layer does not plot.
void check_layer(const DxfRecord& layer) {
  constexpr int kLastCode = 481;  // but for comments and extended data
  for (const DxfGroup& group : layer.groups) {
    if (group.code <= kLastCode && (group.code != 2 || group.text == layer.text(2))) continue;
    throw Refusal("file-damaged",
                  fmt::format("group {} does not belong in this LAYER; export the drawing again", group.code),
                  {"", group.line});
  }
}

}  // namespace

DxfFile::DxfFile(std::string bytes)
    : bytes_(std::move(bytes)), groups_(read_groups(bytes_)), records_(DxfRecord{groups_}.split_at(0)) {
  if (records_.empty()) throw Refusal("file-format", "this is not a DXF file; export the drawing as DXF");
  read_tables();
  read_entities();
  read_clips();
}

void DxfFile::read_header(const DxfRecord& header) {
  for (const DxfRecord& variable : header.split_at(9)) {
    if (variable.type() == "$ACADVER") version_ = lower_case(variable.text(1));
    if (variable.type() == "$DWGCODEPAGE") code_page_ = encoding_of(variable.text(3));
    if (variable.type() == "$INSUNITS") unit_code_ = variable.integer(70);
    if (variable.type() == "$MEASUREMENT" && variable.find(70) != nullptr) metric_ = variable.flag(70, 1);
  }
}

void DxfFile::read_tables() {
  for (const DxfRecord& record : records_) {
    if (record.type() == "SECTION") read_header(record);
    if (record.type() == "CLASS") classes_.insert(lower_case(record.text(1)));
    if (record.type() == "LTYPE") patterns_[folded(decoded(record.text(2)))] = style_of_pattern(record);
  }
  bool in_layer_table = false;
  for (const DxfRecord& record : records_) {
    if (record.type() == "TABLE" || record.type() == "ENDTAB" || record.type() == "ENDSEC") {
      in_layer_table = record.type() == "TABLE" && record.text(2) == "LAYER";
    } else if (in_layer_table && record.type() != "LAYER") {
      record.refuse("file-damaged", fmt::format("'{}' stands in the table of layers; export the drawing again",
                                                valid_utf8(record.type().substr(0, 40))));
    }
    if (record.type() != "LAYER") continue;
    check_layer(record);
    layers_.push_back({.name = decoded(record.text(2)),
                       .off = record.integer(62) < 0,
                       .frozen = record.flag(70, 1),
                       .plots = record.integer(290, 1) != 0,
                       .style = style_of(record.text(6))});
  }
}

void DxfFile::read_entities() {
  std::vector<DxfEntity>* owner = nullptr;
  auto next_entity = records_.cbegin();  // after the vertices of a POLYLINE
  for (auto record = records_.cbegin(); record != records_.cend(); ++record) {
    const std::string_view type = record->type();
    if (type == "SECTION") {
      owner = lower_case(record->text(2)) == "entities" ? &entities_ : nullptr;
    } else if (type == "BLOCK") {
      const std::string name = decoded(record->text(2));
      DxfBlock& block = blocks_[folded(name)] = {name, record->point(10), {}, {}};
      if (record->flag(70, 4)) block.other_file = decoded(record->text(1));
      owner = &block.entities;
    } else if (type == "ENDBLK" || type == "ENDSEC") {
      owner = nullptr;
    } else if (owner != nullptr && type != "SEQEND" && record >= next_entity) {
      next_entity = std::find_if(record + 1, records_.cend(),
                                 [&](const DxfRecord& next) { return type != "POLYLINE" || next.type() != "VERTEX"; });
      owner->push_back({*record, {record + 1, next_entity}});
    }
    if (owner != nullptr) check_single(*record);
  }
  // Some programs write the model into its block.
  if (const DxfBlock* model = find_block("*Model_Space"); model != nullptr && entities_.empty()) {
    entities_ = model->entities;
  }
}

// The filter of XCLIP is in a dictionary, which is in another that belongs to the block reference.
void DxfFile::read_clips() {
  std::map<std::string_view, std::string_view> owners;
  for (const DxfRecord& record : records_) {
    if (record.type() == "DICTIONARY") owners[record.text(5)] = record.text(330);
  }
  owners.erase("");
  for (const DxfRecord& record : records_) {
    if (record.type() != "SPATIAL_FILTER" || record.integer(71, 1) == 0) continue;
    const std::string_view reference = owners[owners[record.text(330)]];
    if (reference.empty() || reference == "0") {
      has_stray_clip_ = true;
    } else {
      clipped_.insert(reference);
    }
  }
}

std::string DxfFile::format() const {
  static const std::map<std::string, std::string> releases{
      {"ac1006", "R10"},   {"ac1009", "R12"},   {"ac1012", "R13"},   {"ac1014", "R14"},   {"ac1015", "R2000"},
      {"ac1018", "R2004"}, {"ac1021", "R2007"}, {"ac1024", "R2010"}, {"ac1027", "R2013"}, {"ac1032", "R2018"}};
  const auto release = releases.find(version_);
  return release == releases.end() ? "DXF" : "DXF " + release->second;
}

std::optional<Unit> DxfFile::unit() const {
  constexpr double kSurveyFoot = 1200e3 / 3937;
  // In the order of $INSUNITS, from 1.
  static const std::vector<Unit> units{{"in", 25.4},
                                       {"ft", 304.8},
                                       {"mi", 1609344},
                                       {"mm", 1},
                                       {"cm", 10},
                                       {"m", 1e3},
                                       {"km", 1e6},
                                       {"µin", 25.4e-6},
                                       {"mil", 0.0254},
                                       {"yd", 914.4},
                                       {"Å", 1e-7},
                                       {"nm", 1e-6},
                                       {"µm", 1e-3},
                                       {"dm", 100},
                                       {"dam", 1e4},
                                       {"hm", 1e5},
                                       {"Gm", 1e12},
                                       {"au", 1.495978707e14},
                                       {"ly", 9.4607304725808e18},
                                       {"pc", 3.0856775814913673e19},
                                       {"US ft", kSurveyFoot},
                                       {"US in", kSurveyFoot / 12},
                                       {"US yd", 3 * kSurveyFoot},
                                       {"US mi", 5280 * kSurveyFoot}};
  if (unit_code_ < 1 || unit_code_ > std::ssize(units)) return std::nullopt;
  return units[unit_code_ - 1];
}

bool DxfFile::is_unit_contradicted() const {
  const bool imperial = unit_code_ <= 3 || (unit_code_ >= 8 && unit_code_ <= 10) || unit_code_ >= 21;
  return unit() && metric_ == imperial;
}

bool DxfFile::is_clipped(const DxfEntity& reference) const {
  return has_stray_clip_ || (!clipped_.empty() && clipped_.contains(reference.text(5)));
}

bool DxfFile::has_class(std::string_view type) const { return classes_.contains(lower_case(type)); }

std::string DxfFile::decoded(std::string_view name) const {
  // From R2007 (AC1021) on, DXF is UTF-8 whatever code page it states.
  return unescaped(decode_name(name, version_ >= "ac1021" ? "UTF-8" : code_page_));
}

const DxfBlock* DxfFile::find_block(std::string_view name) const {
  const auto block = blocks_.find(folded(decoded(name)));
  return block == blocks_.end() ? nullptr : &block->second;
}

LineStyle DxfFile::style_of(std::string_view linetype) const {
  const std::string name = folded(decoded(linetype));
  const auto is_named_like = [&](std::initializer_list<const char*> stems) {
    return std::ranges::any_of(stems, [&](const char* stem) { return name.find(stem) != std::string::npos; });
  };
  // ISO 128-2 numbers its dashed lines 02 and 03, its dotted one 07, and its chain lines 04 to 06 and 08 to 15.
  if (is_named_like({"center", "centre", "dashdot", "dash_dot",    "dash dot", "dash-dot", "phantom",
                     "divide", "chain",  "mitte",   "strichpunkt", "axes",     "axis",     "осевая",
                     "iso04",  "iso05",  "iso06",   "iso08",       "iso09",    "iso10",    "iso11",
                     "iso12",  "iso13",  "iso14",   "iso15"})) {
    return LineStyle::centre;
  }
  const auto pattern = patterns_.find(name);
  if (pattern != patterns_.end() && pattern->second != LineStyle::plain) return pattern->second;
  return is_named_like({"hidden", "dash", "verdeckt", "strichlinie", "cache", "невидимая", "iso02", "iso03", "iso07"})
             ? LineStyle::hidden
             : LineStyle::plain;
}

}  // namespace guldin
