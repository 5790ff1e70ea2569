#include "analyses/surface/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& surface_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
    add_group(specs, "Area and centroid",
              {{"area", "A", kArea, "area"},
               with_sign({"cx", "cx", kLength, "x of the centroid"}),
               with_sign({"cy", "cy", kLength, "y of the centroid"}),
               with_sign({"cz", "cz", kLength, "z of the centroid"})});
    return specs;
  }();
  return all;
}

}  // namespace guldin
