// What a new item of a study starts with, so that it works with the least typing. All hosts take it from here.
#pragma once

#include <string>
#include <string_view>

#include "plugin/protocol/editing.hpp"

namespace guldin {

// A check on a part that has no cut comes after a new cut, and what reads a mass after a new mass if there is none.
protocol::Presets presets_for(const protocol::PresetRequest& request);

// Whether the table follows from a mass, which its `of` names.
bool reads_mass(std::string_view table);

// As typed in a field: "0, 12.5, 40".
std::string typed_coordinates(const Vec3& point, int count = 3);

}  // namespace guldin
