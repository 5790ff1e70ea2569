#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/surface/result.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_surface(const Layout& layout) {
  const double area = layout.value.number("area");
  layout.heading("Surface");
  add_quantity_tables(layout, surface_quantities(),
                      {area, std::sqrt(area), 0, relative_noise(layout.value.number("error.centroid"), layout.style)});
  add_errors(layout, {{"area", {"area"}}, {"centroid", {"centroid"}}});
}

}  // namespace

Presenter surface_presenter() { return {.kinds = {"surface"}, .pages = lay_out_surface}; }

}  // namespace guldin
