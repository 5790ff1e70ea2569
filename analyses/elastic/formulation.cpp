#include "analyses/elastic/formulation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/warnings.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "statics/deformed.hpp"
#include "structure/solids/round_faces.hpp"

namespace guldin {
namespace {

using elasticity::Attachment;
using elasticity::kNone;
using Cause = Action::Cause;
using Fault = elasticity::Solution::Fault;

// In place of a factor of 0. A moment that vanished would take its rows out of the equations.
constexpr double kVanishingFactor = 1e-100;
// Of the loads. The mesh's own loads may differ from the exact ones by its error of shape, and by no more.
constexpr double kGreatestImbalance = 5e-3;

Factors never_zero(const Factors& factors, std::span<const NamedLoad> loads) {
  Factors all = factors;
  for (const NamedLoad& load : loads) {
    if (all[load.load_case] == 0) all[load.load_case] = kVanishingFactor;
  }
  return all;
}

// Scattered over the places that `numbers` gives.
GeneralSolution scattered(std::size_t size, std::span<const int> numbers, const std::vector<double>& values,
                          const std::vector<std::vector<double>>& free) {
  const auto placed = [&](const std::vector<double>& own) {
    Vector all(size);
    for (std::size_t i = 0; i < own.size(); ++i)
      all[numbers[i]] = std::abs(own[i]) > 1e-7 * greatest_size(own) || &own == &values ? own[i] : 0;
    return all;
  };
  GeneralSolution solution(placed(values));
  RandomNumbers random;
  for (const std::vector<double>& one : free) {
    for (const int which : {0, 1}) solution.add_variation(which, placed(one), greatest_size(one) / std::abs(random()));
  }
  return solution;
}

}  // namespace

Formulation::Formulation(const StructureRequest& request, const AssembledStructure& assembled, const Seats& seats,
                         const CellMaterials& materials, Evaluation& evaluation)
    : request_(request),
      assembled_(assembled),
      seats_(seats),
      materials_(materials),
      evaluation_(evaluation),
      equations_(assembled.structure) {
  if (equations_.unknowns.size() > limits::kElasticForces.most)
    throw Unsolvable{&warning::kNotSolved, limits::kElasticForces.cause("the structure")};
  problem_.cells = materials.cells;
  add_links();
  for (std::size_t named = 0; named < assembled.loads.size(); ++named) terms_.push_back(terms_of(named));
}

Formulation::Index Formulation::attach(std::string name, Attachment attachment) {
  const auto known = std::ranges::find(problem_.attachments, attachment);
  const auto index = static_cast<Index>(known - problem_.attachments.begin());
  if (known != problem_.attachments.end()) return index;
  problem_.attachments.push_back(std::move(attachment));
  attachment_names_.push_back(std::move(name));
  return index;
}

Formulation::Index Formulation::attach_restraint(std::size_t index, const Vec3& at, Index body) {
  const Restraint& restraint = assembled_.structure.restraints[index];
  const bool is_joint = index >= assembled_.supports;
  const RestraintRequest& stated = is_joint ? request_.joints[index - assembled_.supports] : request_.supports[index];
  const PickedGeometry* picked = seats_.picked_by(index, body);
  const std::string name = (is_joint ? "joint." : "support.") + restraint.name;
  if (picked == nullptr && restraint.contact && !assembled_.geometry.restraints[index])
    return attach(name, {seats_.region_round(restraint.contact->corners, body), at});
  if (picked == nullptr) return attach(name, seats_.attachment_at(at, body));
  Attachment attachment{seats_.region_of(*picked, body), at};
  if (!is_joint && attachment.region.spots.empty() && (stated.rigid || stated.type == "fixed")) {
    problem_.holds.push_back({std::move(attachment.region), restraint.forces, at});
    hold_restraints_.push_back(index);
    return kNone;
  }
  if (picked->faces) {
    const auto bears = [&](const PickedShape& face) {
      return cylinder_radius(face) && (is_joint || is_hole(face)) &&
             !seats_.geometry_of(body).only_mass[seats_.part_of(face, body)];
    };
    if (restraint.contact) attachment.spread = Attachment::Spread::pressing;
    if ((stated.type == "pin" || stated.type == "hinge") && std::ranges::all_of(picked->shapes, bears))
      attachment.spread = Attachment::Spread::pressing_each_hole;
  }
  return attach(name, std::move(attachment));
}

Formulation::Index Formulation::attach_load(std::size_t named, const Vec3& at, Index body) {
  const LoadRequest& stated = request_.loads[named];
  const LoadGeometry& place = assembled_.geometry.loads[named];
  if (!stated.at) {
    throw Refusal("missing-key", "the stresses depend on where this couple acts; give it an 'at' or a 'face'",
                  stated.place);
  }
  if (!place.picked && !stated.on_all_faces) return attach("load." + stated.name, seats_.attachment_at(at, body));
  Attachment attachment{place.picked ? seats_.region_of(*place.picked, body)
                                     : elasticity::Region{body, seats_.meshed()->outer_faces(body, nullptr)},
                        at, place.bearing ? Attachment::Spread::pressing_each_hole : Attachment::Spread::linear};
  return attach("load." + stated.name, std::move(attachment));
}

Formulation::Index Formulation::attach_action(const Action& action, Index body) {
  if (action.cause == Cause::restraint) return attach_restraint(action.index, action.at, body);
  if (action.cause == Cause::pin) {
    const std::string& name = assembled_.structure.points[action.index].name;
    return attach("the point " + (name.empty() ? point_text(action.at) : name), seats_.attachment_at(action.at, body));
  }
  const auto has_it = [&](const NamedLoad& named) { return std::ranges::count(named.loads, action.index) > 0; };
  return attach_load(std::ranges::find_if(assembled_.loads, has_it) - assembled_.loads.begin(), action.at, body);
}

void Formulation::add_links() {
  std::vector<Index> equation_of(equations_.rows());
  for (std::size_t body = 0; body < assembled_.structure.bodies.size(); ++body) {
    const Equations::Node& node = equations_.nodes[equations_.node_of({{}, body})];
    if (!seats_.elastic_body(body) || node.first_force < 0) continue;
    for (int i = 0; i < 3; ++i) equation_of[node.first_force + i] = equation_of[node.first_moment + i] = kNone;
  }
  for (int row = 0; row < equations_.rows(); ++row) {
    if (equation_of[row] == kNone) continue;
    equation_of[row] = static_cast<Index>(rows_.size());
    rows_.push_back(row);
  }
  problem_.equations = rows_.size();

  std::vector<elasticity::Link> links(equations_.unknowns.size());
  std::vector<bool> is_held(links.size());
  std::map<std::size_t, Index> attachments;  // by action
  for (const auto& [action, column, wrench] : equations_.effects) {
    const std::optional<Index> body = seats_.elastic_body(equations_.actions[action].on.body);
    if (column == Equations::kKnown || !body) continue;
    if (!attachments.contains(action)) attachments[action] = attach_action(equations_.actions[action], *body);
    is_held[column] = attachments[action] == kNone;
    links[column].acts.emplace_back(attachments[action], wrench);
  }
  for (const Equations::Limit& limit : equations_.limits) links[limit.first].only_pulls = !limit.contact;
  for (int column = 0; column < std::ssize(links); ++column) {
    if (!is_held[column]) columns_.push_back(column);
  }
  for (const int column : columns_) {
    elasticity::Link& link = problem_.links.emplace_back(std::move(links[column]));
    link.equations.resize(rows_.size());
    for (const auto& [row, value] : equations_.columns[column]) {
      if (equation_of[row] != kNone) link.equations[equation_of[row]] = value;
    }
    for (const auto& [other, value] : equations_.flexibility[column])
      link.flexibility.emplace_back(std::ranges::lower_bound(columns_, other) - columns_.begin(), value);
  }
}

void Formulation::add_load_set(const Factors* factors, const Equilibrium& rigid) {
  const std::optional<Factors> own =
      factors != nullptr ? std::optional(never_zero(*factors, assembled_.loads)) : std::nullopt;
  Loaded& state = loaded_.emplace_back(loaded(assembled_, own ? &*own : nullptr));
  const Equations& equations = state.equations;
  elasticity::LoadSet set{
      std::vector<Wrench>(problem_.attachments.size()), {}, std::vector<elasticity::CellLoad>(problem_.cells.size())};
  const std::vector<std::optional<double>> given = given_forces(equations, rigid);
  for (const int column : columns_) {
    const Equations::Unknown& unknown = equations.unknowns[column];
    const bool is_contact = unknown.cause == Cause::restraint && given[column];
    if (given[column] && std::isnan(*given[column])) {
      const std::string name = is_contact ? "the contact " + assembled_.structure.restraints[unknown.index].name
                                          : "the load " + assembled_.structure.loads[unknown.index].name;
      loaded_.pop_back();
      throw Unsolvable{&warning::kIndeterminate,
                       fmt::format("statics alone does not give the force of {}, so the stresses are unknown{}", name,
                                   is_contact ? "; where it surely bears, make it a roller or a pin" : "")};
    }
    set.known.push_back(given[column]);
    set.is_open.push_back(!is_contact || rigid.reactions[unknown.index].state == Reaction::State::open);
    set.deformations.push_back(unknown.compliance == Equations::Compliance::flexible ? unknown.load_deformation : 0);
  }
  for (const int row : rows_) set.equations.push_back(equations.loads[row]);
  for (std::size_t named = 0; named < terms_.size(); ++named) {
    const double factor = factor_of(assembled_.loads[named], factors);
    if (factor == 0) continue;
    for (const auto& [attachment, wrench] : terms_[named].wrenches) set.wrenches[attachment] += factor * wrench;
    for (elasticity::Pressure pressure : terms_[named].pressures) {
      pressure.uniform *= factor;
      pressure.fluid_weight *= factor;
      set.pressures.push_back(std::move(pressure));
    }
    for (std::size_t i = 0; i < terms_[named].cells.size(); ++i) {
      const elasticity::CellLoad& unit = terms_[named].cells[i];
      elasticity::CellLoad& sum = set.cells[i];
      sum = {sum.force + factor * unit.force, sum.force_gradient + factor * unit.force_gradient,
             sum.thermal_strain + factor * unit.thermal_strain};
    }
  }
  problem_.load_sets.push_back(std::move(set));
}

std::vector<std::string> Formulation::spread_points() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < attachment_names_.size(); ++i) {
    if (!problem_.attachments[i].region.spots.empty() && std::ranges::count(names, attachment_names_[i]) == 0)
      names.push_back(attachment_names_[i]);
  }
  return names;
}

