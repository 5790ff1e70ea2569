#include "analyses/statics/loads.hpp"

#include <array>
#include <cmath>
#include <limits>

#include "core/unknown.hpp"

namespace guldin {
namespace {

ResultantResult::Kind kind_of(const Resultant& sum, const std::optional<CentralAxis>& axis) {
  using enum ResultantResult::Kind;
  if (!axis) return norm(sum.moment) > 0 ? couple : none;
  return axis->moment == 0 ? force : wrench;
}

ResultantResult::LineOfAction line_of_action(const Vec3& force, const std::optional<CentralAxis>& axis) {
  if (!axis) return {kUnknown, kUnknown, kUnknown};
  const std::optional<Vec3> on_x = axis->crossing(1);
  const std::optional<Vec3> on_y = axis->crossing(0);
  return {std::atan2(force.y, force.x), on_x ? on_x->x : kUnknown, on_y ? on_y->y : kUnknown};
}

ResultantResult::Wrench wrench_along(const std::optional<CentralAxis>& axis) {
  if (!axis) return {{}, kUnknown, kUnknown, {}, {}, {}};
  return {axis->direction_angles(), axis->moment, axis->pitch, axis->crossing(2), axis->crossing(1), axis->crossing(0)};
}

}  // namespace

AppliedForce applied_force(const NamedLoad& load, double factor) {
  return {load.at, factor * load.force, factor * load.moment};
}

LoadResult load_result(const NamedLoad& load, double factor, const Vec3& about, bool plane) {
  LoadResult result{load.name, reduced_to(about, std::array{applied_force(load, factor)}, plane), load.at};
  if (!load.unknown) {
    result.load_case = load.load_case;
  } else if (load.force == Vec3{}) {
    result.found_moment = factor;
  } else {
    result.components.magnitude = factor;
  }
  return result;
}

ResultantResult resultant_result(std::span<const AppliedForce> loads, const Vec3& about,
                                 const std::optional<Vec3>& axis, bool plane) {
  const Resultant sum = resultant_of(loads, about);
  const std::optional<CentralAxis> central = wrench_of(sum);
  ResultantResult result{kind_of(sum, central), about, force_couple(sum.force, sum.moment, plane), norm(sum.moment)};
  if (axis) result.moment_about_axis = moment_about_axis(sum, *axis);
  if (plane) {
    result.in_plane = line_of_action(sum.force, central);
  } else {
    result.in_space = wrench_along(central);
  }
  return result;
}

const ResultFields<LoadResult>& load_fields() {
  using R = LoadResult;
  static const auto fields =
      ResultFields<R>()
          .include_again(force_couple_fields(), &R::components)
          .add({"at", "", kLength, "where it acts as one force"}, &R::at)
          .add(described("case", "its load case"), &R::load_case)
          .add(described("found", "true for a \"?\" load, whose size equilibrium gives"),
               [](const R& load) { return load.is_found() ? std::optional(true) : std::nullopt; })
          .add({"moment", "", kMomentOfForce,
                "size of a \"?\" couple, negative if it acts against its stated direction"},
               &R::found_moment);
  return fields;
}

const ResultFields<ResultantResult>& resultant_fields() {
  using R = ResultantResult;
  static constexpr std::array kKinds{"force", "wrench", "couple", "none"};
  static const auto angle = ResultFields<R::LineOfAction>().add(
      {"angle", "θ", kAngle, "its direction, counter-clockwise from +x"}, &R::LineOfAction::angle);
  static const auto intercepts = ResultFields<R::LineOfAction>()
                                     .add({"x_intercept", "x0", kLength, "where the line of action crosses the x axis"},
                                          &R::LineOfAction::x_intercept)
                                     .add({"y_intercept", "y0", kLength, "where the line of action crosses the y axis"},
                                          &R::LineOfAction::y_intercept);
  static const auto wrench =
      ResultFields<R::Wrench>()
          .add({"wrench_moment", "Mw", kMomentOfForce, "couple of the wrench, M·R/|R|"}, &R::Wrench::moment)
          .add({"pitch", "p", kLength, "pitch of the wrench, Mw/|R|"}, &R::Wrench::pitch)
          .add_or_null({"direction_angles", "", kAngle, "angles from x, y and z to the force"},
                       &R::Wrench::direction_angles)
          .add_or_null({"xy_point", "", kLength, "where the central axis meets the xy plane"}, &R::Wrench::xy_point)
          .add_or_null({"xz_point", "", kLength, "where the central axis meets the xz plane"}, &R::Wrench::xz_point)
          .add_or_null({"yz_point", "", kLength, "where the central axis meets the yz plane"}, &R::Wrench::yz_point);
  static const auto fields =
      ResultFields<R>()
          .add({"fx", "Rx", kForce, "sum of the forces along x"}, [](const R& sum) { return sum.components.force.x; })
          .add({"fy", "Ry", kForce, "sum of the forces along y"}, [](const R& sum) { return sum.components.force.y; })
          .add({"fz", "Rz", kForce, "sum of the forces along z"}, [](const R& sum) { return sum.components.force.z; })
          .add({"magnitude", "R", kForce, "size of the resultant force"},
               [](const R& sum) { return sum.components.magnitude; })
          .include(angle, &R::in_plane)
          .add({"mx", "Mx", kMomentOfForce, "sum of the moments about x"},
               [](const R& sum) { return sum.components.moment.x; })
          .add({"my", "My", kMomentOfForce, "sum of the moments about y"},
               [](const R& sum) { return sum.components.moment.y; })
          .add({"mz", "Mz", kMomentOfForce, "sum of the moments about z"},
               [](const R& sum) { return sum.components.moment.z; })
          .add({"moment", "M", kMomentOfForce, "size of the resultant moment"}, &R::moment)
          .add({"moment_about_axis", "Ma", kMomentOfForce, "moment about the given axis"}, &R::moment_about_axis)
          .include(intercepts, &R::in_plane)
          .include(wrench, &R::in_space)
          .add(described("kind", "what the loads reduce to: force, wrench, couple or none"),
               [](const R& sum) { return std::string(kKinds.at(static_cast<std::size_t>(sum.kind))); })
          .add({"about", "", kLength, "the point that moments are taken about"}, &R::about)
          .add(described("dimensions", "2 in a plane, 3 in space"), [](const R& sum) { return sum.in_plane ? 2 : 3; });
  return fields;
}

}  // namespace guldin
