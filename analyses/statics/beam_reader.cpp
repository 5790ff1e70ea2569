#include "analyses/statics/beam_reader.hpp"

#include "analyses/statics/quantities.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr Extreme kUnknownExtreme{kUnknown, kUnknown};

double denoised(double value, double noise) { return std::abs(value) <= noise ? 0 : value; }

}  // namespace

BeamReader::BeamReader(const Diagram& diagram, double load_scale, double length, bool plane)
    : diagram_(diagram), plane_(plane) {
  for (std::size_t k = 0; k < kBeamQuantities; ++k) {
    const Dimension dimension = statics_quantities("diagram")[k].dimension;
    noises_[k] = dimension == kLength ? 0 : 1e-13 * load_scale * (dimension == kForce ? 1 : length);
    for (const DiagramPiece& piece : diagram) {
      for (const double share : {0.0, 0.4, 1.0}) {
        noises_[k] = std::fmax(noises_[k], 1e-12 * std::abs(piece.polynomials[k](share * (piece.to - piece.from))));
      }
    }
  }
}

Extreme BeamReader::size(BeamQuantity course) const {
  const Extreme above = high(course);
  const Extreme below = low(course);
  return -below.value > above.value * (1 + 1e-12) ? Extreme{-below.value, below.at} : above;
}

void BeamReader::add_extremes(Value& value) const {
  using enum BeamQuantity;
  const auto set = [&](const std::string& name, const Extreme& extreme) {
    set_quantities(value, statics_quantities("member"), {{name, extreme.value}});
    value[name + "_at"] = Quantity{extreme.at, kLength};
  };
  set("shear_max", across(shear, lateral_shear));
  set("moment_max", high(moment));
  set("moment_min", low(moment));
  set("deflection_max", across(deflection, lateral_deflection));
  if (plane_) return;
  set("lateral_shear_max", size(lateral_shear));
  set("lateral_moment_max", high(lateral_moment));
  set("lateral_moment_min", low(lateral_moment));
  set("lateral_deflection_max", size(lateral_deflection));
  set("bending_max", across(moment, lateral_moment));
  set("torque_max", size(torque));
}

Value BeamReader::pieces() const {
  if (diagram_.empty()) return {};
  const std::size_t count = plane_ ? static_cast<std::size_t>(BeamQuantity::lateral_shear) : kBeamQuantities;
  Value::List list;
  for (const DiagramPiece& piece : diagram_) {
    Value& value = list.emplace_back();
    value["from"] = Quantity{piece.from, kLength};
    value["to"] = Quantity{piece.to, kLength};
    for (std::size_t k = 0; k < count; ++k) value[statics_quantities("diagram")[k].name] = course_value(piece, k);
  }
  return list;
}

Extreme BeamReader::cleaned(const Extreme& extreme, BeamQuantity course) const {
  if (diagram_.empty() || std::isnan(extreme.value)) return kUnknownExtreme;
  return {denoised(extreme.value, noises_[static_cast<std::size_t>(course)]), extreme.at};
}

// In space, of the resultant of the two, so that a check on it holds whichever way the beam is loaded.
Extreme BeamReader::across(BeamQuantity upright, BeamQuantity lateral) const {
  return plane_ ? size(upright) : cleaned(greatest_size(diagram_, upright, lateral), upright);
}

// The coefficient of (s − from)^n has the course's dimension over length^n, by which the writers convert it.
Value BeamReader::course_value(const DiagramPiece& piece, std::size_t k) const {
  const Polynomial& polynomial = piece.polynomials[k];
  const double length = piece.to - piece.from;
  const Dimension dimension = statics_quantities("diagram")[k].dimension;
  if (std::isnan(polynomial(length))) return {};
  Value::List coefficients{Quantity{0, dimension}};
  for (std::size_t n = 0; n < polynomial.powers.size(); ++n) {
    const auto degree = static_cast<double>(n);
    if (std::abs(polynomial.powers[n]) * std::pow(length, degree) <= noises_[k]) continue;
    coefficients.resize(n + 1, Quantity{0, kNumber});
    coefficients[n] = Quantity{polynomial.powers[n], dimension / power(kLength, degree)};
  }
  Value value;
  value["start"] = Quantity{denoised(polynomial(0), noises_[k]), dimension};
  value["end"] = Quantity{denoised(polynomial(length), noises_[k]), dimension};
  value["coefficients"] = std::move(coefficients);
  return value;
}

}  // namespace guldin
