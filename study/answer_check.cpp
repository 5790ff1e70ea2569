#include <fmt/core.h>

#include "study/answers.hpp"
#include "study/comparison.hpp"

namespace guldin {

void answer(const CheckRequest& request, Evaluation& evaluation) {
  // Sides this close count as equal, so that round-off never fails a design that just meets its limit.
  constexpr double kEqual = 1e-9;
  Results& results = evaluation.results;
  const auto [sign, value, limit, unknown] = compare(request.that, results);
  if (sign == "=") {
    throw Refusal("bad-expression", "a check takes <=, >=, < or >; for equality, write abs(a - b) <= tolerance");
  }
  double reserve = sign.front() == '>' ? value.value - limit.value : limit.value - value.value;
  if (std::abs(reserve) <= kEqual * std::abs(limit.value)) reserve = 0;
  const bool passed = sign.back() == '=' ? reserve >= 0 : reserve > 0;

  Value check;
  check["that"] = request.that;
  check["passed"] = Value::truth(passed);
  check["value"] = value;
  check["limit"] = limit;
  check["margin"] = Quantity{reserve / std::abs(limit.value), kNumber};
  check["reserve"] = Quantity{reserve, value.dimension};
  if (!unknown.empty()) {
    const std::string reason = fmt::format("{} cannot be known", unknown);
    check["reason"] = reason;
    results.warnings.add("check-unknown", "it fails because " + reason);
  }
  results.passed = results.passed && passed;
  results.add({"check", request.name, request.that}, std::move(check));
}

}  // namespace guldin
