#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/shapes/primitive.hpp"
#include "core/shapes/wire.hpp"
#include "study/parts/weighing.hpp"
#include "study/study.hpp"

namespace guldin {

class Options;

// An entry in the `parts` of a composite mass.
struct MassPart {
  std::string name;
  Place place;
  std::string shape;                   // as the user calls it: "cylinder", or "part" for one of the model
  std::optional<Primitive> primitive;  // or else
  std::string part;                    // this part of the model; all of it if empty
  bool hole = false;
  std::optional<Material> material;
  std::optional<double> mass;  // before any hole; it comes before a density
  // Of a thin body: a plate's or disc's thickness, a rod's or ring's cross-section. 0 if it is not given.
  double volume_per_extent = 0;
  std::optional<MassTolerance> tolerance{};

  // Its `part` is the path of a [liquid.NAME].
  [[nodiscard]] bool is_liquid() const { return shape == "liquid"; }
};

struct MassRequest : Request, WeighingRequest {
  std::vector<MassPart> composite;         // instead of the model and its `parts`
  Frame reference;                         // of the results named _o
  std::optional<Axis> axis;                // about which one more moment is wanted
  std::optional<MassTolerance> tolerance;  // of each part that has none of its own
  bool outer_area = false;                 // is wanted even where it is slow
};

MassRequest mass_request(const Options& options, const Units& units);
Task mass_task(const MassRequest& request);
void solve_mass(const MassRequest& request, Evaluation& evaluation);

}  // namespace guldin
