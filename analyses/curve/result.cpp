#include "analyses/curve/result.hpp"

namespace guldin {

const std::vector<ResultSpec>& curve_quantities() {
  static const std::vector<ResultSpec> all = [] {
    std::vector<ResultSpec> specs;
    add_group(specs, "Length and centroid",
              {{"length", "L", kLength, "length"},
               with_sign({"cx", "cx", kLength, "x of the centroid"}),
               with_sign({"cy", "cy", kLength, "y of the centroid"}),
               with_sign({"cz", "cz", kLength, "z of the centroid"})});
    return specs;
  }();
  return all;
}

}  // namespace guldin
