// A rigid rotor is balanced when ∫r dm and ∫s r dm both vanish, with r square to the axis and s along it.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/balance/request.hpp"
#include "analyses/balance/warnings.hpp"
#include "analyses/mass/named_mass.hpp"
#include "core/unknown.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 1e-13;

// From 0 up to a turn. Round-off below 0 is not made a whole turn.
double angle_of(Vec2 direction) {
  const double angle = std::atan2(direction.y, direction.x);
  return angle < -1e-12 ? angle + 2 * kPi : std::max(0.0, angle);
}

// An unbalance, beside the magnitude of the terms that it is the sum of.
struct Unbalance {
  Vec2 vector;
  double scale = 0;

  [[nodiscard]] double size() const { return exceeds(kRoundOff) ? norm(vector) : 0; }
  [[nodiscard]] bool exceeds(double relative_error) const { return norm(vector) > relative_error * scale; }
};

struct Rotor {
  Unbalance unbalance;  // ∫r dm
  Unbalance couple;     // ∫(s − centre) r dm
  double centre = 0;    // the s of the centre of mass

  [[nodiscard]] Unbalance couple_about(double s) const {
    return {couple.vector + (centre - s) * unbalance.vector, couple.scale + std::abs(centre - s) * unbalance.scale};
  }
};

Rotor rotor_of(const MassProperties& body, const Frame& frame) {
  const double size = norm(body.box.size());
  const double reach = size + norm(body.centre) + norm(frame.origin);
  // The tensor holds the products of inertia with a minus sign.
  const Vec3 products = -(body.tensor * frame.normal());
  return {{body.mass * frame.flatten(body.centre), body.mass * reach},
          {{dot(products, frame.x), dot(products, frame.y)}, body.mass * reach * size},
          dot(body.centre - frame.origin, frame.normal())};
}

// Of two planes, each cancels the couple about the other.
Unbalance needed_in(std::size_t plane, const std::vector<CorrectionPlane>& planes, const Rotor& rotor) {
  if (planes.size() == 1) return {-rotor.unbalance.vector, rotor.unbalance.scale};
  const double other = planes[1 - plane].position;
  const double lever = planes[plane].position - other;
  const Unbalance couple = rotor.couple_about(other);
  return {-couple.vector / lever, couple.scale / std::abs(lever)};
}

}  // namespace

void solve_balance(const BalanceRequest& request, Results& results) {
  const MassResult& mass = named_mass(request.of, results);
  require_mass(mass, "balancing");
  const MassProperties& body = mass.total;
  const Frame frame = frame_about(request.axis.through, request.axis.direction);
  const Rotor rotor = rotor_of(body, frame);
  const double uncertain = body.error.centroid * norm(body.box.size()) * body.mass;
  const double error = std::fmax(kRoundOff, uncertain / rotor.unbalance.scale);
  const auto angle_or_unknown = [&](const Unbalance& unbalance, const std::string& what) {
    if (unbalance.exceeds(error)) return angle_of(unbalance.vector);
    results.warnings.add(warning::kNoUnbalance, what + " is 0 within the accuracy of the mass, so it has no angle");
    return kUnknown;
  };

  BalanceResult result{
      .of = request.of,
      .frame = frame,
      .speed = request.speed,
      .unbalance = rotor.unbalance.size(),
      .eccentricity = rotor.unbalance.size() / body.mass,
      .angle = angle_or_unknown(rotor.unbalance, "the static unbalance"),
      .couple = rotor.couple.size(),
      .residual_couple = request.planes.size() == 1 ? rotor.couple_about(request.planes[0].position).size() : 0,
      .corrections = {}};
  for (std::size_t i = 0; i < request.planes.size(); ++i) {
    const CorrectionPlane& plane = request.planes[i];
    const Unbalance needed = needed_in(i, request.planes, rotor);
    const double angle = angle_or_unknown(needed, fmt::format("the correction in plane {}", i + 1));
    std::optional<Vec3> at;
    if (!std::isnan(angle)) at = frame.lift(plane.radius * unit(needed.vector)) + plane.position * frame.normal();
    result.corrections.push_back({plane, needed.size() / plane.radius, angle, at});
  }
  Value value = balance_fields()(result);
  results.add({"balance", request.name, "mass " + request.of}, std::move(value), std::move(result));
}

}  // namespace guldin
