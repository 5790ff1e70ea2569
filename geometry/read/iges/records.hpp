// The lines of an IGES file in its fixed text form (IGES 5.3, section 2.2).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace guldin {

struct IgesRecords {
  std::string path;
  std::string text;        // as the kernel can read it: one record to a line, and no comments among the parameters
  std::vector<int> lines;  // in the file, of each entity's first parameters
  int unit_flag = 0;       // 0 if it is left out

  // Entities count from 0.
  [[nodiscard]] Place place(std::size_t entity) const { return {path, entity < lines.size() ? lines[entity] : 0}; }
};

// Refuses a file that lacks some records, and a field of its geometry that is no number.
IgesRecords iges_records(std::string_view content, const std::string& path);

// Curves, surfaces, solids and transformations, and what may group or place them.
bool is_iges_geometry(int type);

}  // namespace guldin
