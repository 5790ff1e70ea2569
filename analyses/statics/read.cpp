#include <algorithm>

#include "analyses/statics/keys.hpp"
#include "analyses/statics/quantities.hpp"
#include "analyses/statics/request.hpp"
#include "analyses/statics/shown.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

std::vector<ResultSpec> statics_results() {
  const auto of = [](std::string_view kind) {
    return std::vector(statics_quantities(kind).begin(), statics_quantities(kind).end());
  };
  std::vector<ResultSpec> force = of("force");
  const ResultSpec forces = described("forces", "", force);
  const ResultSpec sums = described(
      "sums", "", {described("loads", "", force), described("reactions", "", force), described("total", "", force)});
  return {described("statics", "", {sums}),
          named_results("load", "", force, "loads"),
          named_results("weight", "", {}),
          described("resultant", "", of("resultant")),
          named_results("support", "", force, "supports"),
          named_results("joint", "", force, "joints"),
          named_results("body", "", {named_results("at", "", force)}),
          named_results("member", "", of("member"), "members"),
          named_results("rope", "", of("rope"), "ropes"),
          named_results("point", "", of("point"), "points"),
          named_results("free_body", "", {forces, sums})};
}

void add_needs(const StructureRequest& request, const Study& study, Task& task) {
  const auto is_beam = [](const MemberRequest& member) { return member.kind == Member::Kind::beam; };
  const bool can_twist = !request.plane && std::ranges::any_of(request.members, is_beam);
  for (const MemberProperties& properties : request.member_properties) {
    task.uses(properties.material);
    const std::string section = "section." + properties.section;
    if (study.task_of(section) == nullptr) continue;
    task.reads.push_back(section);
    if (can_twist) task.reads.push_back(section + ".j");
  }
  for (const BodyRequest& body : request.bodies) {
    if (!body.parts) continue;
    task.sources = {Source{}};
    task.uses(body.parts->material);
    task.uses(body.parts->assignments);
  }
}

void read_statics(const StudyTable& top, Study& study) {
  const auto is_given = [&top](const TableSpec& table) { return top.has(table.table); };
  static const std::vector<TableSpec> tables = statics_schema().tables;
  const auto first = std::ranges::find_if(tables, is_given);
  if (first == tables.end()) return;
  const Place place = top[first->table].place();
  Task task("statics", {"", {place.file, place.line}}, nullptr);
  static const std::vector<ResultSpec> results = statics_results();
  for (const ResultSpec& result : results) task.gives.emplace_back(result.name);
  add_task(study, task, [&] {
    const StaticsRequest request = read_statics_request(top, study, task.place);
    set_structure(study, request.structure);
    task.work = [request](Evaluation& evaluation) { solve_statics(request, evaluation); };
    task.draft = [request](Evaluation& evaluation) {
      const AssemblyOptions options{.detail = AssemblyOptions::Detail::drawing, .free_couples_at = request.about};
      show_statics(*request.structure, assemble(*request.structure, evaluation, options), evaluation);
    };
    add_needs(*request.structure, study, task);
    return task;
  });
}

}  // namespace

Analysis statics_analysis() { return {read_statics, nullptr, statics_results()}; }

}  // namespace guldin
