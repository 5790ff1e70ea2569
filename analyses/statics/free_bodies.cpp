#include "analyses/statics/free_bodies.hpp"

#include <utility>

#include "analyses/statics/names.hpp"
#include "statics/free_body.hpp"

namespace guldin {
namespace {

// The kind and the name of what exerts it.
std::pair<std::string, std::string> cause_of(const Structure& structure, const Action& action, const Units& units) {
  switch (action.cause) {
    case Action::Cause::load:
      return {"load", structure.loads[action.index].name};
    case Action::Cause::restraint:
      return {structure.restraints[action.index].second ? "joint" : "support", structure.restraints[action.index].name};
    case Action::Cause::member:
      return {"member", structure.members[action.index].name};
    case Action::Cause::rope:
      return {"rope", structure.ropes[action.index].name};
    case Action::Cause::pin:
      break;
  }
  if (action.on.point) return {"body", structure.bodies[action.index].name};
  return {"pin", point_name(structure, action.index, units)};
}

}  // namespace

FreeBodyResult free_body_result(const FreeBodyRequest& request, const Structure& structure,
                                const Equilibrium& equilibrium, const Units& units) {
  const FreeBody part = isolate(structure, equilibrium, request.points, request.bodies);
  FreeBodyResult result{request.name, request.points, request.bodies, part.sum.about, part.residual};
  if (!equilibrium.has_forces()) return result;
  std::vector<FreeBodyResult::ExternalForce>& forces = result.forces.emplace();
  std::vector<AppliedForce> all;
  const auto add = [&](const AppliedForce& force, std::string cause, std::string name, std::string on) {
    all.push_back(force);
    forces.push_back({std::move(cause), std::move(name), std::move(on), force.at,
                      reduced_to(result.about, {&force, 1}, structure.plane), force.moment});
  };
  for (const Action& action : part.actions) {
    auto [cause, name] = cause_of(structure, action, units);
    add({action.at, action.force, action.moment}, std::move(cause), std::move(name),
        target_name(structure, action.on, units));
  }
  for (const auto& [member, load] : part.carried) add(load, "load", "", structure.members[member].name);
  result.sum = balance_about(result.about, all, structure.plane);
  return result;
}

const ResultFields<FreeBodyResult>& free_body_fields() {
  using R = FreeBodyResult;
  using F = R::ExternalForce;
  static const auto force =
      ResultFields<F>()
          .add(described("cause", "what exerts it: a load, support, joint, member, rope, body or pin"), &F::cause)
          .add(described("name", "the name of that"), &F::name)
          .add(described("on", "the point, body or beam that it acts on"), &F::on)
          .add({"at", "", kLength, "where it acts"}, &F::at)
          .include_again(force_couple_fields(), &F::components)
          .add({"couple", "", kMomentOfForce, "its own couple, which its moments include"}, &F::couple);
  static const auto fields =
      ResultFields<R>()
          .add_or_null(described("forces", "the forces from outside"), force, &R::forces)
          .add({"about", "", kLength, "the point that moments are taken about"}, &R::about)
          .add_or_null(repeating(described("sum", "the sum of those forces, by the same components")),
                       force_couple_fields(), &R::sum)
          .add(described("residual", "the imbalance over the greatest force; null if a force is unknown"),
               &R::residual);
  return fields;
}

}  // namespace guldin
