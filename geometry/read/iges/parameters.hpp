// The counts and pointers among an IGES entity's parameters, which the kernel follows without a check.
#pragma once

#include <span>
#include <vector>

namespace guldin {

struct IgesEntity {
  int type = 0;
  std::size_t size = 0;        // the number of its parameters, after the type
  std::vector<double> values;  // of the first of them; of all where needs_all_values(type)
};

inline constexpr std::size_t kFirstIgesValues = 8;

bool needs_all_values(int type);

// Whether the entity has as many parameters as it counts, and points only to entities of the right types.
bool has_sound_parameters(const IgesEntity& entity, std::span<const IgesEntity> all);

}  // namespace guldin
