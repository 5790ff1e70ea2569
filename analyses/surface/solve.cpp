#include <set>

#include "analyses/mass/centroid_marks.hpp"
#include "analyses/surface/request.hpp"
#include "analyses/surface/result.hpp"
#include "core/text.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {

void solve_surface(const SurfaceRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  report(evaluation.progress, "measuring the faces");
  std::vector<Shape> faces;
  std::vector<std::string> names;
  Value::List numbers;
  std::set<int> taken;
  for (const FacePick& pick : picks_of(request.faces)) {
    const PickedFace face = pick_face(evaluation.model(), pick);
    if (!taken.insert(face.number).second) continue;
    faces.push_back(face.shape);
    names.push_back(std::to_string(face.number));
    numbers.push_back(Value::count(face.number));
  }
  const Moments surface = measure_surface(evaluation.model(), faces, evaluation.tolerance, results.warnings);
  if (!(surface.amount > 0)) throw Refusal("no-area", "there is no face with an area to measure");

  const Vec3& c = surface.centroid;
  Value value;
  set_quantities(value, surface_quantities(), {{"area", surface.amount}, {"cx", c.x}, {"cy", c.y}, {"cz", c.z}});
  if (!faces.empty()) value["faces"] = std::move(numbers);
  // The diagonal of a rectangle with the same polar radius of gyration.
  const double size = std::sqrt(std::max(12 * trace(surface.second) / surface.amount, surface.amount / kPi));
  value["error"] = error_value(
      {{"area", surface.uncertainty.amount / surface.amount}, {"centroid", surface.uncertainty.centroid / size}});
  warn_if_inexact(value, evaluation);
  add_centroid_marks(surface, size, results.marks);
  const std::string subject = faces.empty() ? "all faces" : (faces.size() == 1 ? "face " : "faces ") + listed(names);
  results.add({"surface", request.name, subject}, std::move(value));
}

}  // namespace guldin
