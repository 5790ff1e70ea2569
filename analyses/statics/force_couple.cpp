#include "analyses/statics/force_couple.hpp"

#include <cmath>

namespace guldin {

ForceCouple force_couple(const Vec3& force, const Vec3& moment, bool plane) {
  if (!plane) return {force, norm(force), moment};
  return {{force.x, force.y, 0}, norm(force), {0, 0, moment.z}};
}

ForceCouple reduced_to(const Vec3& about, std::span<const AppliedForce> forces, bool plane) {
  const Resultant sum = resultant_of(forces, about);
  return force_couple(sum.force, sum.moment, plane);
}

ForceCouple balance_about(const Vec3& about, std::span<const AppliedForce> forces, bool plane) {
  Resultant sum = resultant_of(forces, about);
  double force = 0;
  double moment = 0;
  for (const AppliedForce& one : forces) {
    force += norm(one.force);
    moment += norm(one.force) * norm(one.at - about) + norm(one.moment);
  }
  for (int i = 0; i < 3; ++i) {
    if (std::abs(sum.force[i]) < 1e-10 * force) sum.force[i] = 0;
    if (std::abs(sum.moment[i]) < 1e-10 * moment) sum.moment[i] = 0;
  }
  return force_couple(sum.force, sum.moment, plane);
}

const ResultFields<ForceCouple>& force_fields() {
  using R = ForceCouple;
  static const auto fields = ResultFields<R>()
                                 .add({"fx", "Fx", kForce, "force along x"}, [](const R& sum) { return sum.force.x; })
                                 .add({"fy", "Fy", kForce, "force along y"}, [](const R& sum) { return sum.force.y; })
                                 .add({"fz", "Fz", kForce, "force along z"}, [](const R& sum) { return sum.force.z; })
                                 .add({"magnitude", "F", kForce, "size of the force"}, &R::magnitude);
  return fields;
}

const ResultFields<ForceCouple>& force_couple_fields() {
  using R = ForceCouple;
  static const auto fields =
      ResultFields<R>(force_fields())
          .add({"mx", "Mx", kMomentOfForce, "moment about x"}, [](const R& sum) { return sum.moment.x; })
          .add({"my", "My", kMomentOfForce, "moment about y"}, [](const R& sum) { return sum.moment.y; })
          .add({"mz", "Mz", kMomentOfForce, "moment about z"}, [](const R& sum) { return sum.moment.z; });
  return fields;
}

}  // namespace guldin
