#include "analyses/surface/request.hpp"
#include "analyses/surface/result.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {

Task surface_task(const SurfaceRequest& request) {
  Task task("surface", request, [request](Evaluation& evaluation) { solve_surface(request, evaluation); });
  task.sources = {Source{}};
  return task;
}

Task read_surface(const Entry& entry, Study& /*study*/) {
  return surface_task({entry.request(), read_faces(entry.undeclared_table({"face", "near"}))});
}

Analysis surface_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, "surface", study, read_surface); },
          [](const Options& options, Study& study) {
            study.add(surface_task({{}, face_choice(options, study.units)}));
          },
          {named_results("surface", "The area and the centroid of faces.", surface_quantities())}};
}

}  // namespace guldin
