#include <algorithm>
#include <cmath>
#include <set>

#include "analyses/surface/request.hpp"
#include "analyses/surface/result.hpp"
#include "core/text.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {

void solve_surface(const SurfaceRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  report(evaluation.progress, "measuring the faces");
  std::vector<Shape> faces;
  std::vector<int> numbers;
  std::vector<std::string> names;
  std::set<int> taken;
  for (const FacePick& pick : picks_of(request.faces)) {
    const PickedFace face = pick_face(evaluation.model(), pick);
    if (!taken.insert(face.number).second) continue;
    faces.push_back(face.shape);
    numbers.push_back(face.number);
    names.push_back(std::to_string(face.number));
  }
  const Moments moments = measure_surface(evaluation.model(), faces, evaluation.tolerance, results.warnings);
  const double area = moments.amount;
  if (!(area > 0)) throw Refusal("no-area", "there is no face with an area to measure");

  const double size = std::sqrt(std::max(12 * trace(moments.second) / area, area / kPi));
  const SurfaceResult surface{moments,
                              faces.empty() ? std::nullopt : std::optional(numbers),
                              size,
                              {moments.uncertainty.amount / area, moments.uncertainty.centroid / size}};
  warn_if_inexact({{"area", surface.error.area}, {"centroid", surface.error.centroid}}, evaluation);
  const std::string subject = faces.empty() ? "all faces" : (faces.size() == 1 ? "face " : "faces ") + listed(names);
  results.add({"surface", request.name, subject}, surface_fields()(surface), surface);
}

}  // namespace guldin
