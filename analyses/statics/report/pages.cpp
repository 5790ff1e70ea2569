#include <algorithm>

#include "analyses/statics/report/figures/figures.hpp"
#include "analyses/statics/report/input_tables.hpp"
#include "analyses/statics/report/marks/marks.hpp"
#include "analyses/statics/report/member_use.hpp"
#include "analyses/statics/report/model_views.hpp"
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

void add_combinations(const StaticsPage& page, const std::vector<Loading>& combinations) {
  if (combinations.empty()) return;
  Table table = combination_table(combinations, "");
  table.columns.push_back({"Status"});
  Loadings loadings;
  for (const Loading& loading : combinations) {
    table.rows[loadings.size()].cells.push_back({status_name(loading.diagnosis.value().status)});
    loadings.push_back(&loading);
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
  const StaticsPage page(layout.style, layout.document, statics.assembled->structure.plane);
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

void add_assumptions(const Results& results, const NumberStyle& /*style*/, Document& document) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr) return;
  const Structure& structure = statics->assembled->structure;
  document.blocks.emplace_back(signs_note(statics->all_loads, structure.plane));
  if (!statics->all_loads.diagnosis) return;
  std::string theory = "Equilibrium is taken on the undeformed shape.";
  if (!structure.bodies.empty() && results.structs.find<ElasticEquilibria>("elastic") == nullptr)
    theory += " Bodies are rigid.";
  if (std::ranges::any_of(structure.restraints, [](const Restraint& one) { return one.contact.has_value(); }))
    theory += " Contacts only press, and their friction is Coulomb's.";
  if (!structure.ropes.empty()) theory += " A rope has one tension along its length.";
  if (!structure.members.empty()) {
    theory +=
        " Members are straight and linear elastic, and their stresses are nominal. Where they are known, a member's "
        "safety factor is the lesser of those against yield and against flexural buckling. Not checked: joints, holes, "
        "imperfections, fatigue, and torsional, lateral-torsional and local buckling.";
  }
  document.blocks.emplace_back(Note{theory});
}

}  // namespace

Presenter statics_presenter() {
  return {.kinds = {"resultant", "statics"},
          .pages = add_statics_pages,
          .figures = add_statics_figures,
          .last_marks = add_statics_marks,
          .model = add_model_figure,
          .inputs = add_input_tables,
          .assumptions = add_assumptions,
          .checks = add_governing_forces,
          .view = add_statics_views};
}

}  // namespace guldin
