// The loads and weights, and their resultant.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "analyses/statics/force_couple.hpp"
#include "structure/assemble.hpp"

namespace guldin {

struct LoadResult {
  std::string name;
  ForceCouple components;  // with the moment about the resultant's point
  Vec3 at;
  std::optional<std::string> load_case{};  // unset for a "?" load, whose size equilibrium gives
  std::optional<double> found_moment{};    // of such a load, if it is a couple

  [[nodiscard]] bool is_found() const { return !load_case; }
};

// What a couple or a system in balance lacks, such as a line of action, is NaN or unset.
struct ResultantResult {
  enum class Kind { force, wrench, couple, none };

  struct LineOfAction {
    double angle = 0;
    double x_intercept = 0;
    double y_intercept = 0;
  };

  struct Wrench {
    std::optional<Vec3> direction_angles;
    double moment = 0;
    double pitch = 0;
    std::optional<Vec3> xy_point;  // where the central axis meets that plane
    std::optional<Vec3> xz_point;
    std::optional<Vec3> yz_point;
  };

  Kind kind = Kind::none;
  Vec3 about;
  ForceCouple components;
  double moment = 0;  // its size
  std::optional<double> moment_about_axis{};
  std::optional<LineOfAction> in_plane{};  // exactly one of these two is set
  std::optional<Wrench> in_space{};
};

AppliedForce applied_force(const NamedLoad& load, double factor);
// `factor` is that of its combination, or for a "?" load the one that equilibrium gave.
LoadResult load_result(const NamedLoad& load, double factor, const Vec3& about, bool plane);
ResultantResult resultant_result(std::span<const AppliedForce> loads, const Vec3& about,
                                 const std::optional<Vec3>& axis, bool plane);

const ResultFields<LoadResult>& load_fields();
const ResultFields<ResultantResult>& resultant_fields();

}  // namespace guldin
