// The sections of a body along a direction, and the least of them. A level is dot(point, direction).
#pragma once

#include "structure/solids/body_shape.hpp"

namespace guldin {

struct Scan {
  struct Station {
    double level;
    const Slice* slice;  // the body's; in a step, that of the smaller side
  };

  LevelRange ends;
  std::vector<Station> stations;  // at the middles of equal lengths
  std::vector<Station> profile;   // also on both sides of each change of shape; none if there are too many
  // Where the section is least, between the first station and the last.
  double least_area_level = 0;
  double least_modulus_level = 0;
  // The rest is about all the planes that were tried, not only the stations.
  std::optional<double> gap;  // the first that meets no material
  std::size_t failed = 0;
  std::string failure;   // why the first of those failed
  bool thinned = false;  // the body has more features than were tried
};

// The lesser of the elastic moduli about the principal axes.
inline double least_modulus(const SectionProperties& section) { return std::min(section.wel_1, section.wel_2); }

// Refuses a scan in which no plane finds material.
Scan scan_body(BodyShape& body, const Vec3& direction, std::size_t count, const Progress& progress);

}  // namespace guldin