Formulation::Outcome Formulation::outcome_of(std::size_t load_set, const elasticity::Solution& solution,
                                             const Equilibrium& rigid) const {
  const auto fail = [](std::string cause) { return Unsolvable{&warning::kNotSolved, std::move(cause)}; };
  if (solution.fault == Fault::not_held) {
    throw fail(
        "the loads turn the body about a straight edge on which it is held, and an edge resists no moment about "
        "itself; hold a face");
  }
  if (solution.fault == Fault::pulls) {
    throw fail(fmt::format("{} would have to pull on its faces; pick all the faces of the hole or of the contact",
                           attachment_names_[solution.faulty]));
  }
  if (solution.fault == Fault::line_moment) {
    throw fail(fmt::format("{} has a moment about its own edge, which an edge cannot take; put it on a face",
                           attachment_names_[solution.faulty]));
  }
  const Equations& equations = loaded_[load_set].equations;
  const elasticity::LoadSet& loads = problem_.load_sets[load_set];
  bool shares_with_members = false;
  std::vector<std::string> stretched;
  for (std::size_t link = 0; link < columns_.size(); ++link) {
    const Equations::Unknown& unknown = equations.unknowns[columns_[link]];
    const bool is_redundant = solution.is_redundant[link];
    shares_with_members =
        shares_with_members || (is_redundant && unknown.compliance == Equations::Compliance::flexible);
    if (unknown.compliance != Equations::Compliance::unknown || unknown.cause == Cause::load) continue;
    const Structure& structure = assembled_.structure;
    const std::string& name =
        unknown.cause == Cause::rope ? structure.ropes[unknown.index].name : structure.members[unknown.index].name;
    if (is_redundant) {
      throw Unsolvable{&warning::kIndeterminate,
                       fmt::format("the stresses depend on the stiffness of {}, which is unknown", name)};
    }
    if (std::abs(solution.forces[link]) > 1e-6 * equations.load_scale && std::ranges::count(stretched, name) == 0)
      stretched.push_back(name);
  }
  const bool is_heated = std::ranges::any_of(loads.cells, [](const auto& cell) { return cell.thermal_strain != 0; });
  const bool is_shared = !materials_.is_uniform && std::ranges::count(solution.is_redundant, true) > 0;
  if (materials_.lacks_modulus && (shares_with_members || is_heated || is_shared))
    throw Unsolvable{&warning::kNoStiffness,
                     "the stresses depend on the stiffness of the bodies; give each material its 'e'"};

  Outcome outcome;
  if (!stretched.empty()) outcome.no_displacements = "the displacements need the stiffness of " + listed(stretched, 4);
  if (materials_.lacks_modulus) outcome.no_displacements = "the displacements need an 'e' for each material";
  GeneralSolution forces = scattered(equations.columns.size(), columns_, solution.forces, solution.free_forces);
  for (std::size_t hold = 0; hold < hold_restraints_.size(); ++hold)
    set_reaction(equations, hold_restraints_[hold], solution.reactions[hold], forces.values);
  // What a link may carry without any deformation, a hold on the same face carries the other way.
  for (Vector& variation : forces.variations) {
    const Vector left = plus_product(Vector(equations.rows()), equations.columns, variation);
    for (std::size_t column = 0; column < variation.size() && greatest_size(left) > 1e-6; ++column) {
      if (!std::ranges::binary_search(columns_, column)) variation[column] = dot(equations.columns[column], left);
    }
  }
  const GeneralSolution motion = scattered(equations.rows(), rows_, solution.movements, solution.free_movements);
  DeformedEquilibrium deformed =
      deformed_equilibrium(equations, rigid, std::move(forces), outcome.no_displacements.empty() ? &motion : nullptr);
  if (deformed.imbalance > kGreatestImbalance * std::max(equations.load_scale, solution.force_scale)) {
    throw fail(
        "the loads on the bonded body differ from those on its parts; check for pressure on faces that the parts "
        "cover");
  }
  outcome.equilibrium = std::move(deformed.equilibrium);
  // A lone body that is given no support is meant to float. Its free motions are taken out, and are no fault.
  if (const Structure& structure = assembled_.structure;
      structure.restraints.empty() && structure.members.empty() && structure.bodies.size() == 1) {
    outcome.equilibrium.mechanisms = 0;
    outcome.equilibrium.motions.clear();
    outcome.equilibrium.stability = {};
  }
  return outcome;
}

}  // namespace guldin
