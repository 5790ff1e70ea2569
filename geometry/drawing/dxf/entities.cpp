#include "geometry/drawing/dxf/entities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <map>
#include <tuple>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

bool is_one_of(std::string_view type, std::initializer_list<std::string_view> types) {
  return std::ranges::find(types, type) != types.end();
}

bool is_curve(std::string_view type) {
  return is_one_of(type, {"LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE"});
}

// Empty for any other entity.
std::string_view annotation_name(std::string_view type) {
  if (is_one_of(type, {"TEXT", "MTEXT", "ATTRIB", "ATTDEF", "RTEXT", "ARCALIGNEDTEXT"})) return "text";
  if (type.ends_with("DIMENSION") || type == "TOLERANCE") return "dimensions";
  if (type.ends_with("LEADER")) return "leaders";
  if (is_one_of(type, {"POINT", "GEOPOSITIONMARKER", "POSITIONMARKER"})) return "points";
  if (type == "XLINE" || type == "RAY") return "construction lines";
  if (type == "TABLE" || type == "ACAD_TABLE") return "tables";
  if (type.ends_with("UNDERLAY") || is_one_of(type, {"IMAGE", "WIPEOUT", "OLEFRAME", "OLE2FRAME"})) return "pictures";
  if (is_one_of(type, {"VIEWPORT", "LIGHT", "SUN", "CAMERA", "SECTIONOBJECT", "SHAPE"})) return "views and symbols";
  return {};
}

[[noreturn]] void refuse_group(const DxfGroup& group, const std::string& cause) {
  throw Refusal("file-damaged", cause + "; copy or export the drawing again", {"", group.line});
}

void check_numbers(const DxfRecord& record) {
  for (const DxfGroup& group : record.groups) {
    const bool real = (group.code >= 10 && group.code <= 59) || (group.code >= 210 && group.code <= 239);
    const bool whole = group.code >= 60 && group.code <= 99;
    // An unused value that is out of range does no harm, but text in place of a number shows damage.
    if (real && std::isnan(group.value) && folded(group.text).find("nan") == std::string::npos) {
      std::ignore = group.number();
    }
    const bool named_colour = group.code == 62 && std::isnan(group.value);  // such as BYLAYER
    if (whole && !named_colour && group.number() != std::floor(group.value)) {
      refuse_group(group, fmt::format("group {} should be a whole number", group.code));
    }
  }
}

// For a record in which each coordinate, size and angle stands once.
void check_once(const DxfRecord& record) {
  std::bitset<60> seen;
  for (const DxfGroup& group : record.groups) {
    if (group.code < 10 || group.code >= 60) continue;
    if (seen[group.code] && record.find(group.code)->value != group.value) {
      refuse_group(group, fmt::format("this {} has group {} twice", record.type(), group.code));
    }
    seen[group.code] = true;
  }
}

// For a record with a list of points, in which each y follows its x.
void check_pairs(const DxfRecord& record) {
  const auto count = [&](int code) { return std::ranges::count(record.groups, code, &DxfGroup::code); };
  for (const int x : {10, 11}) {
    if (count(x) == count(x + 10)) continue;
    refuse_group(record.groups.front(), fmt::format("this {} has {} of group {} but {} of group {}", record.type(),
                                                    count(x), x, count(x + 10), x + 10));
  }
}

// Between its first vertex and its last, an LWPOLYLINE has only their points, widths, bulges and numbers.
void check_vertices(const DxfRecord& polyline) {
  const std::vector<DxfRecord> vertices = polyline.split_at(10);
  check_count(polyline, 90, vertices.size(), "vertices");
  constexpr std::array kOwn{10, 20, 30, 38, 39, 40, 41, 42, 43, 70, 91};
  for (std::size_t i = 0; i + 1 < vertices.size(); ++i) {
    for (const DxfGroup& group : vertices[i].groups) {
      if (std::ranges::find(kOwn, group.code) != kOwn.end()) continue;
      refuse_group(group, fmt::format("group {} stands among the vertices of an LWPOLYLINE", group.code));
    }
  }
}

