#include "analyses/balance/keys.hpp"
#include "analyses/balance/request.hpp"
#include "analyses/mass/named_mass.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

std::vector<CorrectionPlane> read_planes(const StudyTable& table) {
  constexpr double kCoincident = 1e-6;  // of the radius
  const std::vector<Entry> places = table["planes"].one_or_more();
  if (places.empty() || places.size() > 2) table["planes"].refuse("it needs one or two places along the axis");
  const std::vector<Entry> radii = table["radius"].one_or_more();
  if (radii.size() != 1 && radii.size() != places.size()) {
    table["radius"].refuse("it needs one radius, or one for each plane");
  }
  std::vector<CorrectionPlane> planes{{places.front().number(), radii.front().positive()}};
  if (places.size() == 1) return planes;
  planes.push_back({places.back().number(), radii.back().positive()});
  if (std::abs(planes[1].position - planes[0].position) <= kCoincident * planes[0].radius) {
    table["planes"].refuse("the two planes coincide, so they cannot correct a couple; move them apart, or give one");
  }
  return planes;
}

Task read_balance(const StudyTable& table, Study& study) {
  BalanceRequest request;
  static_cast<Request&>(request) = table.entry().request();
  request.of = read_mass_name(table, study);
  request.axis = read_axis(table["axis"]);
  request.planes = read_planes(table);
  if (table.has("speed")) request.speed = table["speed"].number();
  Task task("balance", request, [request](Evaluation& evaluation) { solve_balance(request, evaluation.results); });
  task.reads = mass_reads(request.of);
  return task;
}

}  // namespace

Analysis balance_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, balance_table(), study, read_balance); },
          nullptr,
          {named_results("balance", "The unbalance of a rigid rotor, and its corrections.", balance_fields().specs())}};
}

}  // namespace guldin
