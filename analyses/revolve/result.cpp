#include "analyses/revolve/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& revolve_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
    add_group(specs, "Swept",
              {{"volume", "V", kVolume, "volume, the area times its centroid's path"},
               {"surface_area", "S", kArea, "surface, without the end faces of a partial turn"},
               {"path", "s", kLength, "path of the centroid"},
               {"angle", "θ", kAngle, "angle turned"}});
    add_group(specs, "What is revolved",
              {{"area", "A", kArea, "area of the section"},
               {"distance", "r", kLength, "from the axis to the centroid"},
               {"length", "L", kLength, "length of the curve, or of all the section's edges"},
               {"outline_distance", "rL", kLength, "from the axis to the centroid of those edges"}});
    return specs;
  }();
  return all;
}

}  // namespace guldin
