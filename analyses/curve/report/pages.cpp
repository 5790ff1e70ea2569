#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/curve/result.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void lay_out_curve(const Layout& layout) {
  layout.heading("Curve");
  add_quantity_tables(layout, curve_quantities(),
                      {layout.value.number("length"), norm(vector_at(layout.value, "box.size")) / 2, 0,
                       relative_noise(layout.value.number("error.centroid"), layout.style)});
  add_errors(layout, {{"length", {"length"}}, {"centroid", {"centroid"}}});
}

}  // namespace

Presenter curve_presenter() { return {.kinds = {"curve"}, .pages = lay_out_curve}; }

}  // namespace guldin
