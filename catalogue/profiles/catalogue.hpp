// Standard steel profiles, built from their dimensions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

struct Profile {
  struct Length {
    std::string_view name;  // the key of the same dimension in a study's parametric shape
    double value = 0;
  };

  std::string name;  // in its usual spelling
  Region region;     // with its depth along y and its centroid at the origin
  std::vector<Length> dimensions;

  // The greatest thickness of its web, flanges or wall.
  [[nodiscard]] double thickest_plate() const;
};

// Whether a dimension of this name is the thickness of a web, a flange or a wall.
bool is_plate_thickness(std::string_view dimension);

// Whether the text reads as a family and a size ("ipe 310"), known or not, rather than as a file's name.
bool looks_like_profile(std::string_view name);

// Refuses an unknown size, and lists the nearest.
Profile profile_named(std::string_view name);

// The profile of that name, or else those whose names start with the pattern, in which * stands for any text.
// Refuses a pattern that matches none.
std::vector<Profile> profiles_matching(std::string_view pattern);

}  // namespace guldin
