#include "analyses/statics/report/figures/forces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/layout.hpp"
#include "structure/assemble.hpp"

namespace guldin {
namespace {

using Role = Arrow::Role;

constexpr double kRoundOff = 1e-9;
constexpr std::size_t kMostNames = 100;  // of loads; more are never labelled
constexpr std::size_t kMostTerms = 10;

bool is_known(const Vec3& v) { return !std::isnan(norm(v)); }

// Known even if the vector is unknown square to the direction.
double component(const Vec3& v, const Vec3& direction) {
  double sum = 0;
  for (int i = 0; i < 3; ++i) sum += direction[i] == 0 ? 0 : v[i] * direction[i];
  return sum;
}

// Plane results leave some components out.
Vec3 filled(const Vec3& v) { return {std::isnan(v.x) ? 0 : v.x, std::isnan(v.y) ? 0 : v.y, std::isnan(v.z) ? 0 : v.z}; }

Vec3 components_of(const Value& load, const std::string& letter) {
  return filled({load.number(letter + "x"), load.number(letter + "y"), load.number(letter + "z")});
}

class Gatherer {
 public:
  Gatherer(const SolvedStructure& solution, const Value& values)
      : structure_(solution.structure),
        equilibrium_(solution.equilibrium),
        spreads_(solution.line_loads),
        values_(values) {}

  void add_load(std::size_t index, bool with_force, bool with_couple) {
    const Load& load = structure_.loads[index];
    const auto spread = std::ranges::lower_bound(spreads_, index, {}, &LineLoad::load);
    if (spread != spreads_.end() && spread->load == index) {
      return add_profile(load.name,
                         {spread->ends, spread->intensities, {load.at, load.force, load.moment}, load.target.body});
    }
    const std::vector<double>& found = equilibrium_.load_factors;
    const double factor = !load.unknown ? 1 : (found.empty() ? std::nan("") : found[index]);
    const bool weighs = values_.find("load." + load.name) == nullptr && values_.find("weight." + load.name) != nullptr;
    const std::string name =
        !weighs ? load.name : (structure_.bodies.size() == 1 && load.target.body ? "W" : "W " + load.name);
    const AppliedForce given{load.at, with_force ? load.force : Vec3{}, with_couple ? load.moment : Vec3{}};
    add_applied(name, weighs && load.target.body ? Role::weight : Role::load, given, factor);
  }

  void add_beam_load(const Member& beam, const BeamLoad& load) {
    const AppliedForce whole = equivalent(structure_, beam, load);
    if (load.to == load.from) return add_applied(name_of(whole), Role::load, whole, 1);
    const Vec3& first = structure_.points[beam.points.front()].at;
    const Vec3 axis = unit(structure_.points[beam.points.back()].at - first);
    add_profile("",
                {{first + load.from * axis, first + load.to * axis}, {load.intensity_from, load.intensity_to}, whole});
  }

  void add_beam_loads(std::size_t member) {
    for (const BeamLoad& load : structure_.members[member].loads) add_beam_load(structure_.members[member], load);
  }

  void add_support(std::size_t index) {
    const Reaction& reaction = equilibrium_.reactions[index];
    add_restraint(structure_.restraints[index], {structure_.restraints[index].at, reaction.force, reaction.moment});
  }

  void add_restraint(const Restraint& restraint, AppliedForce whole) {
    const std::string& name = restraint.name;
    if (restraint.contact) {
      whole = add_contact(restraint, whole);
    } else if (restraint.forces.size() == 1) {
      const Vec3 line = unit(restraint.forces.front());
      add({name, Role::reaction, whole.at, line}, component(whole.force, line));
    } else {
      add_components(name, Role::reaction, whole.at, whole.force);
    }
    add_couples(name, Role::reaction, whole);
    add_whole(name, whole);
  }

  void add_action(const Action& action) {
    const AppliedForce whole{action.at, action.force, action.moment};
    switch (action.cause) {
      case Action::Cause::load:
        return add_load(action.index, action.force != Vec3{}, action.moment != Vec3{});
      case Action::Cause::restraint:
        return add_restraint(structure_.restraints[action.index], whole);
      case Action::Cause::pin:
        return add_resolved(
            action.on.point ? structure_.bodies[action.index].name : structure_.points[action.index].name, whole);
      case Action::Cause::rope:
        return add_rope(structure_.ropes[action.index], action);
      case Action::Cause::member:
        break;
    }
    const Member& member = structure_.members[action.index];
    if (member.kind == Member::Kind::beam) return add_resolved(member.name, whole);
    const Vec3 side =
        unit(structure_.points[member.points.front()].at + structure_.points[member.points.back()].at - 2 * action.at);
    add({member.name, Role::link, action.at, side, false, false, side}, component(action.force, side));
    add_whole(member.name, whole);
  }

