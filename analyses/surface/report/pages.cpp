#include <cmath>

#include "analyses/surface/result.hpp"
#include "report/marks/centroid.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_surface(const Layout& layout) {
  const auto& surface = layout.result<SurfaceResult>();
  const double area = surface.moments.amount;
  layout.heading("Surface");
  add_quantity_tables(layout, surface_fields().specs(),
                      {area, std::sqrt(area), 0, relative_noise(surface.error.centroid, layout.style)});
  add_error_note(layout, {{"area", surface.error.area}, {"centroid", surface.error.centroid}});
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, surface] : results.all<SurfaceResult>()) {
    const PrincipalInertia principal = principal_inertia(inertia_tensor(surface->moments.second));
    add_centroid_marks(topic->path(), surface->moments.centroid, principal.axes, surface->size, marks);
  }
}

}  // namespace

Presenter surface_presenter() { return {.kinds = {"surface"}, .pages = lay_out_surface, .marks = add_marks}; }

}  // namespace guldin
