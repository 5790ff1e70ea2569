#include <fmt/core.h>

#include "analyses/statics/report/tables.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

using R = MemberResult;

template <class IsListed>
Listing<R> member_listing(const StaticsPage& page, const std::string& title, const Loadings& loadings,
                          const IsListed& is_listed) {
  Listing<R> listing(page, title, {"Combination", "Member"});
  for (const Loading* loading : loadings) {
    for (const R& member : loading->members) {
      if (!is_listed(member)) continue;
      listing.add_row(member, {loading->combination, member.name},
                      in_combination(loading->combination, "member." + member.name));
    }
  }
  return listing;
}

std::string state_text(const R& member) {
  if (member.slack || std::isnan(member.axial)) return member.state().value_or("");
  return member.axial > 0 ? "T" : member.axial < 0 ? "C" : "zero-force";
}

// "S355, 16 to 40 mm"; empty if the yield stress does not depend on the thickness.
std::string yield_step_text(const R& member, const NumberStyle& style) {
  if (!member.yield || !member.yield->step || !member.yield->thickness) return "";
  const YieldStep& step = *member.yield->step;
  const std::string over = style.cell({step.over, kNumber}).text;
  if (!std::isfinite(step.up_to)) return fmt::format("{}, over {} mm", member.yield->material, over);
  return fmt::format("{}, {} to {} mm", member.yield->material, over, style.cell({step.up_to, kNumber}).text);
}

void add_axial_forces(const StaticsPage& page, const Loadings& loadings) {
  const auto is_cable_or_spring = [](const R& member) { return !member.beam && member.kind != Member::Kind::bar; };
  const bool shows_type = !loadings.empty() && std::ranges::any_of(loadings.front()->members, is_cable_or_spring);
  const ResultFields<R>& fields = member_fields();
  member_listing(page, "Member forces (T tension, C compression)", loadings,
                 [](const R& member) { return !member.beam; })
      .text("Type", [&](const R& member) { return shows_type ? member.type() : ""; })
      .number(fields["axial"], Show::always, &R::axial)
      .number(fields["axial_max"], Show::if_known, part_of(&R::axial_range, &R::AxialRange::greatest))
      .number(fields["axial_min"], Show::if_known, part_of(&R::axial_range, &R::AxialRange::least))
      .text("", state_text)
      .finish();
}

void add_ropes(const StaticsPage& page, const Loadings& loadings) {
  Listing<RopeResult> listing(page, "Ropes", {"Combination", "Rope"});
  for (const Loading* loading : loadings) {
    for (const RopeResult& rope : loading->ropes) {
      listing.add_row(rope, {loading->combination, rope.name},
                      in_combination(loading->combination, "rope." + rope.name));
    }
  }
  listing.number(rope_fields()["tension"], Show::always, &RopeResult::tension).finish();
}

void add_beam_extremes(const StaticsPage& page, const Loadings& loadings) {
  using O = BeamResult::OutOfPlane;
  const auto in_plane = [](Extreme BeamResult::*extreme) {
    return [extreme](const R& member) { return ((*member.beam).*extreme).value; };
  };
  const auto out_of_plane = [](Extreme O::*extreme) {
    return [extreme](const R& member) {
      const std::optional<O>& extremes = member.beam->out_of_plane;
      return extremes ? ((*extremes).*extreme).value : 0;
    };
  };
  const ResultFields<R>& fields = member_fields();
  member_listing(page, "Extremes of the beams", loadings, [](const R& member) { return member.beam != nullptr; })
      .number(fields["axial"], Show::if_known, &R::axial)
      .number(fields["shear_max"], Show::always, in_plane(&BeamResult::shear_max))
      .number(fields["moment_max"], Show::always, in_plane(&BeamResult::moment_max))
      .number(fields["moment_min"], Show::always, in_plane(&BeamResult::moment_min))
      .displacement(fields["deflection_max"], in_plane(&BeamResult::deflection_max))
      .number(fields["lateral_moment_max"], Show::if_known, out_of_plane(&O::lateral_moment_max))
      .number(fields["lateral_moment_min"], Show::if_known, out_of_plane(&O::lateral_moment_min))
      .number(fields["torque_max"], Show::if_known, out_of_plane(&O::torque_max))
      .finish();
}

void add_strength(const StaticsPage& page, const Loadings& loadings) {
  const auto is_judged = [](const R& member) {
    return member.stress_max.value > 0 || std::isfinite(member.buckling_factor);
  };
  const ResultFields<R>& fields = member_fields();
  member_listing(page, "Strength: nominal stresses, and flexural buckling", loadings, is_judged)
      .number(fields["stress_max"], Show::if_known, [](const R& member) { return member.stress_max.value; })
      .number(fields["von_mises_max"], Show::if_known, [](const R& member) { return member.von_mises_max.value; })
      .number(fields["yield"], Show::if_known, &R::yield_stress)
      .number(fields["buckling_length"], Show::if_known, part_of(&R::strut, &R::EquivalentStrut::length))
      .number(fields["buckling_factor"], Show::if_known, &R::buckling_factor)
      .number(fields["safety_factor"], Show::if_known, &R::safety_factor)
      .text("Governs", [](const R& member) { return member.governs().value_or(""); })
      .text("Yield step", [&](const R& member) { return yield_step_text(member, page.style()); })
      .finish();
}

}  // namespace

void add_member_tables(const StaticsPage& page, const Loadings& loadings) {
  add_axial_forces(page, loadings);
  add_ropes(page, loadings);
  add_beam_extremes(page, loadings);
  add_strength(page, loadings);
}

}  // namespace guldin
