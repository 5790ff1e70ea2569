// What kind of thing a DXF entity is, and whether it is whole.
#pragma once

#include <string>

#include "geometry/drawing/dxf/file.hpp"

namespace guldin {

enum class DxfKind {
  curve,
  hatch,
  solid,       // a filled triangle or quadrilateral
  acis,        // a region or a body, in the modeller's own format
  annotation,  // it is no part of any shape
  other_shape  // it may be part of the shape, but cannot be read
};

// Refuses a type that neither DXF nor the file's own classes define.
DxfKind kind_of(const DxfEntity& entity, const DxfFile& file);

// For a count of what was left out: "text", "dimensions".
std::string plural_name(const DxfEntity& entity);

// Refuses a record that has swallowed the next one, whose group code 0 was lost.
void check_single(const DxfRecord& record);

// Refuses a curve, hatch or block reference whose groups are not numbers, are doubled or are out of place.
void check_groups(const DxfEntity& entity);

// Refuses a record that has fewer `things` than its group `code` says.
void check_count(const DxfRecord& record, int code, std::size_t found, std::string_view things);

}  // namespace guldin
