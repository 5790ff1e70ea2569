// The cause of a failure is found by relaxing one limit at a time: more friction, wider footprints, or contacts that
// can pull.
#include "statics/failure.hpp"

#include <algorithm>
#include <utility>

#include "statics/admissible.hpp"
#include "statics/recovery.hpp"

namespace guldin {
namespace {

constexpr double kSlightly = 1.05;
constexpr double kGreatly = 1000;

template <class Change>
Structure with_contacts(Structure structure, const Change& change) {
  for (Restraint& restraint : structure.restraints) {
    if (restraint.contact) change(*restraint.contact);
  }
  return structure;
}

// `added` makes smooth contacts rough too.
Structure rougher(const Structure& structure, double factor, bool added = false) {
  return with_contacts(structure, [&](Contact& contact) {
    contact.friction = added ? contact.friction + factor - 1 : contact.friction * factor;
  });
}

Structure wider(const Structure& structure, double factor) {
  return with_contacts(structure, [&](Contact& contact) {
    const Vec3 centre = ContactCone(contact, structure.plane).centre();
    for (Vec3& corner : contact.corners) corner = centre + factor * (corner - centre);
  });
}

bool holds(const Structure& structure) { return imbalance(structure) == 0; }

bool has_contacts(const Structure& structure) {
  return std::any_of(structure.restraints.begin(), structure.restraints.end(),
                     [](const Restraint& r) { return r.contact.has_value(); });
}

Failure cause_of(const Equations& equations, double factor) {
  if (!has_contacts(equations.structure)) return Failure::slack;
  const Structure rough = rougher(equations.structure, factor);
  if (holds(rough)) return Failure::slip;
  if (holds(wider(rough, factor))) return Failure::tip;
  return Admissible(equations, Admissible::Contacts::glued).holds() ? Failure::lift_off : Failure::slack;
}

bool is_driven_mechanism(const Equations& equations) {
  const Elimination all(equations.rows(), equations.columns, std::vector<int>(equations.columns.size()));
  const Vector left = all.reduced(equations.loads);
  for (int row = 0; row < equations.rows(); ++row) {
    if (!all.is_pivot_row(row) && std::abs(left[row]) > kBalanced * equations.load_scale) return true;
  }
  return false;
}

// The normal forces are those at the least friction that would hold. A contact slides if it needs that friction.
// Returns the structure with those contacts smooth.
Structure slide(const Structure& structure, bool added, Equilibrium& result) {
  double low = 1;
  double high = kGreatly;
  while (high - low > 1e-10 * high)
    (holds(rougher(structure, std::sqrt(low * high), added)) ? high : low) = std::sqrt(low * high);
  Structure held = rougher(structure, high * (1 + 1e-9), added);
  const Equilibrium limit = solve(held);
  Structure smooth = structure;
  for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
    const std::optional<Contact>& contact = structure.restraints[i].contact;
    if (!contact) continue;
    std::optional<Contact> rough = std::exchange(held.restraints[i].contact, contact);
    const bool slides = !holds(held);
    held.restraints[i].contact = std::move(rough);
    if (!slides) continue;
    smooth.restraints[i].contact = Contact{contact->normal, 0, 0, contact->corners};
    Reaction& reaction = result.reactions[i];
    reaction.state = Reaction::State::slides;
    reaction.normal = limit.reactions[i].normal;
    reaction.friction = contact->kinetic * reaction.normal;
    const Vec3 pressing = reaction.normal * contact->normal;
    reaction.force =
        reaction.friction == 0 ? pressing : pressing + reaction.friction * unit(limit.reactions[i].force - pressing);
  }
  return smooth;
}

}  // namespace

double imbalance(const Structure& structure) {
  const Equations equations(structure);
  const Admissible admissible(equations);
  return admissible.holds() ? 0 : admissible.imbalance();
}

Failure limit_of(const Structure& structure) {
  const Equations equations(structure);
  return is_driven_mechanism(equations) ? Failure::mechanism : cause_of(equations, kSlightly);
}

void explain_failure(const Equations& equations, bool is_mechanism, Equilibrium& result) {
  const Structure& structure = equations.structure;
  result.status = Status::no_equilibrium;
  result.failure = is_mechanism ? Failure::mechanism : cause_of(equations, kGreatly);
  set_results_unknown(equations, result);
  const auto show_motion = [&](const Equations& failing) {
    result.motions.insert(result.motions.begin(), motion_of(failing, Admissible(failing).failing_motion()));
  };
  const bool too_smooth = is_mechanism && has_contacts(structure) && holds(rougher(structure, kGreatly, true));
  if (too_smooth) {
    result.failure = Failure::slip;
    slide(structure, true, result);
  } else if (result.failure == Failure::slip) {
    const Structure smooth = slide(structure, false, result);
    show_motion(Equations(smooth));
  } else if (!is_mechanism) {
    // With ample friction nothing slides, so the movement shows only the cause of the failure.
    const Structure rough = rougher(structure, kGreatly);
    show_motion(Equations(rough));
  }
}

}  // namespace guldin
