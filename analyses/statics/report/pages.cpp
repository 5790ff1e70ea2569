#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/statics/report/figures/figures.hpp"
#include "analyses/statics/report/marks/marks.hpp"
#include "analyses/statics/report/tables.hpp"

namespace guldin {
namespace {

Note signs_note(const Loading& loading, bool plane) {
  std::string text = plane ? "Signs: x points right and y up; moments are positive counter-clockwise."
                           : "Signs: the axes are right-handed, and so are moments about them.";
  if (!loading.members.empty()) text += " An axial force N is positive in tension.";
  if (std::ranges::count(loading.members, Member::Kind::beam, &MemberResult::kind) > 0) {
    text +=
        " Along a beam, s runs from its first end; M is positive where it sags, V is dM/ds, and δ is positive upwards.";
    text += plane ? " The top of an upright beam is its left side." : " Up is the section's y, and lateral is its x.";
  }
  return {text};
}

void add_forces(const StaticsPage& page, Loadings loadings) {
  add_reaction_tables(page, loadings);
  std::erase_if(loadings, [](const Loading* loading) { return !loading->has_forces(); });
  add_pin_table(page, loadings);
  add_member_tables(page, loadings);
}

// "1.35 × dead − 1.5 × wind"
std::string factors_text(const Factors& factors) {
  std::string text;
  for (const auto& [load_case, factor] : factors) {
    const std::string_view sign = factor < 0 ? (text.empty() ? "−" : " − ") : (text.empty() ? "" : " + ");
    text += fmt::format("{}{} × {}", sign, rounded_text(std::abs(factor), 6), load_case);
  }
  return text;
}

void add_combinations(const StaticsPage& page, const std::vector<Loading>& combinations) {
  if (combinations.empty()) return;
  Table table{Table::Kind::listing, "", {{"Combination"}, {"Loads"}, {"Status"}}, {}};
  Loadings loadings;
  for (const Loading& loading : combinations) {
    loadings.push_back(&loading);
    table.rows.push_back(
        {{{loading.combination}, {factors_text(*loading.factors)}, {status_name(loading.diagnosis.value().status)}},
         "combination." + loading.combination});
  }
  page.add(Heading{"Combinations"});
  page.add(std::move(table));
  for (const Loading& loading : combinations) {
    if (loading.fails()) page.add(Note{loading.combination + ": " + loading.diagnosis.value().explanation});
  }
  add_forces(page, loadings);
}

void add_statics_pages(const Layout& layout) {
  const StaticsResult& statics = *statics_of(layout.results);
  const Loading& loading = statics.all_loads;
  // Where there are both topics, the resultant stands among the pages of statics.
  if (loading.diagnosis && layout.topic.kind == "resultant") return;
  const StaticsPage page(layout, statics.assembled->structure.plane);
  if (loading.diagnosis) {
    page.add(Heading{statics.combinations.empty() ? "Statics" : "Statics, with every load acting once"});
    page.add(Note{loading.diagnosis->explanation});
  } else {
    page.add(Heading{"Force system"});
  }
  page.add(signs_note(loading, page.plane()));
  add_load_table(page, statics);
  if (std::ranges::count(layout.results.topics, "resultant", &Topic::kind) > 0)
    add_resultant_table(page, loading.resultant.value());
  if (!loading.diagnosis) return;
  add_forces(page, {&loading});
  if (loading.stands()) {
    add_beam_tables(page, loading);
    add_displacement_table(page, loading);
    add_free_body_tables(page, loading);
    add_sums_table(page, *loading.diagnosis);
  }
  add_combinations(page, statics.combinations);
}

}  // namespace

Presenter statics_presenter() {
  return {
      .kinds = {"resultant", "statics"},
      .pages = add_statics_pages,
      .figures = add_statics_figures,
      .last_marks = add_statics_marks,
      .signs = {{"statics", "Tension is positive."},
                {"statics", "A reaction is what the ground exerts on the structure. A sagging moment is positive."}}};
}

}  // namespace guldin