  ForceSet take() { return std::move(set_); }

 private:
  // The arrow times the factor.
  void add(Arrow arrow, double factor) {
    arrow.unknown = std::isnan(factor);
    if (!arrow.unknown) arrow.vector = factor * arrow.vector;
    if (norm(arrow.vector) > 0) set_.arrows.push_back(std::move(arrow));
  }

  void add_whole(const std::string& name, const AppliedForce& whole) {
    if (whole.force != Vec3{} || whole.moment != Vec3{}) set_.wholes.push_back({name, whole});
  }

  void add_profile(const std::string& name, const LoadProfile& profile) {
    if (norm(profile.intensities[0]) + norm(profile.intensities[1]) > 0) set_.profiles.push_back(profile);
    add_whole(name, profile.whole);
  }

  void add_applied(const std::string& name, Role role, const AppliedForce& given, double factor) {
    add({name, role, given.at, given.force}, factor);
    add({given.force == Vec3{} ? name : "", role, given.at, given.moment, true}, factor);
    add_whole(name, {given.at, factor * given.force, factor * given.moment});
  }

  void add_components(const std::string& name, Role role, const Vec3& at, const Vec3& force) {
    for (int i = 0; i < (structure_.plane ? 2 : 3); ++i) {
      add({fmt::format("{}{}{}", name, name.size() > 1 ? " " : "", "xyz"[i]), role, at, Mat3::identity()[i]}, force[i]);
    }
  }

  void add_couples(const std::string& name, Role role, const AppliedForce& whole) {
    for (int i = structure_.plane ? 2 : 0; i < 3; ++i) {
      const std::string symbol = structure_.plane ? "M" : fmt::format("M{}", "xyz"[i]);
      add({fmt::format("{} {}", symbol, name), role, whole.at, Mat3::identity()[i], true}, whole.moment[i]);
    }
  }

  void add_resolved(const std::string& name, const AppliedForce& whole) {
    add_components(name, Role::link, whole.at, whole.force);
    add_couples(name, Role::link, whole);
    add_whole(name, whole);
  }

  void add_rope(const Rope& rope, const Action& action) {
    if (is_known(action.force)) {
      add({rope.name, Role::link, action.at, action.force, false, false, action.force}, 1);
    } else {
      add_components(rope.name, Role::link, action.at, action.force);
    }
    add_whole(rope.name, {action.at, action.force});
  }

