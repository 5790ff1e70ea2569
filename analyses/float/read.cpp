#include "analyses/float/keys.hpp"
#include "analyses/float/request.hpp"
#include "analyses/float/result.hpp"
#include "analyses/mass/named_mass.hpp"
#include "study/analysis.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

Task read_float(const StudyTable& table, Study& study) {
  FloatRequest request;
  static_cast<Request&>(request) = table.entry().request();
  request.of = read_mass_name(table, study);
  request.density = table["density"].positive();
  Task task("float", request, [request](Evaluation& evaluation) { solve_float(request, evaluation); });
  task.reads = mass_reads(request.of);
  return task;
}

}  // namespace

Analysis float_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, float_table(), study, read_float); },
          nullptr,
          {named_results("float", "A floating body at rest.", float_fields().specs())}};
}

}  // namespace guldin
