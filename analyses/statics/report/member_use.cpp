#include "analyses/statics/report/member_use.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "analyses/statics/report/listing.hpp"
#include "report/use.hpp"

namespace guldin {
namespace {

struct GoverningCase {
  const Loading* loading;
  const MemberResult* member;

  [[nodiscard]] double use() const { return 1 / member->safety_factor; }
};

// The greatest in size. In space it is the resultant of both planes.
double bending_of(const MemberResult& member) {
  if (!member.beam) return 0;
  if (member.beam->out_of_plane) return member.beam->out_of_plane->bending_max.value;
  return std::max(std::abs(member.beam->moment_max.value), std::abs(member.beam->moment_min.value));
}

// What is unknown ranks highest, since the member is then not shown to hold in every case.
auto severity_of(const GoverningCase& one) {
  const auto rank = [](double number) { return std::isnan(number) ? kInfinity : std::abs(number); };
  return std::tuple(rank(one.use()), rank(one.member->stress_max.value), rank(bending_of(*one.member)),
                    rank(one.member->axial));
}

// By member; none unless each combination has forces.
std::vector<GoverningCase> governing_cases(const StaticsResult& statics) {
  const auto loadings = statics.combinations.empty() ? std::span(&statics.all_loads, 1) : statics.combinations;
  std::vector<GoverningCase> cases;
  if (!std::ranges::all_of(loadings, &Loading::has_forces)) return cases;
  for (std::size_t i = 0; i < loadings.front().members.size(); ++i) {
    GoverningCase& worst = cases.emplace_back(GoverningCase{&loadings.front(), &loadings.front().members[i]});
    for (const Loading& loading : loadings) {
      if (const GoverningCase one{&loading, &loading.members[i]}; severity_of(one) > severity_of(worst)) worst = one;
    }
  }
  return cases;
}

// Blank for a member that is no beam.
template <class Get>
auto of_beam(Get get) {
  return [get](const MemberResult& member) { return member.beam ? std::optional<double>(get(member)) : std::nullopt; };
}

auto out_of_plane(Extreme BeamResult::OutOfPlane::*extreme) {
  return of_beam([extreme](const MemberResult& member) {
    return member.beam->out_of_plane ? ((*member.beam->out_of_plane).*extreme).value : 0;
  });
}

}  // namespace

void add_governing_forces(const Results& results, const NumberStyle& style, Document& document) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr) return;
  const std::vector<GoverningCase> cases = governing_cases(*statics);
  const bool has_use = std::ranges::any_of(cases, [](const GoverningCase& one) { return one.use() > 0; });
  if (cases.empty() || (!has_use && statics->combinations.empty())) return;

  using R = MemberResult;
  const StaticsPage page(style, document, statics->assembled->structure.plane);
  Listing<R> listing(page,
                     has_use
                         ? "Members: governing forces, and use as 1 / safety factor"
                         : "Members: forces in the combination with the most stress, or else the most bending or force",
                     {"Member", "Combination"});
  for (const GoverningCase& one : cases) listing.add_row(*one.member, {one.member->name, one.loading->combination}, "");
  const ResultFields<R>& fields = member_fields();
  listing.number(fields["axial"], Show::always, &R::axial)
      .number(fields["shear_max"], Show::unless_zero, of_beam([](const R& one) { return one.beam->shear_max.value; }))
      .number(fields["lateral_shear_max"], Show::unless_zero, out_of_plane(&BeamResult::OutOfPlane::lateral_shear_max))
      .number({"", "|M| max", kForce * kLength, "greatest bending moment"}, Show::unless_zero, of_beam(bending_of))
      .number(fields["torque_max"], Show::unless_zero, out_of_plane(&BeamResult::OutOfPlane::torque_max))
      .number(fields["von_mises_max"], Show::if_known, [](const R& one) { return one.von_mises_max.value; });
  if (has_use) {
    listing
        .cells({"Use (%)", true, "1 over the safety factor"},
               [](const R& one) { return use_cell(1 / one.safety_factor); })
        .text("Governs", [](const R& one) { return one.governs().value_or(""); });
  }
  listing.finish();
  std::get<Table>(document.blocks.back()).is_lead = true;
}

std::string most_used_member(const StaticsResult& statics) {
  std::vector<GoverningCase> cases = governing_cases(statics);
  const bool has_unknown = std::erase_if(cases, [](const GoverningCase& one) { return std::isnan(one.use()); }) > 0;
  const auto worst = std::ranges::max_element(cases, {}, &GoverningCase::use);
  if (worst == cases.end() || worst->use() == 0) return "";
  const std::string& combination = worst->loading->combination;
  return fmt::format("{}{}{}, at {} % of its strength ({}){}", worst->member->name,
                     combination.empty() ? "" : " under ", combination, use_cell(worst->use()).text,
                     worst->member->governs().value_or(""), has_unknown ? "; the use of some others is unknown" : "");
}

}  // namespace guldin
