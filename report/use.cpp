#include "report/use.hpp"

#include <cmath>

#include "report/numbers.hpp"

namespace guldin {

std::optional<Utilisation> use_of(double value, double limit, bool is_upper_limit) {
  if (std::isnan(value) || !std::isfinite(limit) || limit == 0 || value * limit < 0) return std::nullopt;
  const bool caps_size = is_upper_limit == (limit > 0);
  const Utilisation use =
      caps_size ? Utilisation{std::abs(value), std::abs(limit)} : Utilisation{std::abs(limit), std::abs(value)};
  return std::isfinite(use.share()) ? std::optional(use) : std::nullopt;
}

Cell use_cell(double share) {
  // The same allowance for round-off as a check has.
  constexpr double kEqual = 1e-9;
  return {rounded_text(std::ceil(1000 * share * (1 - kEqual)) / 10, 6), 100 * share};
}

}  // namespace guldin