  // A footprint's force is moved to its centre of pressure, where it leaves no tipping moment.
  AppliedForce add_contact(const Restraint& restraint, AppliedForce whole) {
    const Vec3& normal = restraint.contact->normal;
    const double pressure = component(whole.force, normal);
    if (is_known(whole.force) && is_known(whole.moment) && pressure != 0) {
      const Vec3 shift = cross(normal, whole.moment) / pressure;
      const Vec3 rest = whole.moment - cross(shift, whole.force);
      whole = {whole.at + shift, whole.force,
               norm(rest) > kRoundOff * norm(whole.moment) ? dot(rest, normal) * normal : Vec3{}};
    }
    add({"N " + restraint.name, Role::reaction, whole.at, normal}, pressure);
    if (restraint.contact->friction == 0) return whole;
    const std::string name = "F " + restraint.name;
    if (structure_.plane) {
      const Vec3 tangent{normal.y, -normal.x, 0};
      const double friction = component(whole.force, tangent);
      add({name, Role::reaction, whole.at, tangent},
          std::abs(friction) < kRoundOff * std::abs(pressure) ? 0 : friction);
    } else if (const Vec3 friction = whole.force - pressure * normal; !is_known(friction)) {
      const Vec3 tangent = unit(cross(normal, std::abs(normal.x) < 0.9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
      for (const Vec3& line : {tangent, cross(normal, tangent)}) {
        add({name, Role::reaction, whole.at, line}, component(whole.force, line));
      }
    } else if (norm(friction) > kRoundOff * std::abs(pressure)) {
      add({name, Role::reaction, whole.at, friction}, 1);
    }
    return whole;
  }

  [[nodiscard]] std::string name_of(const AppliedForce& on_beam) const {
    const Value::Fields& loads = fields_at(values_, "load");
    if (loads.size() > kMostNames) return "";
    const auto found = std::ranges::find_if(loads, [&](const Field& load) {
      return norm(filled(vector_at(load.value, "at")) - on_beam.at) <= kRoundOff * norm(on_beam.at) &&
             norm(components_of(load.value, "f") - on_beam.force) <= kRoundOff * norm(on_beam.force);
    });
    return found == loads.end() ? "" : found->name;
  }

  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const std::vector<LineLoad>& spreads_;
  const Value& values_;
  ForceSet set_;
};

Row sum_row(std::string symbol, std::vector<double> terms, double noise, const Dimension& dimension,
            const NumberStyle& style) {
  std::erase_if(terms, [&](double term) { return std::abs(term) <= noise; });
  std::array<double, 2> by_sign{};
  for (const double term : terms) by_sign[term < 0 ? 1 : 0] += term;
  const bool grouped = terms.size() > kMostTerms;
  if (grouped) terms.assign(by_sign.begin(), by_sign.end());
  std::string text;
  for (const double term : terms) {
    text += term < 0 ? (text.empty() ? "−" : " − ") : (text.empty() ? "" : " + ");
    text += std::isnan(term) ? "?" : style.cell({std::abs(term), dimension}).text;
  }
  if (grouped) text += " (gathered by sign)";
  return {{{std::move(symbol)},
           {text.empty() ? "0" : text},
           style.cell({by_sign[0] + by_sign[1], dimension}, noise),
           {style.units().symbol(dimension)}}};
}

}  // namespace

ForceSet forces_on_whole(const SolvedStructure& solution, const Value& values) {
  const Structure& structure = solution.structure;
  const Equilibrium& equilibrium = solution.equilibrium;
  Gatherer gatherer(solution, values);
  for (std::size_t i = 0; i < structure.loads.size(); ++i) gatherer.add_load(i, true, true);
  for (std::size_t i = 0; i < structure.members.size(); ++i) gatherer.add_beam_loads(i);
  for (std::size_t i = 0; equilibrium.status != Status::no_equilibrium && i < structure.restraints.size(); ++i) {
    if (!structure.restraints[i].second) gatherer.add_support(i);
  }
  return gatherer.take();
}

ForceSet forces_on_part(const SolvedStructure& solution, const FreeBody& part, const Value& values) {
  Gatherer gatherer(solution, values);
  for (const Action& action : part.actions) gatherer.add_action(action);
  for (const std::size_t member : part.members) gatherer.add_beam_loads(member);
  return gatherer.take();
}

ForceSet forces_of_load(const SolvedStructure& solution, const NamedLoad& load) {
  const Value unnamed;
  Gatherer gatherer(solution, unnamed);
  for (const std::size_t index : load.loads) gatherer.add_load(index, true, true);
  for (const auto& [member, index] : load.beam_loads) {
    gatherer.add_beam_load(solution.structure.members[member], solution.structure.members[member].loads[index]);
  }
  return gatherer.take();
}

ForceSet forces_of_support(const SolvedStructure& solution, std::size_t index) {
  const Value unnamed;
  Gatherer gatherer(solution, unnamed);
  gatherer.add_support(index);
  return gatherer.take();
}

std::vector<Arrow> resultant_arrows(const std::vector<AppliedForce>& loads) {
  if (loads.size() < 2) return {};
  Vec3 middle;
  for (const AppliedForce& load : loads) middle += load.at / static_cast<double>(loads.size());
  const Resultant resultant = resultant_of(loads, middle);
  const std::optional<CentralAxis> axis = wrench_of(resultant);
  const Vec3 at = axis ? axis->through + dot(middle - axis->through, axis->direction) * axis->direction : middle;
  const Vec3 couple = axis ? axis->moment * axis->direction : resultant.moment;
  std::vector<Arrow> arrows;
  if (axis) arrows.push_back({"R", Role::resultant, at, resultant.force});
  if (couple != Vec3{}) arrows.push_back({"M", Role::resultant, at, couple, true});
  return arrows;
}

ForceSet forces_of_system(const Value& values) {
  ForceSet set;
  const Vec3 about = filled(vector_at(values, "resultant.about"));
  for (const bool weights : {false, true}) {
    for (const auto& [own_name, load] : fields_at(values, weights ? "weight" : "load")) {
      const std::string name = weights ? "W " + own_name : own_name;
      AppliedForce whole{filled(vector_at(load, "at")), components_of(load, "f"), components_of(load, "m")};
      whole.moment = whole.moment - cross(whole.at - about, whole.force);
      if (norm(whole.moment) <= kRoundOff * (norm(whole.at) + norm(about)) * norm(whole.force)) whole.moment = {};
      if (whole.force != Vec3{})
        set.arrows.push_back({name, weights ? Role::weight : Role::load, whole.at, whole.force});
      if (whole.moment != Vec3{}) set.arrows.push_back({name, Role::load, whole.at, whole.moment, true});
      if (whole.force != Vec3{} || whole.moment != Vec3{}) set.wholes.push_back({name, whole});
    }
  }
  return set;
}

bool are_concurrent(const ForceSet& forces) {
  if (forces.wholes.size() < 2) return false;
  const AppliedForce& first = forces.wholes.front().force;
  std::optional<Vec3> meeting;
  double size = 0;
  for (const NamedForce& named : forces.wholes) {
    const AppliedForce& other = named.force;
    if (other.moment != Vec3{} || !(norm(other.force) > 0)) return false;
    size = std::max(size, norm(other.at - first.at));
    const Vec3 square = cross(unit(first.force), unit(other.force));
    if (meeting || norm(square) < 1e-6) continue;
    meeting =
        first.at + dot(cross(other.at - first.at, unit(other.force)), square) / dot(square, square) * unit(first.force);
  }
  return meeting && std::ranges::all_of(forces.wholes, [&](const NamedForce& named) {
           return norm(cross(*meeting - named.force.at, unit(named.force.force))) <= 1e-6 * size;
         });
}

Table equilibrium_sums(const Structure& structure, const ForceSet& forces, const NumberStyle& style) {
  const auto pivot = std::ranges::find_if(
      forces.arrows, [](const Arrow& arrow) { return arrow.role == Role::reaction || arrow.role == Role::link; });
  const Vec3 about = pivot == forces.arrows.end() ? Vec3{} : pivot->at;
  std::array<std::vector<double>, 6> terms;
  double force_size = 0;
  double moment_size = 0;
  double reach = 0;
  const auto add = [&](const AppliedForce& one, bool unknown) {
    const Vec3 moment = cross(one.at - about, one.force) + one.moment;
    reach = std::max(reach, norm(one.at - about));
    for (int i = 0; i < 6; ++i) {
      const double term = i < 3 ? one.force[i] : moment[i - 3];
      terms[i].push_back(unknown && std::abs(term) > kRoundOff * (i < 3 ? 1 : reach) ? std::nan("")
                                                                                     : (unknown ? 0 : term));
    }
    force_size += unknown ? 0 : norm(one.force);
    moment_size += unknown ? 0 : norm(one.moment);
  };
  for (const Arrow& arrow : forces.arrows) {
    add(arrow.couple ? AppliedForce{arrow.at, {}, arrow.vector} : AppliedForce{arrow.at, arrow.vector}, arrow.unknown);
  }
  for (const LoadProfile& profile : forces.profiles) add(profile.whole, false);

  const auto named = std::ranges::find_if(structure.points, [&](const Point& point) { return point.at == about; });
  std::string place = structure.plane ? style.point(Vec2{about.x, about.y}, reach + 1) : style.point(about, reach + 1);
  if (named != structure.points.end() && !named->name.empty()) place = named->name;
  Table table{Table::Kind::listing, "", {{"Equilibrium"}, {"Terms"}, {"Sum", true}, {"Unit"}}, {}};
  for (int i = 0; i < (structure.plane ? 2 : 3); ++i) {
    table.rows.push_back(sum_row(fmt::format("ΣF{}", "xyz"[i]), terms[i], kRoundOff * force_size, kForce, style));
  }
  for (int i = structure.plane ? 2 : 0; reach + moment_size > 0 && i < 3; ++i) {
    table.rows.push_back(sum_row(fmt::format("ΣM{} about {}", "xyz"[i], place), terms[i + 3],
                                 kRoundOff * (force_size * reach + moment_size), kForce * kLength, style));
  }
  return table;
}

}  // namespace guldin
