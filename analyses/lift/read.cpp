#include <fmt/core.h>

#include "analyses/lift/keys.hpp"
#include "analyses/lift/request.hpp"
#include "analyses/lift/result.hpp"
#include "analyses/mass/named_mass.hpp"
#include "study/analysis.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

std::vector<Vec3> read_lugs(const Entry& entry) {
  constexpr double kCoincident = 1e-6;  // in mm
  std::vector<Vec3> lugs;
  for (const Entry& point : entry.list()) lugs.push_back(point.point3());
  if (lugs.empty() || lugs.size() > 4) entry.refuse("it needs one to four points");
  for (std::size_t j = 0; j < lugs.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (norm(lugs[i] - lugs[j]) <= kCoincident) entry.refuse(fmt::format("lugs {} and {} coincide", i + 1, j + 1));
    }
  }
  return lugs;
}

std::vector<double> read_lengths(const Entry& entry, std::size_t count) {
  if (!entry.is_list()) return std::vector<double>(count, entry.positive());
  std::vector<double> lengths;
  for (const Entry& length : entry.list()) lengths.push_back(length.positive());
  if (lengths.size() != count) {
    entry.refuse(fmt::format("it needs one length for each lug, which makes {} and not {}", count, lengths.size()));
  }
  return lengths;
}

Task read_lift(const StudyTable& table, Study& study) {
  LiftRequest request;
  static_cast<Request&>(request) = table.entry().request();
  request.of = read_mass_name(table, study);
  if (!study.gravity.acts || study.gravity.in(false) == Vec3{}) {
    table.entry().refuse("a lift needs a weight, and the study's 'gravity' gives none");
  }
  request.lugs = read_lugs(table["lugs"]);
  if (table.exactly_one({"height", "lengths"}) == "height") {
    request.height = table["height"].positive();
  } else {
    request.lengths = read_lengths(table["lengths"], request.lugs.size());
  }
  Task task("lift", request, [request](Evaluation& evaluation) { solve_lift(request, evaluation); });
  task.reads = mass_reads(request.of);
  return task;
}

}  // namespace

Analysis lift_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, lift_table(), study, read_lift); },
          nullptr,
          {named_results("lift", "How a body hangs from one hook.", lift_fields().specs())}};
}

}  // namespace guldin