// A scale, a rotation or a bulge is optional, so a damaged code for one shows only as a number with an unknown code.
void check_strays(const DxfRecord& record) {
  static const std::map<std::string_view, std::vector<int>> own_codes{{"INSERT", {41, 42, 43, 44, 45, 50, 66, 71}},
                                                                      {"ELLIPSE", {11, 21, 31, 40, 41, 42}},
                                                                      {"LWPOLYLINE", {40, 41, 42, 43, 90, 91}},
                                                                      {"VERTEX", {40, 41, 42, 50, 91}}};
  constexpr std::array kShared{6, 8, 10, 20, 30, 38, 39, 48, 62, 70, 210, 220, 230, 370, 410, 430};
  const auto own = own_codes.find(record.type());
  if (own == own_codes.end()) return;
  for (const DxfGroup& group : record.groups) {
    const bool is_block_name = record.type() == "INSERT" && group.code == 2 && &group == record.find(2);
    if (is_block_name || std::ranges::count(kShared, group.code) + std::ranges::count(own->second, group.code) > 0)
      continue;
    const std::string_view text = group.text;
    const bool is_decimal = text.find('.') != std::string_view::npos &&
                            text.find_first_not_of("0123456789+-.eE") == std::string_view::npos &&
                            text.find_first_of("123456789") < text.find_first_of("eE");
    if (is_decimal || (group.code >= 10 && group.code < 60 && group.value != 0)) {
      refuse_group(group, fmt::format("group {} does not belong in this {}", group.code, record.type()));
    }
  }
}

}  // namespace

DxfKind kind_of(const DxfEntity& entity, const DxfFile& file) {
  const std::string_view type = entity.type();
  if (type == "POLYLINE" && entity.flag(70, 16 | 64)) return DxfKind::other_shape;
  if (is_curve(type)) return DxfKind::curve;
  if (type == "HATCH" || type == "MPOLYGON") return DxfKind::hatch;
  if (type == "SOLID" || type == "TRACE") return DxfKind::solid;
  if (is_one_of(type, {"REGION", "3DSOLID", "BODY"})) return DxfKind::acis;
  if (!annotation_name(type).empty()) return DxfKind::annotation;
  if (type.ends_with("SURFACE") || file.has_class(type) ||
      is_one_of(type, {"3DFACE", "3DLINE", "MESH", "MLINE", "HELIX", "ACAD_PROXY_ENTITY", "ACAD_ZOMBIE_ENTITY"})) {
    return DxfKind::other_shape;
  }
  refuse_group(entity.groups.front(), type == "VERTEX"
                                          ? "this VERTEX follows no POLYLINE"
                                          : fmt::format("'{}' is no entity of DXF", valid_utf8(type.substr(0, 40))));
}

std::string plural_name(const DxfEntity& entity) {
  const std::string_view type = entity.type();
  if (const std::string_view name = annotation_name(type); !name.empty()) return std::string(name);
  return is_one_of(type, {"POLYLINE", "MESH", "3DFACE"}) ? "meshes" : valid_utf8(type);
}

void check_single(const DxfRecord& record) {
  for (auto group = record.groups.begin() + 1; group != record.groups.end(); ++group) {
    const std::string_view text = group->text;
    if (text.empty() || text.front() < 'A' || text.front() > 'Z') continue;
    if (!is_curve(text) && !is_one_of(text, {"HATCH", "MPOLYGON", "SOLID", "TRACE", "INSERT", "VERTEX"})) continue;
    // A type's name may also occur as a name or a text, but a second layer shows that a second record has begun.
    const auto is_layer = [](const DxfGroup& other) { return other.code == 8; };
    if ((record.type() == "SECTION" || std::any_of(record.groups.begin(), group, is_layer)) &&
        std::any_of(group + 1, record.groups.end(), is_layer)) {
      refuse_group(*group, fmt::format("this {} has the group code {} in place of 0", text, group->code));
    }
  }
}

void check_groups(const DxfEntity& entity) {
  check_numbers(entity);
  if (is_one_of(entity.type(), {"LWPOLYLINE", "SPLINE", "HATCH", "MPOLYGON"})) {
    check_pairs(entity);
  } else {
    check_once(entity);
  }
  if (entity.type() == "LWPOLYLINE") check_vertices(entity);
  check_strays(entity);
  for (const DxfRecord& vertex : entity.vertices) {
    check_numbers(vertex);
    check_once(vertex);
    check_strays(vertex);
  }
}

void check_count(const DxfRecord& record, int code, std::size_t found, std::string_view things) {
  const DxfGroup* stated = record.find(code);
  if (stated == nullptr || stated->number() <= static_cast<double>(found)) return;
  refuse_group(*stated, fmt::format("{} {} should follow, but {} do", stated->integer(), things, found));
}

}  // namespace guldin
