// Studies of elastic bodies.
#pragma once

#include <doctest/doctest.h>

#include "tests/study/placed_study.hpp"

namespace guldin::test {

inline constexpr double kModulus = 200'000;

// `top` stands above the first table. The material is `m`.
inline std::string elastic_study(double poisson, const std::string& tables,
                                 const std::string& top = "gravity = false") {
  return fmt::format(
      "{}\n[material.m]\ne = {}\npoisson = {}\nyield = 300\nexpansion = 1e-5\ndensity = '8000 kg/m^3'\n{}", top,
      kModulus, poisson, tables);
}

// With all parts as the body `b`.
inline Results run_elastic(const TopoDS_Shape& shape, double poisson, const std::string& tables,
                           const std::string& top = "gravity = false") {
  return run_on_model(shape, elastic_study(poisson, "[body.b]\npart = true\nmaterial = 'm'\n" + tables, top));
}

// The figure is right within its own estimate, and that meets the tolerance.
inline void check_estimated(const Results& results, const std::string& name, double exact, double tolerance) {
  const double error = results.values.number("elastic.error." + name);
  CHECK_MESSAGE(error <= tolerance, name);
  CHECK_MESSAGE(results.values.number("elastic." + name) == near(exact, error + 1e-6), name);
}

inline std::string warning_text(const Results& results, const std::string& code) {
  for (const Warning& warning : results.warnings.list()) {
    if (warning.code() == code) return warning.message;
  }
  return "";
}

}  // namespace guldin::test
