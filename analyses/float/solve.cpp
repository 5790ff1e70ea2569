#include <fmt/core.h>

#include <utility>

#include "analyses/float/hydrostatics.hpp"
#include "analyses/float/request.hpp"
#include "analyses/float/result.hpp"
#include "analyses/float/warnings.hpp"
#include "analyses/mass/named_mass.hpp"
#include "analyses/mass/outer_surface.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {

void solve_float(const FloatRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const MassResult& mass = named_mass(request.of, results);
  require_mass(mass, "floating");
  const Vec3 up = up_of(evaluation.study.gravity);
  const Immersion hull(pieces_of(mass));
  const double displacement = mass.total.mass / request.density;
  const Rest rest = come_to_rest(hull, mass.total.centre, displacement, up);
  const Attitude& attitude = rest.attitude;
  const Lining& lining = attitude.lining;

  FloatResult result{.of = request.of,
                     .centre = mass.total.centre,
                     .vertical = lining.up,
                     .weakest = attitude.directions[0],
                     .buoyancy_at = attitude.buoyancy_at,
                     .draught = attitude.level - lining.bottom,
                     .freeboard = lining.top - attitude.level,
                     .tilt = angle_between(lining.up, up),
                     .gm = std::abs(attitude.gm[0]) > 1e-9 * hull.size() ? attitude.gm[0] : 0,
                     .displacement = displacement,
                     .waterplane_area = attitude.waterplane_area,
                     .open = attitude.has_rim,
                     .waterline = hull.waterline(lining, attitude.level)};
  if (rest.rolled) {
    results.warnings.add(warning::kUnstableAsDrawn,
                         fmt::format("it is not stable as it is drawn, and comes to rest at a tilt of {:.1f}°",
                                     result.tilt * 180 / kPi));
  }
  if (rest.swamped) results.warnings.add(warning::kSwamped, "liquid runs over a rim and floods a hollow");
  Value value = float_fields()(result);
  results.add({"float", request.name, "mass " + request.of}, std::move(value), std::move(result));
}

}  // namespace guldin
