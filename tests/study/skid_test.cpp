#include <fmt/core.h>

#include <random>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// It weighs 10 kN, and so slides when it is pushed with more than 3 kN.
std::string skid(int feet, double push) {
  std::string study = fmt::format(
      "points.G = [1400, 450, 500]\nbody.m = {{ points = ['G'], weight = 10000, center = 'G' }}\n"
      "load.push = {{ at = 'G', force = [{}, 0, 0] }}\n",
      push);
  for (int i = 0; i < feet; ++i) {
    study += fmt::format("support.f{} = {{ type = 'contact', on = 'm', friction = 0.3, at = [{}, {}, 0] }}\n", i,
                         3000.0 * (i - i % 2) / (feet - 2), 1000 * (i % 2));
  }
  return study;
}

TEST_CASE("a skid on many feet holds below its limit of friction and slides above it") {
  std::mt19937 random(19);
  std::uniform_real_distribution<double> any(1.01, 1.5);
  for (const int feet : {4, 6, 12, 20}) {
    CAPTURE(feet);
    const Results held = run_text(skid(feet, 3000 / any(random)));
    CHECK(*held.values.find("statics.status")->as<std::string>() == "indeterminate");
    CHECK(is_null_at(held, "support.f0.normal"));
    for (const double push : {3500.0, 3000 * any(random)}) {
      const Results sliding = run_text(skid(feet, push));
      CHECK(*sliding.values.find("statics.status")->as<std::string>() == "no-equilibrium");
      CHECK(*sliding.values.find("statics.failure")->as<std::string>() == "slip");
    }
  }
}

}  // namespace
}  // namespace guldin::test
