#include "analyses/statics/report/marks/marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/statics/report/marks/drawn_structure.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

Box3 box_round(const AssembledStructure& assembled) {
  const Structure& structure = assembled.structure;
  Box3 box;
  for (const Point& point : structure.points) box.add(point.at);
  for (const Load& load : structure.loads) box.add(load.at);
  for (const BodyGeometry& body : assembled.geometry.bodies) box.add(body.box);
  for (const NamedLoad& load : assembled.loads) {
    for (const LineLoad& line_load : load.line_loads) {
      for (const Vec3& end : line_load.ends) box.add(end);
    }
  }
  for (const Restraint& restraint : structure.restraints) {
    box.add(restraint.at);
    if (!restraint.contact) continue;
    for (const Vec3& corner : restraint.contact->corners) box.add(corner);
  }
  for (const Rope& rope : structure.ropes) {
    for (const auto& [point, radius] : rope.path) {
      for (const double side : {-radius, radius}) box.add(structure.points[point].at + Vec3{side, side, 0});
    }
  }
  return box;
}

MarkLayout::Subject subject_of(const AssembledStructure& assembled) {
  const Structure& structure = assembled.structure;
  const std::size_t count = std::max(structure.members.size(), structure.restraints.size() + assembled.loads.size());
  MarkLayout::Subject subject{structure.plane, count, box_round(assembled), {}};
  for (const BodyGeometry& body : assembled.geometry.bodies) subject.solids.push_back(body.box);
  return subject;
}

[[noreturn]] void refuse_combination(const std::string& name, const StaticsResult* statics) {
  std::vector<std::string> names;
  if (statics != nullptr) {
    for (const Loading& loading : statics->combinations) names.push_back(loading.combination);
  }
  throw Refusal("unknown-name", fmt::format("there is no combination '{}' to draw; the study has {}", name,
                                            names.empty() ? "none" : listed(names)));
}

}  // namespace

void add_statics_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks) {
  const StaticsResult* statics = statics_of(results);
  const Loading* loading = statics != nullptr ? statics->loading(options.combination) : nullptr;
  if (loading == nullptr && !options.combination.empty()) refuse_combination(options.combination, statics);
  if (loading == nullptr) return;
  const AssembledStructure& assembled = *statics->assembled;
  const SolvedStructure unsolved = loading->solution ? SolvedStructure{} : loaded(assembled, loading->factors.get());
  const DrawnStructure drawn{*statics, *loading, loading->solution ? *loading->solution : unsolved};

  MarkLayout layout(subject_of(assembled), NumberStyle(results.units, kLabelDigits));
  // The labels of cuts are fixed in place, so these give way to them.
  for (const Mark& mark : marks) {
    if (mark.role == "cut" && !mark.label.empty()) layout.keep_clear_of_label(mark);
  }
  // Those that come first get the best places.
  for (const auto mark : {mark_structure, mark_restraints, mark_reactions, mark_loads, mark_motion})
    mark(drawn, layout);
  for (Mark& mark : layout.take()) marks.push_back(std::move(mark));
}

}  // namespace guldin
