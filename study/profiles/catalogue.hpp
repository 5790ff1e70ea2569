// Standard steel profiles, built from their dimensions.
#pragma once

#include <string>
#include <string_view>

#include "core/region.hpp"

namespace guldin {

struct Profile {
  std::string name;  // in its usual spelling
  Region region;     // with its depth along y and its centroid at the origin
};

// Whether the text reads as a family and a size ("ipe 310"), known or not, rather than as a file's name.
bool looks_like_profile(std::string_view name);

// Refuses an unknown size, and lists the nearest.
Profile profile_named(std::string_view name);

}  // namespace guldin
