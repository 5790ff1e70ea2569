#include "elasticity/halvings.hpp"

#include <algorithm>
#include <cmath>

namespace guldin::elasticity {

// A halving adds about three elements, with those of its neighbours. Round a focus their number grows more slowly.
double growth_of(const Halvings& halvings) {
  double elements = 0;
  for (std::size_t tet = 0; tet < halvings.levels.size(); ++tet)
    elements += 3 * (std::pow(halvings.foci[tet] ? 1.7 : 2, halvings.levels[tet]) - 1);
  return elements / static_cast<double>(halvings.levels.size());
}

Halvings halvings_for(const Marks& marks) {
  // What one halving divides the error of a stress by: where it is smooth, and at a singular edge.
  constexpr double kGainOfHalving = 2;
  constexpr double kGainAtEdge = 1.6;
  constexpr int kMostLevels = 5;
  constexpr double kLeastGrowth = 0.25;
  Halvings halvings{marks.levels, std::vector<std::optional<Vec3>>(marks.levels.size())};
  double margin = 1.5;
  for (int round = 0; round == 0 || (round < 7 && growth_of(halvings) < kLeastGrowth); ++round, margin *= 1.4) {
    for (std::size_t tet = 0; tet < marks.levels.size(); ++tet) {
      const auto& [excess, at, is_for_edge] = marks.misses[tet];
      if (margin * excess <= 1) continue;
      const double wanted = std::ceil(std::log(margin * excess) / std::log(is_for_edge ? kGainAtEdge : kGainOfHalving));
      const auto levels = static_cast<int>(std::min(wanted, kMostLevels + round / 2.0));
      if (levels <= halvings.levels[tet]) continue;
      halvings.levels[tet] = levels;
      halvings.foci[tet] = at;
    }
  }
  return halvings;
}

}  // namespace guldin::elasticity
