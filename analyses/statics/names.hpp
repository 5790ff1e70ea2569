// How results and messages name the parts and places of a structure.
#pragma once

#include <string>

#include <vector>
#include "core/units.hpp"
#include "statics/structure.hpp"

namespace guldin {

// "(3, 4) m", with three coordinates in space.
std::string position_text(const Vec3& at, bool plane, const Units& units);
// Its position if it has no name.
std::string point_name(const Structure& structure, std::size_t point, const Units& units);
// That of its body, or else of its point.
std::string target_name(const Structure& structure, const Target& target, const Units& units);

template <class Item>
std::vector<std::string> names_of(const std::vector<Item>& items, const std::vector<std::size_t>& indices) {
  std::vector<std::string> names;
  names.reserve(indices.size());
  for (const std::size_t index : indices) names.push_back(items[index].name);
  return names;
}

}  // namespace guldin
