#include "analyses/surface/keys.hpp"
#include "analyses/surface/request.hpp"
#include "analyses/surface/result.hpp"
#include "study/analysis.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

Task surface_task(const SurfaceRequest& request) {
  Task task("surface", request, [request](Evaluation& evaluation) { solve_surface(request, evaluation); });
  task.sources = {Source{}};
  return task;
}

Task read_surface(const StudyTable& table, Study& /*study*/) {
  return surface_task({table.entry().request(), read_faces(table)});
}

}  // namespace

Analysis surface_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, surface_table(), study, read_surface); },
          [](const Options& options, Study& study) {
            study.add(surface_task({{}, face_choice(options, study.units)}));
          },
          {named_results("surface", "The area and the centroid of faces.", surface_fields().specs())}};
}

}  // namespace guldin
