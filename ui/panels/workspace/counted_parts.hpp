// Which parts a cut or a mass is about.
#pragma once

#include <optional>

#include "ui/panels/workspace/shared_materials.hpp"

namespace guldin {

// The names for a table's `part`: the selected parts, or else all, less those that are left out. The list is empty for
// the whole model, and there is none if nothing remains.
std::optional<std::vector<std::string>> counted_parts(const PartTree& tree, const std::vector<std::string>& selected,
                                                      const std::vector<std::string>& left_out);

}  // namespace guldin
